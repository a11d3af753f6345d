/** What a codec is: the code that reads and writes one type as JSON. */
import type { AppliedConverter } from '../classes/converters.js';
import type { DateForm } from '../classes/options.js';
import { adjacent, type Code } from '../code/code.js';
import { cast, conditional, operation, typeArguments } from '../code/expressions.js';
import type { Declared } from '../dart/outline/outline.js';
import { admitsNull, type DartType, type NamedType } from '../project/types/types.js';
import type { View } from '../project/view.js';

export interface UsedConverter extends AppliedConverter {
  /** Builds the code for an instance, which may add an import. */
  readonly instance: () => Code;
}

/** How to write a name where the code will stand. Asking for a name may add an import. */
export interface Spelling {
  /** The library that the code is in. */
  readonly library: string;
  /** The prefix of the support library. */
  supportPrefix(): string;
  /** A name from `dart:core`. */
  core(name: string): string;
  /** The type's name alone. */
  name(type: NamedType): string;
  type(type: DartType): Code;
  /** A name for a local variable, as close to `wanted` as the scope allows. */
  local(wanted: string): string;
}

export interface CodecContext {
  readonly view: View;
  readonly spelling: Spelling;
  /**
   * Which kind of code is wanted. `model` is for a model's `toMap` and `patch`. `snapshot` is for
   * its `serialize`, which is never read back, so a value with no JSON form is written as it is.
   * `data` is for data classes, and checks what it reads.
   */
  readonly dialect: 'model' | 'snapshot' | 'data';
  /** The collection that holds the value, if any. */
  readonly within?: 'list' | 'map';
  /** How deeply this type is nested in the field's type. An extension type counts as a level. */
  readonly depth?: number;
  /** For a snapshot: the code for a value whose type is a type parameter. */
  readonly encodeUnknown?: (value: Code) => Code;
  /** For `data`: the type parameters that `toJson` is given a function for. */
  readonly encodable?: readonly string[];
  readonly field?: FieldHints;
  /** Finds the user's converter for a type. It wins over the table. */
  readonly converterFor?: (type: DartType) => UsedConverter | undefined;
  /** Set inside the JSON type of a converter, where only these types may go through another converter. */
  readonly convertsOnly?: readonly DartType[];
}

/**
 * The options of a field that apply at any depth of its type. An option that no codec asks for is
 * reported as unused.
 */
export interface FieldHints {
  readonly date: () => DateForm | undefined;
  readonly skipUnknown: () => boolean;
  readonly asNumber: () => boolean;
  /** The value to use for an unknown value of the enum `type`, if the field names one. */
  readonly unknownOf: (type: NamedType) => Code | undefined;
}

/** What a type's values look like in JSON. Descriptions of the JSON, such as TypeScript types, are made from it. */
export type JsonForm =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'unknown' }
  /** A list of `inner`, an object whose values are `inner`, or just the JSON of `inner`. */
  | { readonly kind: 'list' | 'dictionary' | 'alias'; readonly inner: DartType }
  | {
      readonly kind: 'record';
      readonly fields: readonly (readonly [key: string, type: DartType])[];
    }
  /** A `data` class or an enum, whose declaration says the rest. */
  | {
      readonly kind: 'declared';
      readonly declared: Declared;
      readonly arguments: readonly DartType[];
    }
  | { readonly kind: 'parameter'; readonly name: string };

/** The code that reads and writes one type. */
export interface Codec {
  readonly form: JsonForm;
  /** Builds the code that reads a value. `json` has the type `dynamic` and is not null. */
  readonly decode: (json: Code) => Code;
  /** Like `decode`, but gives null for null. A codec has it if that is shorter than a test for null. */
  readonly decodeNullable?: (json: Code) => Code;
  /** Like `decode`, but gives null for a value that it does not know. */
  readonly tryDecode?: (json: Code) => Code;
  /**
   * Set if the code of `decode` can throw errors of its own. They are reported as "expected" and
   * these words.
   */
  readonly expects?: string;
  /** Whether every JSON value, even null, is a value of the type. */
  readonly isAnything?: boolean;
  /** Builds the code that writes a value. Absent if the value is JSON as it is. */
  readonly encode?: (value: Code, nullable: boolean) => Code;
  /** How the type is read and written as the key of a JSON object. Absent if it cannot be one. */
  readonly key?: KeyCodec;
}

export interface KeyCodec {
  readonly expects?: string;
  readonly decode: (json: Code) => Code;
  readonly encode?: (value: Code) => Code;
}

/** Gives the codec of a type that the current one holds, such as a list's items. */
export type InnerCodec = (type: DartType, within?: CodecContext['within']) => Codec;

/** One row of the codec table. It returns undefined for a type that is not of its kind. */
export type CodecEntry = (
  type: NamedType,
  context: CodecContext,
  inner: InnerCodec,
) => Codec | undefined;

/**
 * Thrown for a type that cannot be JSON. The caller knows the field, and turns this into a located
 * error.
 */
export class NoJsonForm extends Error {
  constructor(
    message: string,
    readonly hint: string,
    /** Set if a converter for this type would mend it. */
    readonly type?: NamedType,
  ) {
    super(message);
  }
}

export function castToCore(
  json: Code,
  name: string,
  { spelling }: CodecContext,
  nullable = false,
): Code {
  return cast(json, spelling.core(name) + (nullable ? '?' : ''));
}

export function optional(type: Code): Code {
  return typeof type === 'string' ? `${type}?` : adjacent([type, '?']);
}

export function jsonMapType(spelling: Spelling): Code {
  return adjacent([
    spelling.core('Map'),
    typeArguments([spelling.core('String'), spelling.core('dynamic')]),
  ]);
}

/** Makes a codec from one decoder that is told whether its input may be null. */
export function nullAware(
  decode: (json: Code, nullable: boolean) => Code,
  { form, encode, key }: Pick<Codec, 'form' | 'encode' | 'key'>,
): Codec {
  return {
    form,
    decode: (json) => decode(json, false),
    decodeNullable: (json) => decode(json, true),
    encode,
    key,
  };
}

/** The decoded value, or `fallback` for null. */
export function decodeOr(codec: Codec, json: Code, fallback: Code): Code {
  if (!codec.decodeNullable)
    return conditional(operation('==', json, 'null'), fallback, codec.decode(json));
  const value = codec.decodeNullable(json);
  return fallback === 'null' ? value : operation('??', value, fallback);
}

export function decodeAs(type: DartType, codec: Codec, json: Code): Code {
  return admitsNull(type) ? decodeOr(codec, json, 'null') : codec.decode(json);
}

export function encodeAs(type: DartType, codec: Codec, value: Code): Code {
  return codec.encode?.(value, type.nullable) ?? value;
}
