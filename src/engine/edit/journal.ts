/** The journal on the disk: each edit's files as they were before and after it. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import {
  errorCode,
  heldFileCodes,
  reasonOf,
  scratchSuffix,
  withRetries,
} from '../../project/files/file-system.js';
import { toolFolders } from '../../project/files/files.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import { resultOf, type FileChange } from '../plan/plan.js';
import { journalFolder, pendingPath } from './journal-paths.js';

export interface JournalEntry {
  /** The command's name, for messages. */
  readonly command: string;
  /** The process that wrote it. */
  readonly pid: number;
  readonly changes: readonly FileChange[];
  /** The folders that the edit creates. An undo removes them if they are empty. */
  readonly folders: readonly string[];
  /** Set for an undo: the number of the entry that it takes back. */
  readonly undoes?: number;
}

const keptEntries = 20;

const content = v.nullable(v.string());
const storedEntry = v.object({
  version: v.literal(1),
  command: v.string(),
  pid: v.pipe(v.number(), v.integer(), v.minValue(1)),
  files: v.array(v.object({ path: v.string(), before: content, after: content })),
  folders: v.array(v.string()),
  undoes: v.optional(v.number()),
});

/**
 * Whether the path is in the project and outside the tools' folders. No journal can make an edit go
 * further.
 */
export function mayBeEdited(root: string, path: string): boolean {
  const names = relativePath(root, path).split('/');
  return isWithin(root, path) && !names.some((name) => toolFolders.has(name));
}

export function readEntry(root: string, path: string): JournalEntry {
  const refuse = (predicate: string): Error =>
    problemWithFile(
      'unreadable-file',
      path,
      predicate,
      'Use the dartgen that wrote it, or delete it.',
    );
  let stored: v.InferOutput<typeof storedEntry>;
  try {
    stored = v.parse(storedEntry, JSON.parse(readFileSync(path, 'utf8')));
  } catch (error) {
    throw refuse(
      errorCode(error)
        ? `cannot be read: ${reasonOf(error)}`
        : 'is not a journal that this version can read',
    );
  }
  const pathInProject = (name: string): string => {
    const absolute = resolve(root, name);
    if (!mayBeEdited(root, absolute)) throw refuse(`names ${name}, which is not in the project`);
    return absolute;
  };
  const changes = stored.files.map(({ path: name, before, after }): FileChange => ({
    path: pathInProject(name),
    before: before === null ? undefined : Buffer.from(before, 'base64'),
    after: Buffer.from(after ?? '', 'base64'),
    removes: after === null,
    group: root,
  }));
  return { ...stored, changes, folders: stored.folders.map(pathInProject) };
}

/**
 * Writes the entry of an edit that is about to start. It reaches the disk before any file of the
 * project changes.
 */
export function writePending(root: string, entry: JournalEntry): void {
  const path = pendingPath(root);
  const scratch = `${path}.${process.pid}${scratchSuffix}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(join(dirname(dirname(path)), '.gitignore'), '*\n');
    const descriptor = openSync(scratch, 'w');
    try {
      for (const piece of entryText(root, entry)) writeFileSync(descriptor, piece);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (existsSync(path))
      throw problemWithFile(
        'unfinished-edit',
        path,
        'shows that another edit is under way',
        'Try again.',
      );
    withRetries(heldFileCodes, () => renameSync(scratch, path));
  } catch (error) {
    if (existsSync(scratch)) rmSync(scratch);
    if (errorCode(error) === undefined) throw error;
    const hint = 'Nothing has changed. Check the permissions of its folder and the free space.';
    throw problemWithFile('unwritable-file', path, `cannot be written: ${reasonOf(error)}`, hint);
  }
}

/** An entry is written in pieces of about this many characters, as a large import's has tens of millions. */
const pieceLength = 100_000;

/** The JSON of a `storedEntry`. Base64 needs no escapes, so the contents are put in as they are. */
function* entryText(root: string, { changes, folders, ...rest }: JournalEntry): Generator<string> {
  const head: Omit<v.InferOutput<typeof storedEntry>, 'files'> = {
    version: 1,
    ...rest,
    folders: folders.map((folder) => relativePath(root, folder)),
  };
  const stored = (bytes?: Buffer): string => (bytes ? `"${bytes.toString('base64')}"` : 'null');
  let text = `${JSON.stringify(head).slice(0, -1)},"files":[`;
  for (const [index, change] of changes.entries()) {
    const path = JSON.stringify(relativePath(root, change.path));
    const [before, after] = [stored(change.before), stored(resultOf(change))];
    text += `${index > 0 ? ',' : ''}{"path":${path},"before":${before},"after":${after}}`;
    if (text.length < pieceLength) continue;
    yield text;
    text = '';
  }
  yield `${text}]}`;
}

export function entryPath(root: string, number: number): string {
  return join(journalFolder(root), `${number}.json`);
}

/** The numbers of the edits that can be undone, the oldest first. */
export function history(root: string): number[] {
  const folder = journalFolder(root);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => /^\d+\.json$/.test(name))
    .map((name) => parseInt(name, 10))
    .sort((first, second) => first - second);
}

/**
 * Ends the pending entry: an edit joins the history, and an undo removes the edit that it took
 * back.
 */
export function closePending(root: string, { undoes }: JournalEntry): void {
  if (undoes !== undefined) {
    rmSync(entryPath(root, undoes), { force: true });
    return dropPending(root);
  }
  const numbers = history(root);
  const next = entryPath(root, (numbers.at(-1) ?? 0) + 1);
  withRetries(heldFileCodes, () => renameSync(pendingPath(root), next));
  for (const old of numbers.slice(0, 1 - keptEntries))
    rmSync(entryPath(root, old), { force: true });
}

export function dropPending(root: string): void {
  withRetries(heldFileCodes, () => rmSync(pendingPath(root), { force: true }));
}
