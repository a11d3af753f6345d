/** A task is the unit of planning: one marked file, or one generator's output. */
import { dirname } from 'node:path';
import type { Page } from '../code/layout.js';
import type { Config } from '../config/config.js';
import type { Edit } from '../dart/edits.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { SourceFile } from '../project/encoding.js';
import type { Project } from '../project/project.js';
import type { View } from '../project/view.js';

export interface TaskContext {
  readonly config: Config;
  readonly project: Project;
  readonly view: View;
  readonly warn: (warning: Diagnostic) => void;
}

export interface FileEdits {
  readonly source: SourceFile;
  readonly edits: readonly Edit[];
  /** The library that the file belongs to. Its files are written all or none. */
  readonly library: string;
}

export function pageOf({ packages }: Project, path: string): Page {
  const folder = dirname(path);
  const [major, minor] = packages.of(folder).languageVersion ?? [];
  return {
    width: packages.pageWidth(folder),
    style: major === 3 && minor === 7 ? '3.7' : 'latest',
  };
}
