/**
 * Brings the rest of a project up to date after a save. Closed files are written, and open ones are
 * edited in the editor. If the editor cannot take such edits safely, its saved files are written too.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { EditorProject } from '../engine/editor/editor-project.js';
import type { FileChange, Plan } from '../engine/plan/plan.js';
import { isWatched } from '../engine/watch/presence.js';
import { writeChanges } from '../engine/write/write.js';
import { relativePath } from '../project/files/paths.js';
import { proposeChange } from './before-save.js';
import type { Client } from './client.js';
import { buffersOf, textOf, type OpenDocument } from './documents.js';
import { editedMemberHints } from './generated-members.js';
import type { Workspace } from './workspace.js';

/** How long a watcher gets to do the work, before the server does what is left of it. */
const watcherMilliseconds = 3000;
const maximumAttempts = 3;

export class ProjectUpdater {
  private readonly queue = new PQueue({ concurrency: 1 });
  private readonly waiting = new Set<EditorProject>();
  /**
   * What the disk's copy of each open document should have become when it was last edited. An edit
   * is sent once, so it does not come back after an undo, or with every save of another file.
   */
  private readonly editsSent = new WeakMap<OpenDocument, Buffer>();

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
    /** Gets the state of the disk after each update. */
    private readonly onUpdate: (project: EditorProject, plan: Plan) => void,
  ) {}

  /** Updates the file's own project, and the others that have read the file. */
  afterChangeOf(path: string): void {
    const own = this.workspace.projectOf(path);
    if (own) this.request(own);
    this.requestReadersOf([path], own);
  }

  request(project: EditorProject): void {
    if (this.waiting.has(project)) return;
    this.waiting.add(project);
    this.client.inBackground(async () => {
      if (isWatched(project.paths.root)) await sleep(watcherMilliseconds);
      await this.queue.add(() => this.update(project));
    });
  }

  private requestReadersOf(paths: readonly string[], except: EditorProject | undefined): void {
    for (const project of this.workspace.projects())
      if (project !== except && paths.some((path) => project.hasRead(path))) this.request(project);
  }

  private async update(project: EditorProject): Promise<void> {
    while (project.isGitBusy()) await sleep(20);
    this.waiting.delete(project);
    for (let attempt = 1; ; attempt++) {
      const plan = await project.plan();
      const reason = plan.changes.length > 0 ? project.reasonToWait() : undefined;
      if (reason !== undefined) {
        this.client.log(`Nothing is written while ${reason}. Run dartgen to generate now.`);
        return this.onUpdate(project, plan);
      }
      const { takesUnaskedEdits } = this.client;
      const inEditor = plan.changes.filter(({ path }) => {
        const document = this.workspace.documents.at(path);
        return document && (takesUnaskedEdits || document.isUnsaved());
      });
      const open = takesUnaskedEdits ? inEditor : [];
      const { written, outdated, diagnostics } = writeChanges(
        plan.changes.filter((change) => !inEditor.includes(change)),
      );
      this.noteWritten(project, written);
      if (outdated.length > 0 && attempt < maximumAttempts) continue;
      const done = new Set(written);
      this.onUpdate(project, {
        ...plan,
        changes: plan.changes.filter((change) => !done.has(change) && !open.includes(change)),
        diagnostics: [...plan.diagnostics, ...diagnostics],
      });
      return this.editOpenFiles(project, open);
    }
  }

  private noteWritten(project: EditorProject, written: readonly FileChange[]): void {
    const paths = written.map(({ path }) => path);
    for (const path of paths) {
      this.workspace.noteChange(path);
      this.client.log(`wrote ${relativePath(project.paths.root, path)}`);
    }
    this.requestReadersOf(paths, project);
  }

  /**
   * Has the editor update the open files among `stale`. Those changes were planned from the disk, so
   * they are planned again from the text that the editor holds.
   */
  private async editOpenFiles(project: EditorProject, stale: readonly FileChange[]): Promise<void> {
    for (const document of this.workspace.documents.all()) {
      const isCurrent = stale.every(({ path }) => path !== document.path);
      if (isCurrent && this.workspace.projectOf(document.path) === project)
        this.editsSent.delete(document);
    }
    const due = stale.flatMap(({ path, after }) => {
      const document = this.workspace.documents.at(path);
      const isDue =
        document && !document.hasUndoneProposal() && !this.editsSent.get(document)?.equals(after);
      return isDue ? { document, after } : [];
    });
    if (due.length === 0) return;
    const documents = due.map(({ document }) => document);
    const versions = documents.map(({ content }) => content.version);
    const only = documents.map(({ path }) => path);
    const { changes } = await project.plan({
      buffers: buffersOf(documents),
      only,
      trustsEvents: true,
    });
    for (const [index, { document, after }] of due.entries()) {
      const { uri, path, content } = document;
      const change = changes.find((each) => each.path === path);
      if (!change || content.version !== versions[index]) continue;
      const wasSaved = !document.isUnsaved();
      // An edit of a generated member is overwritten only by a save of that very file.
      if (!wasSaved && editedMemberHints(document, textOf(change.after)).length > 0) continue;
      const edit = { uri, version: content.version, edits: proposeChange(document, change) };
      this.editsSent.set(document, after);
      // The queue does not wait for the editor, which may be showing a dialog.
      this.client.inBackground(async () => {
        if (!(await this.client.applyEdit('Update generated code', [edit])))
          this.editsSent.delete(document);
        else if (wasSaved) this.client.notify('dartgen/editedSavedFile', { uri });
      });
    }
  }
}
