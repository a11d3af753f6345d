/** From JSON Schema to types and definitions. Only what is asked for is read. */
import { basename, dirname } from 'node:path';
import type { ImportOptions } from '../../config/import-options.js';
import { relativePath } from '../../project/files/paths.js';
import {
  anything,
  isJsonList,
  isJsonObject,
  listOf,
  mapOf,
  named,
  nonNull,
  orNull,
  signatureOf,
  type AliasDefinition,
  type Alternative,
  type Definition,
  type Described,
  type Nameable,
  type ObjectDefinition,
  type Type,
  type UnionDefinition,
} from '../../schema/model.js';
import { pascal, takeId } from '../../schema/names.js';
import type { JsonNode } from '../../schema/node.js';
import { singular } from '../json/inference.js';
import { maximumDefinitions } from '../reader.js';
import {
  affectsType,
  isSame,
  joined,
  keyword,
  refuseLongChain,
  SchemaFlattener,
  typesOf,
  type Constraint,
  type Constraints,
} from './constraints.js';
import { discriminatorIn, Discriminators } from './discriminators.js';
import type { Flaw } from './flaws.js';
import { Formats } from './formats.js';
import { NeedsOtherFlags } from './left-out.js';
import { fieldOf, ownKeyword, propertiesOf, type Property } from './properties.js';
import type { RefResolver } from './references.js';
import { commonTypes, enumValues, plainScalar, scalarOf, withUnknown } from './scalars.js';
import { Unions, type Choice } from './unions.js';
import { allowedValues, flawInDefault, flawInValues } from './values.js';

/** Where a schema without a name stands in the document. Its class is named after that. */
export interface SchemaLocation {
  readonly id: string;
  readonly name: string;
}

export function described(node: JsonNode): Described {
  return {
    description: node.at('description').looseText(),
    deprecated: node.at('deprecated').flag(),
  };
}

export class Schemas {
  readonly flattener: SchemaFlattener;
  private readonly made: Definition[] = [];
  private readonly unions: Unions;
  private readonly discriminators: Discriminators;
  private readonly formats: Formats;
  private readonly byNode = new Map<JsonNode, Type>();
  /** The type of each combination of constraints. Equal ones share a class, which also ends recursion. */
  private readonly byConstraints = new Map<string, Type>();
  private readonly serials = new Map<JsonNode, number>();
  private readonly ids = new Set<string>();
  /** The steps that fill classes in. They run after a class is declared, so that it can refer to itself. */
  private readonly work: (() => void)[] = [];
  private readonly openAliases = new Map<JsonNode, AliasDefinition>();

  constructor(
    private readonly references: RefResolver,
    private readonly options: ImportOptions,
    /** The document's own named schemas, by name. */
    readonly components: ReadonlyMap<string, JsonNode>,
  ) {
    this.flattener = new SchemaFlattener(references);
    this.discriminators = new Discriminators(this.flattener, components);
    this.unions = new Unions(this.flattener, this.discriminators);
    this.formats = new Formats(references);
  }

  /** Fills in and returns the definitions of all the types that were asked for so far. */
  definitions(): Definition[] {
    for (const fill of this.work) fill();
    this.work.length = 0;
    return this.made;
  }

  typeOf(schema: JsonNode, place: SchemaLocation): Type {
    return this.combined(this.flattener.of(schema), place);
  }

  private combined(constraints: Constraints, place: SchemaLocation): Type {
    const whole = this.namedAmong(constraints);
    const type = whole ? this.namedType(whole) : this.unnamed(constraints, place);
    return orNull(type, this.flattener.allowsNull(constraints));
  }

  /** The first named schema that has the same shape as all these constraints together. */
  private namedAmong(constraints: Constraints, self?: JsonNode): JsonNode | undefined {
    const typed = constraints.filter(affectsType);
    return constraints.find(({ node, kind, only }) => {
      if (kind !== 'own' || only || node === self || !this.flattener.isNamed(node)) return false;
      if (self?.has('allOf') && node.has('discriminator')) return false;
      const its = this.flattener.of(node);
      const own = its.filter(affectsType);
      const isSameShape =
        own.length === typed.length && own.every((a) => typed.some((b) => isSame(a, b)));
      return (
        isSameShape &&
        (own.length > 0 || commonTypes(its).join() === commonTypes(constraints).join())
      );
    })?.node;
  }

  private placeOf(node: JsonNode): SchemaLocation {
    const { root } = this.references;
    const listed =
      this.components.get(node.key) === node
        ? node.key
        : [...this.components].find(([, each]) => each === node)?.[0];
    if (listed !== undefined) return { id: listed, name: listed };
    const file =
      node.path === root.path
        ? ''
        : /^https?:/.test(node.path)
          ? node.path
          : relativePath(dirname(root.path), node.path);
    const name = node.parent ? node.key : basename(node.path).replace(/\.\w+$/, '');
    return { id: file + node.pointer, name };
  }

  /** Declares a component. One that is left out as deprecated is still declared if something uses it. */
  declareComponent(node: JsonNode): void {
    if (!this.options.withoutDeprecated || !described(node).deprecated) this.namedType(node);
  }

  private namedType(node: JsonNode): Type {
    const open = this.openAliases.get(node);
    // A typedef cannot hold itself.
    if (open) Object.assign(open, { kind: 'wrapper' });
    const known = this.byNode.get(node);
    if (known) return known;
    refuseLongChain(node, this.openAliases.size);
    const constraints = this.flattener.of(node);
    const place = this.placeOf(node);
    const name = node.at('x-dart-name').looseText() ?? place.name;
    const head = { ...described(node), id: place.id, names: [name], keepsName: true };
    const other = this.namedAmong(constraints, node);
    // A component that only points into another file gives its name to what is there.
    const adopts = other && other.path !== node.path && !this.byNode.has(other);
    const own =
      other && !adopts
        ? undefined
        : this.declared(constraints, { ...place, name }, head, adopts ? other : node);
    const alias: AliasDefinition = { ...head, kind: 'alias', type: anything };
    const type = own ?? named(this.add(alias, node));
    this.byNode.set(node, type);
    if (adopts) this.byNode.set(other, type);
    if (own) return own;
    this.openAliases.set(node, alias);
    alias.type = other && !adopts ? this.namedType(other) : this.structure(constraints, place);
    this.openAliases.delete(node);
    return type;
  }

  private unnamed(constraints: Constraints, place: SchemaLocation): Type {
    const [only, second] = constraints;
    const plain = only && !second ? plainScalar(only) : undefined;
    if (plain) return this.formats.typeOf(plain, constraints);
    const serial = ({ node, kind, only }: Constraint): string => {
      if (!this.serials.has(node)) this.serials.set(node, this.serials.size);
      return `${this.serials.get(node)}${kind}${only}`;
    };
    const key = constraints
      .filter((each) => affectsType(each) || typesOf(each).length > 0)
      .map(serial)
      .sort()
      .join();
    let type = this.byConstraints.get(key);
    if (type) return type;
    const node = constraints[0]?.node;
    const name = keyword(constraints.slice(0, 1), 'x-dart-name')?.looseText();
    const head = {
      description: node && described(node).description,
      id: place.id,
      names: [name ?? place.name],
      keepsName: name !== undefined,
    };
    // Should a list hold itself, what it holds is then any JSON.
    this.byConstraints.set(key, anything);
    type = this.declared(constraints, place, head) ?? this.structure(constraints, place);
    this.byConstraints.set(key, type);
    return type;
  }

  private add<Made extends Definition>(definition: Made, node: JsonNode | undefined): Made {
    if (this.made.length >= maximumDefinitions)
      throw new NeedsOtherFlags(
        node ?? this.references.root,
        `this gives more than the limit of ${maximumDefinitions} classes`,
        'Import a part of the document.',
      );
    this.made.push(Object.assign(definition, { id: takeId(this.ids, definition.id) }));
    return definition;
  }

  /** Declares a class or an enum if the constraints need one. `self` is the named schema that has them. */
  private declared(
    constraints: Constraints,
    place: SchemaLocation,
    head: Nameable & Described,
    self?: JsonNode,
  ): Type | undefined {
    const node = constraints[0]?.node;
    const sole = this.unions.soleAlternative(constraints);
    if (sole)
      return self && !this.namedAmong(sole, self) ? this.declared(sole, place, head) : undefined;
    const [type] = commonTypes(constraints);
    const choice = this.unions.choiceOf(constraints, self);
    const values = choice ? this.unions.asEnum(choice) : enumValues(type, constraints);
    if (values) {
      const { openEnums, unknownEnums } = this.options;
      const all = openEnums
        ? { values, isOpen: true }
        : unknownEnums
          ? withUnknown(values)
          : { values };
      return named(this.add({ ...head, kind: 'enum', ...all }, node));
    }
    if (!choice) this.warnOf(flawInValues(constraints));
    if (choice && this.unions.asScalar(choice)) return undefined;
    if (choice) {
      const { kind, discriminator, inheritsTags } = choice;
      const union = this.add<UnionDefinition>(
        { ...head, kind, discriminator, inheritsTags, alternatives: [] },
        node,
      );
      this.work.push(() => this.fillUnion(union, choice, place));
      return named(union);
    }
    const hasFields = constraints.some((each) => each.node.looseEntriesAt('properties').length > 0);
    const isEmpty = keyword(constraints, 'additionalProperties')?.value === false;
    if (type !== 'object' || !(hasFields || isEmpty)) return undefined;
    const object = this.add<ObjectDefinition>({ ...head, kind: 'object', fields: [] }, node);
    this.work.push(() => this.fillObject(object, constraints, place, self));
    return named(object);
  }

  /** The type of a schema that needs no declaration: a scalar, a list or a map. */
  private structure(constraints: Constraints, place: SchemaLocation): Type {
    const sole = this.unions.soleAlternative(constraints);
    if (sole) return this.combined(sole, place);
    const choice = this.unions.choiceOf(constraints);
    if (choice)
      return this.formats.typeOf(
        this.unions.asScalar(choice) ?? 'any',
        choice.options[0]?.constraints ?? [],
      );
    const [type] = commonTypes(constraints);
    const id = `${place.id}[]`;
    if (type === 'object')
      return mapOf(this.restOf(constraints, { id, name: `${place.name} value` }) ?? anything);
    if (type !== 'array')
      return type ? this.formats.typeOf(scalarOf(type, constraints), constraints) : anything;
    const inner = {
      id,
      // Few items need a name, and finding it is slow.
      get name(): string {
        const one = singular(place.name);
        return pascal(one) === pascal(place.name) ? `${one} item` : one;
      },
    };
    const items = constraints.map(({ node }) => node.at('items')).filter(({ exists }) => exists);
    const isTuple =
      keyword(constraints, 'prefixItems') ?? items.find(({ value }) => isJsonList(value));
    return listOf(
      isTuple
        ? anything
        : this.combined(joined(...items.map((each) => this.flattener.of(each))), inner),
    );
  }

  private restOf(constraints: Constraints, place: SchemaLocation): Type | undefined {
    const holder = keyword(constraints, 'patternProperties')?.parent;
    const patterns = holder?.looseEntriesAt('patternProperties').map(([, node]) => node) ?? [];
    const additional =
      keyword(constraints, 'additionalProperties') ?? keyword(constraints, 'unevaluatedProperties');
    const [first, second] = [...patterns, ...(additional?.value ? [additional] : [])];
    return first && (second ? anything : this.typeOf(first, place));
  }

  private fillObject(
    object: ObjectDefinition,
    constraints: Constraints,
    place: SchemaLocation,
    self?: JsonNode,
  ): void {
    const own = constraints.filter(({ kind }) => kind === 'own');
    const discriminator = self && discriminatorIn(own.filter(({ node }) => node !== self));
    let losesKeys = false;
    for (const property of propertiesOf(own)) {
      const { key, nodes, owner } = property;
      const all = joined(...nodes.map((node) => this.flattener.of(node)));
      if (this.isLeftOut(property, all)) {
        losesKeys = true;
        continue;
      }
      const { id, name } =
        owner && owner !== self && nodes.length === 1 ? this.placeOf(owner) : place;
      const type = this.combined(all, { id: `${id}.${key}`, name: `${name} ${key}` });
      this.warnOf(flawInDefault(all));
      const field = fieldOf(property, all, type, this.options);
      const tags =
        self && key === discriminator?.key
          ? this.discriminators.tagsOf([{ source: self, discriminator }])[0]
          : undefined;
      object.fields.push(tags?.length ? { ...field, tags } : field);
    }
    const rest = this.restOf(own, { id: `${place.id}[]`, name: `${place.name} value` });
    // The keys that have no field must not be taken for additional ones of a certain type.
    object.rest = this.flattener.isIncomplete(own) || (rest && losesKeys) ? anything : rest;
    object.isClosed = !losesKeys && keyword(own, 'additionalProperties')?.value === false;
  }

  private isLeftOut({ key, isRequired }: Property, constraints: Constraints): boolean {
    const mark = this.options.withoutDeprecated && ownKeyword(constraints, 'deprecated');
    if (!mark || mark.value !== true) return false;
    if (isRequired && keyword(constraints, 'readOnly')?.value !== true)
      this.warnOf([
        mark,
        `'${key}' is left out although it is required, so a request will lack it`,
        'If you send this schema, import it with what is deprecated.',
      ]);
    return true;
  }

  private warnOf(flaw: Flaw | undefined): void {
    if (flaw) this.references.warnOfFlaw(...flaw);
  }

  private fillUnion(union: UnionDefinition, choice: Choice, place: SchemaLocation): void {
    const seen = new Map<string, Alternative>();
    const namesFor = (word: string): string[] =>
      union.kind === 'anyOf' ? [word] : [`${place.name} ${word}`, `${place.name} ${word} case`];
    for (const { constraints, tags, nameTag, source, isBase } of choice.options) {
      const [kind = 'any'] = commonTypes(constraints);
      const title = isJsonObject(source?.value) ? source.at('title').looseText() : undefined;
      const sourceName =
        source && this.flattener.isNamed(source) ? this.placeOf(source).name : undefined;
      const word = isBase
        ? 'base'
        : (sourceName ?? nameTag ?? title ?? (kind === 'array' ? 'list' : kind));
      const id = takeId(this.ids, `${union.id}|${word}`);
      const inner = { id: `${id}.value`, name: `${place.name} ${word} value` };
      const type = nonNull(
        isBase ? this.unnamed(constraints, inner) : this.combined(constraints, inner),
      );
      const allowed = allowedValues(constraints);
      const signature = signatureOf(type);
      const earlier = seen.get(signature);
      seen.set(
        signature,
        earlier
          ? {
              ...earlier,
              tags: [...earlier.tags, ...tags],
              allowed: earlier.allowed && allowed && [...earlier.allowed, ...allowed],
            }
          : { id, names: namesFor(word), type, tags, allowed, beside: union },
      );
    }
    union.alternatives.push(...seen.values());
    if (this.options.openEnums)
      union.alternatives.push({
        id: takeId(this.ids, `${union.id}|?`),
        names: namesFor('unknown'),
        type: anything,
        tags: [],
        isUnknown: true,
        beside: union,
      });
  }
}
