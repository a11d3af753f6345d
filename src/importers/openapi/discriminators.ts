/** Works out which values of a discriminator, called tags, mean which schema. */
import { memoized } from '../../project/memoized.js';
import type { JsonNode } from '../../schema/node.js';
import { valuesOf, type Constraints, type SchemaFlattener } from './constraints.js';
import { isReference } from './references.js';

export interface Discriminator {
  readonly key: string;
  /** The schema that declares it. */
  readonly owner: JsonNode;
}

/** A schema with the discriminator that tells it from others. */
export interface Discriminated {
  readonly source: JsonNode;
  readonly discriminator: Discriminator;
}

/** A schema's own discriminator, which in Swagger 2.0 is a plain string. */
export function discriminatorOf(owner: JsonNode): Discriminator | undefined {
  if (!owner.has('discriminator')) return undefined;
  const node = owner.at('discriminator');
  const key = node.looseText() ?? node.at('propertyName').looseText();
  return key === undefined ? undefined : { key, owner };
}

/** The nearest discriminator in a schema and those that it extends. */
export function discriminatorIn(constraints: Constraints): Discriminator | undefined {
  for (const { node } of constraints) {
    const found = discriminatorOf(node);
    if (found) return found;
  }
  return undefined;
}

export class Discriminators {
  private extending: Map<JsonNode, JsonNode[]> | undefined;
  private readonly mappings = new Map<JsonNode, (readonly [string, JsonNode])[]>();

  constructor(
    private readonly flattener: SchemaFlattener,
    private readonly components: ReadonlyMap<string, JsonNode>,
  ) {}

  /** The components that extend `base` through `allOf`, at any distance. */
  subtypesOf(base: JsonNode): JsonNode[] {
    if (!this.extending) {
      const extending = (this.extending = new Map<JsonNode, JsonNode[]>());
      for (const each of this.components.values())
        for (const { node, kind } of each.has('allOf') ? this.flattener.of(each) : [])
          if (kind === 'own' && node !== each) memoized(extending, node, () => []).push(each);
    }
    return this.extending.get(base) ?? [];
  }

  mapping(owner: JsonNode): (readonly [tag: string, target: JsonNode])[] {
    return memoized(this.mappings, owner, () =>
      owner
        .at('discriminator')
        .looseEntriesAt('mapping')
        .flatMap(([tag, text]) => {
          const target =
            this.components.get(text.looseText() ?? '') ?? this.flattener.targetOf(text);
          return target ? [[tag, target] as const] : [];
        }),
    );
  }

  /** The tags that name a schema: from the mapping, else the one value that it allows, else its name. */
  ownTags({ source, discriminator: { key, owner } }: Discriminated): string[] {
    const isMeant = (target: JsonNode): boolean =>
      target === source || (isReference(target) && this.flattener.direct(target) === source);
    const mapped = this.mapping(owner).flatMap(([tag, target]) => (isMeant(target) ? tag : []));
    if (mapped.length > 0) return mapped;
    const asked =
      source.at('x-discriminator-value').looseText() ??
      source.at('x-ms-discriminator-value').looseText();
    if (asked !== undefined) return [asked];
    const listed = this.listedTags(source, key);
    if (listed.length === 1) return listed;
    return this.flattener.isNamed(source) && source.parent ? [source.key] : [];
  }

  /** The shortest list of values that a schema gives for `key`. */
  private listedTags(source: JsonNode, key: string): string[] {
    const lists = this.flattener
      .of(source)
      .flatMap(({ node }) => this.flattener.of(node.at('properties').at(key)))
      .map(({ node }) => (valuesOf(node) ?? []).filter(({ value }) => typeof value !== 'object'))
      .filter(({ length }) => length > 0);
    return lists.sort((a, b) => a.length - b.length)[0]?.map((each) => each.neededText()) ?? [];
  }

  /**
   * All the tags of each of `rivals`. Besides its own, a schema gets those that no rival owns and that
   * it lists in an enum, or that belong to its subtypes or its alternatives.
   */
  tagsOf(rivals: readonly Discriminated[]): string[][] {
    const owned = rivals.map((each) => this.ownTags(each));
    const taken = new Set(owned.flat());
    const lists = rivals.map(({ source, discriminator }) =>
      this.listedTags(source, discriminator.key),
    );
    const isShared = rivals.length > 1 && lists.every((each) => each.join() === lists[0]?.join());
    return rivals.map((rival, index) => {
      const [own = [], listed = []] = [owned[index], lists[index]];
      const isListed = own.some((tag) => listed.includes(tag));
      // A list that all share is the parent's, and also has the tags of schemas that are not here.
      const extra = isShared && isListed ? [] : listed.filter((tag) => !taken.has(tag));
      const below = this.tagsBelow(rival, new Set()).filter((tag) => !taken.has(tag));
      // The first tag is the one to write, so a name that the enum lacks goes after its values.
      const isOnlyName = !isListed && own[0] === rival.source.key;
      return [...new Set([...(isOnlyName ? [...extra, ...own] : [...own, ...extra]), ...below])];
    });
  }

  private tagsBelow({ source, discriminator }: Discriminated, seen: Set<JsonNode>): string[] {
    if (seen.has(source)) return [];
    seen.add(source);
    const own = discriminatorOf(source);
    const nearest = own?.key === discriminator.key ? own : discriminator;
    const alternatives = this.flattener
      .of(source)
      .flatMap(({ node, kind }) => (kind === 'own' ? [] : node.looseItemsAt(kind)))
      .map((each) => ({ source: this.flattener.direct(each), discriminator: nearest }));
    return [
      ...this.subtypesOf(source).flatMap((each) =>
        this.ownTags({ source: each, discriminator: nearest }),
      ),
      ...alternatives.flatMap((each) => [...this.ownTags(each), ...this.tagsBelow(each, seen)]),
    ];
  }
}
