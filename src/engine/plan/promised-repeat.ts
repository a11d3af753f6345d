/**
 * Spares an import in the config a second run. The task cache skips an import whose files have not
 * changed, but the files that the import has just written count as changes. A large import promises
 * that it would change nothing if it ran again, and so its cached result is put back.
 */
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import type { Proposal } from '../../project/proposal.js';
import type { Remarks, RepeatMemory, StepIdentity } from '../../project/repeats.js';
import { importInputs, type ImportEntry } from '../tasks/import-task.js';
import type { ProjectState } from './project-state.js';

export class PromisedRepeat implements RepeatMemory {
  private promised: Proposal | undefined;
  /** The paths that the import has written. Undefined unless a promise covers them. */
  private written: readonly string[] | undefined;

  recall(): undefined {
    return undefined;
  }

  remember(_: StepIdentity, proposal: Proposal, { warnings = [] }: Remarks): void {
    // A task has one list of warnings, for this run and for those that the cache answers.
    if (warnings.length === proposal.warnings?.length) this.promised = proposal;
  }

  /** To be called with what each step returns. */
  noteProposal(proposal: Proposal): void {
    const { files } = proposal;
    if (files.length > 0)
      this.written = proposal === this.promised ? files.map(({ path }) => path) : undefined;
    this.promised = undefined;
  }

  /**
   * Call this when the task has run. If the import has promised, it returns a function that puts the
   * result back into the cache. Call that at the end of the plan, when no file changes any more.
   */
  resultRestorer(state: ProjectState, entry: ImportEntry, key: string): (() => void) | undefined {
    const { taskCache } = state;
    const { written } = this;
    const [result, read] = written ? [taskCache.get(key), taskCache.dependenciesOf(key)] : [];
    if (!written || !result || !read) return undefined;
    return () => {
      const inputs = unlessProblem(() => importInputs(state.access(), entry), undefined);
      const contents = [...new Set([...read.contents, ...written])];
      if (inputs !== undefined) taskCache.set(key, { ...result, inputs }, { ...read, contents });
    };
  }
}
