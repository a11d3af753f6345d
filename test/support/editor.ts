/** An editor for tests. It starts the built language server, and behaves as the protocol describes. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { plainEnvironment, program } from './project.js';

export const fullCapabilities = {
  workspace: {
    applyEdit: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

/** Waits until `check` passes. The limit only ends a hang. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Files are named relative to `app`, the first of the folders. */
export async function startEditor(
  app,
  {
    folders = [app.root],
    capabilities = fullCapabilities as object,
    options = {},
    command = [process.execPath, program],
    env = plainEnvironment,
  } = {},
) {
  const child = spawn(command[0], [...command.slice(1), 'lsp', '--stdio'], { env });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uriOf = (name) => pathToFileURL(name.startsWith('/') ? name : app.path(name)).href;
  const nameOf = (uri) => relative(app.root, fileURLToPath(uri));
  const documents = new Map<string, TextDocument>();
  const seen = {
    diagnostics: new Map(),
    /** Every list of diagnostics that was sent, with its file and version. */
    published: [],
    messages: [],
    faults: [],
    status: undefined,
    /** The files that the server has had the editor edit, in order. */
    edited: [],
    editedSaved: [],
  };
  child.stderr.on('data', (data) => seen.faults.push(String(data)));
  onTestFinished(() => {
    connection.dispose();
    child.kill();
    expect(seen.faults).toEqual([]);
  });

  const notify = (method, parameters) => connection.sendNotification(method, parameters);
  const identify = (name) => ({ textDocument: { uri: uriOf(name) } });

  async function open(name, text = readFileSync(fileURLToPath(uriOf(name)), 'utf8')) {
    const item = {
      uri: uriOf(name),
      languageId: 'dart',
      version: 1,
      text: text.replace(/^\uFEFF/, ''),
    };
    documents.set(item.uri, TextDocument.create(item.uri, 'dart', 1, item.text));
    await notify('textDocument/didOpen', { textDocument: item });
  }

  /** As an editor does, it makes the edits from the last to the first, and reports them so. */
  async function applyEdits(uri, edits) {
    const document = documents.get(uri);
    const wanted = TextDocument.applyEdits(document, edits);
    const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText })).reverse();
    TextDocument.update(document, contentChanges, document.version + 1);
    expect(document.getText()).toBe(wanted);
    await notify('textDocument/didChange', {
      textDocument: { uri, version: document.version },
      contentChanges,
    });
  }

  async function applyWorkspaceEdit({ changes = {}, documentChanges }) {
    const plain = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { kind, uri, textDocument, edits } of documentChanges ?? plain) {
      if (kind === 'create') {
        if (existsSync(fileURLToPath(uri))) return false;
        mkdirSync(dirname(fileURLToPath(uri)), { recursive: true });
        writeFileSync(fileURLToPath(uri), '');
        continue;
      }
      if (!documents.has(textDocument.uri)) await open(fileURLToPath(textDocument.uri));
      const { version } = documents.get(textDocument.uri);
      if ((textDocument.version ?? version) !== version) return false;
      seen.edited.push(nameOf(textDocument.uri));
      await applyEdits(textDocument.uri, edits);
    }
    return true;
  }

  connection.onRequest('workspace/applyEdit', async ({ edit }) => ({
    applied: await applyWorkspaceEdit(edit),
  }));
  connection.onRequest('client/registerCapability', () => null);
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
    seen.diagnostics.set(nameOf(uri), diagnostics);
    seen.published.push({ name: nameOf(uri), version, diagnostics });
  });
  connection.onNotification('window/showMessage', ({ message }) => seen.messages.push(message));
  connection.onNotification('window/logMessage', ({ type, message }) => {
    if (type === 1) seen.faults.push(message);
  });
  connection.onNotification('dartgen/status', (status) => (seen.status = status));
  connection.onNotification('dartgen/editedSavedFile', ({ uri }) =>
    seen.editedSaved.push(nameOf(uri)),
  );
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities,
    initializationOptions: options,
    workspaceFolders: folders.map((folder) => ({ uri: uriOf(folder), name: folder })),
  });
  await notify('initialized', {});
  await eventually(() => expect(seen.status?.state).toMatch(/ready|problem/));

  const text = (name) => documents.get(uriOf(name)).getText();
  /** The position at the start of `piece`, or where it has a `‸`. */
  const positionOf = (name, piece) => {
    const start = text(name).indexOf(piece.replace('‸', ''));
    if (start < 0) throw new Error(`${name} does not hold ${piece}`);
    return documents.get(uriOf(name)).positionAt(start + Math.max(0, piece.indexOf('‸')));
  };
  const ask = (method, name, piece) =>
    connection.sendRequest(method, { ...identify(name), position: positionOf(name, piece) });
  const willSave = (name, reason = 1) =>
    connection.sendRequest('textDocument/willSaveWaitUntil', { ...identify(name), reason });
  const write = (name) => {
    writeFileSync(fileURLToPath(uriOf(name)), text(name));
    return notify('textDocument/didSave', identify(name));
  };

  return {
    seen,
    initialized,
    connection,
    uriOf,
    notify,
    open,
    text,
    ask,
    willSave,
    /** Saves without asking the server for edits. */
    write,
    openNames: () => [...documents.keys()].map(nameOf),
    exited: once(child, 'exit'),
    close(name) {
      documents.delete(uriOf(name));
      return notify('textDocument/didClose', identify(name));
    },
    /** Replaces the first `from` by `to`. */
    type(name, from, to) {
      const range = { start: positionOf(name, from), end: positionOf(name, `${from}‸`) };
      return applyEdits(uriOf(name), [{ range, newText: to }]);
    },
    /** Returns the server's edits. The reason 2 is an automatic save. */
    async save(name, reason = 1) {
      const edits = await willSave(name, reason);
      if (edits.length > 0) await applyEdits(uriOf(name), edits);
      await write(name);
      return edits;
    },
    actions(name, piece, only = undefined) {
      const position = positionOf(name, piece);
      return connection.sendRequest('textDocument/codeAction', {
        ...identify(name),
        range: { start: position, end: position },
        context: { diagnostics: [], only, triggerKind: 2 },
      });
    },
    async run({ edit, command }) {
      if (edit) expect(await applyWorkspaceEdit(edit)).toBe(true);
      if (command) await connection.sendRequest('workspace/executeCommand', command);
    },
    /** A file's diagnostics, each as its line, its code and the first line of its message. */
    problems: (name) =>
      (seen.diagnostics.get(name) ?? []).map(
        ({ range, code, message }) => `${range.start.line + 1} ${code}: ${message.split('\n')[0]}`,
      ),
  };
}
