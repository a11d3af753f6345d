/** Plugs in an application's own checks of arguments and answers, such as Zod schemas. */
import { ApiError, forbidden, invalid, propertyAt, tooLarge } from '../core/errors.js';
import { below, isPlainObject } from '../core/input.js';

/** It returns the value to go on with, or throws. A Zod schema is one. */
export interface Parser {
  parse(value: unknown): unknown;
}

/** A path is such as `where.id` or `select.orders[].total`. It stands for all that is below it too. */
export interface Validator {
  readonly schema?: Parser;
  /** Nothing else may be there. */
  readonly allow?: readonly string[];
  readonly forbid?: readonly string[];
}

/** `schema`, for values that have nothing but these paths. */
export function allow(schema: Parser, paths: readonly string[]): Parser {
  return { parse: (value) => validated({ schema, allow: paths }, value) };
}

/** `schema`, for values that have none of these paths. */
export function forbid(schema: Parser, paths: readonly string[]): Parser {
  return { parse: (value) => validated({ schema, forbid: paths }, value) };
}

const deepestPath = 100;

function pathsIn(value: unknown, path: string, depth = 0): string[] {
  if (depth > deepestPath) throw tooLarge(path, 'This is nested too deeply.');
  const inner = Array.isArray(value)
    ? value.flatMap((item) => pathsIn(item, path, depth + 1))
    : Object.entries(isPlainObject(value) ? value : {}).flatMap(([key, item]) =>
        pathsIn(item, below(path, key), depth + 1),
      );
  return inner.length > 0 || path === '' ? inner : [path];
}

/** Whether `path` is `outer`, or lies below it. A list is no step, since Prisma takes one item for one. */
function isWithin(outer: string, path: string): boolean {
  return `${path}.`.startsWith(`${outer.replace(/\[\]/g, '')}.`);
}

/** Throws an `ApiError` with the path of the first fault. */
export function validated(
  { schema, allow: only, forbid: never }: Validator,
  value: unknown,
): unknown {
  const refused = ((only ?? never) ? pathsIn(value, '') : []).find(
    (path) =>
      only?.some((each) => isWithin(each, path)) === false ||
      never?.some((each) => isWithin(each, path)),
  );
  if (refused !== undefined) throw forbidden(refused, 'This is not allowed here.');
  try {
    return schema ? schema.parse(value) : value;
  } catch (error) {
    if (error instanceof ApiError) throw error;
    const [steps, message] = ['path', 'message'].map((key) =>
      propertyAt(error, 'issues', '0', key),
    );
    throw invalid(
      Array.isArray(steps) ? steps.map(String).join('.') : '',
      typeof message === 'string' ? message : 'This is not valid.',
    );
  }
}
