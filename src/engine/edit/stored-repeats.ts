/**
 * A command's `RepeatMemory`. It is a cache file like that of a run, with a hash of each file and
 * folder that the step has read or written, and what the step would say while none of those changes.
 */
import { dirname } from 'node:path';
import { shortHashOf } from '../../code/hash.js';
import { foldersUpFrom, pathsWithin } from '../../project/files/paths.js';
import type { Proposal } from '../../project/proposal.js';
import type { Remarks, RepeatMemory, StepIdentity } from '../../project/repeats.js';
import { FileStateCache, type KnownPaths } from '../cache/file-states.js';
import { loadCache, saveCache, type CacheKey, type LastRun } from '../cache/store.js';
import type { FileChange } from '../plan/plan.js';

interface RememberedStep {
  readonly key: CacheKey;
  readonly remarks: Remarks;
  /** What had been read when the step ended. The generators read much more, which is no matter here. */
  readonly read: KnownPaths;
}

export class StoredRepeats implements RepeatMemory {
  private remembered: RememberedStep | undefined;
  /** The proposal of the step that is running, if that has made a promise. */
  private promised: Proposal | undefined;
  private hasProposedFiles = false;

  constructor(
    private readonly project: CacheKey,
    private readonly fileStates: FileStateCache,
  ) {}

  recall(step: StepIdentity): Remarks | undefined {
    // The cache is compared with the files as they are, and not as an earlier step would leave them.
    if (this.hasProposedFiles) return undefined;
    const { fileStates, outcome } = loadCache(this.keyOf(step)) ?? {};
    if (!outcome || !new FileStateCache(this.fileStates.system, fileStates).isCurrent())
      return undefined;
    return { warnings: outcome.diagnostics, notes: outcome.notes };
  }

  remember(step: StepIdentity, proposal: Proposal, remarks: Remarks): void {
    const read = this.fileStates.knownPaths();
    this.remembered = { key: this.keyOf(step), remarks, read };
    this.promised = proposal;
  }

  /** To be called with what each step returns. A step's promise does not cover another's files. */
  noteProposal(proposal: Proposal): void {
    const hasFiles = proposal.files.length > 0;
    this.hasProposedFiles ||= hasFiles;
    if (hasFiles && proposal !== this.promised) this.remembered = undefined;
    this.promised = undefined;
  }

  /** Takes the edit's `changes`, and returns the function to call when they are written. */
  prepareSave(changes: readonly FileChange[]): () => void {
    if (!this.remembered) return () => undefined;
    const { key, remarks, read } = this.remembered;
    const { warnings: diagnostics = [], notes } = remarks;
    const known = this.fileStates.knownPaths();
    const fileStates = this.fileStates.statesOf(withWritten(read, changes, known));
    return saving(key, { fileStates, outcome: { diagnostics, notes, fileCount: 0 } });
  }

  private keyOf({ name, inputs }: StepIdentity): CacheKey {
    return { ...this.project, step: { fileName: `step-${shortHashOf(name)}`, inputs } };
  }
}

/** Adds the written files, and those of their folders that lie in one which the step has listed. */
function withWritten(
  read: KnownPaths,
  changes: readonly FileChange[],
  known: KnownPaths,
): KnownPaths {
  const written = changes.map(({ path }) => path);
  const holders = new Set(
    [...new Set(written.map((path) => dirname(path)))].flatMap(foldersUpFrom),
  );
  const inner = pathsWithin(read.folders, known.folders).filter((folder) => holders.has(folder));
  return {
    files: [...new Set([...read.files, ...written])],
    folders: [...new Set([...read.folders, ...inner])],
  };
}

/** The closure is made here, and not in `prepareSave`, so that it keeps nothing else of the plan in memory. */
function saving(key: CacheKey, lastRun: LastRun): () => void {
  return () => saveCache(key, lastRun, []);
}
