/** Runs the tasks whose results are not cached, and gathers their changes and diagnostics. */
import { ParserNotLoaded } from '../../dart/parser/parser.js';
import { isError, Problem, withoutRepeats, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Contribution } from '../../generators/generator.js';
import { splice } from '../../project/files/splice.js';
import type { View } from '../../project/view.js';
import { cachedDependenciesOf } from '../cache/task-cache.js';
import type { FileEdits, Task } from '../tasks/task.js';
import { resolveGeneratedConflicts } from './merge-conflicts.js';
import type { FileChange, Plan } from './plan.js';
import type { ProjectState } from './project-state.js';

interface HeldChange {
  /** The key of the task that made it. */
  readonly key: string;
  readonly path: string;
  readonly after: Buffer;
}

export class TaskRunner {
  /** Set when a file has turned out to differ from what earlier tasks took it for. */
  mustRepeat = false;
  /** The diagnostics that belong to no task. */
  private readonly general: Diagnostic[] = [];
  /** The diagnostics of each task's last run, by the task's key. */
  private readonly byTask = new Map<string, readonly Diagnostic[]>();
  /** Changes that make no difference to other tasks. See `FileEdits.affectsNoOtherTask`. */
  private readonly invisibleChanges: FileChange[] = [];
  /** They are in no cached result, and hold for this plan alone. */
  private readonly earlyWarnings: Diagnostic[] = [];
  /** Set during `runTogether`. */
  private held: HeldChange[] | undefined;

  constructor(
    private readonly state: ProjectState,
    readonly changes: Map<string, FileChange>,
  ) {}

  /** Returns whether the task had to run. */
  runUnlessCached(task: Task): boolean {
    const cached = this.state.taskCache.get(task.key);
    const isCached = cached !== undefined && cached.inputs === task.inputs;
    if (isCached) this.byTask.set(task.key, cached.diagnostics);
    else this.run(task);
    return !isCached;
  }

  /** Runs a task ahead of its turn, and keeps its warnings even if it has to run again. */
  runEarly(task: Task): void {
    this.run(task);
    this.showInvisibleChanges();
    this.keepWarningsOf(task.key);
  }

  /** Keeps the warnings of a task's last run. They may be about its changes, which the next run no longer sees. */
  keepWarningsOf(key: string): void {
    this.earlyWarnings.push(...(this.byTask.get(key) ?? []).filter((each) => !isError(each)));
  }

  /**
   * Runs tasks that each write files of their own, and shows the changes only at the end. Showing
   * them one by one would make the resolver start anew for each task. Returns whether there were any.
   */
  runTogether(tasks: readonly Task[]): boolean {
    const { state } = this;
    state.checkLookups();
    const held: HeldChange[] = [];
    this.held = held;
    for (const task of tasks) this.runUnlessCached(task);
    this.held = undefined;
    state.enter(held.map(({ path }) => path));
    for (const { key, path, after } of held) {
      // The task has read the file that it wrote, and its result holds for the new one too.
      state.taskCache.keepThrough(key, () => state.replace(path, after));
    }
    return held.length > 0;
  }

  /** Resolves merge conflicts in the generated code of `tasks`, and returns those files. */
  resolveConflicts(tasks: readonly Task[]): string[] {
    const { state } = this;
    const uncached = tasks.filter(({ key }) => !state.taskCache.get(key));
    const resolved =
      this.attempt(state.config.root, () => resolveGeneratedConflicts(state, uncached)) ?? [];
    for (const change of resolved) this.changes.set(change.path, change);
    return resolved.map(({ path }) => path);
  }

  /** Applies the changes that were held back so that other tasks need not parse the files again. */
  showInvisibleChanges(): void {
    for (const { path, after } of this.invisibleChanges.splice(0))
      this.state.replaceWithoutInvalidating(path, after);
  }

  /** Does `work`. If it throws, the fault is reported and the result is undefined. */
  attempt<Result>(
    path: string,
    work: () => Result,
    diagnostics = this.general,
  ): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ParserNotLoaded) throw error;
      diagnostics.push(
        ...(error instanceof Problem ? error.diagnostics : [internalError(path, error)]),
      );
      return undefined;
    }
  }

  report(...diagnostics: Diagnostic[]): void {
    this.general.push(...diagnostics);
  }

  hasFailedTask(): boolean {
    return [...this.byTask.values()].some((diagnostics) => diagnostics.some(isError));
  }

  isAllCached(): boolean {
    const { earlyWarnings, byTask, state } = this;
    return (
      earlyWarnings.length === 0 && [...byTask.keys()].every((key) => state.taskCache.get(key))
    );
  }

  /** Drops the cached results that the changes have outdated, and returns what was gathered. */
  finish(): Pick<Plan, 'changes' | 'diagnostics'> {
    const { state, changes, general, byTask } = this;
    if (changes.size > 0) state.taskCache.dropLocatedIn(changes);
    state.checkLookups();
    return {
      changes: [...changes.values()].filter(({ before, after }) => !before?.equals(after)),
      diagnostics: withoutRepeats(
        [state.config.warnings, general, this.earlyWarnings, ...byTask.values()].flat(),
      ),
    };
  }

  private run({ key, path, inputs, run }: Task): void {
    const { state } = this;
    const view = state.view();
    const diagnostics: Diagnostic[] = [];
    const warn = (warning: Diagnostic): void => void diagnostics.push(warning);
    const made: Contribution[] = [];
    const contribute = (contribution: Contribution): void => {
      if (contribution.parts || !made.some((other) => other.path === contribution.path))
        made.push(contribution);
    };
    let hasMarker: true | undefined;
    const noteMarker = (): void => void (hasMarker = true);
    const work = () =>
      run({ config: state.config, view, warn, contribute, noteMarker }).map((edits) => ({
        edits,
        after: splice(edits.source, edits.edits),
      }));
    const results = this.attempt(path, work, diagnostics);
    for (const { edits, after } of results ?? []) this.addChange(key, view, edits, after);
    if (results?.some(({ edits }) => edits.isProvisional)) {
      this.mustRepeat = true;
      this.byTask.delete(key);
      this.report(...diagnostics);
      return;
    }
    this.byTask.set(key, diagnostics);
    const contributions = results && made.length > 0 ? made : undefined;
    const dependencies = cachedDependenciesOf(view.dependencies);
    state.taskCache.set(key, { inputs, diagnostics, contributions, hasMarker }, dependencies);
  }

  private addChange(
    key: string,
    view: View,
    { source: { path }, library, imports = [], affectsNoOtherTask }: FileEdits,
    after: Buffer,
  ): void {
    const earlier = this.changes.get(path);
    const before = earlier ? earlier.before : view.bytes(path);
    const stamp = earlier ? earlier.stamp : this.state.fileStates.stampOf(path);
    const change = { path, before, stamp, after, group: library };
    this.changes.set(path, change);
    if (this.held) this.held.push({ key, path, after });
    else if (affectsNoOtherTask) this.invisibleChanges.push(change);
    else this.state.replace(path, after);
    // The cached result describes the file after the change, when these names are in scope.
    for (const { uri, name, prefix } of imports) {
      const lookup = {
        origins: [{ library: view.resolveUri(library, uri) ?? uri }],
        unreadable: [],
      };
      view.dependencies.lookups
        .get(library)
        ?.set(prefix === undefined ? name : `${prefix}.${name}`, lookup);
    }
  }
}

function internalError(path: string, error: unknown): Diagnostic {
  const reason = error instanceof Error ? error.message : String(error);
  const hint = 'The file is untouched. This is a fault in dartgen: please report it with the file.';
  return {
    code: 'internal-error',
    severity: 'error',
    path,
    message: `dartgen failed on this file: ${reason}`,
    hint,
  };
}
