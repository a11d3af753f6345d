/** What the server asks of the editor and tells it, as far as the editor supports that. */
import type {
  ClientCapabilities,
  Connection,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';

export interface Status {
  readonly state: 'starting' | 'ready' | 'problem';
  readonly message: string;
}

export interface DocumentEdit {
  readonly uri: string;
  /** The version that the edits are for, or null for a file that is not open. */
  readonly version: number | null;
  readonly edits: TextEdit[];
  readonly isNew?: boolean;
}

export class Client {
  capabilities: ClientCapabilities = {};
  /** The setting `dartgen.generateOnSave`. */
  generatesOnSave = true;

  constructor(readonly connection: Connection) {}

  /** Whether the editor reports the changes that other programs make to files. */
  get watchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  get createsFiles(): boolean {
    const { resourceOperations } = this.capabilities.workspace?.workspaceEdit ?? {};
    return resourceOperations?.includes('create') === true;
  }

  /**
   * Whether an edit can name the version that it is for. The protocol promises that also of an editor
   * that announces only operations on files, as Neovim does.
   */
  private get checksVersions(): boolean {
    const { documentChanges, resourceOperations = [] } =
      this.capabilities.workspace?.workspaceEdit ?? {};
    return documentChanges === true || resourceOperations.length > 0;
  }

  /**
   * Whether the server may edit a document of its own accord. Unless the editor checks versions, such
   * an edit could land in text that has changed since.
   */
  get takesUnaskedEdits(): boolean {
    return this.capabilities.workspace?.applyEdit === true && this.checksVersions;
  }

  workspaceEdit(documents: readonly DocumentEdit[]): WorkspaceEdit {
    if (!this.checksVersions)
      return { changes: Object.fromEntries(documents.map(({ uri, edits }) => [uri, edits])) };
    return {
      documentChanges: documents.flatMap(({ uri, version, edits, isNew }) => [
        ...(isNew ? [{ kind: 'create' as const, uri }] : []),
        { textDocument: { uri, version }, edits },
      ]),
    };
  }

  /** Returns whether the editor has made the edit. It refuses if the user has typed in the meantime. */
  async applyEdit(
    label: string,
    documents: readonly DocumentEdit[],
    isRefactoring = false,
  ): Promise<boolean> {
    if (!this.capabilities.workspace?.applyEdit) return false;
    const edit = this.workspaceEdit(documents);
    const metadata = isRefactoring ? { isRefactoring } : undefined;
    return (await this.connection.workspace.applyEdit({ label, edit, metadata })).applied;
  }

  setStatus(status: Status): void {
    this.notify('dartgen/status', status);
  }

  /** A message that the user sees at once. */
  show(kind: 'error' | 'warning' | 'note', message: string): void {
    const type = { error: 1, warning: 2, note: 3 }[kind];
    this.notify('window/showMessage', { type, message: `dartgen: ${message}` });
  }

  log(message: string): void {
    this.connection.console.info(message);
  }

  notify(method: string, parameters: object): void {
    // It fails only when the editor has gone, and then the process ends.
    this.connection.sendNotification(method, parameters).catch(() => undefined);
  }

  /** Runs work that no request waits for. A fault in it is logged, and the server goes on. */
  inBackground(work: () => Promise<void>): void {
    work().catch((error: unknown) => this.reportFault(error));
  }

  reportFault(error: unknown): void {
    const reason = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.connection.console.error(`This is a fault in dartgen. Please report it.\n${reason}`);
    this.setStatus({ state: 'problem', message: 'dartgen met a fault. See its output.' });
  }
}
