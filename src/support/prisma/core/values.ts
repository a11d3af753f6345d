/** A field's value: from a request's JSON to what Prisma takes, and from what Prisma gives to JSON. */
import { invalid, propertyAt, tooLarge } from './errors.js';
import { booleanOf, choiceOf, integerOf, isPlainObject } from './input.js';
import type { Field } from './tables.js';

export const largestInt = 2 ** 31 - 1;
const deepestJson = 64;

const uuid = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
const decimal = /^[-+]?(?:\d{1,200}\.?\d{0,200}|\.\d{1,200})(?:e[-+]?\d{1,3})?$/i;
const timestamp =
  /^(\d{4}-\d\d-\d\d)(?:T(?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[-+]\d\d:\d\d))?$/;

/** PostgreSQL stores neither a zero character nor half of a surrogate pair. */
const unstorable = /[\0\p{Cs}]/u;

export function textOf(value: unknown, path: string): string {
  if (typeof value !== 'string') throw invalid(path, 'This must be text.');
  if (unstorable.test(value)) throw invalid(path, 'This has a character that cannot be stored.');
  return value;
}

function isDecimalObject(value: unknown): value is { toFixed(): string } {
  return !isPlainObject(value) && typeof propertyAt(value, 'toFixed') === 'function';
}

type Reader = (value: unknown, path: string) => unknown;

/** Each also takes the value that Prisma takes, for the server's own calls. */
const readers = new Map<string, Reader>(
  Object.entries({
    String: textOf,
    Boolean: booleanOf,
    Int: (value, path) => integerOf(value, path, -largestInt - 1, largestInt),
    Float: (value, path) => {
      if (typeof value === 'number' && Number.isFinite(value)) return value;
      throw invalid(path, 'This must be a number.');
    },
    BigInt: (value, path) => {
      const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value);
      const text = isWhole ? String(value) : value;
      const whole =
        typeof text === 'string' && /^-?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
      if (whole !== undefined && whole === BigInt.asIntN(64, whole)) return whole;
      throw invalid(path, 'This must be a whole number of at most 64 bits, as text.');
    },
    Decimal: (value, path) => {
      const given = isDecimalObject(value) ? value.toFixed() : value;
      const text = typeof given === 'number' ? String(given) : given;
      if (typeof text === 'string' && decimal.test(text)) return text;
      throw invalid(path, 'This must be a decimal number, as text.');
    },
    DateTime: (value, path) => {
      const text = value instanceof Date ? value.toJSON() : value;
      const [whole, day] = (typeof text === 'string' && timestamp.exec(text)) || [];
      const time = new Date(whole ?? NaN);
      const year = time.getUTCFullYear();
      // JavaScript takes February 30 for a day in March.
      if (day && year >= 1 && year <= 9999 && new Date(day).toJSON()?.startsWith(day)) return time;
      throw invalid(path, 'This must be an ISO 8601 time with its zone.');
    },
    Bytes: (value, path) => {
      if (value instanceof Uint8Array) return value;
      const digits = typeof value === 'string' ? value.replace(/={1,2}$/, '') : '=';
      if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1)
        throw invalid(path, 'This must be Base64 text.');
      return new Uint8Array(Buffer.from(digits, 'base64'));
    },
    Json: jsonOf,
  } satisfies Record<string, Reader>),
);

/** One value that is not null: the field's, or an item of its list. */
export function scalarOf(field: Field, value: unknown, path: string): unknown {
  if (field.values) return choiceOf(value, path, field.values);
  const read = readers.get(field.type)?.(value, path);
  if (field.isUuid && !uuid.test(String(read))) throw invalid(path, 'This must be a UUID.');
  return read;
}

/** A value from a path such as `/user/7`, where everything is text. */
export function fromText({ type }: Field, text: string): unknown {
  if (type === 'Boolean' && (text === 'true' || text === 'false')) return text === 'true';
  return (type === 'Int' || type === 'Float') && decimal.test(text) ? Number(text) : text;
}

/**
 * Prisma gives a meaning of its own to some keys and strings within an argument, even in a `Json`
 * value. What `toJSON` returns goes to its engine as it is, in the engine's own notation.
 */
function forEngine(type: 'Json' | 'Enum', value: string): unknown {
  return { toJSON: () => ({ $type: type, value }) };
}

/** Stands for `Prisma.DbNull`, `JsonNull` or `AnyNull`, which the core cannot import. */
export function nullOfJson(kind: 'DbNull' | 'JsonNull' | 'AnyNull'): unknown {
  return forEngine('Enum', kind);
}

export function jsonOf(value: unknown, path: string): unknown {
  requireStorable(value, path, 0);
  return forEngine('Json', JSON.stringify(value));
}

function requireStorable(value: unknown, path: string, depth: number): void {
  if (depth > deepestJson) throw tooLarge(path, `This is nested over ${deepestJson} levels deep.`);
  if (typeof value === 'string') textOf(value, path);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    textOf(key, path);
    requireStorable(item, path, depth + 1);
  }
}

/** A scalar that Prisma has given, or a list of them. It must not be used on a `Json` field. */
export function toJsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (Array.isArray(value)) return value.map(toJsonValue);
  return isDecimalObject(value) ? value.toFixed() : value;
}
