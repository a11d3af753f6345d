/** Runs `dartgen lsp`: one process for all the folders of the workspace. */
import { workspace, type LogOutputChannel, type TextEdit, type Uri } from 'vscode';
import {
  CancellationToken,
  LanguageClient,
  RevealOutputChannelOn,
  State,
} from 'vscode-languageclient/node';
import { DependentFiles } from './dependent-files.js';
import { commandFor } from './run-program.js';
import type { Status, StatusItem } from './status-item.js';

export const dartFiles = { language: 'dart', scheme: 'file' };

/** The zero-based lines of a region's two marker comments. */
export interface Region {
  readonly startLine: number;
  readonly endLine: number;
}

/**
 * How long a save waits for its edits. VS Code allows 1.5 s for all extensions together, and stops
 * asking one that has been late or has failed four times.
 */
const saveMilliseconds = 1200;

export class Server {
  /** The dartgen that the server runs on, which the commands use too. */
  program: Promise<string>;
  private client: Promise<LanguageClient | undefined>;

  constructor(
    private readonly findProgram: () => Promise<string>,
    private readonly output: LogOutputChannel,
    private readonly status: StatusItem,
  ) {
    this.program = findProgram();
    this.client = this.start();
  }

  async restart(): Promise<void> {
    this.program = this.findProgram();
    await (this.client = this.stop().then(() => this.start()));
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.output.warn(String(error)));
  }

  async regionsOf(uri: Uri): Promise<Region[]> {
    const client = await this.client;
    if (!client?.isRunning()) return [];
    return client.sendRequest<Region[]>('dartgen/regions', { uri: uri.toString() });
  }

  private async start(): Promise<LanguageClient | undefined> {
    const { output, status } = this;
    const starting: Status = { state: 'starting', message: 'dartgen is starting.' };
    const stopped: Status = {
      state: 'problem',
      message: 'The server has stopped. Click to see why.',
    };
    status.show(starting);
    const program = await this.program;
    output.info(`Running ${program}`);
    const dependents = new DependentFiles();
    const client = new LanguageClient('dartgen', commandFor(program, ['lsp', '--stdio']), {
      documentSelector: [dartFiles],
      outputChannel: output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: () => ({
        generateOnSave: workspace.getConfiguration('dartgen').get('generateOnSave', true),
      }),
      synchronize: { configurationSection: 'dartgen' },
      middleware: {
        willSaveWaitUntil: (event, next) => this.inTimeForSave(next(event)),
        workspace: {
          handleApplyEdit: async (edit, next) => {
            const result = await next(edit, CancellationToken.None);
            dependents.noteVersions();
            return result;
          },
        },
      },
    });
    client.onNotification('dartgen/status', (news: Status) => status.show(news));
    client.onNotification('dartgen/editedSavedFile', ({ uri }: { uri: string }) =>
      dependents.save(uri),
    );
    // The client starts a server again that has crashed, unless that keeps happening.
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) status.show(newState === State.Starting ? starting : stopped);
    });
    try {
      await client.start();
      return client;
    } catch {
      // The client has already logged the reason and shown it.
      status.show(stopped);
      return undefined;
    }
  }

  /** Gives no edits, in place of late ones or a failure. */
  private inTimeForSave(edits: Thenable<TextEdit[]>): Promise<TextEdit[]> {
    return new Promise((resolve) => {
      const giveUp = (reason: unknown): void => {
        this.output.warn(
          `A file is saved without waiting for its generated code: ${String(reason)}`,
        );
        resolve([]);
      };
      const timer = setTimeout(giveUp, saveMilliseconds, 'the server has not answered in time');
      void Promise.resolve(edits)
        .then(resolve, giveUp)
        .finally(() => clearTimeout(timer));
    });
  }
}
