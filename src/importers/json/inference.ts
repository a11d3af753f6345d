/** Infers types and classes from the shapes of JSON samples. */
import pluralize from 'pluralize';
import { problemAt, warningAt, type Diagnostic, type Span } from '../../diagnostics/diagnostic.js';
import {
  anything,
  leafOf,
  listOf,
  mapOf,
  named,
  objectOf,
  orNull,
  nonNull,
  scalar,
  type Definition,
  type SchemaField,
  type Nameable,
  type ObjectDefinition,
  type Scalar,
  type Type,
} from '../../schema/model.js';
import { pascal, takeId, wordsOf } from '../../schema/names.js';
import { builtInType, isSurelyMarked, plainKey, readKey, type ParsedKey } from './keys.js';
import { classKey } from './sampler.js';
import {
  asMap,
  isKeyedByIds,
  mergeProperties,
  scalarKinds,
  type ObjectShape,
  type SampleKey,
  type SampleShape,
} from './shapes.js';
import { Sharing } from './sharing.js';

export interface InferenceOptions {
  /** Whether keys hold instructions such as `r@`. If undefined, only the unmistakable ones count. */
  readonly annotations?: boolean;
  readonly allOptional?: boolean;
  /** The class of that name, in the samples or in the package. */
  readonly classCalled: (name: string) => Definition | undefined;
  /** Maps each place in the samples to the id that its class had in the previous import. */
  readonly previousIds: ReadonlyMap<string, string>;
  readonly warn: (warning: Diagnostic) => void;
}

/** Where a value stands in the samples. Its class is named after that. */
export interface SampleLocation {
  readonly id: string;
  readonly word: string;
  readonly owner: string;
  /** The file of a class that is declared here, if not the usual one. */
  readonly pathFor?: (name: string) => string;
}

/** A key of a sample: `text` as it is written, and `key` as it is understood. */
interface ReadKey {
  readonly text: string;
  readonly key: ParsedKey;
  readonly property: SampleKey;
}

export function singular(word: string): string {
  const words = wordsOf(word);
  const last = words.pop() ?? '';
  const one = /^(?:data|media|meta|\w{0,2})$/.test(last) ? last : pluralize.singular(last);
  return [...words, one].join(' ');
}

const scalars = new Map<number, Scalar>([
  [scalarKinds.bool, 'bool'],
  [scalarKinds.int, 'int'],
  [scalarKinds.double, 'double'],
  [scalarKinds.double | scalarKinds.int, 'double'],
  [scalarKinds.big, 'bigNumber'],
  [scalarKinds.big | scalarKinds.int, 'bigNumber'],
  [scalarKinds.text, 'string'],
  [scalarKinds.text | scalarKinds.time, 'string'],
  [scalarKinds.time, 'dateTime'],
]);

function spanOf({ at }: SampleKey, key: string): Span {
  return { start: at, end: at + key.length + 2 };
}

function isEmptyObject({ scalars: kinds, item, object }: SampleShape): boolean {
  return kinds === 0 && !item && object?.properties.size === 0;
}

export class Inference {
  readonly definitions: Definition[] = [];
  private readonly sharing: Sharing;
  private readonly ids = new Set<string>();
  private hasWarnedOfDigits = false;

  constructor(private readonly options: InferenceOptions) {
    this.sharing = new Sharing(options.previousIds);
  }

  /** Returns all definitions with their final ids. Call it once, after the last type is inferred. */
  finish(): Definition[] {
    this.sharing.settle(this.definitions);
    return this.definitions;
  }

  typeOf(shape: SampleShape, place: SampleLocation): Type {
    const { item, object, classes } = shape;
    const kinds = shape.scalars & ~scalarKinds.null;
    const count = [kinds, item, object].filter(Boolean).length + (classes?.size ?? 0);
    const nullable = kinds !== shape.scalars;
    if (count !== 1) return count === 0 ? anything : scalar('any', nullable);
    return orNull(this.onlyTypeOf(shape, place), nullable);
  }

  /** The type of a shape that has just one kind of value besides null. */
  private onlyTypeOf(shape: SampleShape, place: SampleLocation): Type {
    const { item, object, classes: [name] = [] } = shape;
    const inner = (each: SampleShape): Type =>
      this.typeOf(each, { ...place, id: `${place.id}[]`, word: singular(place.word) });
    if (item) return listOf(inner(item));
    const definition = name === undefined ? undefined : this.options.classCalled(name);
    if (definition) return named(definition);
    if (!object) return scalar(scalars.get(shape.scalars & ~scalarKinds.null) ?? 'any');
    const isMap = object.values !== undefined || isKeyedByIds(object);
    return isMap ? mapOf(inner(asMap(object))) : named(this.sharedClass(object, place));
  }

  declare(nameable: Nameable): ObjectDefinition {
    const definition: ObjectDefinition = {
      ...nameable,
      id: this.freeId(nameable.id),
      kind: 'object',
      fields: [],
    };
    this.definitions.push(definition);
    return definition;
  }

  freeId(wanted: string): string {
    return takeId(this.ids, wanted);
  }

  /** The class for an object. All objects with the same fields share one. */
  private sharedClass(object: ObjectShape, place: SampleLocation): Definition {
    const { id, word, owner, pathFor } = place;
    const at = this.definitions.length;
    const fields = this.fieldsOf(object, place);
    return this.sharing.classFor(id, fields, () => {
      const names = [
        ...(pascal(word) === '' ? [] : [word]),
        `${owner} ${pascal(word) === '' ? 'item' : word}`,
      ];
      const definition: ObjectDefinition = {
        kind: 'object',
        id: this.freeId(id),
        names,
        fields,
        path: pathFor?.(word),
      };
      this.definitions.splice(at, 0, definition);
      return definition;
    });
  }

  fieldsOf(object: ObjectShape, place: SampleLocation): SchemaField[] {
    const merged = new Map<string, ReadKey>();
    for (const [text, property] of object.properties) {
      const key = this.keyOf(text, property);
      const known = merged.get(key.jsonKey);
      if (known) mergeProperties(known.property, property);
      if (!known || text !== key.jsonKey)
        merged.set(key.jsonKey, { key, text, property: known?.property ?? property });
    }
    this.warnOfUnreadTypes([...merged.values()]);
    return [...merged.values()].map(({ key, text, property }) => {
      const { jsonKey, name, isRequired } = key;
      const inside = {
        ...place,
        id: `${place.id}.${jsonKey}`,
        word: name ?? jsonKey,
        owner: place.word,
      };
      const type = this.forcedType(key, text, property) ?? this.typeOf(property.shape, inside);
      if (property.shape.scalars & scalarKinds.big) this.warnOfDigits(property, text);
      const hasDefault = key.hasDefault && this.takesDefault(type, property, text);
      const isSure = isRequired || hasDefault;
      const optional =
        !isSure && (property.count < object.count || this.options.allOptional === true);
      const isOnlyNull = type === anything;
      return {
        key: jsonKey,
        name,
        type: isRequired && !isOnlyNull ? nonNull(type) : type,
        optional: optional || hasDefault,
        default: hasDefault ? property.value : undefined,
      };
    });
  }

  /** Beside a key that is an instruction, `"issuer.user": {}` is most likely one too. */
  private warnOfUnreadTypes(keys: readonly ReadKey[]): void {
    const { annotations, warn } = this.options;
    if (annotations !== undefined || keys.every(({ text, key }) => text === key.jsonKey)) return;
    for (const { text, key, property } of keys) {
      const { type } = readKey(text);
      if (type === undefined || text !== key.jsonKey || !isEmptyObject(property.shape)) continue;
      const message = `'.${type}' is read as a part of the key, and not as a class`;
      const hint = 'If it names a class, give --annotations.';
      warn(warningAt('invalid-source', property.source, spanOf(property, text), message, hint));
    }
  }

  private takesDefault(type: Type, property: SampleKey, key: string): boolean {
    const isEmpty = Array.isArray(property.value) && property.value.length === 0;
    if (isEmpty || !objectOf(leafOf(type))) return true;
    const message = 'an object of a class cannot be a default, so this d@ has no effect';
    const hint = "Put d@ on its keys, or give the field a 'default' in the Dart class.";
    this.options.warn(
      warningAt('invalid-source', property.source, spanOf(property, key), message, hint),
    );
    return false;
  }

  private keyOf(text: string, { shape }: SampleKey): ParsedKey {
    const { annotations, classCalled } = this.options;
    if (annotations === false) return plainKey(text);
    const key = readKey(text);
    if (!annotations && !isSurelyMarked(text) && !(isEmptyObject(shape) && builtInType(key.type)))
      return plainKey(text);
    // A dot before a word that names no type is part of the key, unless the value only makes sense as a reference.
    const isReference = (shape.classes ?? shape.item?.classes) !== undefined;
    const isType =
      key.type === undefined ||
      isReference ||
      (builtInType(key.type) ?? classCalled(classKey(key.type)));
    return isType ? key : { ...key, jsonKey: `${key.jsonKey}.${key.type}`, type: undefined };
  }

  /** The type that a key such as `updated.date` names, inside the lists that the sample has. */
  private forcedType(
    { type: name }: ParsedKey,
    text: string,
    property: SampleKey,
  ): Type | undefined {
    if (name === undefined) return undefined;
    const { shape } = property;
    const definition = builtInType(name) ? undefined : this.options.classCalled(classKey(name));
    const type = definition ? named(definition) : builtInType(name);
    if (!type) {
      const hint = `Give a sample of it here or under "__className", or declare it in the package.`;
      throw problemAt(
        'invalid-source',
        property.source,
        spanOf(property, text),
        `there is no class ${classKey(name)}`,
        hint,
      );
    }
    const around = ({ item, scalars: kinds }: SampleShape): Type =>
      orNull(
        item && type.kind !== 'list' ? listOf(around(item)) : type,
        (kinds & scalarKinds.null) !== 0,
      );
    return around(shape);
  }

  private warnOfDigits(property: SampleKey, key: string): void {
    if (this.hasWarnedOfDigits) return;
    this.hasWarnedOfDigits = true;
    const message = 'jsonDecode rounds an integer beyond 64 bits, and on the web one beyond 53';
    const hint = "Where that matters, use parseJson and printJson of dartgen's support library.";
    this.options.warn(
      warningAt('invalid-source', property.source, spanOf(property, key), message, hint),
    );
  }
}
