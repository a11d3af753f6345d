/**
 * Chooses the models that are converted. One stays if it cannot be converted itself, or if code that
 * stays with a builder needs it as it is.
 */
import type { Config } from '../../../config/config.js';
import type { Declaration } from '../../../dart/outline/outline.js';
import { contains, Problem, type SourceText, type Span } from '../../../diagnostics/diagnostic.js';
import { classAnnotationPattern } from '../../../interop/angel3_serialize/names.js';
import { supertypesOf } from '../../../project/types/hierarchy.js';
import type { View } from '../../../project/view.js';
import { isBuilderOutput } from '../../generated.js';
import type { Callers, Place } from './callers.js';
import { readModel, type ReadModel } from './fields.js';
import { mayMeanModel, modelOf, type Model } from './models.js';
import { refusal, refuseOrmClass, refuseUnfitClass } from './refusals.js';
import { declarationsIn, handWrittenSubtypes } from './subtypes.js';

/** For each model that stays, by `idOf`, the error that says why. */
export type Refusals = Map<string, Problem>;

export function idOf({ declared }: Model): string {
  return `${declared.library}#${declared.declaration.name}`;
}

/** Runs `work`, and notes the model as refused if that throws a `Problem`. */
export function unlessRefused<Result>(
  refusals: Refusals,
  model: Model,
  work: () => Result,
): Result | [] {
  if (refusals.has(idOf(model))) return [];
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    refusals.set(idOf(model), error);
    return [];
  }
}

/** The models that can be converted as far as each alone is concerned. */
export function fitModels(
  view: View,
  config: Config,
  models: readonly Model[],
  refusals: Refusals,
): ReadModel[] {
  return models.flatMap((model) =>
    unlessRefused(refusals, model, () => {
      refuseOrmClass(model);
      const read = explained(model, () => readModel(view, models, model));
      refuseUnfitClass(view, config, models, read);
      return read;
    }),
  );
}

/** Makes a fault in reading the model the reason for which it stays. */
function explained(model: Model, read: () => ReadModel): ReadModel {
  try {
    return read();
  } catch (error) {
    const [cause] = error instanceof Problem ? error.diagnostics : [];
    throw cause ? refusal(model, cause.message, cause.hint) : error;
  }
}

export interface Surroundings {
  readonly view: View;
  readonly models: readonly Model[];
  readonly refusals: Refusals;
  readonly callers: Callers;
  /** Whether the file is in another package of the workspace. */
  readonly isInOtherPackage: (source: SourceText) => boolean;
}

/** Throws if converting the model would break or change other code. */
export function refuseNeededModel(around: Surroundings, model: ReadModel): void {
  const { view, models, refusals, callers } = around;
  const oldName = model.declared.declaration.name;
  const stays = (other: Model): boolean => refusals.has(idOf(other));
  const where = ({ source }: Place): string => view.relativePath(source.path);
  const inheritedBy = ({ name }: Declaration, { path }: SourceText): Problem => {
    const hint = `Let ${name} extend ${model.name}, without a copyWith of its own.`;
    return refusal(model, `${name} in ${view.relativePath(path)} inherits from it`, hint);
  };

  const parent = supertypesOf(view, model.self)
    .flatMap(({ declared }) => modelOf(models, declared) ?? [])
    .find(stays);
  if (parent) throw staysWith(model, 'it inherits from', parent);
  for (const place of [oldName, model.name].flatMap((name) =>
    mentionsOfModel(around, model, name),
  )) {
    const { source, span } = place;
    const holder = models.find(
      ({ declared }) =>
        declared.source.path === source.path && isInSignature(declared.declaration, span),
    );
    if (holder && holder.declared !== model.declared && stays(holder))
      throw staysWith(model, 'it is used by', holder);
    if (around.isInOtherPackage(source) && classAnnotationPattern.test(source.text)) {
      const hint = "Run 'dartgen migrate' again when those classes have been converted.";
      throw refusal(model, `the annotated classes in ${where(place)} may use it`, hint);
    }
    const name = source.text.slice(span.start, span.end);
    if (isBuilderOutput(source.path) && name === oldName && name !== model.name)
      throw refusal(model, `a builder's code in ${where(place)} uses it`, 'Convert it by hand.');
    const subtype = !holder && name === oldName && subtypeAt(view, place);
    if (subtype) throw inheritedBy(subtype, source);
    if (!model.hasToJson && isExtendedWithToJson(view, place)) {
      const reason = `its new toJson would hide that of an extension in ${where(place)}`;
      throw refusal(model, reason, 'Rename that method.');
    }
  }
  const copier = handWrittenSubtypes(view, callers, model).find(({ declaration }) =>
    declaration.members.some(({ name }) => name === 'copyWith'),
  );
  if (copier) throw inheritedBy(copier.declaration, copier.source);
  const calls = new Set(callers.callsOf(oldName).map(({ span }) => span));
  const isCall = (place: Place): boolean =>
    calls.has(place.span) &&
    !model.declared.declaration.members.some(
      (member) =>
        place.source.path === model.declared.source.path &&
        member.kind === 'constructor' &&
        contains({ start: member.start, end: member.nameSpan.end }, place.span),
    );
  const call = oldName !== model.name && mentionsOfModel(around, model, oldName).find(isCall);
  if (call)
    throw refusal(model, `${where(call)} calls its constructor`, `Create a ${model.name} there.`);
}

function staysWith(model: Model, relation: string, other: Model): Problem {
  const { name } = other.declared.declaration;
  return refusal(
    model,
    `${relation} ${name}, which stays`,
    'The two can only be converted together.',
  );
}

/** The mentions of `name` that mean this model, and not another class with that name. */
function mentionsOfModel({ view, callers }: Surroundings, model: Model, name: string): Place[] {
  return callers.mentionsOf(name).filter(({ source }) => mayMeanModel(view, source, name, model));
}

/** Whether the span is in the class, but not in the body of one of its members. */
function isInSignature(declaration: Declaration, span: Span): boolean {
  return (
    contains(declaration, span) &&
    !declaration.members.some(({ body }) => body && contains(body, span))
  );
}

/** The class that extends, mixes in or implements the type at that place. */
function subtypeAt(view: View, { source, span }: Place): Declaration | undefined {
  return declarationsIn(view, source).find(({ superclass, mixins, interfaces }) =>
    [superclass ?? [], mixins, interfaces]
      .flat()
      .some(
        (type) => contains(type, span) && !source.text.slice(type.start, span.start).includes('<'),
      ),
  );
}

/** Whether the place is the `on` clause of an extension that has a `toJson`. */
function isExtendedWithToJson(view: View, { source, span }: Place): boolean {
  return declarationsIn(view, source).some(
    ({ kind, type, members }) =>
      kind === 'extension' &&
      type &&
      contains(type, span) &&
      members.some(({ name }) => name === 'toJson'),
  );
}
