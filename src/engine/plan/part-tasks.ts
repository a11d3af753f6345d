/** Lists the tasks of the generators that stand in for build_runner's builders. */
import { partGeneratorTypes, type Config, type PartGeneratorType } from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { partSuffixes, sharedPartSuffix } from '../../interop/build_runner/part-names.js';
import { pathsWithin } from '../../project/files/paths.js';
import { memoized } from '../../project/memoized.js';
import { declaresPart } from '../tasks/part-code.js';
import { checkPartIsUsed, planPart } from '../tasks/part-task.js';
import type { Task } from '../tasks/task.js';
import { byRealPath, filesCoveredBy } from './covered-files.js';
import type { ProjectState } from './project-state.js';

const suffixes = Object.values(partSuffixes);

/** The tasks for a list of files, which every round of planning asks for again. */
const knownTasks = new WeakMap<readonly string[], Task[]>();

/** Whether the file is a part that a generator of the config looks after. It holds no markers. */
export function isGeneratedPart(config: Config, path: string): boolean {
  return partGeneratorTypes.some(
    (type) => path.endsWith(partSuffixes[type]) && entryFor(config, type, path),
  );
}

/**
 * Whether the file may have a class that has just left json_serializable for `data`. That is compared
 * with its old code, so it must be planned while the part still has it.
 */
export function mayNeedOldPart(state: ProjectState, path: string): boolean {
  const check = (): boolean => {
    const view = state.view();
    const text = view.source(path)?.text ?? '';
    const library = /pragma\s*\(\s*['"]data/.test(text) ? view.libraryOf(path) : undefined;
    return library !== undefined && declaresPart(view, library, 'json_serializable');
  };
  return unlessProblem(check, false);
}

export function partTasks(
  state: ProjectState,
  type: PartGeneratorType,
  only: readonly string[] | undefined,
): Task[] {
  const { config, files } = state;
  const covered = state.memoizeByListings(`libraries and parts ${type}`, () => {
    const entries = config.generators.filter((entry) => entry.type === type);
    const paths = entries.flatMap((entry) => filesCoveredBy(config, files, entry));
    return [...byRealPath(files, paths).values()].filter(
      (path) => path.endsWith(partSuffixes[type]) || !suffixes.some((each) => path.endsWith(each)),
    );
  });
  const taskFor = (path: string): Task => ({
    key: `${type} ${path}`,
    path,
    run: (context) =>
      path.endsWith(partSuffixes[type])
        ? checkPartIsUsed(context, path)
        : planPart(context, type, path),
  });
  if (!only) return memoized(knownTasks, covered, () => covered.map(taskFor));
  const asked = covered.length > 0 ? only.flatMap((path) => withLibrary(state, path)) : [];
  return pathsWithin(asked, covered).map(taskFor);
}

/** Asking for any part of a library, even one that is still to be written, asks for the library. */
function withLibrary(state: ProjectState, path: string): string[] {
  const suffix = [...suffixes, sharedPartSuffix].find((each) => path.endsWith(each));
  const beside = suffix ? [`${path.slice(0, -suffix.length)}.dart`] : [];
  if (!path.endsWith('.dart')) return [path, ...beside];
  return [path, ...beside, unlessProblem(() => state.view().libraryOf(path), undefined) ?? path];
}
