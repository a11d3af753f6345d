/**
 * Makes two files trade names in one step, where the system can. Node has no call for that, so it is
 * reached through the optional package koffi. Without it, files are replaced by a plain rename.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as Koffi from 'koffi';
import { isExecutable, readOwnFile } from '../../installation.js';

/** False if nothing was done: one of the files is gone, or the file system cannot swap. */
export type SwapFiles = (first: string, second: string) => boolean;

/** `AT_FDCWD` in Linux's fcntl.h. */
const workingDirectory = -100;
/** `RENAME_EXCHANGE` on Linux, and `RENAME_SWAP` on macOS. */
const swapFlag = 2;

/** The single executable carries koffi's native library, which the system can load only from a file. */
function loadKoffi(): Pick<typeof Koffi, 'load'> {
  const require = createRequire(import.meta.url);
  if (!isExecutable) return require('koffi') as typeof Koffi;
  const folder = mkdtempSync(join(tmpdir(), 'dartgen-'));
  try {
    const library = join(folder, 'koffi.node');
    writeFileSync(library, readOwnFile('koffi.node'));
    return require(library) as typeof Koffi;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Loading takes about half as long as a start of Node, so only the watcher does it. */
export function loadSwapFiles(): SwapFiles | undefined {
  if (process.platform !== 'linux' && process.platform !== 'darwin') return undefined;
  try {
    const system = loadKoffi().load(null);
    if (process.platform === 'darwin') {
      const rename = system.func('int renamex_np(const char*, const char*, unsigned int)');
      return (first, second) => rename(first, second, swapFlag) === 0;
    }
    const rename = system.func('int renameat2(int, const char*, int, const char*, unsigned int)');
    return (first, second) =>
      rename(workingDirectory, first, workingDirectory, second, swapFlag) === 0;
  } catch {
    return undefined;
  }
}
