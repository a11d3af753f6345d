/** A project's Dart files, read no further than someone asks: text, then summary, then outline. */
import { dirname } from 'node:path';
import type { Link } from '../dart/lexical/directives.js';
import { summarize, type Summary } from '../dart/lexical/summary.js';
import type { Outline } from '../dart/outline/outline.js';
import { readOutline } from '../regions/read-outline.js';
import type { ConverterIndex } from './converter-index.js';
import type { SourceFile } from './files/encoding.js';
import type { Files } from './files/files.js';
import { foldersUpFrom } from './files/paths.js';
import type { Packages } from './packages/packages.js';

export interface DartFile {
  readonly source: SourceFile;
  readonly outline: Outline;
}

/** The summaries by path, with null for a file that is missing or cannot be read. */
export interface Summaries {
  get(path: string): Summary | null | undefined;
  set(path: string, summary: Summary | null): void;
}

/** How many outlines stay in memory when old ones are dropped. */
const keptOutlines = 300;

export class Project {
  /** The parsed files, the oldest first. */
  private readonly outlines = new Map<string, DartFile>();
  /** The outlines that `expect` was given, until their files are asked for. */
  private readonly expected = new Map<string, DartFile>();

  /** The caller owns `summaries`: it fills them from the cache, and drops those that are outdated. */
  constructor(
    readonly root: string,
    readonly files: Files,
    readonly packages: Packages,
    private readonly summaries: Summaries,
    readonly converters: ConverterIndex,
    /** Whether generated code counts towards test coverage. */
    readonly countsForCoverage: boolean,
  ) {}

  summary(path: string): Summary | undefined {
    const known = this.summaries.get(path);
    if (known) return known;
    this.summaries.set(path, null);
    const source = this.files.source(path);
    if (!source) return undefined;
    const summary = summarize(source.text);
    this.summaries.set(path, summary);
    return summary;
  }

  dartFile(path: string): DartFile | undefined {
    const source = this.files.source(path);
    if (!source) return undefined;
    let file = this.outlines.get(path);
    if (file?.source !== source) {
      const known = this.expected.get(path);
      this.expected.delete(path);
      const isKnown = known?.source.text === source.text;
      file = { source, outline: isKnown ? known.outline : readOutline(source) };
      this.outlines.set(path, file);
    }
    return file;
  }

  /**
   * Keeps the outline of a text that is about to become the file's, so that it is not parsed twice.
   */
  expect(file: DartFile): void {
    this.expected.set(file.source.path, file);
  }

  /**
   * Drops the oldest outlines to bound the memory. Never call it within a task, which tells
   * declarations apart by identity.
   */
  forgetOldOutlines(): void {
    if (this.outlines.size < 2 * keptOutlines) return;
    for (const path of [...this.outlines.keys()].slice(0, -keptOutlines)) {
      this.outlines.delete(path);
      this.files.forgetText(path);
    }
  }

  links(path: string, kind: Link['kind']): Link[] {
    return this.summary(path)?.links.filter((link) => link.kind === kind) ?? [];
  }

  /** A library's own file, then its parts. */
  libraryFiles(library: string): string[] {
    const parts = this.links(library, 'part');
    return [library, ...parts.flatMap(({ uri }) => this.packages.resolve(library, uri) ?? [])];
  }

  /** The library that a file is or is part of. Undefined for a part that no library claims. */
  libraryOf(path: string): string | undefined {
    const [partOf] = this.links(path, 'partOf');
    if (!partOf) return path;
    const owns = (library: string | undefined): boolean =>
      library !== undefined && library !== path && this.libraryFiles(library).includes(path);
    if (partOf.uri !== '') return [this.packages.resolve(path, partOf.uri)].find(owns);
    // `part of some.name;` gives no path. The library is nearly always beside or above the part.
    const { root } = this.packages.of(dirname(path));
    for (const folder of foldersUpFrom(dirname(path))) {
      const found = this.files
        .walk(folder, true)
        .find((file) => file.endsWith('.dart') && owns(file));
      if (found !== undefined || folder === root || folder === this.root) return found;
    }
    return undefined;
  }
}
