/**
 * Loads and saves the cache. The file starts with a line that has its key, a checksum and the sizes
 * of its sections. A run that finds no change parses only the first section, the `LastRun`. A damaged
 * cache is ignored and rebuilt.
 */
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
  writevSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { ProjectPaths } from '../../config/nearest.js';
import { buildHash } from '../../installation.js';
import { scratchSuffix } from '../../project/files/file-system.js';
import type { Plan } from '../plan/plan.js';
import type { FileStates } from './file-states.js';

export interface LastRun {
  readonly fileStates: FileStates;
  /** The result of any run for as long as no file changes. It is absent after a partial run. */
  readonly outcome?: Omit<Plan, 'changes'>;
}

/** The content of a section, in pieces that need not be joined before they are written. */
export type Section = readonly Buffer[];

export interface LoadedCache extends LastRun {
  /** The sections that a `ProjectState` has saved. */
  readonly savedState: readonly Buffer[];
}

/**
 * What a cache belongs to. It is valid for one config at one path, and for one build of dartgen.
 */
export interface CacheKey extends ProjectPaths {
  readonly config: Buffer | undefined;
  /** Set for the cache of one step of a command, such as an import, in place of that of a run. */
  readonly step?: { readonly fileName: string; readonly inputs: string };
}

type FirstLine = readonly [key: string, checksum: number, sizes: readonly number[]];

function cachePath({ root, configPath, step }: CacheKey): string {
  return join(stateFolder(root), `${step?.fileName ?? basename(configPath, '.json')}.cache`);
}

/** Where dartgen keeps what is of use only on this machine. */
export function stateFolder(root: string): string {
  return join(root, '.dart_tool', 'dartgen');
}

export function makeStateFolder(root: string): void {
  const isNew = mkdirSync(stateFolder(root), { recursive: true }) !== undefined;
  if (isNew) writeFileSync(join(stateFolder(root), '.gitignore'), '*\n');
}

function keyText({ configPath, config, step }: CacheKey): string {
  return JSON.stringify([buildHash, configPath, config?.toString('base64'), step?.inputs]);
}

export function jsonSection(value: unknown): Section {
  return [Buffer.from(JSON.stringify(value))];
}

export function loadCache(key: CacheKey): LoadedCache | undefined {
  try {
    const bytes = readFileSync(cachePath(key));
    let end = bytes.indexOf('\n') + 1;
    const [ownKey, checksum, sizes] = JSON.parse(bytes.toString('utf8', 0, end)) as FirstLine;
    if (ownKey !== keyText(key) || checksum !== crc32(bytes.subarray(end), crc32(sizes.join())))
      return undefined;
    const [lastRun, ...savedState] = sizes.map((size) => bytes.subarray(end, (end += size)));
    const { fileStates, outcome } = JSON.parse(String(lastRun)) as LastRun;
    return { fileStates, outcome, savedState };
  } catch {
    return undefined;
  }
}

export function saveCache(key: CacheKey, lastRun: LastRun, savedState: readonly Section[]): void {
  const path = cachePath(key);
  const scratch = `${path}.${process.pid}${scratchSuffix}`;
  const sections = [jsonSection(lastRun), ...savedState];
  const sizes = sections.map((pieces) => pieces.reduce((sum, { length }) => sum + length, 0));
  const pieces = sections.flat();
  const checksum = pieces.reduce((sum, piece) => crc32(piece, sum), crc32(sizes.join()));
  const firstLine = `${JSON.stringify([keyText(key), checksum, sizes] satisfies FirstLine)}\n`;
  try {
    makeStateFolder(key.root);
    try {
      writePieces(scratch, [Buffer.from(firstLine), ...pieces]);
      renameSync(scratch, path);
    } finally {
      rmSync(scratch, { force: true });
    }
  } catch {
    // A cache that cannot be written costs time, and nothing else.
  }
}

/** If a full disk cuts the file short, its checksum shows that. */
function writePieces(path: string, pieces: readonly Buffer[]): void {
  const descriptor = openSync(path, 'w');
  try {
    writevSync(descriptor, pieces);
  } finally {
    closeSync(descriptor);
  }
}
