/** Types with their names resolved and their typedefs expanded. */
import { maximumTypeDepth } from '../../dart/lexical/type-syntax.js';
import type { Declared, Slot, TypeSyntax, WrittenType } from '../../dart/outline/outline.js';
import {
  problemAt,
  type Problem,
  type SourceText,
  type Span,
} from '../../diagnostics/diagnostic.js';
import { nearest } from '../../diagnostics/suggest.js';
import type { Lookup } from '../resolve/resolver.js';
import { sdkNames } from '../resolve/sdk.js';
import type { View } from '../view.js';

/** The part of a `View` that types are resolved with. */
export type TypeResolver = Pick<View, 'lookup' | 'declared' | 'namesIn' | 'relativePath'>;

export interface NamedType {
  readonly kind: 'named';
  readonly name: string;
  readonly arguments: readonly DartType[];
  readonly nullable: boolean;
  /** The declaring library: a path or a `dart:` URI. Absent when that cannot be read. */
  readonly library?: string;
  /** The type's declaration. Absent if it is in the SDK or cannot be read. */
  readonly declared?: Declared;
  /** If the library is not known: the URIs of the unreadable libraries that may declare it. */
  readonly unreadable: readonly string[];
}

export type DartType =
  | NamedType
  | { readonly kind: 'parameter'; readonly name: string; readonly nullable: boolean }
  | {
      readonly kind: 'record';
      readonly fields: readonly Slot<DartType>[];
      readonly nullable: boolean;
    }
  | {
      readonly kind: 'function';
      readonly returns: DartType;
      readonly typeParameters: readonly { readonly name: string; readonly bound?: DartType }[];
      readonly parameters: readonly Slot<DartType>[];
      readonly nullable: boolean;
    };

/** What each type parameter in scope stands for. */
export type Bindings = ReadonlyMap<string, DartType>;

/** The place where a type is written. */
export interface TypeScope {
  readonly library: string;
  readonly source: SourceText;
  readonly bindings: Bindings;
}

export function coreType(name: string, ...types: DartType[]): NamedType {
  return {
    kind: 'named',
    name,
    arguments: types,
    nullable: false,
    library: 'dart:core',
    unreadable: [],
  };
}

export const dynamicType = coreType('dynamic');

export function isCore(
  type: DartType,
  name: string,
  second?: string,
  third?: string,
): type is NamedType & { library: 'dart:core' } {
  return (
    type.kind === 'named' &&
    type.library === 'dart:core' &&
    (type.name === name || type.name === second || type.name === third)
  );
}

/** `dynamic` or `Object?`. */
export function isAnything(type: DartType): boolean {
  return isCore(type, 'dynamic') || (isCore(type, 'Object') && type.nullable);
}

export function admitsNull(type: DartType): boolean {
  return type.nullable || isCore(type, 'dynamic', 'void', 'Null');
}

export function withNullability(type: DartType, nullable: boolean): DartType {
  return type.nullable === nullable || isCore(type, 'dynamic', 'void')
    ? type
    : { ...type, nullable };
}

/** The type of `this` inside the declaration. */
export function ownType(declared: Declared): NamedType {
  const { name, typeParameters } = declared.declaration;
  const types = typeParameters.map(({ name }) => typeParameter(name));
  const { library } = declared;
  return {
    kind: 'named',
    name,
    arguments: types,
    nullable: false,
    library,
    declared,
    unreadable: [],
  };
}

function typeParameter(name: string): DartType {
  return { kind: 'parameter', name, nullable: false };
}

/** The scope inside `declared`, when it is used with the type arguments `types`. */
export function scopeOf(declared: Declared, types: readonly DartType[]): TypeScope {
  const { library, source, declaration } = declared;
  const pairs = declaration.typeParameters.map(
    ({ name }, index) => [name, types[index] ?? dynamicType] as const,
  );
  return { library, source, bindings: new Map(pairs) };
}

/** `scope`, with more type parameters that stand for themselves. */
export function withTypeParameters(
  scope: TypeScope,
  parameters: readonly { name: string }[],
): TypeScope {
  const own = parameters.map(({ name }) => [name, typeParameter(name)] as const);
  return { ...scope, bindings: new Map([...scope.bindings, ...own]) };
}

export function resolveType(view: TypeResolver, scope: TypeScope, written: WrittenType): DartType {
  return resolveSyntax(
    { view, scope, span: written, budget: { parts: maximumTypeParts } },
    written.syntax,
    0,
  );
}

/** Typedefs can double a type's size at every level, so depth alone is no limit. */
const maximumTypeParts = 1000;

interface Resolution {
  readonly view: TypeResolver;
  readonly scope: TypeScope;
  readonly span: Span;
  readonly budget: { parts: number };
}

function resolveSyntax(resolution: Resolution, syntax: TypeSyntax, depth: number): DartType {
  const { scope, span } = resolution;
  if (depth > maximumTypeDepth || resolution.budget.parts-- < 0) {
    const message = `this type is nested more than ${maximumTypeDepth} levels deep, or has more than ${maximumTypeParts} parts`;
    throw problemAt(
      'over-limit',
      scope.source,
      span,
      message,
      'Check for a typedef that refers to itself.',
    );
  }
  if (syntax.kind === 'named') return resolveNamed(resolution, syntax, depth);
  const inner =
    syntax.kind === 'record'
      ? resolution
      : { ...resolution, scope: withTypeParameters(scope, syntax.typeParameters) };
  const resolve = (type: TypeSyntax): DartType => resolveSyntax(inner, type, depth + 1);
  const resolveSlot = (slot: Slot<TypeSyntax>): Slot<DartType> => ({
    ...slot,
    type: resolve(slot.type),
  });
  if (syntax.kind === 'record') return { ...syntax, fields: syntax.fields.map(resolveSlot) };
  return {
    ...syntax,
    returns: syntax.returns ? resolve(syntax.returns) : dynamicType,
    typeParameters: syntax.typeParameters.map(({ name, bound }) => ({
      name,
      bound: bound && resolve(bound),
    })),
    parameters: syntax.parameters.map(resolveSlot),
  };
}

function resolveNamed(
  resolution: Resolution,
  syntax: TypeSyntax & { kind: 'named' },
  depth: number,
): DartType {
  const { view, scope } = resolution;
  const { prefix, name, nullable } = syntax;
  const written = prefix === undefined ? name : `${prefix}.${name}`;
  const bound = written === 'void' ? coreType('void') : scope.bindings.get(written);
  if (bound) return withNullability(bound, nullable || bound.nullable);

  const lookup = view.lookup(scope.library, written);
  const { origins, unreadable } = lookup;
  const [origin] = origins;
  const declared = origin && view.declared(origin, name);
  const isFound = origin ? origin.file === undefined || isType(declared) : unreadable.length > 0;
  if (!isFound || origins.length > 1) throw notResolved(resolution, written, lookup);

  const types = syntax.arguments.map((type) => resolveSyntax(resolution, type, depth + 1));
  const aliased =
    declared?.declaration.kind === 'typedef' ? declared.declaration.aliased : undefined;
  if (declared && aliased) {
    const inside = { ...resolution, scope: scopeOf(declared, types), span: aliased };
    const type = resolveSyntax(inside, aliased.syntax, depth + 1);
    return withNullability(type, nullable || type.nullable);
  }
  return {
    kind: 'named',
    name,
    arguments: types,
    nullable,
    library: origin?.library,
    declared,
    unreadable,
  };
}

function isType(declared: Declared | undefined): boolean {
  return (
    declared !== undefined &&
    !['function', 'variable', 'extension'].includes(declared.declaration.kind)
  );
}

function notResolved(
  { view, scope, span }: Resolution,
  name: string,
  { origins }: Lookup,
): Problem {
  const offset = scope.source.text.slice(span.start, span.end).search(wholeWord(name));
  const place =
    offset < 0 ? span : { start: span.start + offset, end: span.start + offset + name.length };
  if (origins.length > 1) {
    const libraries = origins.map(({ library }) => view.relativePath(library)).join(' and ');
    const hint = "Keep one of them out with 'hide', or import one with a prefix.";
    return problemAt(
      'unknown-type',
      scope.source,
      place,
      `${name} is ambiguous: it is in ${libraries}`,
      hint,
    );
  }
  const similar = nearest(name, [...sdkNames('dart:core'), ...view.namesIn(scope.library)]);
  const meant = similar === name ? undefined : similar;
  const hint =
    meant === undefined
      ? `Import the library that declares ${name}.`
      : `Did you mean '${meant}'? If not, import the library that declares ${name}.`;
  const mended = offset < 0 ? undefined : meant;
  return problemAt('unknown-type', scope.source, place, `unknown type ${name}`, hint, mended);
}

function wholeWord(name: string): RegExp {
  return new RegExp(`(?<![\\w$.])${name.replace(/[$.]/g, '\\$&')}(?![\\w$])`);
}

/** The type as a message spells it. */
export function describeType(type: DartType): string {
  const mark = type.nullable ? '?' : '';
  if (type.kind === 'function') return `Function${mark}`;
  if (type.kind === 'record')
    return `(${type.fields.map((field) => describeType(field.type)).join(', ')})${mark}`;
  const types = type.kind === 'named' ? type.arguments : [];
  return type.name + (types.length > 0 ? `<${types.map(describeType).join(', ')}>` : '') + mark;
}

/** How a record's field is read: by its name, or as `$1`, `$2`. */
export function getterOf({ name }: Slot<DartType>, position: number): string {
  return name ?? `$${position + 1}`;
}
