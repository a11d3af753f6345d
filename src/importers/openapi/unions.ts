/** Finds the alternatives of a schema: in `oneOf`, `anyOf`, several types, or a discriminator's subtypes. */
import type { EnumValue, Scalar } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import {
  affectsType,
  joined,
  keyword,
  valuesOf,
  without,
  type Constraint,
  type Constraints,
  type SchemaFlattener,
} from './constraints.js';
import {
  discriminatorIn,
  discriminatorOf,
  type Discriminator,
  type Discriminators,
} from './discriminators.js';
import { commonTypes, distinct, enumValues, scalarOf } from './scalars.js';

export interface Option {
  /** The alternative's constraints, with those that all alternatives share. */
  readonly constraints: Constraints;
  readonly tags: readonly string[];
  /** The tag that names an alternative which has no name. */
  readonly nameTag?: string;
  readonly source?: JsonNode;
  /** Whether this is the schema that the others extend, which is read for a tag that none of them has. */
  readonly isBase?: boolean;
}

export interface Choice {
  readonly kind: 'oneOf' | 'anyOf';
  readonly discriminator?: string;
  readonly inheritsTags?: boolean;
  readonly options: readonly Option[];
}

export class Unions {
  constructor(
    private readonly flattener: SchemaFlattener,
    private readonly discriminators: Discriminators,
  ) {}

  private listed({ node, kind }: Constraint): JsonNode[] {
    return node
      .looseItemsAt(kind)
      .filter((each) => each.value !== false && !this.flattener.isOnlyNull(each));
  }

  /** The constraints of a union's only schema besides null, if it has no other. */
  soleAlternative(constraints: Constraints): Constraint[] | undefined {
    const union = constraints.find(({ kind }) => kind !== 'own');
    const [first, second] = union ? this.listed(union) : [];
    if (!union || second || (first && discriminatorOf(union.node))) return undefined;
    const rest = without(constraints, union);
    return first ? without(joined(rest, this.flattener.of(first)), union) : rest;
  }

  /** The alternatives that these constraints allow, if any. `self` is the named schema that has them. */
  choiceOf(constraints: Constraints, self?: JsonNode): Choice | undefined {
    const union = constraints.find(({ kind }) => kind !== 'own');
    if (union) {
      const shared = without(constraints, union);
      const inherited = shared.filter(
        (each) =>
          affectsType(each) || !this.flattener.isNamed(each.node) || each.node === union.node,
      );
      const options = this.listed(union).map((each) => {
        const source = this.flattener.direct(each);
        const own = this.flattener.of(each);
        // Where the shared constraints add nothing, an alternative keeps its own class.
        const adds = shared.some((other) => affectsType(other) && !this.isImplied(other, own));
        const all = adds || commonTypes(own).length === 0 ? joined(own, inherited) : own;
        return { source, constraints: without(all, union), tags: [] };
      });
      const discriminator = discriminatorOf(union.node);
      return {
        kind: !discriminator && union.kind === 'anyOf' ? 'anyOf' : 'oneOf',
        ...this.withTags(options, discriminator, shared),
      };
    }
    const types = commonTypes(constraints);
    if (types.length < 2) return self && this.family(self);
    const options = types.map((only) => ({
      tags: [],
      constraints: constraints.map((each) => ({ ...each, only })),
    }));
    return { kind: 'oneOf', options };
  }

  /** Whether the alternative has every property of a shared constraint already, such as the discriminator's. */
  private isImplied({ node, kind }: Constraint, own: Constraints): boolean {
    const has = (key: string): boolean => own.some((each) => each.node.at('properties').has(key));
    const keys = node.looseEntriesAt('properties').map(([key]) => key);
    return (
      kind === 'own' &&
      keys.every(has) &&
      (keys.length > 0 || (node.has('required') && own.some((each) => each.node.has('properties'))))
    );
  }

  /** A schema with a discriminator and no list of alternatives stands for all that extend it. */
  private family(base: JsonNode): Choice | undefined {
    const discriminator = discriminatorOf(base);
    if (!discriminator) return undefined;
    const mapped = this.discriminators.mapping(base).map(([, target]) => target);
    const subtypes = new Set([...this.discriminators.subtypesOf(base), ...mapped]);
    subtypes.delete(base);
    if (subtypes.size === 0) return undefined;
    const rivals = [...subtypes].map((source) => ({ source, discriminator }));
    const tags = this.discriminators.tagsOf(rivals);
    const options = rivals.map((rival, index) => ({
      source: rival.source,
      constraints: this.flattener.of(rival.source),
      tags: tags[index] ?? [],
      nameTag: this.discriminators.ownTags(rival)[0],
    }));
    return {
      kind: 'oneOf',
      discriminator: discriminator.key,
      options: [...options, { constraints: this.flattener.of(base), tags: [], isBase: true }],
    };
  }

  /**
   * Gives the alternatives their tags. Without a discriminator of the union's own, they may all
   * inherit one, or the union may. A list gets the tags of its items, and a scalar none.
   */
  private withTags(
    options: readonly (Option & { readonly source: JsonNode })[],
    own: Discriminator | undefined,
    shared: Constraints,
  ): Omit<Choice, 'kind'> {
    const found = options.flatMap((option) => {
      const [type = 'object'] = commonTypes(option.constraints);
      const items = type === 'array' && own ? keyword(option.constraints, 'items') : undefined;
      const isObject = type === 'object' && option.constraints.some(affectsType);
      const isNamedInMapping = own && type === 'object' && this.flattener.isNamed(option.source);
      if (!isObject && !isNamedInMapping && !(items && this.holdsObjects(items))) return [];
      const source = this.unwrapped(items ? this.flattener.direct(items) : option.source);
      const discriminator = own ?? discriminatorIn([...this.flattener.of(source), ...shared]);
      return { option, source, discriminator };
    });
    const key = own?.key ?? found[0]?.discriminator?.key;
    const rivals = found.flatMap(({ discriminator, ...rest }) =>
      discriminator && discriminator.key === key ? { ...rest, discriminator } : [],
    );
    if (key === undefined || rivals.length < found.length) return { options };
    const lists = this.discriminators.tagsOf(rivals);
    const tags = new Map<Option, string[]>(
      rivals.map(({ option }, index) => [option, lists[index] ?? []]),
    );
    return {
      discriminator: key,
      inheritsTags: !own,
      options: options.map((option) => ({
        ...option,
        tags: tags.get(option) ?? [],
        nameTag: own && this.discriminators.ownTags({ ...option, discriminator: own })[0],
      })),
    };
  }

  /** OpenAPI 3.0 needs `allOf: [$ref]` to describe a reference. The tags are those of its target. */
  private unwrapped(schema: JsonNode): JsonNode {
    const [only, second] = schema.looseItemsAt('allOf');
    const isWrapper = !second && !this.flattener.isNamed(schema) && !schema.has('properties');
    return only && isWrapper ? this.flattener.direct(only) : schema;
  }

  /** Whether the items of a list are of one class. A list of a union chooses for each item. */
  private holdsObjects(items: JsonNode): boolean {
    const constraints = this.flattener.of(items);
    return (
      commonTypes(constraints).join() === 'object' &&
      constraints.every(({ kind }) => kind === 'own')
    );
  }

  /** OpenAPI 3.1 documents an enum's values as a union of constants. */
  asEnum({ options }: Choice): EnumValue[] | undefined {
    const lists = options.map(({ constraints, source }) => {
      const [type, second] = commonTypes(constraints);
      const values =
        second || (source && this.flattener.isNamed(source))
          ? undefined
          : enumValues(type, constraints);
      const description =
        values?.length === 1
          ? keyword(constraints.slice(0, 1), 'description')?.looseText()
          : undefined;
      return values?.map((each) => ({ ...each, description: each.description ?? description }));
    });
    const values = lists.flatMap((each) => each ?? []);
    const isOneKind = new Set(values.map(({ value }) => typeof value)).size === 1;
    return lists.every(Boolean) && isOneKind ? distinct(values) : undefined;
  }

  /** The one scalar of a union whose alternatives differ only in their limits or patterns. */
  asScalar({ options }: Choice): Scalar | undefined {
    const scalars = new Set(
      options.map(({ constraints }) => {
        const [type, second] = commonTypes(constraints);
        const isPlain =
          !second && constraints.every(({ node, kind }) => kind === 'own' && !valuesOf(node));
        return isPlain ? scalarOf(type, constraints) : 'any';
      }),
    );
    return scalars.size === 1 && !scalars.has('any') ? [...scalars][0] : undefined;
  }
}
