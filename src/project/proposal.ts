/** What an importer, a scaffold or a refactor is given, and what it returns. Like generators, they are pure. */
import type { Edit } from '../dart/edit/edits.js';
import { Problem, problemWithFile, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Advice } from './advice.js';
import type { SourceFile } from './files/encoding.js';
import { withEdits } from './files/splice.js';
import type { DartFile } from './project.js';
import type { View } from './view.js';

export interface ProjectAccess {
  readonly root: string;
  /** A view of the project with every proposal so far applied. */
  readonly view: View;
  /** The Dart files in a folder and below it, without what tools build or download. */
  readonly dartFiles: (folder: string) => string[];
  /** All files below a folder of schemas, without what tools keep there. Undefined if it is no folder. */
  readonly sourceFiles: (folder: string) => string[] | undefined;
  /** Whether a file or folder has that path, in any case of its name. */
  readonly isTaken: (path: string) => boolean;
  /** Whether the config has a generator of that `type` for the file. */
  readonly isCovered: (type: string, path: string) => boolean;
}

/** The `type`s in the config whose generators write members into marked declarations. */
export type ClassGeneratorType = 'model' | 'constant' | 'dto' | 'mapper';

export interface ProposedFile extends SourceFile {
  /** The generator that must fill it in. */
  readonly generator?: ClassGeneratorType;
  /** Whether dartgen wrote all of its text. Such a file is parsed only if a generator needs it. */
  readonly isFullyGenerated?: boolean;
}

export interface Proposal extends Advice {
  readonly files: readonly ProposedFile[];
  /** Generated files that are no longer wanted, and that no generator reads. */
  readonly removed?: readonly string[];
  readonly warnings?: readonly Diagnostic[];
  /** Whether the files compile only once the generators have succeeded on them. */
  readonly mustGenerate?: boolean;
  /** Other files whose generated code the edit may make stale. An error in one does not stop the edit. */
  readonly dependents?: readonly string[];
}

/** Each step sees the project as the ones before it have left it. */
export type Step = (project: ProjectAccess) => Proposal;

export function edited(source: SourceFile, edits: readonly Edit[]): ProposedFile {
  return { ...source, text: withEdits(source.text, edits) };
}

/**
 * Reads a file that a command is about to edit, and throws unless it exists and has no syntax
 * error.
 */
export function requireValidFile(view: View, path: string): DartFile {
  const file = view.dartFile(path);
  if (!file) throw problemWithFile('unreadable-file', path, 'does not exist', 'Check the path.');
  if (file.outline.error) throw new Problem(file.outline.error);
  return file;
}
