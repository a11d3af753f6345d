/** What every reader makes of its source, and all that the printer knows of it. */

export type Json = null | boolean | number | bigint | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

export function isJsonList(json: Json | undefined): json is readonly Json[] {
  return Array.isArray(json);
}

export function isJsonObject(json: Json | undefined): json is JsonObject {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/**
 * The kinds of scalar, each with the Dart type that holds it.
 *
 * In JSON, `decimal` and `bigInt` are text and `bigNumber` is a number. `bytes` is Base64, and so is
 * `binary` wherever it cannot be sent as it is. An `instant` is a `dateTime` that must have a zone.
 */
export const dartTypeNames = {
  any: 'Object',
  string: 'String',
  bool: 'bool',
  int: 'int',
  double: 'double',
  num: 'num',
  decimal: 'Decimal',
  bigInt: 'BigInt',
  bigNumber: 'BigInt',
  dateTime: 'DateTime',
  instant: 'DateTime',
  date: 'DateTime',
  uri: 'Uri',
  bytes: 'Uint8List',
  binary: 'Uint8List',
};

export type Scalar = keyof typeof dartTypeNames;

export type Type = { readonly nullable: boolean } & (
  | {
      readonly kind: 'scalar';
      readonly scalar: Scalar;
      /** Whether a double, a URI or an instant goes back in the form that it came in, such as `7` for 7.0. */
      readonly keepsForm?: boolean;
    }
  | { readonly kind: 'list' | 'map'; readonly item: Type }
  | { readonly kind: 'named'; readonly definition: Definition }
);

export interface Described {
  readonly description?: string;
  readonly deprecated?: boolean;
}

/** What a schema says of a value beyond its type. Unions tell their alternatives apart by it. */
export interface Restricted {
  /** The only values that it may have, where the type is no enum. */
  readonly allowed?: readonly Json[];
}

export interface SchemaField extends Described, Restricted {
  readonly key: string;
  /** A name that the source or an option asks for. */
  readonly name?: string;
  readonly type: Type;
  /** Whether the key may be missing. The type says whether its value may be null. */
  readonly optional?: boolean;
  /** The key must be there, even if only with null. */
  readonly needsKey?: boolean;
  readonly default?: Json;
  /** Whether the default serves only the constructor, because a missing key says nothing of the value. */
  readonly ignoresDefaultOnRead?: boolean;
  /** Whether the default is left out of the JSON unless someone has set the field. */
  readonly omitsDefault?: boolean;
  /** For a discriminator: the values that mean this class. */
  readonly tags?: readonly string[];
  /** Whether its value stays out of `toString` and of errors. */
  readonly isSecret?: boolean;
  /** Set for a field that only responses have ('read'), or only requests ('write'). */
  readonly only?: 'read' | 'write';
}

export interface Nameable {
  /** An id that stays the same from one import to the next, whatever the class is called. */
  readonly id: string;
  /** Texts to make its name from, the best first. */
  readonly names: readonly string[];
  /** Whether the first name is meant as it is, even if `dart:core` has it too. */
  readonly keepsName?: boolean;
  /** Its file, if not the one that is named after it. */
  readonly path?: string;
  /** Where that file is, below the import's folder. */
  readonly folder?: string;
  /** The ids of all the places that share it, unless that is just its own. */
  readonly places?: readonly string[];
  /** The declaration whose file it shares. */
  readonly beside?: Nameable;
}

interface DefinitionBase extends Nameable, Described {}

export interface ObjectDefinition extends DefinitionBase {
  readonly kind: 'object';
  readonly fields: SchemaField[];
  /** The values of the keys that no field has. */
  rest?: Type;
  /** Whether the source forbids the keys that no field has. */
  isClosed?: boolean;
}

export interface EnumValue extends Described {
  readonly value: string | number;
  /** A name that the source asks for. */
  readonly name?: string;
  /** What to name it after, if not its value. */
  readonly hint?: string;
}

export interface EnumDefinition extends DefinitionBase {
  readonly kind: 'enum';
  readonly values: readonly EnumValue[];
  /** One of `values`, which stands in for all that are not. */
  readonly unknown?: EnumValue;
  /** Whether it also holds values that are not listed. It is then a class in Dart. */
  readonly isOpen?: boolean;
}

export interface Alternative extends Nameable, Restricted {
  readonly type: Type;
  /** The values of the discriminator that mean it, or for a list its items. */
  readonly tags: readonly string[];
  /** Whether it holds the JSON that no other alternative fits. */
  readonly isUnknown?: boolean;
}

/** A union: a value fits just one of the alternatives (`oneOf`), or any number of them (`anyOf`). */
export interface UnionDefinition extends DefinitionBase {
  readonly kind: 'oneOf' | 'anyOf';
  readonly alternatives: Alternative[];
  readonly discriminator?: string;
  /** Whether the alternatives inherit the discriminator, so that their tags may be incomplete. */
  readonly inheritsTags?: boolean;
}

/** An alias is a typedef, and a wrapper a class that gives a list or a scalar its `fromJson`. */
export interface AliasDefinition extends DefinitionBase {
  readonly kind: 'alias' | 'wrapper';
  type: Type;
}

/** A class of the package, with `fromJson` and `toJson`. */
export interface ForeignDefinition extends DefinitionBase {
  readonly kind: 'foreign';
  readonly path: string;
  /** What its `fromJson` takes, if not an object. */
  readonly json?: Scalar;
}

export type Definition =
  ObjectDefinition | EnumDefinition | UnionDefinition | AliasDefinition | ForeignDefinition;

export function scalar(name: Scalar, nullable = false): Type {
  return { kind: 'scalar', scalar: name, nullable };
}

/** A scalar as an API has it. See `keepsForm`. */
export function scalarKeepingForm(name: Scalar): Type {
  return { kind: 'scalar', scalar: name, nullable: false, keepsForm: true };
}

export const anything = scalar('any', true);

export function listOf(item: Type): Type {
  return { kind: 'list', item, nullable: false };
}

export function mapOf(item: Type): Type {
  return { kind: 'map', item, nullable: false };
}

export function named(definition: Definition): Type {
  return { kind: 'named', definition, nullable: false };
}

export function orNull(type: Type, nullable = true): Type {
  return nullable && !type.nullable ? { ...type, nullable } : type;
}

export function nonNull(type: Type): Type {
  return { ...type, nullable: false };
}

/** The type that an alias stands for, or else the type itself. */
export function unaliased(type: Type): Type {
  return type.kind === 'named' && type.definition.kind === 'alias'
    ? orNull(unaliased(type.definition.type), type.nullable)
    : type;
}

/** What the lists and maps of a type finally hold. */
export function leafOf(type: Type): Type {
  const own = unaliased(type);
  return own.kind === 'list' || own.kind === 'map' ? leafOf(own.item) : own;
}

export function isScalar(type: Type, ...names: Scalar[]): boolean {
  const own = unaliased(type);
  return own.kind === 'scalar' && names.includes(own.scalar);
}

export function objectOf(type: Type): ObjectDefinition | undefined {
  const own = unaliased(type);
  return own.kind === 'named' && own.definition.kind === 'object' ? own.definition : undefined;
}

/** A text that is equal for equal types, or for equal lists of fields. */
export function signatureOf(described: Type | readonly SchemaField[]): string {
  return JSON.stringify(described, (key, value: unknown) =>
    key === 'definition'
      ? (value as Definition).id
      : typeof value === 'bigint'
        ? `${value}n`
        : value,
  );
}
