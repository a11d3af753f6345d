/** Merges samples into shapes as they are parsed, without building them. */
import { problemAt, type SourceText } from '../../diagnostics/diagnostic.js';
import { isWhole, JsonBuilder, walkJson, type JsonListener } from '../../schema/documents.js';
import { pascal } from '../../schema/names.js';
import { builtInType, readKey } from './keys.js';
import { sampleSpans } from './sample-spans.js';
import {
  asMap,
  emptyObject,
  emptyShape,
  isTimestamp,
  mergeObjects,
  maximumFields,
  scalarKinds,
  type ObjectShape,
  type SampleKey,
  type SampleShape,
} from './shapes.js';

/** A class that `__className` or `key.type` names. */
export interface NamedClass {
  /** The name as it was first written, with any file ending after a dot. */
  readonly written: string;
  readonly object: ObjectShape;
  path?: Pick<SampleKey, 'source' | 'at'> & { readonly text: string };
}

export function classKey(name: string): string {
  return pascal(name.replace(/\..*/, ''));
}

/** A list or an object that the parser is inside. */
interface Frame {
  /** The shape that this list or object is merged into. */
  readonly owner: SampleShape;
  /** The shape that its next value is merged into. */
  next: SampleShape;
  readonly object?: ObjectShape;
  /** Tells this object from all others, so that a key that it repeats is counted once. */
  readonly serial: number;
  className?: string;
  path?: NamedClass['path'];
  /** The class of the objects in its next value. */
  forced?: string;
  /** Set if its next value is that of `__className` or `__path`, and not a sample. */
  special?: { readonly key: string; readonly at: number };
}

let serial = 0;

/** Merges a file's samples into `root`. */
export function addSamples(
  source: SourceText,
  root: SampleShape,
  classes: Map<string, NamedClass> | undefined,
): void {
  const sampler = new Sampler(source, root, classes);
  const spans = sampleSpans(source, classes !== undefined);
  if (!spans) return walkJson(source, sampler);
  for (const span of spans) walkJson(source, sampler, span);
}

class Sampler implements JsonListener {
  private readonly frames: Frame[] = [];
  /** The values of `d@` keys that are being built. No other value is kept. */
  private defaults: { readonly property: SampleKey; readonly builder: JsonBuilder }[] = [];

  /** Without `classes`, keys hold no instructions. */
  constructor(
    private readonly source: SourceText,
    private readonly root: SampleShape,
    private readonly classes: Map<string, NamedClass> | undefined,
  ) {}

  open(kind: 'object' | 'list'): void {
    for (const { builder } of this.defaults) builder.open(kind);
    const { next: owner = this.root, forced, special } = this.frames.at(-1) ?? {};
    if (special) this.refuse(special);
    if (kind === 'list')
      return void this.frames.push({ owner, next: (owner.item ??= emptyShape()), forced, serial });
    // Which class an object belongs to may show only at its end.
    const object = this.classes ? emptyObject() : (owner.object ??= emptyObject());
    object.count++;
    this.frames.push({ owner, next: owner, object, className: forced, serial: ++serial });
  }

  key(key: string, at: number): void {
    for (const { builder } of this.defaults) builder.key(key);
    const frame = this.frames.at(-1);
    const { object } = frame ?? {};
    if (!frame || !object) return;
    frame.special =
      this.classes && (key === '__className' || key === '__path') ? { key, at } : undefined;
    if (frame.special) return;
    let property = object.properties.get(key);
    if (!property && (object.values ?? object.properties.size >= maximumFields))
      return void (frame.next = asMap(object));
    if (!property)
      object.properties.set(
        key,
        (property = { shape: emptyShape(), count: 0, last: 0, source: this.source, at }),
      );
    if (property.last !== frame.serial) property.count++;
    property.last = frame.serial;
    frame.next = property.shape;
    if (property.count === 1 && key.includes('d@'))
      this.defaults.push({ property, builder: new JsonBuilder() });
    const type = this.classes && readKey(key).type;
    frame.forced = builtInType(type) ? undefined : type;
  }

  value(value: string | number | boolean | null, text: string): void {
    for (const { builder } of this.defaults) builder.value(value, text);
    this.takeDefaults();
    const frame = this.frames.at(-1);
    if (frame?.special) {
      if (typeof value !== 'string' || value.trim() === '') this.refuse(frame.special);
      if (frame.special.key === '__className') frame.className = value;
      else frame.path = { text: value, source: this.source, at: frame.special.at };
      return;
    }
    (frame?.next ?? this.root).scalars |= scalarKindOf(value, text);
  }

  close(): void {
    for (const { builder } of this.defaults) builder.close();
    this.takeDefaults();
    const { owner, object, className, path } = this.frames.pop() ?? {};
    if (!this.classes || !owner || !object) return;
    if (className === undefined) return mergeObjects((owner.object ??= emptyObject()), object);
    const key = classKey(className);
    const known = this.classes.get(key);
    const isSample = object.properties.size > 0 || object.values !== undefined;
    const named = {
      object: emptyObject(),
      ...known,
      written: className.includes('.') ? className : (known?.written ?? className),
    };
    if (isSample) mergeObjects(named.object, object);
    // `"issuer.user": {}` only refers to a class.
    if (isSample || this.frames.every((frame) => !frame.object))
      this.classes.set(key, { ...named, path: path ?? known?.path });
    (owner.classes ??= new Set()).add(key);
  }

  private takeDefaults(): void {
    if (this.defaults.length === 0) return;
    for (const { property, builder } of this.defaults)
      if (builder.isDone) property.value = builder.result;
    this.defaults = this.defaults.filter(({ builder }) => !builder.isDone);
  }

  private refuse({ key, at }: NonNullable<Frame['special']>): never {
    const span = { start: at, end: at + key.length + 2 };
    throw problemAt(
      'invalid-source',
      this.source,
      span,
      `${key} must be a name in quotes`,
      'Write one, or take the key away.',
    );
  }
}

/** The one of `scalarKinds` that describes a value. `text` is the spelling of a number. */
export function scalarKindOf(value: string | number | boolean | null, text: string): number {
  if (typeof value === 'string') return isTimestamp(value) ? scalarKinds.time : scalarKinds.text;
  if (typeof value !== 'number') return value === null ? scalarKinds.null : scalarKinds.bool;
  return !isWhole(text)
    ? scalarKinds.double
    : Number.isSafeInteger(value)
      ? scalarKinds.int
      : scalarKinds.big;
}
