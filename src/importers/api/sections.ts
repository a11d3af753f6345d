/**
 * Divides the operations of a very large tag by their paths, so that no file of a client is too large
 * to open. Stripe's document has no tags, so its one class would have some 600 methods. Instead,
 * `/v1/customers/…` goes to the mixin `DefaultApiCustomers`, and so on.
 */
import type { Nameable } from '../../schema/model.js';
import { snake, wordsOf } from '../../schema/names.js';
import { pathVariable } from '../../schema/paths.js';
import type { Operation } from './api.js';

const mostMethods = 100;

/** Fewer operations than this are not worth a file. */
const fewestMethods = 3;

export interface Section extends Nameable {
  /** The ids of its operations. The lock keeps them for the next import. */
  readonly places: string[];
  /** The ids of the operations that the last import gave it. */
  readonly earlier: ReadonlySet<string>;
}

/** The declarations of the last import, by id. */
export type EarlierDeclarations = Readonly<Record<string, Pick<Nameable, 'places'>>>;

/** The first word of each segment that says something, so `/v1/payment_intents/{id}` gives `payment`. */
function keywordsOf({ path }: Operation): string[] {
  return path
    .replace(pathVariable, '')
    .split('/')
    .flatMap((segment) => wordsOf(segment).slice(0, 1))
    .filter((word) => !/^v?\d/.test(word));
}

/** For each operation that gets a section, the keywords that all of that section's paths start with. */
function divided(
  operations: readonly Operation[],
  start: readonly string[],
): [Operation, string][] {
  const own = (each: Operation): [Operation, string] => [each, start.join(' ')];
  if (operations.length <= mostMethods) return operations.map(own);
  const byWord = new Map<string | undefined, Operation[]>();
  for (const each of operations) {
    const word = keywordsOf(each)[start.length];
    byWord.set(word, [...(byWord.get(word) ?? []), each]);
  }
  return [...byWord].flatMap(([word, some]) =>
    word === undefined || some.length < fewestMethods
      ? some.map(own)
      : divided(some, [...start, word]),
  );
}

/** The section of each operation that has one. An operation stays where the last import put it. */
export function sectionsOf(
  group: Nameable,
  operations: readonly Operation[],
  earlier: EarlierDeclarations,
): Map<Operation, Section> {
  const prefix = `${group.id} section `;
  const [name = ''] = group.names;
  const sections = new Map<string, Section>();
  const sectionAt = (key: string): Section => {
    const id = prefix + key;
    const section = sections.get(key) ?? {
      id,
      names: [`${name} ${key}`, `${name} ${key} calls`],
      folder: `client/${snake(name)}`,
      places: [],
      earlier: new Set(earlier[id]?.places),
    };
    sections.set(key, section);
    return section;
  };
  const earlierKeys = Object.keys(earlier)
    .flatMap((id) => (id.startsWith(prefix) ? id.slice(prefix.length) : []))
    .sort((a, b) => b.length - a.length);
  const found = new Map<Operation, Section>();
  for (const [operation, fresh] of divided(operations, [])) {
    const keywords = `${keywordsOf(operation).join(' ')} `;
    const key =
      earlierKeys.find((each) => sectionAt(each).earlier.has(operation.id)) ??
      (fresh || earlierKeys.find((each) => keywords.startsWith(`${each} `)));
    if (key === undefined) continue;
    found.set(operation, sectionAt(key));
    sectionAt(key).places.push(operation.id);
  }
  return found;
}
