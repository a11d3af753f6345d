/** Decides what the data class of one model looks like: where its fields stand, and what it keeps of the builder's code. */
import { flat } from '../../../code/code.js';
import { namedArguments } from '../../../code/expressions.js';
import { bareName } from '../../../code/identifiers.js';
import { inCase } from '../../../code/key-case.js';
import type { Member } from '../../../dart/outline/outline.js';
import { isClassAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import { ancestorsOf, superclassOf, supertypesOf } from '../../../project/types/hierarchy.js';
import type { View } from '../../../project/view.js';
import type { Callers, Place } from './callers.js';
import {
  fieldOptions,
  isListOrMap,
  type FieldOptions,
  type OptionContext,
} from './field-options.js';
import { fieldStoring, type ModelField, type ReadModel } from './fields.js';
import { isRequiredParameter } from './kept-members.js';
import { isAngelBaseClass, modelOf } from './models.js';
import { refusal } from './refusals.js';

export interface PlannedField extends FieldOptions {
  readonly field: ModelField;
  /** `own` is declared in the annotated class. `added` is a supertype's, and must be declared again. */
  readonly place: 'own' | 'added' | 'inherited';
  /** Whether the field must name its key, since it would get another from its name or from a supertype. */
  readonly namesKey: boolean;
  /** It overrides a field that the constructor of the superclass requires. */
  readonly isPassedToSuper: boolean;
}

/** A parameter of the annotated class's constructor. The generated class took it before its fields. */
export interface ForwardedParameter {
  readonly name: string;
  readonly type: string;
  /** Its source, such as `this.book`. */
  readonly written: string;
  readonly field: string;
  readonly key: string;
}

export interface KeptCode {
  readonly serializer?: 'functions' | 'codec';
  /** `generated` is the option `fields`. */
  readonly fields?: 'generated' | 'written';
  /** A typedef keeps a public name such as `BookEntity`. */
  readonly oldName: boolean;
  readonly hasConstructor: boolean;
  readonly hasCopyWith: boolean;
  /** The arguments that may be null, for whose sake the class has those two. */
  readonly nullForConstructor?: Place;
  readonly nullForCopyWith?: Place;
}

export interface ClassPlan {
  readonly model: ReadModel;
  readonly fields: readonly PlannedField[];
  readonly forwarded: readonly ForwardedParameter[];
  /** The constructor of the annotated class, if it has one. */
  readonly written?: Member;
  readonly kept: KeptCode;
  readonly hasModelAbove: boolean;
  readonly hasModelBelow: boolean;
}

export interface PlanContext extends Pick<OptionContext, 'view' | 'nestingOf'> {
  /** The models that are converted, and for each the others among them that inherit from it. */
  readonly subtypes: ReadonlyMap<ReadModel, readonly ReadModel[]>;
  readonly callers: Callers;
  readonly hadEnumIndexes: (model: ReadModel) => boolean;
  /** Whether other packages may use the model, in ways that cannot be seen from here. */
  readonly isPublished: (model: ReadModel) => boolean;
  /** Whether a field of another model is written by this one's serializer. */
  readonly isNestedBySerializer: (model: ReadModel) => boolean;
}

export function planClass(context: PlanContext, model: ReadModel): ClassPlan {
  const { view, subtypes } = context;
  const models = [...subtypes.keys()];
  const above = supertypesOf(view, model.self).flatMap(
    (each) => modelOf(models, each.declared) ?? [],
  );
  const below = subtypes.get(model) ?? [];
  const written = model.declared.declaration.members.find(({ name }) => name === 'new');
  const doesWork =
    written && (written.parameters.length > 0 || written.body || hasInitializers(model, written));
  if (doesWork && above.length + below.length > 0) {
    const reason = 'it has a constructor, and shares fields with another annotated class';
    throw refusal(model, reason, 'Write them as data classes by hand.', written.nameSpan);
  }
  const fields = plannedFields(context, model);
  const forwarded = written ? forwardedParameters(model, written) : [];
  const nullForConstructor = nullCollection(context, model);
  const nullForCopyWith = nullInCopy(context, familyOf(context, model));
  const hasConstructor =
    Boolean(doesWork) || nullForConstructor !== undefined || needsConstructor(view, model, fields);
  return {
    model,
    fields,
    forwarded,
    written,
    hasModelAbove: above.length > 0,
    hasModelBelow: below.length > 0,
    kept: {
      ...keptDeclarationsOf(context, model, forwarded.length > 0),
      hasConstructor,
      hasCopyWith: forwarded.length > 0 || nullForCopyWith !== undefined,
      nullForConstructor,
      nullForCopyWith,
    },
  };
}

/** The outline leaves out assertions, so this looks at the text. */
function hasInitializers({ declared }: ReadModel, { nameSpan, end }: Member): boolean {
  return declared.source.text.slice(nameSpan.end, end).includes(':');
}

function plannedFields(context: PlanContext, model: ReadModel): PlannedField[] {
  const { view, subtypes, nestingOf } = context;
  const models = [...subtypes.keys()];
  const parent = superclassOf(view, model.self);
  const parentModel = modelOf(models, parent?.declared);
  const parentFields = parentModel ? plannedFields(context, parentModel) : [];
  const baseMembers =
    parent && isAngelBaseClass(view, parent.declared)
      ? ancestorsOf(view, parent).flatMap(({ declared }) => declared.declaration.members)
      : [];
  const namesakes = supertypesOf(view, model.self)
    .flatMap(({ declared }) => modelOf(models, declared)?.fields ?? [])
    .map(({ name }) => name);
  const optionContext = {
    view,
    model,
    nestingOf,
    hadEnumIndexes: context.hadEnumIndexes(model),
    hasPublicFunctions: (subtypes.get(model) ?? []).some(
      ({ declared }) => declared.library !== model.declared.library,
    ),
  };
  const signature = ({ options }: FieldOptions): string =>
    namedArguments(options).map(flat).join().replaceAll(': _', ': ');
  return model.fields.map((field) => {
    const { name, key, type, member, owner } = field;
    const options = fieldOptions(optionContext, field);
    const hasUsualKey = key === inCase(name, model.isSnakeCase ? 'snake' : 'none');
    const inParent = parentFields.find((each) => each.field.name === name);
    const isInherited = inParent
      ? inParent.field.member === member &&
        (inParent.namesKey ? inParent.field.key === key : hasUsualKey) &&
        signature(inParent) === signature(options)
      : baseMembers.some((each) => each.kind === 'field' && each.name === name) &&
        type.nullable &&
        hasUsualKey &&
        signature(options) === '';
    const isOwn = owner.declared.declaration === model.declared.declaration;
    const place = isOwn ? 'own' : isInherited ? 'inherited' : 'added';
    return {
      ...options,
      field,
      place,
      namesKey:
        place === 'inherited'
          ? (inParent?.namesKey ?? false)
          : !hasUsualKey || namesakes.includes(name),
      isPassedToSuper: place !== 'inherited' && !!inParent && isRequiredParameter(inParent),
    };
  });
}

function forwardedParameters(model: ReadModel, constructor: Member): ForwardedParameter[] {
  const { source, declaration } = model.declared;
  return constructor.parameters.map((parameter) => {
    const field = fieldStoring(constructor, parameter) ?? parameter.name;
    const type = parameter.type ?? declaration.members.find(({ name }) => name === field)?.type;
    return {
      name: bareName(parameter.name),
      type: type ? source.text.slice(type.start, type.end) : 'dynamic',
      written: source.text.slice(parameter.start, parameter.end),
      field,
      key: inCase(bareName(field), model.isSnakeCase ? 'snake' : 'none'),
    };
  });
}

/** Whether the constructor that dartgen generates would take other parameters or store other values. */
function needsConstructor(view: View, model: ReadModel, fields: readonly PlannedField[]): boolean {
  const declaredHere = fields.filter(({ place }) => place !== 'inherited');
  // The constructor made an empty list of a null from the deserializer.
  const mayReadNull = ({ field }: PlannedField): boolean =>
    isNullableCopy(model, field) && field.deserializer !== undefined;
  if (declaredHere.some(mayReadNull)) return true;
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

/** An argument that may be null, for a list or map that the builder's constructor then made empty. */
function nullCollection({ callers, subtypes }: PlanContext, model: ReadModel): Place | undefined {
  const names = model.fields.filter((each) => isNullableCopy(model, each)).map(({ name }) => name);
  return [model, ...(subtypes.get(model) ?? [])]
    .flatMap(({ name }) => callers.callsOf(name))
    .flatMap((call) => call.arguments)
    .find(({ name, mayBeNull }) => mayBeNull && names.includes(name));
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
