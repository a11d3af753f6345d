/** Takes a request's JSON apart. Each function gets the path of its value, for the error. */
import { invalid } from './errors.js';

export type JsonObject = Record<string, unknown>;

export function isPlainObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function below(path: string, key: string): string {
  return path === '' ? key : `${path}.${key}`;
}

/** The object's keys and values, each with its path. As in Prisma, `undefined` is no value. */
export function entriesOf(value: unknown, path: string): [string, unknown, string][] {
  if (!isPlainObject(value)) throw invalid(path, 'This must be an object.');
  return Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [key, item, below(path, key)]);
}

/** An object that has no other keys than `known`. */
export function objectWith<Key extends string>(
  value: unknown,
  path: string,
  known: readonly Key[],
): { [Each in Key]?: unknown } {
  for (const [key, , at] of entriesOf(value, path))
    if (!known.some((each) => each === key))
      throw invalid(at, `This key is not known. These are: ${known.join(', ')}.`);
  return value as { [Each in Key]?: unknown };
}

export function itemsOf(value: unknown, path: string): [unknown, string][] {
  if (!Array.isArray(value)) throw invalid(path, 'This must be a list.');
  return value.map((item: unknown, index) => [item, `${path}[${index}]`]);
}

/** Prisma takes one item in the place of a list of them nearly everywhere. */
export function oneOrMany(value: unknown, path: string): [unknown, string][] {
  return Array.isArray(value) ? itemsOf(value, path) : [[value, path]];
}

export function booleanOf(value: unknown, path: string): boolean {
  if (typeof value !== 'boolean') throw invalid(path, 'This must be true or false.');
  return value;
}

export function integerOf(value: unknown, path: string, lowest: number, highest: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= lowest && value <= highest)
    return value;
  throw invalid(path, `This must be a whole number from ${lowest} to ${highest}.`);
}

export function choiceOf<Choice extends string>(
  value: unknown,
  path: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice === undefined) throw invalid(path, `This must be one of: ${choices.join(', ')}.`);
  return choice;
}

/** `convert` for each item in turn. One at a time, so that the first fault is the one reported. */
export async function inTurn<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await convert(item));
  return results;
}
