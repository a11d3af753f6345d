/**
 * Keeps the editor's list of problems up to date. Those of closed files come from a plan of the disk,
 * and those of open files from a plan of what the editor holds.
 */
import { DiagnosticSeverity, type Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import { isError, withoutRepeats, type Diagnostic, type Fix } from '../diagnostics/diagnostic.js';
import type { EditorProject } from '../engine/editor/editor-project.js';
import { isNothingCovered } from '../engine/plan/coverage-warnings.js';
import { onlyChangesRecords, type Plan } from '../engine/plan/plan.js';
import { memoized } from '../project/memoized.js';
import type { Client, Status } from './client.js';
import { buffersOf, textOf, type OpenDocument } from './documents.js';
import { editedMemberHints } from './generated-members.js';
import type { Workspace } from './workspace.js';

/** After a pause of this many milliseconds, problems are shown, except in the line being typed. */
const shortPause = 200;
/** After a pause of this many, the user has stopped typing, and all problems are shown. */
const longPause = 1500;

/** Dart's own server reports these, and they come and go with every few keystrokes. */
const halfTypedCodes: readonly string[] = ['syntax-error', 'damaged-region', 'code-in-region'];

export interface QuickFix {
  readonly diagnostic: EditorDiagnostic;
  readonly fix: Fix;
}

export class DiagnosticPublisher {
  private readonly onDisk = new Map<EditorProject, Pick<Plan, 'diagnostics'> & { stale: number }>();
  /** The JSON of what was last sent for each URI. */
  private readonly published = new Map<string, string>();
  private fixes = new Map<OpenDocument, { version: number; fixes: QuickFix[] }>();
  private timers: NodeJS.Timeout[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
  ) {}

  setDiskPlan(project: EditorProject, { diagnostics, changes }: Plan): void {
    const stale = changes.filter((change) => !onlyChangesRecords(change)).length;
    // An editor opens many packages that have no use for dartgen.
    this.onDisk.set(project, {
      diagnostics: diagnostics.filter((each) => !isNothingCovered(each)),
      stale,
    });
    this.refreshSoon();
  }

  forget(project: EditorProject): void {
    this.onDisk.delete(project);
    this.refreshSoon();
  }

  /** `line` is where the cursor most likely is. */
  afterTyping(document: OpenDocument, line: number): void {
    this.schedule([shortPause, { document, line }], [longPause]);
  }

  refreshSoon(): void {
    // While the user types, the refresh after the long pause is still to come.
    if (this.timers.length === 0) this.schedule([0]);
  }

  refreshNow(): void {
    this.schedule([0]);
  }

  /** The fixes for the document's text as it is now. */
  async fixesIn(document: OpenDocument): Promise<QuickFix[]> {
    if (this.fixes.get(document)?.version !== document.content.version)
      await this.check([document]);
    return this.fixes.get(document)?.fixes ?? [];
  }

  private schedule(...refreshes: [number, { document: OpenDocument; line: number }?][]): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.timers = refreshes.map(([delay, typing]) =>
      setTimeout(() => {
        if (!typing) this.timers = [];
        this.client.inBackground(() =>
          typing ? this.refreshWhileTyping(typing.document, typing.line) : this.refreshAll(),
        );
      }, delay),
    );
  }

  private async refreshWhileTyping(document: OpenDocument, line: number): Promise<void> {
    if (this.workspace.documents.get(document.uri) !== document) return;
    const found = (await this.check([document])).get(document.path) ?? [];
    const isFinished = ({ range, severity }: EditorDiagnostic): boolean =>
      range.start.line !== line || severity === DiagnosticSeverity.Information;
    this.publish(document.uri, found.filter(isFinished));
  }

  private async refreshAll(): Promise<void> {
    const { workspace } = this;
    const byPath = await this.check(workspace.documents.all());
    const byUri = new Map([...byPath].map(([path, found]) => [workspace.uriOf(path), found]));
    for (const uri of new Set([...this.published.keys(), ...byUri.keys()]))
      this.publish(uri, byUri.get(uri) ?? []);
    this.client.setStatus(this.status());
  }

  /** Plans these documents, and returns the diagnostics of all files by path. */
  private async check(
    documents: readonly OpenDocument[],
  ): Promise<Map<string, EditorDiagnostic[]>> {
    const { workspace } = this;
    const unsaved = workspace.documents.unsaved();
    const isUnsaved = (path: string): boolean => unsaved.some((each) => each.path === path);
    const plans: Plan[] = [];
    for (const project of new Set(documents.map(({ path }) => workspace.projectOf(path)))) {
      const only = documents
        .map(({ path }) => path)
        .filter((path) => workspace.projectOf(path) === project);
      const request = { buffers: buffersOf(unsaved), only, trustsEvents: true };
      if (project) plans.push(await project.plan(request));
    }
    const saved = [...this.onDisk.values()].flatMap(({ diagnostics }) => diagnostics);
    const current = plans.flatMap(({ diagnostics }) => diagnostics);
    const byPath = new Map<string, EditorDiagnostic[]>();
    this.fixes = new Map(
      documents.map((each) => [each, { version: each.content.version, fixes: [] }]),
    );
    for (const found of withoutRepeats([
      ...saved.filter(({ path }) => !isUnsaved(path)),
      ...current.filter(({ path, code }) => !isUnsaved(path) || !halfTypedCodes.includes(code)),
    ])) {
      const document = workspace.documents.at(found.path);
      const diagnostic = forEditor(found, document);
      memoized(byPath, found.path, () => []).push(diagnostic);
      const isInPlace = diagnostic.range.start.line + 1 === found.location?.line;
      if (document && found.fix && isInPlace)
        this.fixes.get(document)?.fixes.push({ diagnostic, fix: found.fix });
    }
    for (const { path, after } of plans.flatMap(({ changes }) => changes)) {
      const document = unsaved.find((each) => each.path === path);
      if (document)
        memoized(byPath, path, () => []).push(...editedMemberHints(document, textOf(after)));
    }
    return byPath;
  }

  private publish(uri: string, diagnostics: EditorDiagnostic[]): void {
    const json = JSON.stringify(diagnostics);
    if (json === this.published.get(uri)) return;
    if (diagnostics.length === 0 && !this.workspace.documents.get(uri)) this.published.delete(uri);
    else this.published.set(uri, json);
    const version = this.workspace.documents.get(uri)?.content.version;
    this.client.notify('textDocument/publishDiagnostics', { uri, version, diagnostics });
  }

  private status(): Status {
    const plans = [...this.onDisk.values()];
    const errors = plans.flatMap(({ diagnostics }) => diagnostics.filter(isError)).length;
    const stale = plans.reduce((sum, plan) => sum + plan.stale, 0);
    if (errors > 0) {
      const message = `${errors} ${errors === 1 ? 'error keeps' : 'errors keep'} code from being generated.`;
      return { state: 'problem', message };
    }
    if (stale === 0) return { state: 'ready', message: 'Generated code is up to date.' };
    const message = `${stale} ${stale === 1 ? 'file is' : 'files are'} out of date. Save a Dart file, or run dartgen.`;
    return { state: 'problem', message };
  }
}

function forEditor(found: Diagnostic, document: OpenDocument | undefined): EditorDiagnostic {
  const { line = 1, column = 1, length = 0, sourceLine } = found.location ?? {};
  const at = document && sourceLine ? nearestLine(document.text, line - 1, sourceLine) : line - 1;
  return {
    range: {
      start: { line: at, character: column - 1 },
      end: { line: at, character: column - 1 + length },
    },
    severity: isError(found) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: 'dartgen',
    message: `${found.message}\n${found.hint}`,
  };
}

/**
 * The line nearest to `line` that reads `sourceLine`. A diagnostic's own line may be too far down,
 * because it counts lines that the plan has added and that the editor does not have yet.
 */
function nearestLine(text: string, line: number, sourceLine: string): number {
  const lines = text.split(/\r\n?|\n/);
  for (let distance = 0; distance < lines.length + line; distance++)
    for (const near of [line - distance, line + distance])
      if (lines[near] === sourceLine) return near;
  return line;
}
