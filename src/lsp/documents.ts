/** The Dart files that are open in the editor. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Range, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../diagnostics/diagnostic.js';
import { unlessProblem } from '../diagnostics/unless-problem.js';
import { disk } from '../project/files/file-system.js';
import { projectPath } from '../project/files/real-paths.js';

/** The path by which a project knows the file. Undefined for a URI that names no file. */
export function pathOf(uri: string): string | undefined {
  try {
    return projectPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** A file's text as an editor holds it, which is without a byte order mark. */
export function textOf(bytes: Buffer): string {
  return bytes.toString().replace(/^\uFEFF/, '');
}

/** The text that replaces `old`. It keeps the byte order mark of an editor that does hold one. */
export function textReplacing(old: string, bytes: Buffer): string {
  return (old.startsWith('\uFEFF') ? '\uFEFF' : '') + textOf(bytes);
}

export class OpenDocument {
  readonly content: TextDocument;
  /** The last change that dartgen has proposed for it, and whether the editor then made it. */
  lastProposal?: { readonly before: string; readonly after: string; wasApplied?: true };
  /** When the editor announced a save of this file. It is absent once that save is done. */
  savingSince?: number;

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    readonly path: string,
  ) {
    this.content = TextDocument.create(uri, languageId, version, text);
  }

  get uri(): string {
    return this.content.uri;
  }

  get text(): string {
    return this.content.getText();
  }

  /** Editors make a file's line ends uniform, which does not count as a change. */
  isUnsaved(): boolean {
    const saved = unlessProblem(() => disk.read(this.path)?.bytes, undefined);
    if (!saved) return true;
    const uniform = (text: string): string => text.replace(/^\uFEFF|\r/g, '').replace(/\n$/, '');
    const text = textOf(saved);
    return text !== this.text && uniform(text) !== uniform(this.text);
  }

  /** Whether the user has just taken dartgen's last change back. */
  hasUndoneProposal(): boolean {
    return this.lastProposal?.wasApplied === true && this.lastProposal.before === this.text;
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.content.positionAt(start), end: this.content.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.content.offsetAt(start), end: this.content.offsetAt(end) };
  }
}

export function buffersOf(documents: readonly OpenDocument[]): Map<string, Buffer> {
  return new Map(documents.map(({ path, text }) => [path, Buffer.from(text)]));
}

export class Documents {
  private readonly byUri = new Map<string, OpenDocument>();

  add(document: OpenDocument): void {
    this.byUri.set(document.uri, document);
  }

  remove({ uri }: OpenDocument): void {
    this.byUri.delete(uri);
  }

  get(uri: string): OpenDocument | undefined {
    return this.byUri.get(uri);
  }

  at(path: string): OpenDocument | undefined {
    return this.all().find((document) => document.path === path);
  }

  all(): OpenDocument[] {
    return [...this.byUri.values()];
  }

  unsaved(): OpenDocument[] {
    return this.all().filter((document) => document.isUnsaved());
  }
}

export function fileUri(path: string): string {
  return pathToFileURL(path).href;
}
