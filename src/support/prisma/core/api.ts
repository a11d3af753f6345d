/** The way into the core: it checks one request against the application's options, and runs it. */
import { Access, type Client, type Permissions } from './access.js';
import { aggregate, count, groupBy } from './aggregates.js';
import type { Condition } from './conditions.js';
import { ApiError, errorOfDatabase, forbidden, notFound, propertyAt } from './errors.js';
import {
  defaultLimits,
  modelOptionNames,
  nestedWrites,
  operationsOf,
  requireKnownOptions,
  type ApiOptions,
  type Limits,
  type ModelOptions,
  type Operation,
} from './options.js';
import { findFirst, findMany, findUnique } from './reads.js';
import { readScope } from './scopes.js';
import { indexSchema, type Model, type Schema } from './tables.js';
import { create, createMany, deleteMany, deleteOne, update, updateMany, upsert } from './writes.js';

type Runner = (access: Access, model: Model, args: unknown) => Promise<unknown>;

const runners: Readonly<Record<Operation, Runner>> = {
  findUnique,
  findFirst,
  findMany,
  aggregate,
  count,
  groupBy,
  create,
  createMany,
  update,
  updateMany,
  upsert,
  delete: deleteOne,
  deleteMany,
};

export interface Call<Request> {
  readonly prisma: unknown;
  readonly model: string;
  readonly operation: Operation;
  readonly args: unknown;
  /** What the scopes are given. */
  readonly request: Request;
  readonly isFromUrl?: boolean;
}

export type OptionsByModel<Request> = Readonly<Record<string, ModelOptions<Request> | undefined>>;

/** Carries an error of the application's own, such as a 401 from a scope, past the core's handling. */
class PassedOn extends Error {
  readonly error: unknown;

  constructor(error: unknown) {
    super();
    this.error = error;
  }
}

export class PrismaApi<Request> {
  readonly models: ReadonlyMap<string, Model>;
  private readonly provider: string;
  private readonly limits: Limits;
  private readonly permissions = new Map<Model, Permissions>();
  private readonly scopes = new Map<Model, ModelOptions<Request>['scope']>();
  private readonly onError: (error: unknown, request: Request) => void;

  /**
   * Throws if the options name something that the schema does not have. `adapterOptions` are the further
   * options of a model that the caller reads itself.
   */
  constructor(
    schema: Schema,
    served: OptionsByModel<Request>,
    options: ApiOptions<Request>,
    adapterOptions: readonly string[] = [],
  ) {
    requireKnownOptions(options.limits, Object.keys(defaultLimits), 'limits');
    this.models = indexSchema(schema);
    this.provider = schema.provider;
    this.limits = { ...defaultLimits, ...options.limits };
    for (const [name, limit] of Object.entries(this.limits))
      if (!(limit >= 1)) throw new TypeError(`The limit ${name} must be a positive number.`);
    this.onError = options.onError ?? ((error) => console.error(error));
    for (const [name, own] of Object.entries(served)) {
      const model = this.models.get(name);
      if (!model || model.isOff) throw new TypeError(`The schema has no model ${name} to serve.`);
      if (!own) continue;
      requireKnownOptions(own, [...modelOptionNames, ...adapterOptions], name);
      this.permissions.set(model, permissionsOf(model, own, served));
      this.scopes.set(model, own.scope);
    }
  }

  serves(name: string, operation: Operation): boolean {
    const model = this.models.get(name);
    return model !== undefined && this.permissions.get(model)?.operations.has(operation) === true;
  }

  /** The model, if the operation is served for it. */
  requireServed(name: string, operation: Operation): Model {
    const model = this.models.get(name);
    if (!model || !this.permissions.has(model)) throw notFound('', 'This model is not served.');
    if (!this.serves(name, operation)) throw forbidden('', 'This operation is not served.');
    return model;
  }

  /** Gives the answer as JSON data. It throws an `ApiError`, or an HTTP error that a scope has thrown. */
  async run(call: Call<Request>): Promise<unknown> {
    const { operation, request, args } = call;
    const model = this.requireServed(call.model, operation);
    const access = new Access({
      provider: this.provider,
      limits: this.limits,
      permissions: this.permissions,
      client: call.prisma as Client,
      isFromUrl: call.isFromUrl ?? false,
      resolveScope: (scoped) => this.resolveScope(scoped, request),
    });
    try {
      return await runners[operation](access, model, args === undefined ? {} : args);
    } catch (error) {
      if (error instanceof PassedOn) throw error.error;
      if (error instanceof ApiError) throw error;
      const argument = ['data', 'create', 'where'].find((key) => propertyAt(args, key)) ?? '';
      const answer = errorOfDatabase(error, model, argument);
      if (answer.status >= 500) this.onError(error, request);
      throw answer;
    }
  }

  private async resolveScope(model: Model, request: Request): Promise<Condition> {
    const scope = this.scopes.get(model);
    if (!scope) return true;
    const refusal = (error: unknown): ApiError => {
      this.onError(error, request);
      return forbidden('', `You have no access to ${model.name}.`);
    };
    let filter: unknown;
    try {
      filter = await scope(request);
    } catch (error) {
      const status = Number(propertyAt(error, 'status') ?? propertyAt(error, 'statusCode'));
      throw status >= 400 && status < 500 ? new PassedOn(error) : refusal(error);
    }
    return readScope(model, filter).catch((error: unknown) => {
      throw refusal(error);
    });
  }
}

function permissionsOf<Request>(
  model: Model,
  options: ModelOptions<Request>,
  served: OptionsByModel<Request>,
): Permissions {
  const requireKnown = (names: readonly string[], known: readonly string[]): void => {
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new TypeError(`The model ${model.name} has no ${unknown}.`);
  };
  const possible = operationsOf(model);
  const operations = options.operations === 'all' ? possible : options.operations;
  requireKnown(operations, possible);
  requireKnown(options.readOnly ?? [], [...model.fields.keys()]);
  const nested = Object.entries(options.nestedWrites ?? {}).map(([name, given = []]) => {
    requireKnown([name], [...model.relations.keys()]);
    const target = model.relations.get(name)?.target.name ?? '';
    // Otherwise its scope could be forgotten.
    if (!Object.entries(served).some(([other, own]) => other === target && own))
      throw new TypeError(`To write through ${model.name}.${name}, name the model ${target} too.`);
    requireKnown(given === true ? [] : given, nestedWrites);
    return [name, given === true ? nestedWrites : given] as const;
  });
  return {
    operations: new Set(operations),
    readOnly: new Set(options.readOnly),
    nestedWrites: new Map(nested),
  };
}
