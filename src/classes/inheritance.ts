/** Checks what a class inherits, so that its generated members fit it. */
import { mentions } from '../dart/outline/bodies.js';
import { accepts, type Member, type TypeSyntax } from '../dart/outline/outline.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { handWritten } from '../interop/dartgenerate/members.js';
import {
  findInstanceMember,
  isInstanceMember,
  ancestorsOf,
  superclassOf,
  type Ancestor,
  type MemberOf,
} from '../project/types/hierarchy.js';
import type { View } from '../project/view.js';
import type { ReadingContext } from './context.js';
import { isModel } from './markers.js';

/**
 * Throws unless the class can have generated constructors: it has no primary one, and its superclass
 * can be constructed without arguments.
 */
export function requireSuperConstructor({ view, declared }: ReadingContext, self: Ancestor): void {
  const { name, nameSpan, members: own } = declared.declaration;
  if (own.some(({ modifiers }) => modifiers.includes('primary'))) {
    const message = `${name} has a primary constructor, so it cannot have generated ones`;
    throw problemAt(
      'misplaced-marker',
      declared.source,
      nameSpan,
      message,
      "Declare its fields in the body, or mark it with @pragma('data').",
    );
  }
  let parent = superclassOf(view, self);
  // `class A = B with C;` has the constructors of B.
  while (parent && !parent.declared.declaration.body) parent = superclassOf(view, parent);
  if (!parent) return;
  const { declaration } = parent.declared;
  const members = isModel(parent) ? handWritten(declaration) : declaration.members;
  const constructors = members.filter(({ kind }) => kind === 'constructor');
  const unnamed = constructors.find((member) => member.name === 'new');
  const isCallable = unnamed
    ? accepts(unnamed, 0) && !unnamed.modifiers.includes('factory')
    : isModel(parent) || constructors.length === 0;
  if (isCallable) return;
  throw problemAt(
    'unusable-constructor',
    declared.source,
    declared.declaration.superclass ?? declared.declaration.nameSpan,
    `${declared.declaration.name} cannot have generated constructors, because ${declaration.name}() cannot be called without arguments`,
    `Give ${declaration.name} such a constructor, or write the constructors of ${declared.declaration.name} yourself.`,
  );
}

/** Finds a mixin of the class itself that has a field. With one, no constructor can be `const`. */
export function mixinWithField(view: View, self: Ancestor): Ancestor | undefined {
  if (self.declared.declaration.mixins.length === 0) return undefined;
  const parent = superclassOf(view, self);
  const above = parent ? ancestorsOf(view, parent) : [];
  return ancestorsOf(view, self).find(
    (owner) =>
      owner !== self &&
      !above.some(({ declared }) => declared.declaration === owner.declared.declaration) &&
      owner.declared.declaration.members.some(
        (member) =>
          member.kind === 'field' &&
          isInstanceMember(member) &&
          !member.modifiers.includes('abstract'),
      ),
  );
}

/** Why the class cannot have a `const` constructor that calls `super()`, if it cannot. */
export function obstacleToConst(view: View, self: Ancestor): string | undefined {
  const parent = superclassOf(view, self);
  const mixin = mixinWithField(view, self);
  if (mixin) return `the mixin ${mixin.declared.declaration.name} has a field`;
  const unnamed = parent?.declared.declaration.members.find(({ name }) => name === 'new');
  return parent && !unnamed?.modifiers.includes('const')
    ? `${parent.declared.declaration.name}() is not const`
    : undefined;
}

export interface MethodShape {
  readonly name: string;
  readonly static?: boolean;
  readonly parameterCount: number;
  /** The generated method repeats the optional parameters of the one that it overrides. */
  readonly takesOptional?: boolean;
  /** The name of the return type. */
  readonly returns: string;
}

/**
 * Whether a generated method overrides a hand-written one of `supertypes`. Throws if it could not
 * do so legally.
 */
export function overridesWritten(
  { declared }: ReadingContext,
  supertypes: readonly Ancestor[],
  signature: MethodShape,
): boolean {
  const found = findInstanceMember(supertypes, signature.name);
  if (!found) return false;
  if (!signature.static && canOverride(signature, found.member)) return true;
  const { name, nameSpan } = declared.declaration;
  throw problemAt(
    'member-conflict',
    declared.source,
    nameSpan,
    `the generated ${signature.name} does not fit the ${found.member.kind} that ${name} inherits from ${found.owner.declared.declaration.name}`,
    `Rename that ${found.member.kind}, or write ${signature.name} in ${name} yourself.`,
  );
}

function canOverride(
  { parameterCount, returns, takesOptional }: MethodShape,
  inherited: Member,
): boolean {
  const { kind, parameters, type } = inherited;
  const theirs = type?.syntax.kind === 'named' ? type.syntax.name : 'dynamic';
  // Any other name may be a typedef or a type parameter, which the compiler will judge.
  const isOther =
    theirs !== returns && /^(?:String|Map|List|int|double|num|bool|Future)$/.test(theirs);
  const values =
    type?.syntax.kind === 'named' && theirs === 'Map' ? type.syntax.arguments[1] : undefined;
  const isNarrower =
    values?.kind === 'named' &&
    /^(?:String|Object|int|num)$/.test(values.name) &&
    !(values.name === 'Object' && values.nullable);
  return (
    kind === 'method' &&
    !isNarrower &&
    (takesOptional === true || parameters.length === parameterCount) &&
    accepts(inherited, parameterCount) &&
    !isOther
  );
}

/**
 * A getter such as Equatable's `props`: a supertype declares it as a list of anything, and bases its
 * `==` on it. It lists the state, and is not a part of it.
 */
export function equalityGetter(supertypes: readonly Ancestor[]): MemberOf | undefined {
  for (const owner of supertypes) {
    const { source, declaration } = owner.declared;
    const equals = declaration.members.find(({ name }) => name === '==');
    const member = declaration.members.find(
      (each) =>
        equals &&
        each.kind === 'getter' &&
        each.isAbstract &&
        isListOfAnything(each) &&
        mentions(source, equals, each.name),
    );
    if (member) return { owner, member };
  }
  return undefined;
}

function isListOfAnything({ type }: Member): boolean {
  const { name = '', arguments: types = [] } = type?.syntax.kind === 'named' ? type.syntax : {};
  const isAnything = (item: TypeSyntax): boolean =>
    item.kind === 'named' && ['Object', 'dynamic'].includes(item.name);
  return ['List', 'Iterable'].includes(name) && types.every(isAnything);
}
