/** The keys that a user has agreed to save. Each is a file in their own settings, outside any project. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { Service } from '../config/services.js';
import { problemWithFile } from '../diagnostics/diagnostic.js';
import { reasonOf } from '../project/files/file-system.js';
import { textAt } from '../project/files/parsed-values.js';
import { scratchIn } from './write/scratch-files.js';

export function keyPath(service: Service): string {
  const given = process.env[process.platform === 'win32' ? 'LOCALAPPDATA' : 'XDG_CONFIG_HOME'];
  const settings = given && isAbsolute(given) ? given : join(homedir(), '.config');
  return join(settings, 'dartgen', `${service}-key.json`);
}

/** The saved key, but only for the server that accepted it. A damaged file counts as no key. */
export function savedKey(service: Service, server: string): string | undefined {
  try {
    const saved: unknown = JSON.parse(readFileSync(keyPath(service), 'utf8'));
    return textAt(saved, 'server') === server ? textAt(saved, 'key') : undefined;
  } catch {
    return undefined;
  }
}

/** Writes a new file and renames it, so the key never has the looser mode of a file that was there. */
export function saveKey(service: Service, server: string, key: string): void {
  const path = keyPath(service);
  changing(path, () => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const scratch = scratchIn(dirname(path));
    try {
      const text = `${JSON.stringify({ version: 1, server, key }, undefined, 2)}\n`;
      writeFileSync(scratch, text, { mode: 0o600, flag: 'wx' });
      renameSync(scratch, path);
    } finally {
      rmSync(scratch, { force: true });
    }
  });
}

export function hasSavedKey(service: Service): boolean {
  return existsSync(keyPath(service));
}

export function forgetKey(service: Service): void {
  const path = keyPath(service);
  changing(path, () => rmSync(path, { force: true }));
}

function changing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const predicate = `cannot be changed: ${reasonOf(error)}`;
    throw problemWithFile('unwritable-file', path, predicate, "Check its folder's permissions.");
  }
}
