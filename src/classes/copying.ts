/** What `copyWith` a `data` class gets: its style, and its parameters. */
import { publicName } from '../code/identifiers.js';
import type { Declaration, Member } from '../dart/outline/outline.js';
import { handWritten } from '../interop/dartgenerate/members.js';
import { memoized } from '../project/memoized.js';
import {
  ancestorsOf,
  findInstanceMember,
  isInstanceMember,
  selfOf,
  type Ancestor,
} from '../project/types/hierarchy.js';
import { isSameType } from '../project/types/subtypes.js';
import { resolveType, type DartType } from '../project/types/types.js';
import type { View } from '../project/view.js';
import { assignedLater, readClass, type ClassModel } from './class-model.js';
import { withoutWarnings, type ReadingContext } from './context.js';
import { membersBelow } from './family.js';
import { typeOf } from './fields.js';
import { isData } from './markers.js';

export interface CopyParameter {
  /** The field's name, or a public one for a private field. */
  readonly name: string;
  readonly member: Member;
  readonly type: DartType;
}

export interface CopyPlan {
  /**
   * A `getter` gives a function, and `deep` an object that can be called and that has a getter for each
   * nested class. `method` is for a class that must override one.
   */
  readonly style: 'getter' | 'deep' | 'method';
  readonly parameters: readonly CopyParameter[];
}

/** Plans are cached, because each class of a family needs the sealed class's, which needs all of theirs. */
const plans = new WeakMap<View, Map<Declaration, CopyPlan | undefined>>();

/** The plan of `owner`, in terms of its own type parameters. Undefined if it gets no generated `copyWith`. */
export function copyPlanOf(
  context: ReadingContext,
  owner: Ancestor,
  model?: ClassModel,
): CopyPlan | undefined {
  const { declared } = owner;
  const { declaration } = declared;
  if (!isData(owner) || hasOwnKindOfCopyWith(declaration)) return undefined;
  if (declaration.modifiers.includes('abstract')) return undefined;
  const known = memoized(plans, context.view, () => new Map());
  const plan = memoized(known, declaration, () =>
    planFor(context, model ?? readClass(withoutWarnings(context), declared)),
  );
  return plan?.style === 'deep' || !writtenCopyWith(declaration) ? plan : undefined;
}

export function copierName(className: string): string {
  return `${className}CopyWith`;
}

function writtenCopyWith(declaration: Declaration): Member | undefined {
  return handWritten(declaration).find(({ name }) => name === 'copyWith');
}

/** A deep `copyWith` that the user has taken over still needs the generated classes behind it. */
function hasOwnKindOfCopyWith(declaration: Declaration): boolean {
  const written = writtenCopyWith(declaration);
  const result = written?.kind === 'getter' ? written.type?.syntax : undefined;
  const givesCopier = result?.kind === 'named' && result.name === copierName(declaration.name);
  return written !== undefined && !givesCopier;
}

function planFor(context: ReadingContext, model: ClassModel): CopyPlan | undefined {
  if (model.options.without.includes('copyWith')) return undefined;
  const style = mustBeMethod(context.view, model)
    ? 'method'
    : model.options.with.includes('deepCopy')
      ? 'deep'
      : 'getter';
  if (model.kind === 'concrete') return { style, parameters: ownParameters(model) };
  const parameters = style === 'method' ? [] : sharedParameters(context, model, style);
  return parameters.length > 0 ? { style, parameters } : undefined;
}

/** Before `pub get`, only its name shows that a superclass is Flutter's `ThemeExtension`. */
function mustBeMethod(view: View, { self, supertypes }: ClassModel): boolean {
  if (findInstanceMember(supertypes, 'copyWith')?.member.kind === 'method') return true;
  return [self, ...supertypes].some(({ declared: { declaration }, scope }) => {
    const type = declaration.superclass && resolveType(view, scope, declaration.superclass);
    return type?.kind === 'named' && type.name === 'ThemeExtension' && !type.declared;
  });
}

function ownParameters(model: ClassModel): CopyParameter[] {
  const { fields, signature } = model;
  const later = assignedLater(model);
  const isTaken = (name: string): boolean => fields.some((other) => other.name === name);
  return fields
    .filter(
      (field) => later.includes(field) || signature.inputs.some((input) => input.field === field),
    )
    .map(({ name, member, type }) => ({
      name: name.startsWith('_') ? publicName(name, isTaken) : name,
      member,
      type,
    }));
}

/**
 * The fields and abstract getters of a sealed class that the `copyWith` of every class below it takes,
 * with the same type. It declares no more than that, so that all of those override it.
 */
function sharedParameters(
  context: ReadingContext,
  { self }: ClassModel,
  style: CopyPlan['style'],
): CopyParameter[] {
  const { view } = context;
  let shared = propertiesOf(view, self);
  if (shared.length === 0 || hasCopyWithExtension(view, self)) return [];
  const below = membersBelow(context, self.declared);
  const names = new Map<string, string>();
  for (const { self: member } of below) {
    const plan = copyPlanOf(context, member);
    const above = ancestorsOf(view, member, true);
    const sealed = above.find(({ declared }) => declared.declaration === self.declared.declaration);
    const hasOtherOwner = above.some(({ declared }) => hasOwnKindOfCopyWith(declared.declaration));
    if (plan?.style !== style || !sealed || hasOtherOwner) return [];
    const inherited = propertiesOf(view, sealed);
    shared = shared.filter(({ name }) => {
      const type = inherited.find((each) => each.name === name)?.type;
      const taken = plan.parameters.find((each) => each.member.name === name);
      if (!type || !taken || !isSameType(view, type, taken.type)) return false;
      return memoized(names, name, () => taken.name) === taken.name;
    });
  }
  return below.length > 0
    ? shared.map((each) => ({ ...each, name: names.get(each.name) ?? each.name }))
    : [];
}

function propertiesOf(view: View, self: Ancestor): CopyParameter[] {
  const found = new Map<string, CopyParameter>();
  for (const owner of ancestorsOf(view, self, true))
    for (const member of owner.declared.declaration.members) {
      const isProperty = member.kind === 'field' || (member.kind === 'getter' && member.isAbstract);
      const type =
        isProperty && isInstanceMember(member) ? typeOf(view, { owner, member }) : undefined;
      if (type) found.set(member.name, { name: member.name, member, type });
    }
  return [...found.values()];
}

/** A member of the sealed class would take the place of a `copyWith` in an extension beside it. */
function hasCopyWithExtension(view: View, { declared }: Ancestor): boolean {
  return view
    .libraryFiles(declared.library)
    .some((path) =>
      view
        .dartFile(path)
        ?.outline.declarations.some(
          ({ kind, type, members }) =>
            kind === 'extension' &&
            type?.syntax.kind === 'named' &&
            type.syntax.name === declared.declaration.name &&
            members.some(({ name }) => name === 'copyWith'),
        ),
    );
}

/** The supertypes whose generated `copyWith` this class overrides, the most distant first. */
export function copyingSupertypes(
  context: ReadingContext,
  { supertypes }: ClassModel,
): { owner: Ancestor; plan: CopyPlan }[] {
  return supertypes.flatMap((owner) => {
    const plan = copyPlanOf(context, selfOf(owner.declared));
    return plan ? { owner, plan } : [];
  });
}
