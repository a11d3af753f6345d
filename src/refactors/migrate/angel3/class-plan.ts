/** Decides what the data class of one model looks like: where its fields stand, and what it keeps of the builder's code. */
import { flat } from '../../../code/code.js';
import { namedArguments } from '../../../code/expressions.js';
import { bareName } from '../../../code/identifiers.js';
import { inCase } from '../../../code/key-case.js';
import type { Member } from '../../../dart/outline/outline.js';
import { ancestorsOf, superclassOf, supertypesOf } from '../../../project/types/hierarchy.js';
import { fieldOptions, type FieldOptions } from './field-options.js';
import { fieldStoring, type ModelField, type ReadModel } from './fields.js';
import { keptCode, type KeptCode } from './kept-code.js';
import { isRequiredParameter } from './kept-members.js';
import { isAngelBaseClass, modelOf } from './models.js';
import type { PlanContext } from './plan-context.js';
import { refusal } from './refusals.js';
import { isListOrMap } from './value-conversions.js';

export interface PlannedField extends FieldOptions {
  readonly field: ModelField;
  /** `own` is declared in the annotated class. `added` is a supertype's, and must be declared again. */
  readonly place: 'own' | 'added' | 'inherited';
  /** Whether the field must name its key, since it would get another from its name or from a supertype. */
  readonly namesKey: boolean;
  /** It overrides a field that the constructor of the superclass requires. */
  readonly isPassedToSuper: boolean;
  /** It becomes a field here although a superclass has one, which a lint would report. */
  readonly hidesField: boolean;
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

export interface ClassPlan {
  readonly model: ReadModel;
  readonly fields: readonly PlannedField[];
  readonly forwarded: readonly ForwardedParameter[];
  /** The constructor of the annotated class, if it has one. */
  readonly written?: Member;
  readonly kept: KeptCode;
  /** Whether other packages may use the class. */
  readonly isPublished: boolean;
  readonly hasModelAbove: boolean;
  /** Whether a subtype has a `toJson` of its own. */
  readonly hasOtherToJson: boolean;
}

export function planClass(context: PlanContext, model: ReadModel): ClassPlan {
  const { view, subtypes } = context;
  const models = [...subtypes.keys()];
  const above = supertypesOf(view, model.self).flatMap(
    (each) => modelOf(models, each.declared) ?? [],
  );
  const hasOtherToJson = context.hasOtherToJson(model);
  const written = model.declared.declaration.members.find(({ name }) => name === 'new');
  const doesWork =
    written && (written.parameters.length > 0 || written.body || hasInitializers(model, written));
  if (doesWork && !model.copiesCollections) {
    const reason = "the builder's class never ran its constructor, and a data class would";
    throw refusal(model, reason, 'Delete the constructor.', written.nameSpan);
  }
  if (doesWork && (above.length > 0 || hasOtherToJson)) {
    const reason = 'it has a constructor, and shares its fields with another class that has JSON';
    throw refusal(model, reason, 'Write them as data classes by hand.', written.nameSpan);
  }
  const fields = plannedFields(context, model);
  const forwarded = written ? forwardedParameters(model, written) : [];
  return {
    model,
    fields,
    forwarded,
    written,
    isPublished: context.isPublished(model),
    hasModelAbove: above.length > 0,
    hasOtherToJson,
    kept: keptCode(context, { model, fields, forwarded }, Boolean(doesWork)),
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
  const fieldsAbove = (parent ? ancestorsOf(view, parent) : [])
    .flatMap(({ declared }) => declared.declaration.members)
    .flatMap(({ kind, name }) => (kind === 'field' ? name : []));
  const extendsBaseClass = parent !== undefined && isAngelBaseClass(view, parent.declared);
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
        (!isListOrMap(type) || parentModel?.copiesCollections === model.copiesCollections) &&
        (inParent.namesKey ? inParent.field.key === key : hasUsualKey) &&
        signature(inParent) === signature(options)
      : extendsBaseClass &&
        fieldsAbove.includes(name) &&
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
      hidesField:
        (!isOwn || member.kind === 'getter') && (!!inParent || fieldsAbove.includes(name)),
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
