/** Runs every task of a project, and gathers their edits into a plan. */
import type { Config } from '../config/config.js';
import { covers } from '../config/coverage.js';
import { errorAt, Problem, withoutRepeats, type Diagnostic } from '../diagnostics/diagnostic.js';
import { recognizeGenerated } from '../generators/registry.js';
import type { FileSystem } from '../project/file-system.js';
import { Files } from '../project/files.js';
import { isWithin, relativePath } from '../project/paths.js';
import { Project } from '../project/project.js';
import { Resolver } from '../project/resolver.js';
import { View } from '../project/view.js';
import { isClassGenerator, planDartFile } from './class-task.js';
import { inputsOf, isFolderGenerator, planFolder } from './folder-task.js';
import type { FileChange, Plan } from './plan.js';
import { splice } from './splice.js';
import type { FileEdits, TaskContext } from './task.js';

/** With `only`, plans just the files below those paths and the outputs that list them. */
export function plan(config: Config, system: FileSystem, only?: readonly string[]): Plan {
  return new Planner(config, system, only).plan();
}

class Planner {
  private readonly files: Files;
  private readonly project: Project;
  private resolver: Resolver;
  private readonly changes = new Map<string, FileChange>();
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    private readonly config: Config,
    system: FileSystem,
    private readonly only?: readonly string[],
  ) {
    this.files = new Files(system);
    this.project = new Project(config.root, this.files, recognizeGenerated);
    this.resolver = new Resolver(this.project);
  }

  plan(): Plan {
    this.diagnostics.push(...this.config.warnings);
    // Marked files import what the folder generators write, so those go first.
    this.planFolders();
    this.resolver = new Resolver(this.project);
    const paths = this.attempt(this.config.root, () => this.dartFiles()) ?? [];
    for (const path of paths) this.run(path, (context) => planDartFile(context, path));
    const changes = [...this.changes.values()].filter(
      ({ before, after }) => !before?.equals(after),
    );
    return { changes, diagnostics: withoutRepeats(this.diagnostics), fileCount: paths.length };
  }

  private isAskedFor(path: string): boolean {
    return this.only?.some((asked) => isWithin(asked, path)) ?? true;
  }

  private planFolders(): void {
    const { config, files } = this;
    const entries = config.generators.filter((entry) => {
      if (this.attempt(entry.dir, () => files.list(entry.dir) ?? 'missing') !== 'missing')
        return true;
      if (config.source && entry.dirSpan) {
        const message = `the folder ${relativePath(config.root, entry.dir)} does not exist`;
        this.diagnostics.push(
          errorAt(config.source, entry.dirSpan, message, 'Create it, or correct the path.'),
        );
      }
      return false;
    });
    const asked = entries
      .filter(isFolderGenerator)
      .filter(
        ({ dir, outputFile }) =>
          this.isAskedFor(dir) ||
          this.isAskedFor(outputFile) ||
          this.only?.some((path) => isWithin(dir, path)),
      );
    // A new output may belong in an index that was planned before it.
    for (let known = -1; known !== this.newFileCount();) {
      known = this.newFileCount();
      for (const entry of asked) {
        this.run(
          entry.outputFile,
          (context) => planFolder(context, entry, inputsOf(config, files, entry)),
          true,
        );
      }
    }
  }

  private newFileCount(): number {
    return [...this.changes.values()].filter(({ before }) => !before).length;
  }

  private dartFiles(): string[] {
    const { config, files } = this;
    const covered = config.generators
      .filter(isClassGenerator)
      .flatMap((entry) =>
        files.walk(entry.dir, entry.recursive).filter((path) => covers(config, entry, path)),
      );
    const paths = new Set([...covered, ...files.walk(config.dir, true)]);
    return [...paths].filter((path) => path.endsWith('.dart') && this.isAskedFor(path)).sort();
  }

  private run(path: string, task: (context: TaskContext) => FileEdits[], isOutput = false): void {
    const { config, project, resolver } = this;
    const warn = (warning: Diagnostic): void => void this.diagnostics.push(warning);
    const results = this.attempt(path, () =>
      task({ config, project, view: new View(project, resolver), warn }),
    );
    for (const { source, edits, library } of results ?? []) {
      const after = splice(source, edits);
      const { before } = this.changes.get(source.path) ?? { before: this.files.bytes(source.path) };
      this.changes.set(source.path, { path: source.path, before, after, group: library });
      // Others see a marked file the same with and without its members, so it need not be read
      // again. The files of one library, though, share their imports.
      if (isOutput || project.units(library).length > 1) {
        this.files.overlay(source.path, after);
        resolver.forgetImports(library);
      }
    }
  }

  private attempt<Result>(path: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.diagnostics.push(
        ...(error instanceof Problem ? error.diagnostics : [internalError(path, error)]),
      );
      return undefined;
    }
  }
}

function internalError(path: string, error: unknown): Diagnostic {
  const reason = error instanceof Error ? error.message : String(error);
  const hint = 'The file is untouched. This is a fault in dartgen: please report it with the file.';
  return { severity: 'error', path, message: `dartgen failed on this file: ${reason}`, hint };
}
