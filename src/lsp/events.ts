/** What the server does when the editor reports that a document, a file or a folder has changed. */
import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  TextDocumentSaveReason,
  type DidChangeTextDocumentParams,
  type TextDocumentItem,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { EditorProject } from '../engine/editor/editor-project.js';
import { textAt } from '../project/files/parsed-values.js';
import { isWithin } from '../project/files/paths.js';
import { projectFileNames } from '../project/packages/member-lists.js';
import { ProjectUpdater } from './after-save.js';
import { editsForSave } from './before-save.js';
import type { Client } from './client.js';
import type { DiagnosticPublisher } from './diagnostics.js';
import { OpenDocument, pathOf } from './documents.js';
import { rememberGeneratedMembers } from './generated-members.js';
import type { Workspace } from './workspace.js';

/** Other programs change files in bursts, so a look at the disk waits for this many milliseconds. */
const quietMilliseconds = 300;

const asClosed = 'dartgen treats it as closed.';

/** The protocol requires the text, but a client may leave it out. */
function hasText(message: unknown): boolean {
  return textAt(message, 'text') !== undefined;
}

export class EditorEvents {
  private readonly updater: ProjectUpdater;
  private readonly toInspect = new Set<EditorProject>();
  private readonly inspected = new WeakSet<EditorProject>();
  private inspection: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
    private readonly diagnostics: DiagnosticPublisher,
  ) {
    this.updater = new ProjectUpdater(workspace, client, (project, plan) =>
      diagnostics.setDiskPlan(project, plan),
    );
  }

  foldersChanged(added: readonly string[], removed: readonly string[]): void {
    for (const project of removed.flatMap((uri) => this.workspace.removeFolder(uri)))
      this.diagnostics.forget(project);
    this.inspect(
      added.flatMap((uri) => this.workspace.addFolder(uri)),
      0,
    );
  }

  opened(item: TextDocumentItem): void {
    const path = pathOf(item.uri);
    if (path === undefined || !path.endsWith('.dart')) return;
    if (!hasText(item))
      return this.client.log(`${item.uri} was opened without its text. ${asClosed}`);
    const document = new OpenDocument(item, path);
    this.workspace.documents.add(document);
    rememberGeneratedMembers(document);
    const project = this.workspace.projectOf(path);
    this.workspace.noteChange(path);
    if (project && !this.inspected.has(project)) this.inspect([project], 0);
    this.diagnostics.refreshSoon();
  }

  changed(
    document: OpenDocument,
    { contentChanges, textDocument }: DidChangeTextDocumentParams,
  ): void {
    if (!Array.isArray(contentChanges) || !contentChanges.every(hasText)) {
      // Edits that are worked out from a text that the editor no longer has would damage the file.
      this.client.log(`${document.uri} was changed without the new text. ${asClosed}`);
      return this.closed(document);
    }
    const before = document.text;
    TextDocument.update(document.content, contentChanges, textDocument.version);
    const { text, lastProposal } = document;
    const isOurs = text === lastProposal?.after;
    if (isOurs) lastProposal.wasApplied = true;
    // The editor reports a reload from the disk as a change too.
    if (isOurs || (contentChanges.length > 0 && !document.isUnsaved()))
      rememberGeneratedMembers(document);
    const { line } = document.content.positionAt(likelyCursor(before, text));
    this.diagnostics.afterTyping(document, line);
  }

  closed(document: OpenDocument): void {
    this.workspace.documents.remove(document);
    // If the user has discarded dartgen's edit, the closed file can now be written.
    if (document.lastProposal) this.changedByUser([document.uri]);
    else this.workspace.noteChange(document.path);
    this.diagnostics.refreshSoon();
  }

  async willSave(document: OpenDocument, reason: TextDocumentSaveReason): Promise<TextEdit[]> {
    document.savingSince = performance.now();
    if (reason === TextDocumentSaveReason.Manual) document.lastProposal = undefined;
    // If an automatic save made the edit again, the user could never undo past it.
    if (!this.client.generatesOnSave || document.hasUndoneProposal()) return [];
    try {
      return await editsForSave(this.workspace, this.client, document);
    } catch (error) {
      this.client.reportFault(error);
      return [];
    }
  }

  saved(document: OpenDocument): void {
    document.savingSince = undefined;
    if (!this.client.watchesFiles) this.workspace.locateProjectsAgain();
    this.changedByUser([document.uri]);
    this.diagnostics.refreshNow();
  }

  /** The user has saved, created, renamed or deleted these files in the editor. */
  changedByUser(uris: readonly string[]): void {
    if (!this.client.generatesOnSave) return this.filesChanged(uris);
    for (const path of uris.flatMap((uri) => pathOf(uri) ?? [])) {
      this.workspace.noteChange(path);
      this.updater.afterChangeOf(path);
    }
  }

  /** Any program may have changed these files, such as git. So they are checked, but nothing is written. */
  filesChanged(uris: readonly string[]): void {
    const { workspace } = this;
    const paths = uris.flatMap((uri) => pathOf(uri) ?? []);
    if (paths.some((path) => projectFileNames.includes(basename(path)))) {
      workspace.locateProjectsAgain();
      for (const { path } of workspace.documents.all()) workspace.projectOf(path);
    }
    for (const path of paths) workspace.noteChange(path);
    const isAffected = (project: EditorProject): boolean =>
      paths.some((path) => isWithin(project.paths.root, path) || project.hasRead(path));
    this.inspect(workspace.projects().filter(isAffected), quietMilliseconds);
  }

  /** Plans the projects as they are on the disk, for their diagnostics. */
  private inspect(projects: readonly EditorProject[], delay: number): void {
    for (const project of projects) {
      this.toInspect.add(project);
      this.inspected.add(project);
    }
    clearTimeout(this.inspection);
    this.inspection = setTimeout(() => this.client.inBackground(() => this.inspectAll()), delay);
  }

  private async inspectAll(): Promise<void> {
    for (const project of this.toInspect) {
      this.toInspect.delete(project);
      if (!this.workspace.projects().includes(project)) continue;
      this.diagnostics.setDiskPlan(project, await project.plan());
      // A save need not wait for all the members of a large workspace.
      await nextTurn();
    }
    this.diagnostics.refreshSoon();
  }
}

/** The protocol does not tell where the cursor is. It is taken to be at the end of what was typed. */
function likelyCursor(before: string, after: string): number {
  let offset = 0;
  while (offset < after.length && after[offset] === before[offset]) offset++;
  return Math.min(after.length, offset + Math.max(0, after.length - before.length));
}
