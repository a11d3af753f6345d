/** Makes `contains`, `startsWith` and `endsWith` take their text as it is. Prisma hands `%` and `_` to LIKE unescaped. */
import type { Access } from './access.js';
import { allOf, not, whereOf, type Condition } from './conditions.js';
import { tooLarge } from './errors.js';
import type { FieldFilter } from './field-filters.js';

const tests = {
  contains: (value: string, text: string) => value.includes(text),
  startsWith: (value: string, text: string) => value.startsWith(text),
  endsWith: (value: string, text: string) => value.endsWith(text),
};

type TextOperator = keyof typeof tests;

export function isTextOperator(name: string): name is TextOperator {
  return Object.keys(tests).includes(name);
}

export function withoutWildcards({ settings: { provider } }: Access, text: string): string {
  if (provider === 'sqlite') return text;
  return provider === 'sqlserver'
    ? text.replace(/[%_[]/g, '[$&]')
    : text.replace(/[%_\\]/g, '\\$&');
}

/** SQLite takes 999 values in one statement, and the rest of the query needs some. */
const mostListed = 500;
const mostCompared = 100_000;

export async function literalMatch(
  { access, model, field }: FieldFilter,
  operator: TextOperator,
  text: string,
  path: string,
  wrap: (operator: string, value: unknown) => Condition,
): Promise<Condition> {
  // Every text contains the empty one, so this is no real filter for a bulk write.
  if (text === '' && !field.isOptional) return true;
  const match = wrap(operator, withoutWildcards(access, text));
  if (access.settings.provider !== 'sqlite' || !/[%_]/.test(text)) return match;

  // SQLite's LIKE has no escape unless the statement names one, and Prisma's does not. So the values
  // that the wildcards find are fetched, and sorted here into true and false matches.
  const where = allOf([{ [field.name]: { [operator]: text } }, await access.scopeOf(model)]);
  const query = {
    where: whereOf(model, where),
    select: { [field.name]: true },
    take: mostCompared,
  };
  const rows = await access.lookUp(model, query, path);
  const values = [...new Set(rows.map((row) => String(row[field.name])))];
  const folded = (each: string): string => each.replace(/[A-Z]+/g, (part) => part.toLowerCase());
  const isMatch = (value: string): boolean => tests[operator](folded(value), folded(text));
  const [right, wrong] = [values.filter(isMatch), values.filter((value) => !isMatch(value))];
  if (rows.length === mostCompared || Math.min(right.length, wrong.length) > mostListed)
    throw tooLarge(path, 'SQLite cannot look for % or _ among this many values.');
  if (wrong.length === 0) return match;
  // With `match`, a null is left out of the opposite filter too, as it is on other databases.
  return allOf([match, right.length <= wrong.length ? wrap('in', right) : not(wrap('in', wrong))]);
}
