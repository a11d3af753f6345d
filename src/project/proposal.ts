/** What a scaffold or a refactor is given, and what it returns. Like generators, they are pure. */
import type { ClassGeneratorType } from '../config/config.js';
import { insertion, type Edit } from '../dart/edits.js';
import { Problem, problemWithFile, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { SourceFile } from './encoding.js';
import type { DartFile } from './project.js';
import type { View } from './view.js';

export interface Survey {
  readonly view: View;
  /** The Dart files in a folder and below it. */
  readonly dartFiles: (folder: string) => string[];
}

export interface ProposedFile {
  /** Its text is empty for a new file. */
  readonly source: SourceFile;
  readonly edits: readonly Edit[];
  /** The generator that must fill it in. */
  readonly needs?: ClassGeneratorType;
}

export interface Proposal {
  readonly files: readonly ProposedFile[];
  readonly notes?: readonly string[];
  readonly warnings?: readonly Diagnostic[];
}

export function newFile(path: string, text: string): ProposedFile {
  return { source: { path, text: '', bom: false }, edits: [insertion(0, text)] };
}

/** A file that a command is about to edit must exist and have no syntax error. */
export function soundFile(view: View, path: string): DartFile {
  const file = view.dartFile(path);
  if (!file) throw problemWithFile(path, 'does not exist', 'Check the path.');
  if (file.outline.error) throw new Problem(file.outline.error);
  return file;
}
