/** From a name in an expression to the declaration or member that it refers to. */
import type { Link } from '../../dart/lexical/directives.js';
import {
  isStatic,
  namesOf,
  type Declaration,
  type Declared,
  type Expression,
  type Member,
} from '../../dart/outline/outline.js';
import type { Lookup, Origin } from '../resolve/resolver.js';

/** The part of a `View` that names are resolved with. */
export interface NameResolver {
  lookup(library: string, name: string): Lookup;
  imports(library: string): readonly Link[];
  declared(origin: Origin, name: string): Declared | undefined;
}

/** An expression, with the declaration in whose scope it is written. */
export interface ScopedExpression {
  readonly expression: Expression;
  readonly origin: Declared;
}

/** `expression` as it stands in `owner`. One that came from a constant keeps that constant's scope. */
export function scoped(expression: Expression, owner: Declared): ScopedExpression {
  return { expression, origin: expression.origin ?? owner };
}

export interface Referent {
  readonly declared: Declared;
  readonly target: Member | Declaration;
}

export function hasPrefix(
  view: NameResolver,
  { library }: Declared,
  name: string | undefined,
): boolean {
  return view.imports(library).some(({ prefix }) => prefix !== undefined && prefix === name);
}

/** `p.Name.member` as `p.Name` and `member`. Undefined for any other kind of expression. */
export function splitReference(
  view: NameResolver,
  { expression, origin }: ScopedExpression,
): { owner: string; member?: string } | undefined {
  const words = namesOf(expression) ?? [];
  const length = words.length > 1 && hasPrefix(view, origin, words[0]) ? 2 : 1;
  if (!words[0] || words.length > length + 1) return undefined;
  return { owner: words.slice(0, length).join('.'), member: words[length] };
}

/** The top-level declaration that `name` or `prefix.name` means in `library`, if it can be read. */
export function findDeclared(
  view: NameResolver,
  library: string,
  name: string,
): Declared | undefined {
  const [origin] = view.lookup(library, name).origins;
  return origin && view.declared(origin, name.slice(name.indexOf('.') + 1));
}

/** What a name or `Name.member` refers to. For an enum's value, that is the enum. */
export function referentOf(view: NameResolver, written: ScopedExpression): Referent | undefined {
  const { origin } = written;
  const { owner, member } = splitReference(view, written) ?? {};
  if (owner === undefined) return undefined;
  const own = origin.declaration.members.find((each) => each.name === owner && isStatic(each));
  if (own) return member === undefined ? { declared: origin, target: own } : undefined;
  const declared = findDeclared(view, origin.library, owner);
  if (!declared) return undefined;
  const { declaration } = declared;
  const isWhole = member === undefined || declaration.values.some(({ name }) => name === member);
  const target = isWhole ? declaration : declaration.members.find(({ name }) => name === member);
  return target && { declared, target };
}

/**
 * Whether one of these libraries may declare something that dartgen needs. The SDK and Flutter have no
 * marked classes and no JSON keys, so nothing is lost by not reading them.
 */
export function mayHideDeclarations(unreadableUris: readonly string[]): boolean {
  return unreadableUris.some((uri) => !/^(?:dart:|package:flutter\/)/.test(uri));
}

export const pubGetHint =
  "Run 'dart pub get'. Until then, members that are there stay as they are.";
