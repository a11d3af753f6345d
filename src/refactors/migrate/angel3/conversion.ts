/** Proposes the edits that turn the classes of angel3_serialize in one package into data classes. */
import type { Config } from '../../../config/config.js';
import type { Diagnostic, SourceText } from '../../../diagnostics/diagnostic.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import type { SourceFile } from '../../../project/files/encoding.js';
import { relativePath } from '../../../project/files/paths.js';
import type { View } from '../../../project/view.js';
import type { BuiltPackage } from '../package.js';
import { Callers } from './callers.js';
import { planClass, type ClassPlan } from './class-plan.js';
import { convertLibrary, remainingPart } from './library-edits.js';
import { type Model } from './models.js';
import { configCovering, withoutBuilder } from './package-edits.js';
import { planContext } from './plan-context.js';
import { fitModels, idOf, refuseNeededModel, unlessRefused, type Refusals } from './selection.js';
import { conversionWarnings } from './warnings.js';

export interface ConversionRequest {
  readonly built: BuiltPackage;
  readonly config: Config;
  readonly configPath: string;
  readonly models: readonly Model[];
  /** The Dart files of the workspace's other packages, which may use the models too. */
  readonly otherFiles: readonly string[];
}

export interface Conversion {
  readonly files: readonly SourceFile[];
  readonly deleted: readonly string[];
  readonly converted: readonly ClassPlan[];
  /** How many annotated classes stay with the builder. */
  readonly stayingCount: number;
  /** The packages that the pubspec loses. */
  readonly removed: readonly string[];
  /** The `.d.ts` files that dartgen now writes. */
  readonly typeScriptFiles: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** The models in `refusals` stay, and it gains each other one that must. */
export function proposeConversion(
  view: View,
  request: ConversionRequest,
  refusals: Refusals,
): Conversion {
  const { built, config, models } = request;
  const plans = planClasses(view, request, refusals);
  const staying = models.filter((model) => refusals.has(idOf(model)));
  // While the builder runs, build_runner takes every `book.d.ts` for its own, and would delete it.
  const definitionsOf = (
    library: string,
    suffix = staying.length > 0 ? '.data.d.ts' : '.d.ts',
  ): string => library.replace(/\.dart$/, suffix);
  const typed = plans.filter(({ model }) => model.hasTypeScript);
  const libraries = [...new Set(plans.map(({ model }) => model.declared.library))].map(
    (library) => {
      const keepsBuilder = staying.some(({ declared }) => declared.library === library);
      const { files, deleted } = convertLibrary(view, {
        library,
        plans: plans.filter(({ model }) => model.declared.library === library),
        keepsBuilder,
        typeScriptOf: ({ model }) =>
          model.hasTypeScript ? relativePath(config.root, definitionsOf(library)) : undefined,
      });
      const old = definitionsOf(library, '.d.ts');
      const hadTypes = typed.some(({ model }) => model.declared.library === library);
      const isStale =
        hadTypes && !keepsBuilder && view.source(old)?.text.includes('// GENERATED CODE');
      return { files, deleted: isStale ? [...deleted, old] : deleted };
    },
  );
  const sources = libraries.flatMap(({ files }) => files);
  const paths = plans.map(({ model }) => model.declared.source.path);
  const settings =
    plans.length > 0 && staying.length === 0 ? withoutBuilder(view, built, sources) : undefined;
  return {
    files: [sources, configCovering(view, request, paths) ?? [], settings?.files ?? []]
      .flat()
      .filter(({ path, text }) => text !== view.source(path)?.text),
    deleted: [...libraries.flatMap(({ deleted }) => deleted), ...(settings?.deleted ?? [])],
    converted: plans,
    stayingCount: staying.length,
    removed: settings?.removed ?? [],
    typeScriptFiles: [...new Set(typed.map(({ model }) => definitionsOf(model.declared.library)))],
    warnings: plans.flatMap((plan) => {
      const { source } = plan.model.declared;
      return conversionWarnings(plan, sources.find(({ path }) => path === source.path) ?? source);
    }),
  };
}

/** One class that stays can keep others, so this goes on until a round refuses none. */
function planClasses(view: View, request: ConversionRequest, refusals: Refusals): ClassPlan[] {
  const { config, models, otherFiles } = request;
  const fit = fitModels(view, config, models, refusals);
  for (;;) {
    const count = refusals.size;
    const candidates = fit.filter((model) => !refusals.has(idOf(model)));
    const callers = callersOf(view, request, candidates);
    const isInOtherPackage = ({ path }: SourceText): boolean => otherFiles.includes(path);
    for (const model of candidates)
      unlessRefused(refusals, model, () =>
        refuseNeededModel({ view, models, refusals, callers, isInOtherPackage }, model),
      );
    if (refusals.size > count) continue;
    const context = planContext(view, request.built, candidates, callers);
    const plans = candidates.flatMap((model) =>
      unlessRefused(refusals, model, () => planClass(context, model)),
    );
    if (refusals.size === count) return plans;
  }
}

/** Searches all code but that which the builder has written for `converted`. */
function callersOf(view: View, request: ConversionRequest, converted: readonly Model[]): Callers {
  const sources = [...request.built.dartFiles, ...request.otherFiles].flatMap((path) => {
    const owners = converted.filter(({ part }) => part?.path === path);
    return (
      (owners.length > 0 ? remainingPart(view, path, owners) : view.readableSource(path)) ?? []
    );
  });
  const names = converted.flatMap(({ name, declared }) => [
    name,
    declared.declaration.name,
    ...Object.values(generatedNamesOf(name)),
  ]);
  return new Callers(sources, new Set([...names, 'copyWith']));
}
