/** A task is the unit of planning: one Dart file, or one generator's output. */
import { resolve } from 'node:path';
import type { Config } from '../../config/config.js';
import type { Edit } from '../../dart/edit/edits.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Contribution } from '../../generators/generator.js';
import type { NeededImport } from '../../generators/shared/names.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { View } from '../../project/view.js';

export interface Task {
  readonly key: string;
  /** The file that it writes. */
  readonly path: string;
  readonly inputs?: string;
  readonly run: (context: TaskContext) => FileEdits[];
}

export interface TaskContext {
  readonly config: Config;
  /** The only way to the project, so that the cache knows all that a task has read. */
  readonly view: View;
  readonly warn: (warning: Diagnostic) => void;
  readonly contribute: (contribution: Contribution) => void;
  /** Says that a marked declaration is being generated, and so that the project uses dartgen. */
  readonly noteMarker: () => void;
}

/**
 * The support library for the file at `path`. Each package has its own, so it needs no dependency
 * for it.
 */
export function supportPathOf(config: Config, view: View, path: string): string {
  return resolve(view.packageRoot(path), config.supportFile);
}

export interface FileEdits {
  readonly source: SourceFile;
  readonly edits: readonly Edit[];
  /** The library that the file belongs to. Its files are written all or none. */
  readonly library: string;
  /** The imports that the edits add. */
  readonly imports?: readonly NeededImport[];
  /** Whether other tasks see no difference after the edits. The file then need not be parsed again. */
  readonly affectsNoOtherTask?: boolean;
  /** The edits show that the file was misread, so it and its readers are planned once more. */
  readonly isProvisional?: boolean;
}
