/**
 * Chooses the models that are converted. One stays if it cannot be converted itself, or if code that
 * stays with a builder needs it as it is.
 */
import type { Config } from '../../../config/config.js';
import type { Declaration } from '../../../dart/outline/outline.js';
import { contains, Problem, type SourceText, type Span } from '../../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../../diagnostics/unless-problem.js';
import { classAnnotationPattern } from '../../../interop/angel3_serialize/names.js';
import { supertypesOf } from '../../../project/types/hierarchy.js';
import type { View } from '../../../project/view.js';
import { isBuilderOutput } from '../../generated.js';
import type { Callers, Place } from './callers.js';
import { readModel, type ReadModel } from './fields.js';
import { modelOf, type Model } from './models.js';
import { refusal, refuseOrmClass, refuseUnfitClass } from './refusals.js';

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
    const subtype = !holder && subtypeAt(view, place);
    if (subtype && (name === oldName || subtype.members.some((each) => each.name === 'copyWith'))) {
      const hint = `Let ${subtype.name} extend ${model.name}, without a copyWith of its own.`;
      throw refusal(model, `${subtype.name} in ${where(place)} inherits from it`, hint);
    }
  }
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
  return callers.mentionsOf(name).filter(({ source }) => {
    const library = view.libraryOf(source.path) ?? source.path;
    if (name.startsWith('_')) return library === model.declared.library;
    const [origin] = view.lookup(library, name).origins;
    return !origin || origin.library === model.declared.library;
  });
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
  if (isBuilderOutput(source.path)) return undefined;
  const declarations = unlessProblem(() => view.dartFile(source.path)?.outline.declarations, []);
  return declarations?.find(({ superclass, mixins, interfaces }) =>
    [superclass ?? [], mixins, interfaces]
      .flat()
      .some(
        (type) => contains(type, span) && !source.text.slice(type.start, span.start).includes('<'),
      ),
  );
}
