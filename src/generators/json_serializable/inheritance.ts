/** The classes and mixins that a class gets members from, and its constructors. */
import { readConstructor, type Constructor } from '../../classes/constructors.js';
import type { Declaration, Declared, Member, WrittenType } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import { memberAt, typeAt } from '../../interop/freezed/case-classes.js';
import { asAncestor, type Ancestor } from '../../project/types/hierarchy.js';
import { isCore, resolveType, scopeOf, type NamedType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { isEquatable, knownSupertype } from '../parts/known-supertypes.js';
import { normalized } from './types.js';

/** A supertype such as `_$Person` is never read if a generator writes it, because it may be stale or missing. */
function isGenerated(view: View, { library }: Declared, { syntax }: WrittenType): boolean {
  if (syntax.kind !== 'named' || !syntax.name.startsWith('_$')) return false;
  const file = view.lookup(library, syntax.name).origins[0]?.file;
  if (file === undefined || /\.(?:g|freezed)\.dart$/.test(file)) return true;
  return view.dartFile(file)?.outline.regions.some(({ record }) => record.has(syntax.name)) ?? true;
}

/** `owner` as if it had no generated supertypes, for code that would stop at one that is missing. */
export function withoutGeneratedSupertypes(view: View, owner: Ancestor): Ancestor {
  const { declared } = owner;
  const { superclass, mixins, interfaces } = declared.declaration;
  const isKept = (written: WrittenType): boolean => !isGenerated(view, declared, written);
  const declaration = {
    ...declared.declaration,
    superclass: superclass && isKept(superclass) ? superclass : undefined,
    mixins: mixins.filter(isKept),
    interfaces: interfaces.filter(isKept),
  };
  return { ...owner, declared: { ...declared, declaration } };
}

function resolveSupertype(
  view: View,
  owner: Ancestor,
  written: WrittenType | undefined,
): NamedType | undefined {
  if (!written || isGenerated(view, owner.declared, written)) return undefined;
  const type = normalized(view, resolveType(view, owner.scope, written));
  return type.kind === 'named' ? type : undefined;
}

/**
 * `self` and all that it extends or mixes in, the most distant first. A supertype without a source
 * is an error, unless it is known to have only getters and those are not `needed`.
 */
export function lineageOf(view: View, self: Ancestor, needed: 'state' | 'getters'): Ancestor[] {
  const lineage: Ancestor[] = [];
  const seen = new Set<Declaration>();
  const readable = (owner: Ancestor, written: WrittenType | undefined): Ancestor | undefined => {
    const type = resolveSupertype(view, owner, written);
    if (!written || !type || isCore(type, 'Object')) return undefined;
    if (
      needed === 'state' &&
      type.library === 'dart:collection' &&
      /^List(?:Base|Mixin)$/.test(type.name)
    )
      return describedSupertype(owner, written, type, listBaseProperties);
    if (needed === 'getters' && !type.declared && isEquatable(type.name))
      return describedSupertype(owner, written, type, equatableProperties);
    if (needed === 'getters' && isCore(type, 'Error'))
      return describedSupertype(owner, written, type, [['getter', 'StackTrace?', 'stackTrace']]);
    if (type.declared || (needed === 'state' && knownSupertype(type.name)?.isStateless))
      return asAncestor(type);
    throw unreadableSupertype(owner, written, type);
  };
  for (let owner: Ancestor | undefined = self; owner;) {
    const current: Ancestor = owner;
    const { source, declaration } = current.declared;
    if (seen.has(declaration)) {
      const message = `${declaration.name} inherits from itself`;
      const hint = 'Break the cycle.';
      throw problemAt('invalid-declaration', source, declaration.nameSpan, message, hint);
    }
    seen.add(declaration);
    const mixins = declaration.mixins.flatMap((written) => readable(current, written) ?? []);
    lineage.push(current, ...mixins.reverse());
    owner = readable(current, declaration.superclass);
  }
  return lineage.reverse();
}

type DescribedProperty = readonly [kind: Member['kind'], type: string, name: string];

/** The two properties of the SDK's base class for lists that can be set. */
const listBaseProperties: readonly DescribedProperty[] = [
  ['field', 'E', 'first'],
  ['field', 'E', 'last'],
];

/** A class without `fromJson` writes all its getters, and so also those that Equatable implements. */
const equatableProperties: readonly DescribedProperty[] = [
  ['getter', 'bool?', 'stringify'],
  ['getter', 'int', 'hashCode'],
];

/** Stands in for a well-known supertype whose source cannot be read. */
function describedSupertype(
  owner: Ancestor,
  { start, end }: WrittenType,
  type: NamedType,
  properties: readonly DescribedProperty[],
): Ancestor {
  const place = { start, end, nameSpan: { start, end }, annotations: [], modifiers: [] };
  const members = properties.map(([kind, written, name]): Member => ({
    ...memberAt(place, kind, name),
    type: typeAt(place, written),
  }));
  const declaration: Declaration = {
    ...place,
    kind: 'class',
    name: type.name,
    typeParameters: [{ name: 'E' }],
    members,
    mixins: [],
    interfaces: [],
    values: [],
    damaged: false,
  };
  const declared = {
    ...owner.declared,
    library: type.library ?? owner.declared.library,
    declaration,
  };
  return { declared, scope: scopeOf(declared, type.arguments) };
}

function unreadableSupertype(owner: Ancestor, written: WrittenType, type: NamedType): Problem {
  const message = `${type.name} cannot be read, so its fields are not known`;
  const hint = type.library
    ? `dartgen does not read the SDK. Write the JSON functions of ${owner.declared.declaration.name} by hand.`
    : "Run 'dart pub get'.";
  return problemAt('unreadable-package', owner.declared.source, written, message, hint);
}

export interface FoundConstructor extends Constructor {
  /** Absent for the constructor that a class has when it declares none. */
  readonly member?: Member;
  readonly owner: Ancestor;
}

/** Real classes stay far below this. It ends the search in a class that inherits from itself. */
const maximumConstructorChain = 200;

export function findConstructor(
  view: View,
  owner: Ancestor,
  name: string,
  depth = 0,
): FoundConstructor | undefined {
  const { kind, members, superclass, body, mixins } = owner.declared.declaration;
  const above = (wanted: string): FoundConstructor | undefined => {
    const type = resolveSupertype(view, owner, superclass);
    const parent = type && depth < maximumConstructorChain ? asAncestor(type) : undefined;
    return parent && findConstructor(view, parent, wanted, depth + 1);
  };
  const member = members.find((each) => each.kind === 'constructor' && each.name === name);
  if (member) {
    // The type of `this.name` may have to be looked up in the supertypes.
    const hasUntypedField = members.some((each) => each.kind === 'field' && !each.type);
    const self = hasUntypedField ? withoutGeneratedSupertypes(view, owner) : owner;
    return { ...readConstructor(view, self, member, above), member, owner };
  }
  if (kind !== 'class' || members.some((each) => each.kind === 'constructor')) return undefined;
  // `class A = B with C;` has the generative constructors of B.
  if (!body && mixins.length > 0) {
    const inherited = above(name);
    if (inherited) return inherited.isFactory ? undefined : inherited;
  }
  return name === 'new' ? { name, isFactory: false, isConst: false, inputs: [], owner } : undefined;
}
