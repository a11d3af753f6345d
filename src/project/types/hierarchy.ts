/** Walks the supertypes of a class, and finds the members that it inherits. */
import {
  isStatic,
  type Declaration,
  type Declared,
  type Member,
  type WrittenType,
} from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import type { View } from '../view.js';
import {
  dynamicType,
  ownType,
  resolveType,
  scopeOf,
  type DartType,
  type NamedType,
  type TypeScope,
} from './types.js';

/** Real classes stay below twenty. The limit keeps every walk up a hierarchy within the call stack. */
const maximumInheritanceDepth = 1000;

/** A class or mixin, with the type arguments that it has in some subclass. */
export interface Ancestor {
  readonly declared: Declared;
  readonly scope: TypeScope;
}

export interface MemberOf {
  readonly owner: Ancestor;
  readonly member: Member;
}

export function asAncestor({ declared, arguments: types }: NamedType): Ancestor | undefined {
  return declared && { declared, scope: scopeOf(declared, types) };
}

/** The declaration as an `Ancestor` whose type parameters stand for themselves. */
export function selfOf(declared: Declared): Ancestor {
  return { declared, scope: scopeOf(declared, ownType(declared).arguments) };
}

/** Resolves supertypes. One from the SDK, or from a package that cannot be read, is left out. */
function resolveAll(view: View, owner: Ancestor, types: readonly WrittenType[]): Ancestor[] {
  return types.flatMap((written) => {
    const type = resolveType(view, owner.scope, written);
    if (type.kind !== 'named' || !type.declared) return [];
    const { declared } = type;
    const types = type.arguments.length > 0 ? type.arguments : boundsOf(view, declared);
    return { declared, scope: scopeOf(declared, types) };
  });
}

/** The type arguments that Dart fills in where none are written. */
function boundsOf(view: View, declared: Declared): DartType[] {
  return declared.declaration.typeParameters.map(({ bound }) =>
    bound ? resolveType(view, scopeOf(declared, []), bound) : dynamicType,
  );
}

export function superclassOf(view: View, owner: Ancestor): Ancestor | undefined {
  const { superclass } = owner.declared.declaration;
  return superclass && resolveAll(view, owner, [superclass])[0];
}

/**
 * `start` and all that it gets members from, the most distant first, so that a later member
 * overrides an earlier one. With `interfaces`, also the types that it only implements.
 */
export function ancestorsOf(view: View, start: Ancestor, interfaces = false): Ancestor[] {
  const { superclass, mixins, interfaces: implemented } = start.declared.declaration;
  if (!superclass && mixins.length + implemented.length === 0) return [start];
  const result = new Map<Declaration, Ancestor>();
  const below = new Set<Declaration>();
  const visit = (owner: Ancestor): void => {
    const { source, declaration } = owner.declared;
    if (below.has(declaration)) {
      const message = `${declaration.name} inherits from itself`;
      throw problemAt(
        'invalid-declaration',
        source,
        declaration.nameSpan,
        message,
        'Break the cycle.',
      );
    }
    if (result.has(declaration)) return;
    if (below.size > maximumInheritanceDepth) {
      const {
        source: own,
        declaration: { name, nameSpan },
      } = start.declared;
      const message = `${name} inherits through more than ${maximumInheritanceDepth} levels`;
      throw problemAt('over-limit', own, nameSpan, message, 'Shorten the chain of supertypes.');
    }
    const supertypes = [
      ...(interfaces ? declaration.interfaces : []),
      ...(declaration.superclass ? [declaration.superclass] : []),
      ...declaration.mixins,
    ];
    below.add(declaration);
    for (const parent of resolveAll(view, owner, supertypes)) visit(parent);
    below.delete(declaration);
    result.set(declaration, owner);
  };
  visit(start);
  return [...result.values()];
}

/** All that `start` extends, mixes in or implements, the most distant first. */
export function supertypesOf(view: View, start: Ancestor): Ancestor[] {
  return ancestorsOf(view, start, true).slice(0, -1);
}

export function isInstanceMember(member: Member): boolean {
  return member.kind !== 'constructor' && !isStatic(member);
}

/** The nearest instance member of that name. Setters do not count. */
export function findInstanceMember(
  owners: readonly Ancestor[],
  name: string,
): MemberOf | undefined {
  if (owners.length === 0) return undefined;
  for (const owner of owners.toReversed()) {
    const member = owner.declared.declaration.members.find(
      (candidate) =>
        candidate.name === name && candidate.kind !== 'setter' && isInstanceMember(candidate),
    );
    if (member) return { owner, member };
  }
  return undefined;
}
