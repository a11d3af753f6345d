/** `--pub-add`: runs the `flutter pub add` that a scaffold would ask for. */
import { spawnSync } from 'node:child_process';
import type { EditResult } from '../engine/edit/apply.js';
import { packagesIn } from '../project/packages/dependencies.js';

/** Pub runs in the working directory, and finds the package from there. If it fails, the note stays. */
export function withPackagesAdded(result: EditResult): { result: EditResult; hasFailed: boolean } {
  const { notes = [] } = result;
  const packages = notes.flatMap(packagesIn);
  if (packages.length === 0) return { result, hasFailed: false };
  // On Windows, `flutter` is a batch file. Its output stays off standard output, which may be JSON.
  const { status, error } = spawnSync('flutter', ['pub', 'add', ...packages], {
    shell: process.platform === 'win32',
    stdio: ['ignore', 2, 2],
  });
  const hasFailed = status !== 0;
  const own = hasFailed
    ? [error ? 'There is no flutter on the PATH.' : 'flutter pub add has failed.', ...notes]
    : [...notes.filter((note) => packagesIn(note).length === 0), `Added ${packages.join(', ')}.`];
  return { result: { ...result, notes: own }, hasFailed };
}
