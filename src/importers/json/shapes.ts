/** A shape sums up all the samples of one place in the JSON. Its size does not grow with their number. */
import type { SourceText } from '../../diagnostics/diagnostic.js';
import type { Json } from '../../schema/model.js';
import { readsAsWords } from '../words.js';

export const scalarKinds = {
  null: 1,
  bool: 2,
  int: 4,
  big: 8,
  double: 16,
  text: 32,
  time: 64,
} as const;

export interface SampleShape {
  /** The kinds of scalar that were seen here, as a sum of `scalarKinds`. */
  scalars: number;
  /** The shape of the items, if a list was seen here. */
  item?: SampleShape;
  object?: ObjectShape;
  /** The names of the classes that its objects were said to be. */
  classes?: Set<string>;
}

export interface ObjectShape {
  count: number;
  readonly properties: Map<string, SampleKey>;
  /** Once it is known to be a map, the shape of all its values. */
  values?: SampleShape;
}

export interface SampleKey {
  readonly shape: SampleShape;
  /** How many objects have had the key. `last` is the serial number of the latest one. */
  count: number;
  last: number;
  readonly source: SourceText;
  readonly at: number;
  /** The first value, of a key that asks for a default. */
  value?: Json;
}

/** An object with more keys is a map. */
export const maximumFields = 500;

export function emptyShape(): SampleShape {
  return { scalars: 0 };
}

export function emptyObject(): ObjectShape {
  return { count: 0, properties: new Map() };
}

/** Merges `from` into `into`, which takes over its parts, so `from` must not be used afterwards. */
function mergeShapes(into: SampleShape, from: SampleShape): void {
  into.scalars |= from.scalars;
  if (from.item) mergeShapes((into.item ??= emptyShape()), from.item);
  if (from.object) mergeObjects((into.object ??= emptyObject()), from.object);
  for (const name of from.classes ?? []) (into.classes ??= new Set()).add(name);
}

export function mergeObjects(into: ObjectShape, from: ObjectShape): void {
  into.count += from.count;
  if (from.values ?? into.values) return mergeShapes(asMap(into), asMap(from));
  for (const [key, property] of from.properties) {
    const known = into.properties.get(key);
    if (known) mergeProperties(known, property);
    else into.properties.set(key, property);
  }
  if (into.properties.size > maximumFields) asMap(into);
}

export function mergeProperties(into: SampleKey, from: SampleKey): void {
  into.count += from.count;
  into.value ??= from.value;
  mergeShapes(into.shape, from.shape);
}

/** Turns an object's shape into that of a map, and returns the shape of its values. */
export function asMap(object: ObjectShape): SampleShape {
  const values = (object.values ??= emptyShape());
  for (const { shape } of object.properties.values()) mergeShapes(values, shape);
  object.properties.clear();
  return values;
}

const id =
  /^(?:\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,}|\d{4}-\d\d-\d\d(?:T.*)?|[^\s@]{2,}@[^\s@]+\.\w+|-[\w-]{19})$/i;
const token = /^(?:[a-z]+_)?(?=(?:.*\d){2})(?=.*[a-z]\d+[a-z])[a-z\d]{14,}$/i;

export function isKeyedByIds({ properties }: ObjectShape): boolean {
  const keys = [...properties.keys()];
  if (keys.every((key) => id.test(key) || (token.test(key) && !readsAsWords(key)))) return true;
  const [stem, other] = new Set(keys.map((key) => /^(\D+)\d+$/.exec(key)?.[1]));
  // Two such keys are more likely `sha1` and `sha256`.
  if (keys.length < 3 && /[a-z]$/i.test(stem ?? '')) return false;
  const holdsObjects = [...properties.values()].every(({ shape }) => shape.object);
  return (
    keys.length > 1 &&
    stem !== undefined &&
    other === undefined &&
    holdsObjects &&
    keys.every((key) => key.startsWith(stem) && /\d$/.test(key))
  );
}

const timestamp =
  /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6}0*)?(?:Z|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$/;

/** Whether `DateTime` can hold this text exactly. Dart would roll 30 February over, and drop nanoseconds. */
export function isTimestamp(text: string): boolean {
  const [, year, month, day] = (text.charAt(10) === 'T' && timestamp.exec(text)) || [];
  return (
    day !== undefined &&
    +day <= new Date(Date.UTC(Number(year) + 400, Number(month), 0)).getUTCDate()
  );
}
