/**
 * What a lock holds of a declaration and of each of its members: one short text with the id, the
 * name, and the hash of each part. A hash without a label is that of the code.
 *
 *     ":full_name fullName doc:9tQw1Zk,@json:Xk2_b0a,p0Lm3Vc"
 *
 * The declaration itself has the empty id. A dash stands for a name or for hashes that are not kept.
 */

/** By a part, such as `doc`, `@json` or `code`, its hash. */
export type PartHashes = Readonly<Record<string, string>>;

export const lockedItemPattern = / [^ ]+ [^ ]+$/;

/** The texts for these names and hashes, which are both by id. */
export function lockedItems(
  names: Readonly<Record<string, string>>,
  hashes: ReadonlyMap<string, PartHashes>,
): string[] {
  const textOf = (id: string): string => {
    const name = Object.hasOwn(names, id) ? names[id] : undefined;
    const parts = Object.entries(hashes.get(id) ?? {}).map(([part, hash]) =>
      part === 'code' ? hash : `${part}:${hash}`,
    );
    return [id, name || '-', parts.join() || '-'].join(' ');
  };
  return [...hashes.keys(), ...Object.keys(names).filter((id) => !hashes.has(id))].map(textOf);
}

/** An id may be any text, so the fields are found from the end. */
function fieldsOf(item: string): { id: string; name: string; hashes: string } {
  const second = item.lastIndexOf(' ');
  const first = item.lastIndexOf(' ', second - 1);
  return {
    id: item.slice(0, first),
    name: item.slice(first + 1, second),
    hashes: item.slice(second + 1),
  };
}

export function idsIn(items: readonly string[]): string[] {
  return items.map((item) => fieldsOf(item).id);
}

export function namesIn(items: readonly string[]): { id: string; name: string }[] {
  return items.map(fieldsOf).filter(({ name }) => name !== '-');
}

/** The hashes of each item that has some, by its id. */
export function hashesIn(items: readonly string[]): Map<string, PartHashes> {
  const labelled = (text: string): [string, string] => {
    const colon = text.lastIndexOf(':');
    return [colon < 0 ? 'code' : text.slice(0, colon), text.slice(colon + 1)];
  };
  return new Map(
    items
      .map(fieldsOf)
      .filter(({ hashes }) => hashes !== '-')
      .map(({ id, hashes }) => [id, Object.fromEntries(hashes.split(',').map(labelled))]),
  );
}

export function areSameItems(first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((item, index) => item === second[index]);
}
