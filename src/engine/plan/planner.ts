/**
 * Decides which tasks a project has and in which order they run: imports, splits, the outputs of
 * folders, parts, Dart files, and last the files that those share.
 */
import { hashOf } from '../../code/hash.js';
import {
  partGeneratorTypes,
  type GeneratorEntry,
  type PartGeneratorType,
} from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import { errorAt } from '../../diagnostics/diagnostic.js';
import type { Contribution, SharedPart } from '../../generators/generator.js';
import { adviceLines } from '../../project/advice.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import type { Step } from '../../project/proposal.js';
import type { RememberingAccess } from '../../project/repeats.js';
import { planDartFile } from '../tasks/class-task.js';
import { inputsOf, isFolderGenerator, planFolder, type FolderEntry } from '../tasks/folder-task.js';
import {
  importInputs,
  isImport,
  needsNetwork,
  stepsOf,
  type ImportEntry,
} from '../tasks/import-task.js';
import { isClassGenerator } from '../tasks/markers.js';
import { planSharedFile } from '../tasks/shared-files.js';
import { planSplit } from '../tasks/split-task.js';
import type { Task, TaskContext } from '../tasks/task.js';
import { applyProposal } from './apply-proposal.js';
import { isNothingCovered } from './coverage-warnings.js';
import { mayNeedOldPart, partTasks } from './part-tasks.js';
import type { FileChange, Plan, Progress } from './plan.js';
import type { ProjectState } from './project-state.js';
import { PromisedRepeat } from './promised-repeat.js';
import { selectSourceFiles } from './source-files.js';
import { suggestionsFor } from './suggestions.js';
import { TaskRunner } from './task-runner.js';

export interface PlanOptions {
  /** Plan only the files below these paths, and the outputs that list them. */
  readonly only?: readonly string[];
  readonly onProgress?: Progress;
  /** Whether the `split` generator must leave a file alone for now. */
  readonly delaysSplit?: (path: string) => boolean;
  /** Whether to leave out the config's splits and imports. */
  readonly skipsEdits?: boolean;
  /** The changes that an edit has made so far. The project's state shows them already. */
  readonly changes?: ReadonlyMap<string, FileChange>;
}

export interface FullPlan extends Plan {
  /** Whether every task's result is cached, so that planning again would change nothing. */
  readonly isComplete: boolean;
  /** The name of the split or import in the plan, if any. Such a plan is written all or none. */
  readonly edit?: string;
}

/** Leaves `state` showing the planned changes. `Session.plan` is the entry that leaves no trace. */
export function planProject(state: ProjectState, options: PlanOptions = {}): FullPlan {
  return new Planner(state, options).plan();
}

/** Tasks that feed each other are repeated. Real projects settle in two or three rounds. */
const maximumRounds = 8;

class Planner {
  private readonly runner: TaskRunner;
  private readonly notes: string[] = [];
  private readonly shared = new Map<string, Contribution & { parts?: SharedPart[] }>();
  /** The files that the `split`, `index` and `embed` generators take, a list for each. */
  private readonly otherInputs = new Map<GeneratorEntry, readonly string[]>();
  private edit: string | undefined;
  /** The paths that are asked for. It grows by the files that a split or an import writes. */
  private only: readonly string[] | undefined;
  private hasDelayedSplit = false;
  private hasMarker = false;
  /** Set if the last edit is an import that need not run again on what this plan writes. */
  private restoreImportResult: (() => void) | undefined;

  constructor(
    private readonly state: ProjectState,
    private readonly options: PlanOptions,
  ) {
    this.runner = new TaskRunner(state, new Map(options.changes));
    this.only = options.only;
  }

  plan(): FullPlan {
    const { state, runner } = this;
    const { config } = state;
    const { skipsEdits = false } = this.options;
    const imports = skipsEdits ? [] : config.generators.filter(isImport);
    for (const entry of imports) this.planImport(entry);
    const entries = config.generators.filter((entry) => !isImport(entry) && this.hasFolder(entry));
    for (const entry of entries) if (entry.type === 'split' && !skipsEdits) this.planSplits(entry);
    // What an import writes depends on the names of its classes, which a split may just have changed.
    if (this.edit === 'split') for (const entry of imports) this.planImport(entry);
    // Marked files import what the folder generators write, so those go first.
    this.planFolders(entries.filter(isFolderGenerator));
    state.checkLookups();
    const { paths = [], warnings = [] } =
      runner.attempt(config.root, () => selectSourceFiles(state, this.only)) ?? {};
    runner.report(...warnings);
    this.planDartFiles(paths);
    const isRepeated = runner.mustRepeat;
    for (let round = 1; round < maximumRounds && runner.mustRepeat; round++) {
      runner.mustRepeat = false;
      this.planDartFiles(paths);
    }
    this.restoreImportResult?.();
    const { changes, diagnostics } = runner.finish();
    const isUnused =
      !this.only &&
      !this.hasMarker &&
      changes.length === 0 &&
      // With a config, a run that covers no file has a fault in that config.
      diagnostics.every((each) => isNothingCovered(each) && !config.source) &&
      config.generators.every(isClassGenerator);
    return {
      changes,
      diagnostics,
      suggestions: isUnused ? suggestionsFor(state) : undefined,
      fileCount: this.countFiles(paths),
      notes: this.notes.length > 0 ? this.notes : undefined,
      edit: this.edit,
      isComplete:
        !this.only && !skipsEdits && !isRepeated && !this.hasDelayedSplit && runner.isAllCached(),
    };
  }

  private countFiles(dartFiles: readonly string[]): number {
    const others = [...this.otherInputs.values()].flat().filter((path) => this.isAskedFor(path));
    return others.length === 0 ? dartFiles.length : new Set([...dartFiles, ...others]).size;
  }

  private planDartFiles(paths: readonly string[]): void {
    const { state, runner } = this;
    const tasks = paths.map((path): Task => ({
      key: path,
      path,
      run: (context) => planDartFile(context, path),
    }));
    this.shared.clear();
    this.resolveConflicts(tasks);
    this.planParts(tasks);
    state.checkLookups();
    tasks.forEach((task, index) => {
      runner.runUnlessCached(task);
      const result = state.taskCache.get(task.key);
      this.hasMarker ||= result?.hasMarker === true;
      this.collect(result?.contributions);
      this.options.onProgress?.('planning', index + 1, tasks.length);
    });
    this.planSharedFiles();
    runner.showInvisibleChanges();
  }

  private isAskedFor(path: string): boolean {
    return this.only?.some((asked) => isWithin(asked, path)) ?? true;
  }

  /** Whether all of the folder is asked for, or something in it. */
  private isPartlyAskedFor(folder: string): boolean {
    return this.only?.some((asked) => isWithin(asked, folder) || isWithin(folder, asked)) ?? true;
  }

  /** Whether the generator's folder exists. If the config names one that does not, that is an error. */
  private hasFolder({ dir, dirSpan }: GeneratorEntry): boolean {
    const { config, files } = this.state;
    const exists = this.runner.attempt(dir, () => files.list(dir) !== undefined);
    if (exists === false && config.source && dirSpan) {
      const message = `the folder ${relativePath(config.root, dir)} does not exist`;
      this.runner.report(
        errorAt(
          'invalid-config',
          config.source,
          dirSpan,
          message,
          'Create it, or correct the path.',
        ),
      );
    }
    return exists === true;
  }

  private planSplits(entry: GeneratorEntry): void {
    const { state, runner } = this;
    const { config, files } = state;
    const paths = runner.attempt(entry.dir, () =>
      state.memoizeByListings(`inputs ${config.generators.indexOf(entry)}`, () =>
        files.dartSources(entry.dir).filter((path) => entryFor(config, 'split', path) === entry),
      ),
    );
    this.otherInputs.set(entry, paths ?? []);
    for (const path of paths?.filter((each) => this.isAskedFor(each)) ?? []) {
      state.checkLookups();
      const key = `split ${path}`;
      const step: Step = (project) => planSplit(config, project, entry, path);
      if (!state.taskCache.get(key) && this.options.delaysSplit?.(path))
        this.hasDelayedSplit = true;
      else
        runner.runUnlessCached({
          key,
          path,
          run: (context) => this.runEdit('split', [step], context),
        });
    }
  }

  private planImport(entry: ImportEntry): void {
    const { state, runner } = this;
    const { source = '', dir, type } = entry;
    // A run never uses the network. Such an entry only holds the options for `dartgen import`.
    if (needsNetwork(entry) || ![source, dir].some((path) => this.isPartlyAskedFor(path))) return;
    const inputs = runner.attempt(source, () => importInputs(state.access(), entry));
    if (inputs === undefined) return;
    const key = `import ${state.config.generators.indexOf(entry)}`;
    const promise = new PromisedRepeat();
    // This may be the import's second run, after a split.
    runner.keepWarningsOf(key);
    runner.runUnlessCached({
      key,
      path: source,
      inputs,
      run: (context) => this.runEdit(`import ${type}`, stepsOf(entry), context, promise),
    });
    this.restoreImportResult ??= promise.resultRestorer(state, entry, key);
  }

  /** Runs a split or an import as a task. It proposes whole files, so it has no edits to return. */
  private runEdit(
    name: string,
    steps: readonly Step[],
    { view, warn }: TaskContext,
    repeats?: PromisedRepeat,
  ): [] {
    for (const step of steps) {
      const access: RememberingAccess = { ...this.state.access(view), repeats };
      const proposal = step(access);
      repeats?.noteProposal(proposal);
      const { files, removed = [], warnings = [] } = proposal;
      warnings.forEach(warn);
      if (files.length + removed.length === 0) continue;
      applyProposal(this.state, proposal, this.runner.changes);
      this.edit = name;
      this.restoreImportResult = undefined;
      this.notes.push(...adviceLines(proposal));
      this.only &&= [...this.only, ...files.map(({ path }) => path)];
    }
    return [];
  }

  /**
   * A class may name a type that is generated in some part, so the tasks go round again for as long
   * as they change something.
   */
  private planParts(dartFileTasks: readonly Task[]): void {
    const { state, runner } = this;
    const types = partGeneratorTypes.filter((type) =>
      state.config.generators.some((entry) => entry.type === type),
    );
    if (types.length === 0) return;
    state.checkLookups();
    for (const task of dartFileTasks)
      if (!state.taskCache.get(task.key) && mayNeedOldPart(state, task.path)) runner.runEarly(task);
    const runAll = (type: PartGeneratorType): boolean =>
      runner.runTogether(
        runner.attempt(state.config.root, () => partTasks(state, type, this.only)) ?? [],
      );
    for (let round = 0; round < maximumRounds; round++)
      if (!types.map(runAll).includes(true)) return;
  }

  private planFolders(entries: readonly FolderEntry[]): void {
    const asked = entries.filter(
      ({ dir, outputFile }) => this.isPartlyAskedFor(dir) || this.isAskedFor(outputFile),
    );
    // One output may be an input of another, so they go round until none has anything to do.
    // Embed reads no output, and an index only the names in one, which bounds the rounds.
    for (let round = 0; round <= asked.length; round++) {
      if (!asked.map((entry) => this.planFolderOutput(entry)).includes(true)) return;
    }
  }

  /** Plans the output of an `index` or `embed` generator, and returns whether its task had to run. */
  private planFolderOutput(entry: FolderEntry): boolean {
    const { state, runner } = this;
    const listed = runner.attempt(entry.dir, () =>
      state.memoizeByListings(`inputs ${state.config.generators.indexOf(entry)}`, () => {
        const paths = inputsOf(state.config, state.files, entry);
        return { paths, hash: hashOf(paths.join('\0')) };
      }),
    );
    if (!listed) return false;
    this.otherInputs.set(entry, listed.paths);
    return this.planOutputFile({
      key: `${entry.type} ${entry.outputFile}`,
      path: entry.outputFile,
      inputs: listed.hash,
      run: (context) => planFolder(context, entry, listed.paths),
    });
  }

  private planOutputFile(task: Task): boolean {
    if (this.resolveConflicts([task])) this.runner.mustRepeat = true;
    return this.runner.runUnlessCached(task);
  }

  /** Resolves merge conflicts in the generated code of `tasks`, and returns whether there were any. */
  private resolveConflicts(tasks: readonly Task[]): boolean {
    const resolved = this.runner.resolveConflicts(tasks);
    for (const path of resolved) {
      const name = relativePath(this.state.config.root, path);
      this.notes.push(
        `The merge conflict in ${name} was only in generated code, so dartgen resolves it.`,
      );
    }
    return resolved.length > 0;
  }

  private collect(contributions: readonly Contribution[] | undefined): void {
    for (const { path, writer, parts } of contributions ?? []) {
      if (!this.shared.has(path)) this.shared.set(path, { path, writer, parts: parts && [] });
      if (parts) this.shared.get(path)?.parts?.push(...parts);
    }
  }

  private planSharedFiles(): void {
    const isWhole = !this.only && !this.runner.hasFailedTask();
    for (const contribution of this.shared.values()) {
      const { path, writer, parts } = contribution;
      const inputs = parts ? hashOf(JSON.stringify([parts, isWhole])) : writer;
      this.planOutputFile({
        key: `shared ${path}`,
        path,
        inputs,
        run: (context) => planSharedFile(context, contribution, isWhole),
      });
    }
  }
}
