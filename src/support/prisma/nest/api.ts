/** The core as a NestJS provider, which each model's service calls. */
import { HttpException } from '@nestjs/common';
import { PrismaApi, type OptionsByModel } from '../core/api.js';
import { ApiError, invalid } from '../core/errors.js';
import type { JsonObject } from '../core/input.js';
import type { ApiOptions, ModelOptions, Operation, WhereOf } from '../core/options.js';
import { fromText } from '../core/values.js';
import { schema, type Models } from '../schema.js';

export interface NestApiOptions<Client, Request> extends ApiOptions<Request> {
  readonly prisma: Client;
  /** Only these are served. */
  readonly models: {
    readonly [Name in keyof Models]?: ModelOptions<Request, Models[Name], WhereOf<Client, Name>>;
  };
}

/** A row as JSON. Which fields and relations it has depends on the arguments. */
export type Row<Name extends keyof Models> = Partial<Models[Name]['row']> & JsonObject;

interface Results<Name extends keyof Models> {
  findUnique: Row<Name> | null;
  findFirst: Row<Name> | null;
  findMany: Row<Name>[];
  aggregate: JsonObject;
  count: number | Record<string, number>;
  groupBy: JsonObject[];
  create: Row<Name>;
  createMany: { count: number };
  update: Row<Name>;
  updateMany: { count: number };
  upsert: Row<Name>;
  delete: Row<Name>;
  deleteMany: { count: number };
}

function asHttpException(error: unknown): unknown {
  return error instanceof ApiError ? new HttpException(error.body, error.status) : error;
}

/** Runs a check of the request outside the core, and throws what Nest can answer with. */
export function checked<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw asHttpException(error);
  }
}

export class NestApi {
  private readonly api: PrismaApi<unknown>;
  private readonly prisma: unknown;

  /** The options have been checked against the application's types where they were written. */
  constructor(options: { prisma: unknown; models: object }) {
    const { prisma, models } = options;
    this.api = new PrismaApi(
      schema,
      models as OptionsByModel<unknown>,
      options as ApiOptions<unknown>,
    );
    this.prisma = prisma;
  }

  /** Whether a URL's path has the name of a model in it, below whatever prefix. */
  mentionsModel(url: string): boolean {
    const segments = url.toLowerCase().split(/[/?]/);
    return [...this.api.models.keys()].some((name) => segments.includes(name.toLowerCase()));
  }

  /** Runs an operation under all the guards. `request` is what the scopes are given. */
  async run<Name extends keyof Models, Called extends Operation>(
    model: Name,
    operation: Called,
    args: unknown,
    request: unknown,
  ): Promise<Results<Name>[Called]> {
    const { prisma } = this;
    try {
      return (await this.api.run({
        prisma,
        model,
        operation,
        args,
        request,
      })) as Results<Name>[Called];
    } catch (error) {
      throw asHttpException(error);
    }
  }

  /** The rows that have these values, and meet the filter. */
  many<Name extends keyof Models>(
    model: Name,
    values: JsonObject,
    modelFilter: unknown,
    request: unknown,
  ): Promise<Row<Name>[]> {
    return this.filtered(model, 'findMany', values, modelFilter, request);
  }

  /** The first such row. It counts as a `findUnique` if one of the values is a key. */
  one<Name extends keyof Models>(
    model: Name,
    values: JsonObject,
    modelFilter: unknown,
    request: unknown,
  ): Promise<Row<Name> | null> {
    const hasKey = Object.keys(values).some((name) => this.api.models.get(model)?.keys.has(name));
    return this.filtered(model, hasKey ? 'findUnique' : 'findFirst', values, modelFilter, request);
  }

  private async filtered<Name extends keyof Models, Called extends Operation>(
    model: Name,
    operation: Called,
    values: JsonObject,
    modelFilter: unknown,
    request: unknown,
  ): Promise<Results<Name>[Called]> {
    const args = { where: { ...values, AND: modelFilter ?? undefined } };
    try {
      const result = await this.api.run({ prisma: this.prisma, model, operation, args, request });
      return result as Results<Name>[Called];
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const path = error.path.replace(/^where\.AND/, 'modelFilter').replace(/^where\.?/, '');
      throw asHttpException(new ApiError(error.status, error.code, path, error.message));
    }
  }

  /**
   * The filter that a route such as `byEmail/:email` stands for. For a list relation, `text` has the
   * ids of related rows, with commas between them.
   */
  valuesInPath(modelName: keyof Models, name: string, text: string): JsonObject {
    const model = this.api.models.get(modelName);
    const field = model?.fields.get(name);
    if (field)
      return { [name]: field.isList ? { has: fromText(field, text) } : fromText(field, text) };
    const [key] = model?.relations.get(name)?.target.identity ?? [];
    if (!key) throw asHttpException(invalid(name, 'There is no such field.'));
    const ids = text.split(',').map((id) => fromText(key, id));
    return { [name]: { some: { [key.name]: { in: ids } } } };
  }
}
