/** What an application says about what is served. */
import type { JsonObject } from './input.js';

const readOperations = [
  'findUnique',
  'findFirst',
  'findMany',
  'aggregate',
  'count',
  'groupBy',
] as const;

const writeOperations = [
  'create',
  'createMany',
  'update',
  'updateMany',
  'upsert',
  'delete',
  'deleteMany',
] as const;

export const nestedWrites = [
  'create',
  'createMany',
  'connect',
  'connectOrCreate',
  'disconnect',
  'set',
  'update',
  'updateMany',
  'upsert',
  'delete',
  'deleteMany',
] as const;

export type ReadOperation = (typeof readOperations)[number];
export type WriteOperation = (typeof writeOperations)[number];
export type Operation = ReadOperation | WriteOperation;
export type NestedWrite = (typeof nestedWrites)[number];

export const allOperations: readonly Operation[] = [...readOperations, ...writeOperations];

/** The operations that a model has. A view can only be read. */
export function operationsOf({ isView }: { readonly isView: boolean }): readonly Operation[] {
  return isView ? readOperations : allOperations;
}

export interface Limits {
  /** The most rows in one list, also in a nested one, and the most that one request may create. */
  readonly rows: number;
  /** How deeply relations, and `AND`, `OR` and `NOT`, may be nested. */
  readonly depth: number;
  /** The most conditions, listed values and included relations in one request. */
  readonly filterSize: number;
  /** The most rows that includes which lead to the same rows again and again could give. */
  readonly repeatedRows: number;
}

export const defaultLimits: Limits = {
  rows: 1000,
  depth: 8,
  filterSize: 1000,
  repeatedRows: 1_000_000,
};

/** The names in one model, as schema.ts lists them. */
export interface ModelNames {
  readonly operation: Operation;
  readonly field: string;
  readonly relation: string;
}

/** Looking a model up step by step spares TypeScript a union of them all, which a large schema overflows. */
type OperationsOf<Client, Name extends string> = Name extends keyof Client
  ? Client[Name] extends { [key: symbol]: { types: { operations: infer Operations } } }
    ? Operations
    : unknown
  : unknown;

/** The type of an operation's arguments, taken from the type of the application's Prisma client. */
export type ArgumentsOf<
  Client,
  Name extends string,
  Called extends Operation,
> = Called extends keyof OperationsOf<Client, Name>
  ? OperationsOf<Client, Name>[Called] extends { args: infer Arguments }
    ? Arguments
    : JsonObject
  : JsonObject;

export type WhereOf<Client, Name extends string> =
  ArgumentsOf<Client, Name, 'findMany'> extends { where?: infer Where }
    ? unknown extends Where
      ? JsonObject
      : NonNullable<Where>
    : JsonObject;

export interface ModelOptions<Request, Names extends ModelNames = ModelNames, Where = object> {
  /** What clients may do. With an empty list, the model serves only as the target of nested writes. */
  readonly operations: readonly Names['operation'][] | 'all';
  /**
   * The rows that this request may read and write. Return `{}` for all of them. The request is refused
   * if the filter has `undefined` anywhere, or if the function throws.
   */
  readonly scope?: (request: Request) => Where | Promise<Where>;
  /** The fields that no client may write, such as a role. */
  readonly readOnly?: readonly Names['field'][];
  /** The nested writes that are allowed, by relation. `true` allows all. */
  readonly nestedWrites?: { readonly [Name in Names['relation']]?: readonly NestedWrite[] | true };
}

export const modelOptionNames: readonly (keyof ModelOptions<unknown>)[] = [
  'operations',
  'scope',
  'readOnly',
  'nestedWrites',
];

/**
 * Throws if `options` has a key that nothing reads. Tools such as tsx check no types, and a misspelled
 * `scope` would otherwise serve every row.
 */
export function requireKnownOptions(
  options: object | undefined,
  known: readonly string[],
  path: string,
): void {
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`${path}.${unknown} is no option. These are: ${known.join(', ')}.`);
}

export interface ApiOptions<Request> {
  readonly limits?: Partial<Limits>;
  /**
   * Gets the errors whose text no client may see, and that are the server's to mend: a scope that
   * fails, or a database that is down. By default they go to `console.error`.
   */
  readonly onError?: (error: unknown, request: Request) => void;
}
