/** The fields and getters of a class that json_serializable considers, in the order of its output. */
import { typeOf, unknownType } from '../../classes/fields.js';
import type { Annotation, Member } from '../../dart/outline/outline.js';
import { findAnnotation } from '../../dart/outline/pragmas.js';
import { hasSetter } from '../../dart/outline/setters.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import {
  findInstanceMember,
  isInstanceMember,
  supertypesOf,
  type Ancestor,
  type MemberOf,
} from '../../project/types/hierarchy.js';
import { withSupertypes } from '../../project/types/subtypes.js';
import { ownType, type DartType, type NamedType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { isUnknownBeforePubGet } from '../parts/known-supertypes.js';
import { inferredType } from './inferred-types.js';
import { withoutGeneratedSupertypes } from './inheritance.js';
import { normalized } from './types.js';

/** Its `member` is the field or the getter, or a setter that has neither beside it. */
export interface Property extends MemberOf {
  readonly name: string;
  readonly jsonKey: Annotation | undefined;
  /** Whether the class has or inherits a setter of this name. */
  readonly isSettable: boolean;
  /** A function, so that the type of a property that is left out cannot cause an error. */
  readonly type: () => DartType;
}

/** `lineage` ends with the class itself. */
export function propertiesOf(view: View, lineage: readonly Ancestor[]): Property[] {
  const own = new Map<string, MemberOf>();
  const inherited = new Map<string, MemberOf>();
  const settable = new Set<string>();
  for (const owner of lineage) {
    const isOwn = owner === lineage.at(-1);
    for (const member of owner.declared.declaration.members) {
      if (member.kind === 'method' || !isInstanceMember(member)) continue;
      if (hasSetter(member)) settable.add(member.name);
      if (isOwn && !(member.kind === 'setter' && own.has(member.name)))
        own.set(member.name, { owner, member });
      else if (!isOwn && isConcreteGetter(member)) inherited.set(member.name, { owner, member });
    }
  }
  const nearest = [...own.values()];
  for (const [name, each] of inherited) if (!own.has(name)) nearest.push(each);
  return sorted(view, nearest).map((found) => {
    const { name } = found.member;
    // An override without a `@JsonKey` gives way to the member that it overrides, if that has one.
    const above = inherited.get(name);
    const chosen = above && !jsonKeyOf(found) && jsonKeyOf(above) ? above : found;
    let type: DartType | undefined;
    return {
      owner: chosen.owner,
      member: chosen.member,
      name,
      jsonKey: jsonKeyOf(chosen),
      isSettable: settable.has(name),
      type: () => (type ??= knownType(view, chosen)),
    };
  });
}

function jsonKeyOf({ member }: MemberOf): Annotation | undefined {
  return member.kind === 'setter' ? undefined : findAnnotation(member, 'JsonKey');
}

function knownType(view: View, found: MemberOf): DartType {
  const { member } = found;
  const { initializer } = member;
  const owner = member.type ? found.owner : withoutGeneratedSupertypes(view, found.owner);
  if (!member.type) refuseTypeOfUnfetchedSupertype(view, { owner, member });
  const type =
    typeOf(view, { owner, member }) ??
    (initializer && inferredType(view, found.owner.declared, initializer));
  if (!type) throw unknownType(found);
  return normalized(view, type);
}

/** A property without a written type has that of the one which it overrides. */
function refuseTypeOfUnfetchedSupertype(view: View, { owner, member }: MemberOf): void {
  const mayOverride =
    !member.initializer || member.annotations.some(({ name }) => name === 'override');
  if (!mayOverride || findInstanceMember(supertypesOf(view, owner), member.name)) return;
  const unknown = withSupertypes(view, ownType(owner.declared)).find(isUnknownBeforePubGet);
  if (!unknown) return;
  const message = `${unknown.name} cannot be read, and ${member.name} may get its type from there`;
  const hint = "Run 'dart pub get', or write the type.";
  throw problemAt('unreadable-package', owner.declared.source, member.nameSpan, message, hint);
}

function isConcreteGetter({ kind, modifiers, isAbstract }: Member): boolean {
  return kind !== 'setter' && !isAbstract && !modifiers.includes('abstract');
}

/**
 * A supertype's members come first. Those of unrelated types, such as two mixins, go by their offsets,
 * even in different files. That is no consistent order, so the result depends on the algorithm: this
 * is an insertion sort, as Dart's is for up to 33 items.
 */
function sorted(view: View, items: readonly MemberOf[]): MemberOf[] {
  const supertypes = new Map<Ancestor, NamedType[]>();
  const inheritsFrom = (lower: Ancestor, { declared }: Ancestor): boolean =>
    memoized(supertypes, lower, () =>
      withSupertypes(view, ownType(withoutGeneratedSupertypes(view, lower).declared)),
    ).some(
      ({ name, library }) => name === declared.declaration.name && library === declared.library,
    );
  const comesAfter = (first: MemberOf, second: MemberOf): boolean => {
    if (first.owner === second.owner) {
      const { members } = first.owner.declared.declaration;
      return members.indexOf(first.member) > members.indexOf(second.member);
    }
    if (inheritsFrom(second.owner, first.owner)) return false;
    if (inheritsFrom(first.owner, second.owner)) return true;
    return first.member.nameSpan.start > second.member.nameSpan.start;
  };
  const result: MemberOf[] = [];
  for (const item of items)
    result.splice(result.findLastIndex((earlier) => !comesAfter(earlier, item)) + 1, 0, item);
  return result;
}
