/** The errors that a client gets. None of them quotes a value, or any text of Prisma's. */
import type { Model } from './tables.js';

export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  /** Where in the request the cause is, such as `where.posts.some.id`. Empty for all of it. */
  readonly path: string;

  constructor(status: number, code: string, path: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
    this.path = path.slice(0, 300);
  }

  get body(): { error: { code: string; message: string; path: string } } {
    return { error: { code: this.code, message: this.message, path: this.path } };
  }
}

export function invalid(path: string, message: string): ApiError {
  return new ApiError(400, 'invalid', path, message);
}

export function forbidden(path: string, message: string): ApiError {
  return new ApiError(403, 'forbidden', path, message);
}

export function notFound(path: string, message: string): ApiError {
  return new ApiError(404, 'not_found', path, message);
}

export function tooLarge(path: string, message: string): ApiError {
  return new ApiError(413, 'too_large', path, message);
}

/** The value at `keys` in something whose shape is not known, such as an error. */
export function propertyAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (inner, key): unknown =>
      typeof inner === 'object' && inner !== null ? Reflect.get(inner, key) : undefined,
    value,
  );
}

/** Prisma's codes for a database that cannot be reached, is too busy, or has given up on a lock. */
const unavailable = /^(?:P1\d+|P2024|P2028|P2037|E[A-Z_]+)$/;

/** Its codes for a database that does not have the tables of the schema. */
const outOfStep = ['P2021', 'P2022'];

/** The answer to what a call of Prisma has thrown. `argument` is the likeliest place of the cause. */
export function errorOfDatabase(error: unknown, model: Model, argument: string): ApiError {
  const code = String(propertyAt(error, 'code'));
  const cause =
    propertyAt(error, 'meta', 'driverAdapterError', 'cause') ?? propertyAt(error, 'cause');
  const path = (): string => argument + fieldOfConstraint(cause, model);
  const conflict = (at: string, message: string): ApiError =>
    new ApiError(409, 'conflict', at, message);
  if (code === 'P2002') return conflict(path(), 'Another row has this value already.');
  if (['P2003', 'P2014'].includes(code))
    return conflict(path(), 'This would break a relation between rows.');
  if (code === 'P2034') return conflict('', 'Another request changed the same rows. Try again.');
  if (['P2001', 'P2015', 'P2017', 'P2018', 'P2025'].includes(code))
    return notFound('where', 'There is no such row.');
  if (code === 'P2029') return tooLarge(argument, 'This has more values than the database takes.');
  // The classes of SQLSTATE for the connection, resources, an operator's action and the system.
  const state = String(propertyAt(cause, 'originalCode'));
  const name = String(propertyAt(error, 'name'));
  if (
    unavailable.test(code) ||
    /^(?:08|53|57|58)...$/.test(state) ||
    name.includes('Initialization')
  )
    return new ApiError(503, 'unavailable', '', 'The database is not available.');
  if (!/^(?:PrismaClient|DriverAdapter)/.test(name) || outOfStep.includes(code))
    return new ApiError(500, 'internal', '', 'The server is at fault.');
  return invalid(argument, 'The database does not accept this.');
}

/** A dot and the name of the field, if the broken constraint is on just one that is not hidden. */
function fieldOfConstraint(cause: unknown, { visibleFields, identity }: Model): string {
  const columns = propertyAt(cause, 'constraint', 'fields');
  const index = String(propertyAt(cause, 'constraint', 'index'));
  const only = Array.isArray(columns) && columns.length === 1 ? String(columns[0]) : '';
  // PostgreSQL names only the index, which for a primary key has no column in its name.
  const primary = index.endsWith('_pkey') && identity.length === 1 ? identity[0] : undefined;
  const field = visibleFields.find(
    ({ name, column = name }) =>
      name === primary?.name ||
      column === only.replace(/"/g, '') ||
      ['fkey', 'key'].some((kind) => index.endsWith(`_${column}_${kind}`)),
  );
  return field ? `.${field.name}` : '';
}
