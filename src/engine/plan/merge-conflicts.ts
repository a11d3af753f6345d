/**
 * Resolves the merge conflicts that lie only in generated code.
 *
 * A conflicted file is generated twice, once from each side. If both give the same file, nothing
 * that a person wrote was in conflict, and either side will do. This needs no knowledge of what a
 * generator owns, so it serves classes, indexes, embedded files and TypeScript types alike.
 */
import { fingerprint, isSameCode } from '../../dart/lexical/canonical.js';
import { conflictSides, mayHaveConflict } from '../../dart/lexical/merge-conflicts.js';
import type { SourceText } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { encodeSource } from '../../project/files/encoding.js';
import { splice, withEdits } from '../../project/files/splice.js';
import { findRegions } from '../../regions/find.js';
import { printRecord } from '../../regions/record.js';
import type { Task } from '../tasks/task.js';
import type { FileChange } from './plan.js';
import type { ProjectState } from './project-state.js';

interface Conflict {
  readonly task: Task;
  readonly original: Buffer;
  readonly ours: Buffer;
  readonly theirs: Buffer;
}

/**
 * Resolves the conflicts that it can in the files that `tasks` write, and returns those changes.
 * `state` shows them afterwards, and the tasks have yet to bring the generated code up to date.
 */
export function resolveGeneratedConflicts(
  state: ProjectState,
  tasks: readonly Task[],
): FileChange[] {
  // Faults are passed over here. The task meets the same fault when it runs, and reports it then.
  let resolvable = tasks.flatMap(
    (task) => unlessProblem(() => conflictOf(state, task), undefined) ?? [],
  );
  // Conflicted files may need each other's classes, so they are tried together. When one has to be
  // left to the user, the rest must stand the trial again without it.
  for (let count = -1; count !== resolvable.length;) {
    count = resolvable.length;
    for (const { task, ours } of resolvable) state.replace(task.path, ours);
    resolvable = resolvable.filter((conflict) => {
      const isResolvable = givesOneResult(state, conflict);
      state.replace(conflict.task.path, isResolvable ? conflict.ours : conflict.original);
      return isResolvable;
    });
  }
  return resolvable.map(({ task: { path }, original, ours }) => ({
    path,
    before: original,
    after: ours,
    group: path,
  }));
}

function conflictOf({ files }: ProjectState, task: Task): Conflict | undefined {
  const original = files.bytes(task.path);
  const source = original && mayHaveConflict(original) ? files.source(task.path) : undefined;
  const sides = source && conflictSides(source.text);
  if (!original || !sides) return undefined;
  const prepared = (text: string, other: string): Buffer =>
    encodeSource({
      ...source,
      text: withoutDisownedNames({ ...source, text }, { ...source, text: other }),
    });
  const { ours, theirs } = sides;
  return { task, original, ours: prepared(ours, theirs), theirs: prepared(theirs, ours) };
}

/**
 * A member that both sides have word for word, and that only one records, has been taken over by the
 * user on the other branch. So its name is dropped from the record of `side` too.
 */
function withoutDisownedNames(side: SourceText, other: SourceText): string {
  const [regions, otherRegions] = [findRegions(side), findRegions(other)];
  const edits = regions.flatMap(({ entries, record, recordSpan, isUnrecorded }, index) => {
    const counterpart = otherRegions.length === regions.length ? otherRegions[index] : undefined;
    if (!counterpart || counterpart.isUnrecorded || isUnrecorded) return [];
    const typed = counterpart.entries.filter(({ generated }) => generated === undefined);
    const disowned = entries.filter(({ code }) =>
      typed.some((entry) => code && entry.code && isSameCode(entry.code, code)),
    );
    const kept = [...record].filter(
      ([name]) => !disowned.some(({ generated }) => generated === name),
    );
    return { ...recordSpan, text: printRecord(new Map(kept)) };
  });
  return withEdits(side.text, edits);
}

function givesOneResult(state: ProjectState, { task, ours, theirs }: Conflict): boolean {
  const [first, second] = [ours, theirs].map((side) => {
    state.replace(task.path, side);
    return unlessProblem(() => generatedText(state, task) ?? side.toString(), undefined);
  });
  if (first === undefined || second === undefined) return false;
  // A member that is up to date keeps its layout, which the two sides need not share.
  return (
    outsideRegions(first) === outsideRegions(second) && fingerprint(first) === fingerprint(second)
  );
}

/**
 * The text of the task's file after the task has run, or undefined if the task leaves it as it is.
 */
function generatedText(state: ProjectState, { path, run }: Task): string | undefined {
  const ignore = (): void => undefined;
  const context = { config: state.config, view: state.view() };
  const own = run({ ...context, warn: ignore, contribute: ignore, noteMarker: ignore }).find(
    ({ source }) => source.path === path,
  );
  return own && splice(own.source, own.edits).toString();
}

function outsideRegions(text: string): string {
  return text.replace(/^[ \t]*\/\/ #region dartgen\b[^]*?^[ \t]*\/\/ #endregion/gm, '');
}
