/** What a run would change, and what is wrong. Writing, `--check` and `--dry-run` all start here. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { differsOnlyInRecords } from '../../regions/record.js';

export interface FileChange {
  /** The file's absolute path. */
  readonly path: string;
  /** The content that the change was planned from. It is absent for a new file. */
  readonly before?: Buffer;
  /** The file's stamp when it held `before`. It saves reading the file again. */
  readonly stamp?: string;
  readonly after: Buffer;
  /** The file is deleted, and `after` is empty. */
  readonly removes?: boolean;
  /** The permissions, if not those that the file has or would get. */
  readonly mode?: number;
  /** A symbolic link at `path` is replaced, where otherwise its target is written. */
  readonly replacesLink?: boolean;
  /** The changes of one group are written all or none. */
  readonly group: string;
}

/** Something that dartgen could do in the package. `command` is what follows `dartgen`. */
export interface Suggestion {
  readonly command: string;
  readonly purpose: string;
}

export interface Plan {
  readonly changes: readonly FileChange[];
  readonly diagnostics: readonly Diagnostic[];
  /** Remarks for the user, such as a package to add. */
  readonly notes?: readonly string[];
  /** Present if nothing in the project asks for generated code. */
  readonly suggestions?: readonly Suggestion[];
  /** How many source files were looked at. */
  readonly fileCount: number;
}

/** Reports progress. It is called for every file, in the midst of the work, so it must be quick. */
export type Progress = (phase: 'planning' | 'writing', done: number, total: number) => void;

/** What the file holds after the change. Undefined if the change deletes it. */
export function resultOf({ after, removes }: FileChange): Buffer | undefined {
  return removes ? undefined : after;
}

export function onlyChangesRecords({ before, after }: FileChange): boolean {
  return before !== undefined && differsOnlyInRecords(before.toString(), after.toString());
}
