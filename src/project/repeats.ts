/**
 * Lets a costly step be skipped when nothing has changed since its last run. An import of an
 * unchanged source would read, print and compare thousands of classes, only to propose nothing.
 */
import type { ProjectAccess, Proposal } from './proposal.js';

export type Remarks = Pick<Proposal, 'warnings' | 'notes'>;

export interface StepIdentity {
  /** Tells the step from others in the project. Only the last run under each name is remembered. */
  readonly name: string;
  /** A hash of all that the step depends on, other than the config and the files that it reads. */
  readonly inputs: string;
}

export interface RepeatMemory {
  /** What the step would say, if it is known that it would propose no file. */
  recall(step: StepIdentity): Remarks | undefined;
  /** The step's promise that, once `proposal` is written, it would only repeat these `remarks`. */
  remember(step: StepIdentity, proposal: Proposal, remarks: Remarks): void;
}

export interface RememberingAccess extends ProjectAccess {
  readonly repeats?: RepeatMemory;
}
