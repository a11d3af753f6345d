/** Prisma's arguments in a query string, as in `?where[age][gt]=17&orderBy[0][name]=asc`. */
import { invalid, tooLarge } from '../core/errors.js';
import { isPlainObject, type JsonObject } from '../core/input.js';
import { toJsonValue } from '../core/values.js';

const deepestKey = 40;

/** The query string for `args`, without the `?`. */
export function encodeQueryParams(args: JsonObject): string {
  const pairs = (key: string, given: unknown): string[] => {
    const value = toJsonValue(given);
    if (value === undefined) return [];
    if (typeof value !== 'object' || value === null) {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return [`${encodeURIComponent(key)}=${encodeURIComponent(text)}`];
    }
    // Brackets cannot spell an empty list, and leaving it out would widen the filter.
    if (Object.keys(value).length === 0) return pairs(key, JSON.stringify(value));
    return Object.entries(value).flatMap(([name, item]) => pairs(`${key}[${name}]`, item));
  };
  return Object.entries(args)
    .flatMap(([key, value]) => pairs(key, needsJson(value) ? jsonText(value) : value))
    .join('&');
}

/** Whether brackets would lose something: the text `null` would come back as null, for one. */
function needsJson(value: unknown): boolean {
  if (!Array.isArray(value) && !isPlainObject(value)) return false;
  return Object.entries(value).some(
    ([key, item]: [string, unknown]) =>
      (!Array.isArray(value) && /^\d*$|[[\]]/.test(key)) ||
      (typeof item === 'string' ? parseQueryParams(item) !== item : needsJson(item)),
  );
}

function jsonText(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => toJsonValue(item));
}

/** Turns the texts `true`, `false`, `null` and those of numbers into their values, at any depth. */
export function parseQueryParams(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(parseQueryParams);
  if (isPlainObject(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, parseQueryParams(item)]),
    );
  if (typeof value !== 'string') return value;
  if (['true', 'false', 'null', '[]', '{}'].includes(value)) return JSON.parse(value);
  // Only a text that the number would give back, so that `007` can still be compared with a string.
  return Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value;
}

type Tree = Map<string, Tree | string[]>;

/** Reads the arguments from a URL. The value of one argument may also be JSON, as in `?where={"id":1}`. */
export function argumentsInUrl(url: string): JsonObject {
  const top: Tree = new Map();
  const start = url.indexOf('?');
  for (const [key, text] of new URLSearchParams(start < 0 ? '' : url.slice(start))) {
    const names = key.replace(/\]/g, '').split('[');
    if (names.length > deepestKey) throw tooLarge(names[0] ?? '', 'This is nested too deeply.');
    let node: Tree | string[] = top;
    for (const [index, name] of names.entries()) {
      if (Array.isArray(node)) break;
      const own: string = name === '' && index > 0 ? String(node.size) : name;
      const next: Tree | string[] = node.get(own) ?? (index < names.length - 1 ? new Map() : []);
      node.set(own, next);
      if (Array.isArray(next) !== (index === names.length - 1))
        throw invalid(names.join('.'), 'This is given both as a value and with parts.');
      node = next;
    }
    if (Array.isArray(node)) node.push(text);
  }
  return Object.fromEntries([...top].map(([key, node]) => [key, argumentOf(key, node)]));
}

function argumentOf(key: string, node: Tree | string[]): unknown {
  const plain = plainOf(node);
  if (typeof plain !== 'string' || !/^[[{]/.test(plain)) return parseQueryParams(plain);
  try {
    return JSON.parse(plain);
  } catch {
    throw invalid(key, 'This is not valid JSON.');
  }
}

function plainOf(node: Tree | string[]): unknown {
  if (Array.isArray(node)) return node.length === 1 ? node[0] : node;
  const entries = [...node].map(([key, inner]) => [key, plainOf(inner)] as const);
  if (!entries.every(([key]) => /^\d+$/.test(key))) return Object.fromEntries(entries);
  return entries
    .sort(([first], [second]) => Number(first) - Number(second))
    .map(([, item]) => item);
}
