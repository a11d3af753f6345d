/** What one request may reach, and how much it has asked for so far. */
import type { Condition } from './conditions.js';
import { forbidden, tooLarge } from './errors.js';
import type { JsonObject } from './input.js';
import type { Limits, NestedWrite, Operation } from './options.js';
import type { Model, Relation } from './tables.js';

/** The part of a Prisma client, or of one of its transactions, that the core calls. */
export type Client = Readonly<Record<string, unknown>>;

export function callPrisma(
  client: Client,
  { name }: Model,
  method: string,
  args: JsonObject,
): Promise<unknown> {
  const delegate = client[name] as Record<string, (args: JsonObject) => Promise<unknown>>;
  const call = delegate[method];
  if (!call) throw new TypeError(`The Prisma client has no ${name}.${method}.`);
  return call.call(delegate, args);
}

/** A model's options, checked against the schema. */
export interface Permissions {
  readonly operations: ReadonlySet<Operation>;
  readonly readOnly: ReadonlySet<string>;
  readonly nestedWrites: ReadonlyMap<string, readonly NestedWrite[]>;
}

export interface AccessSettings {
  readonly provider: string;
  readonly limits: Limits;
  readonly permissions: ReadonlyMap<Model, Permissions>;
  readonly client: Client;
  /** The arguments come from a query string, where the text `12` cannot be told from the number. */
  readonly isFromUrl: boolean;
  readonly resolveScope: (model: Model) => Promise<Condition>;
}

/** Beside the query itself, a request may need this many others to check its arguments. */
const mostLookups = 20;

export class Access {
  readonly settings: AccessSettings;
  private readonly scopes = new Map<Model, Promise<Condition>>();
  private readonly spent = { filterSize: 0, rows: 0, lookups: 0 };

  constructor(settings: AccessSettings) {
    this.settings = settings;
  }

  /** The rows of the model that the request may reach. It is never undefined. */
  scopeOf(model: Model): Promise<Condition> {
    const scope = this.scopes.get(model) ?? this.settings.resolveScope(model);
    this.scopes.set(model, scope);
    return scope;
  }

  /** Whether the rows that a relation leads to may be read through it, or with `isCounted` counted. */
  canRead({ target, isList }: Relation, isCounted = false): boolean {
    const operations = this.settings.permissions.get(target)?.operations;
    const enough: Operation[] = isList ? (isCounted ? ['count'] : []) : ['findUnique', 'findFirst'];
    return [...enough, 'findMany' as const].some((each) => operations?.has(each));
  }

  requireReadable(relation: Relation, path: string, isCounted = false): void {
    if (!this.canRead(relation, isCounted))
      throw forbidden(path, `The rows of ${relation.target.name} are not served.`);
  }

  /** The depth one level further down. */
  deeper(depth: number, path: string): number {
    const limit = this.settings.limits.depth;
    if (depth >= limit) throw tooLarge(path, `This is nested over ${limit} levels deep.`);
    return depth + 1;
  }

  countConditions(amount: number, path: string): void {
    const limit = this.settings.limits.filterSize;
    if ((this.spent.filterSize += amount) > limit)
      throw tooLarge(path, `A request may have ${limit} conditions and listed values.`);
  }

  countWrittenRow(path: string): void {
    const limit = this.settings.limits.rows;
    if (++this.spent.rows > limit) throw tooLarge(path, `A request may list ${limit} rows.`);
  }

  /** Asks the database something that is needed to check the argument at `path`. */
  async lookUp(model: Model, args: JsonObject, path: string): Promise<JsonObject[]> {
    if (++this.spent.lookups > mostLookups)
      throw tooLarge(path, `A request may have ${mostLookups} arguments of this kind.`);
    return (await callPrisma(this.settings.client, model, 'findMany', args)) as JsonObject[];
  }
}
