/**
 * Describes the alternatives of a union to `dartgen_unions.dart`, which chooses among them by that.
 *
 * A shape goes only as deep as the alternatives differ. If `Cat` and `Dog` both have `owner: Person`,
 * their shapes name the key `owner` and say nothing of `Person`. The values that the alternatives may
 * have at one place in the JSON are called **rivals** here.
 */
import { flat, type Code } from '../../code/code.js';
import {
  call,
  entry,
  listLiteral,
  namedArguments,
  setOrMapLiteral,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  isJsonList,
  isJsonObject,
  nonNull,
  signatureOf,
  unaliased,
  type Definition,
  type Json,
  type ObjectDefinition,
  type Restricted,
  type Scalar,
  type SchemaField,
  type Type,
  type UnionDefinition,
} from '../../schema/model.js';
import type { Scope } from './scope.js';

/** How many levels of JSON a shape describes at most. The library's `_countedDepth` is the same. */
const maximumDepth = 6;

/** The most objects that one union's shapes may describe. They are made flatter until they fit. */
const maximumObjects = 200;

/** A value that an alternative may have at some place. */
interface Candidate extends Restricted {
  readonly type: Type;
  /** The discriminator of the object that it is or lists, with the tags that mean it. */
  readonly tag?: { readonly key: string; readonly values: readonly string[] };
}

const scalarShapes: Readonly<Partial<Record<Scalar, string>>> = {
  any: 'any',
  bool: 'boolean',
  int: 'integer',
  double: 'number',
  num: 'number',
  bigNumber: 'number',
  date: 'date',
  dateTime: 'timestamp',
  instant: 'timestamp',
  uri: 'uri',
};

/** Gives the shape of each of `candidates`. `spell` spells a name of the library. */
export function shapesOf(
  scope: Scope,
  spell: (name: string) => string,
  candidates: readonly Candidate[],
): Code[] {
  for (let depth = maximumDepth; ; depth--) {
    const builder = new ShapeBuilder(scope, spell, depth > 1 ? maximumObjects : Infinity);
    const shapes = builder.compare(candidates, depth, []);
    if (!builder.isTooLarge) return shapes;
  }
}

export function candidatesOf({ alternatives, discriminator: key }: UnionDefinition): Candidate[] {
  return alternatives
    .filter(({ isUnknown }) => !isUnknown)
    .map(({ type, allowed, tags: values }) => ({
      type,
      allowed,
      tag: key !== undefined && values.length > 0 ? { key, values } : undefined,
    }));
}

/** The candidate itself, or for a union its alternatives, with aliases and wrappers looked through. */
function flattened(candidate: Candidate, seen = new Set<Definition>()): Candidate[] {
  const type = unaliased(candidate.type);
  if (type.kind !== 'named' || candidate.allowed) return [{ ...candidate, type }];
  const { definition } = type;
  if (definition.kind !== 'wrapper' && !('alternatives' in definition))
    return [{ ...candidate, type }];
  if (seen.has(definition)) return [];
  seen.add(definition);
  const inner =
    'alternatives' in definition ? candidatesOf(definition) : [{ type: definition.type }];
  return inner.flatMap((each) => flattened(each, seen));
}

function objectIn({ type }: Candidate): ObjectDefinition | undefined {
  return type.kind === 'named' && type.definition.kind === 'object' ? type.definition : undefined;
}

/** Whether an object cannot be read without the field's key. */
export function mustBePresent({ optional, only, default: given }: SchemaField): boolean {
  return !optional && !only && given === undefined;
}

/** Whether only one value fits. Even an alternative without a rival must have it. */
function isConstant({ type, allowed }: SchemaField): boolean {
  const own = unaliased(type);
  if (own.kind !== 'named' || own.definition.kind !== 'enum') return allowed !== undefined;
  return own.definition.isOpen === true && own.definition.values.length === 1;
}

class ShapeBuilder {
  constructor(
    private readonly scope: Scope,
    private readonly spell: (name: string) => string,
    private objectsLeft: number,
  ) {}

  get isTooLarge(): boolean {
    return this.objectsLeft < 0;
  }

  /** The shapes of rivals for one place. `above` are the objects around that place. */
  compare(candidates: readonly Candidate[], depth: number, above: readonly Definition[]): Code[] {
    const groups = candidates.map((each) => flattened(each));
    const all = groups.flat();
    const shapes = new Map([...this.lists(all, depth, above), ...this.objects(all, depth, above)]);
    return groups.map((group) => {
      const codes = group.map((each) => shapes.get(each) ?? this.plain(each));
      const distinct = [...new Map(codes.map((code) => [flat(code), code])).values()];
      return (
        (distinct.length === 1 ? distinct[0] : undefined) ??
        call(this.spell('Either'), [listLiteral(distinct)])
      );
    });
  }

  /** Like `compare`, but gives no shapes where all would be alike. */
  private differences(
    candidates: readonly Candidate[],
    depth: number,
    above: readonly Definition[],
  ): Code[] {
    const shapes = differ(candidates) ? this.compare(candidates, depth, above) : [];
    return new Set(shapes.map(flat)).size > 1 ? shapes : [];
  }

  private plain({ type, allowed }: Candidate): Code {
    const values = (all: readonly Json[], isOpen?: boolean): Code =>
      call(this.spell('Values'), [
        listLiteral(all.map(jsonLiteral)),
        ...namedArguments({ isOpen: isOpen && 'true' }),
      ]);
    const named = (name: Scalar): Code =>
      `${this.spell('Shape')}.${scalarShapes[name] ?? 'string'}`;
    if (allowed) return values(allowed);
    if (type.kind === 'scalar') return named(type.scalar);
    if (type.kind === 'list') return call(this.spell('ListOf'));
    if (type.kind === 'named' && type.definition.kind === 'enum') {
      const { values: listed, isOpen, unknown } = type.definition;
      // An enum of one value is a tag, and another value means another alternative.
      const takesOthers = listed.length > 1 && (isOpen ?? unknown !== undefined);
      return values(
        listed.map(({ value }) => value),
        takesOthers,
      );
    }
    if (type.kind === 'named' && type.definition.kind === 'foreign')
      return named(type.definition.json ?? 'any');
    return call(this.spell('Fields'), [entry('rest', named('any'))]);
  }

  private lists(
    all: readonly Candidate[],
    depth: number,
    above: readonly Definition[],
  ): [Candidate, Code][] {
    const lists = all.flatMap((list) =>
      list.type.kind === 'list' && !list.allowed
        ? { list, item: { type: list.type.item, tag: list.tag } }
        : [],
    );
    const items = lists.map(({ item }) => item);
    const shapes = depth > 0 ? this.differences(items, depth - 1, above) : [];
    return lists.flatMap(({ list }, index) => {
      const shape = shapes[index];
      return shape === undefined ? [] : [[list, call(this.spell('ListOf'), [shape])]];
    });
  }

  private objects(
    all: readonly Candidate[],
    depth: number,
    above: readonly Definition[],
  ): [Candidate, Code][] {
    const rivals = all.filter(
      (each) => !each.allowed && (each.type.kind === 'map' || objectIn(each)),
    );
    const objects = rivals.flatMap((each) => objectIn(each) ?? []);
    const isRecursion = objects.length > 0 && objects.every((each) => above.includes(each));
    if (depth === 0 || isRecursion) return [];
    this.objectsLeft -= rivals.length;
    if (this.isTooLarge) return [];
    const inner = new Map(rivals.map((each) => [each, new Map<string | undefined, Code>()]));
    for (const [key, holders] of this.valuesByKey(rivals)) {
      const shapes = this.differences([...holders.values()], depth - 1, [...above, ...objects]);
      [...holders.keys()].forEach((rival, index) => {
        const shape = shapes[index];
        if (shape !== undefined) inner.get(rival)?.set(key, shape);
      });
    }
    return [...inner].map(([each, shapes]) => [each, this.fields(each, shapes)]);
  }

  /** What each rival holds at each key. The key `undefined` stands for all that it does not name. */
  private valuesByKey(
    rivals: readonly Candidate[],
  ): Map<string | undefined, Map<Candidate, Candidate>> {
    const byKey = new Map<string | undefined, Map<Candidate, Candidate>>();
    const add = (key: string | undefined, rival: Candidate, value: Candidate): void => {
      byKey.set(key, (byKey.get(key) ?? new Map<Candidate, Candidate>()).set(rival, value));
    };
    for (const rival of rivals) {
      for (const field of objectIn(rival)?.fields ?? []) add(field.key, rival, field);
      const rest = this.restOf(rival);
      if (rest) add(undefined, rival, { type: rest });
    }
    return byKey;
  }

  /** Only data classes have a field for the keys that the schema does not name. */
  private restOf(rival: Candidate): Type | undefined {
    if (rival.type.kind === 'map') return rival.type.item;
    return this.scope.settings.style === 'data' ? objectIn(rival)?.rest : undefined;
  }

  private fields(rival: Candidate, compared: ReadonlyMap<string | undefined, Code>): Code {
    const { fields = [], isClosed } = objectIn(rival) ?? {};
    const shapes = new Map<string, Code>();
    const tagShape = (tags: readonly string[]): Code =>
      call(this.spell('Tag'), [listLiteral(tags.map(stringLiteral))]);
    for (const field of fields) {
      const shape = isConstant(field)
        ? this.plain({ ...field, type: unaliased(field.type) })
        : field.tags
          ? tagShape(field.tags)
          : compared.get(field.key);
      if (shape !== undefined) shapes.set(field.key, shape);
    }
    if (rival.tag) shapes.set(rival.tag.key, tagShape(rival.tag.values));
    const keys = (test: (field: SchemaField) => boolean): Code | false => {
      const found = fields.filter(test).map(({ key }) => stringLiteral(key));
      return found.length > 0 && setOrMapLiteral(found);
    };
    const entries = [...shapes].map(([key, shape]) => entry(stringLiteral(key), shape));
    return call(
      this.spell('Fields'),
      namedArguments({
        keys: keys((field) => !mustBePresent(field) && !shapes.has(field.key)),
        shapes: entries.length > 0 && setOrMapLiteral(entries),
        required: keys(mustBePresent),
        expected: keys(
          (field) => !field.optional && !mustBePresent(field) && field.only !== 'write',
        ),
        rest: this.restOf(rival) && (compared.get(undefined) ?? `${this.spell('Shape')}.any`),
        isClosed: isClosed && 'true',
      }),
    );
  }
}

function differ(candidates: readonly Candidate[]): boolean {
  if (candidates.length < 2) return false;
  const signatures = candidates.map(
    ({ type, allowed = [], tag }) =>
      `${signatureOf(nonNull(unaliased(type)))} ${flat(jsonLiteral(allowed))} ${tag?.values.join()}`,
  );
  return new Set(signatures).size > 1;
}

function jsonLiteral(json: Json): Code {
  if (isJsonList(json)) return listLiteral(json.map(jsonLiteral));
  if (isJsonObject(json))
    return setOrMapLiteral(
      Object.entries(json).map(([key, value]) => entry(stringLiteral(key), jsonLiteral(value))),
    );
  if (typeof json === 'string') return stringLiteral(json);
  if (json === null || typeof json === 'boolean') return String(json);
  const number = Number(json);
  // JSON has no infinity, and the web cannot compile an int beyond 53 bits.
  if (!Number.isFinite(number)) return 'null';
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
}
