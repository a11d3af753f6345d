/** Decides which of the builder's code a converted class keeps, so that its callers work as before. */
import { isClassAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import { ancestorsOf, superclassOf } from '../../../project/types/hierarchy.js';
import { describeType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { Place } from './callers.js';
import type { ClassPlan, PlannedField } from './class-plan.js';
import { type ModelField, type ReadModel } from './fields.js';
import { isAngelBaseClass, mayMeanModel } from './models.js';
import type { PlanContext } from './plan-context.js';
import { handWrittenSubtypes, isNamed } from './subtypes.js';
import { isListOrMap } from './value-conversions.js';

export interface KeptCode {
  readonly serializer?: 'functions' | 'codec';
  /** `generated` is the option `fields`. */
  readonly fields?: 'generated' | 'written';
  /** A typedef keeps a public name such as `BookEntity`. */
  readonly oldName: boolean;
  readonly hasConstructor: boolean;
  /** The option `unmodifiable` stands in for the copies that the builder's constructor made. */
  readonly isUnmodifiable: boolean;
  readonly hasCopyWith: boolean;
  /** The arguments that may be null, for whose sake the class has those two. */
  readonly nullForConstructor?: Place;
  readonly nullForCopyWith?: Place;
}

/** `hasOwnConstructor` says that the annotated class has a constructor that must stay. */
export function keptCode(
  context: PlanContext,
  { model, fields, forwarded }: Pick<ClassPlan, 'model' | 'fields' | 'forwarded'>,
  hasOwnConstructor: boolean,
): KeptCode {
  const nullForConstructor = nullCollection(context, model);
  const nullForCopyWith = nullInCopy(context, familyOf(context, model));
  const copies = model.copiesCollections && model.fields.some(({ type }) => isListOrMap(type));
  const hasConstructor =
    hasOwnConstructor ||
    nullForConstructor !== undefined ||
    (copies && !copiesAsOptionDoes(context, model)) ||
    needsConstructor(context.view, model, fields);
  return {
    ...keptDeclarationsOf(context, model, forwarded.length > 0),
    hasConstructor,
    isUnmodifiable: copies && !hasConstructor,
    hasCopyWith: forwarded.length > 0 || nullForCopyWith !== undefined,
    nullForConstructor,
    nullForCopyWith,
  };
}

/** The option `unmodifiable` also reaches sets, nested collections and subclasses. The builder did not. */
function copiesAsOptionDoes({ subtypes }: PlanContext, model: ReadModel): boolean {
  return (
    (subtypes.get(model) ?? []).length === 0 &&
    !model.fields.some(({ type }) => /\bSet\b|<.*\b(?:List|Map)\b/.test(describeType(type)))
  );
}

/** Whether the constructor that dartgen generates would take other parameters or store other values. */
function needsConstructor(view: View, model: ReadModel, fields: readonly PlannedField[]): boolean {
  const declaredHere = fields.filter(({ place }) => place !== 'inherited');
  // The constructor made an empty list of a null from the deserializer.
  const mayReadNull = ({ field }: PlannedField): boolean =>
    isNullableCopy(model, field) && field.deserializer !== undefined;
  // A key that is required makes the generated parameter required too, whatever its default.
  const losesDefault = ({ options, defaultValue }: PlannedField): boolean =>
    Boolean(options.required) && defaultValue !== undefined;
  if (declaredHere.some(mayReadNull) || fields.some(losesDefault)) return true;
  const parent = superclassOf(view, model.self);
  if (!parent) return false;
  const { members, annotations } = parent.declared.declaration;
  if (!isAngelBaseClass(view, parent.declared) && !annotations.some(isClassAnnotation))
    return members.some(({ name, parameters }) => name === 'new' && parameters.length > 0);
  const inherited = ancestorsOf(view, parent, true).flatMap(
    ({ declared }) => declared.declaration.members,
  );
  return declaredHere.some(({ field }) => inherited.some(({ name }) => name === field.name));
}

function isNullableCopy({ copiesCollections }: ReadModel, { type }: ModelField): boolean {
  return copiesCollections && isListOrMap(type) && type.nullable;
}

/**
 * Where a null may be passed for a list or map that the builder's constructor then made empty: at an
 * argument, or at a tear-off or a subclass, whose arguments are not followed.
 */
function nullCollection(context: PlanContext, model: ReadModel): Place | undefined {
  const { view, callers, subtypes } = context;
  const names = model.fields.filter((each) => isNullableCopy(model, each)).map(({ name }) => name);
  if (names.length === 0) return undefined;
  const places = (built: ReadModel): Place[] => {
    const members = callers.membersOf(built.name);
    return [
      ...callers
        .callsOf(built.name)
        .flatMap((call) => call.arguments)
        .filter(({ name, mayBeNull }) => mayBeNull && names.includes(name)),
      ...callers.mentionsOf(built.name).filter((_, index) => members[index] === 'new'),
      ...handWrittenSubtypes(view, callers, built)
        .filter(({ declaration }) => isNamed(declaration.superclass, built.name))
        .map(({ source, declaration }) => ({ source, span: declaration.nameSpan })),
    ].filter(({ source }) => mayMeanModel(view, source, built.name, built));
  };
  return [model, ...(subtypes.get(model) ?? [])].flatMap(places)[0];
}

/** The models that inheritance connects with this one. Their `copyWith` must all be of one kind. */
function familyOf({ subtypes }: PlanContext, model: ReadModel): ReadModel[] {
  const family = new Set([model]);
  for (const member of family)
    for (const [supertype, below] of subtypes)
      if (supertype === member || below.includes(member))
        for (const each of [supertype, ...below]) family.add(each);
  return [...family];
}

/** An argument that may be null, in a call that fits one of the models. A data class would not keep the old value. */
function nullInCopy({ callers }: PlanContext, family: readonly ReadModel[]): Place | undefined {
  return callers
    .callsOf('copyWith')
    .filter((call) =>
      family.some(({ fields }) =>
        call.arguments.every(({ name }) => fields.some((field) => field.name === name)),
      ),
    )
    .flatMap((call) => call.arguments)
    .find(({ mayBeNull }) => mayBeNull);
}

function keptDeclarationsOf(
  context: PlanContext,
  model: ReadModel,
  hasForwarded: boolean,
): Pick<KeptCode, 'serializer' | 'fields' | 'oldName'> {
  const { callers, view } = context;
  const { name, declared } = model;
  const names = generatedNamesOf(name);
  const isPublished = context.isPublished(model);
  const ofSerializer = callers.membersOf(names.serializer);
  const isCodec =
    isPublished ||
    ofSerializer.some((member) => member !== 'fromMap' && member !== 'toMap') ||
    [names.instance, names.encoder, names.decoder].some(
      (each) => callers.mentionsOf(each).length > 0,
    );
  const hasFunctions =
    isCodec || hasForwarded || ofSerializer.length > 0 || context.isNestedBySerializer(model);
  const ofFields = callers.membersOf(names.fields);
  const isGenerated = (member: string): boolean =>
    model.fields.some((field) => field.name === member && (field.isRead || field.isWritten));
  const oldName = declared.declaration.name;
  const ownFiles = view.libraryFiles(declared.library);
  return {
    serializer: isCodec && !hasForwarded ? 'codec' : hasFunctions ? 'functions' : undefined,
    fields:
      isPublished || !ofFields.every(isGenerated)
        ? 'written'
        : ofFields.length > 0
          ? 'generated'
          : undefined,
    oldName:
      oldName !== name &&
      !oldName.startsWith('_') &&
      (isPublished ||
        callers.mentionsOf(oldName).some(({ source }) => !ownFiles.includes(source.path))),
  };
}
