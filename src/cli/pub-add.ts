/** `--pub-add`: runs the `flutter pub add` that a scaffold would ask for. */
import { spawnSync } from 'node:child_process';
import type { Advice } from '../project/advice.js';
import { stderr } from './terminal.js';

/** Adds the missing packages, and returns the advice that is left. If that fails, they are still missing. */
export function addMissingPackages(advice: Advice): { advice: Advice; hasFailed: boolean } {
  const { notes = [], missingPackages = [], nextSteps } = advice;
  if (missingPackages.length === 0) return { advice, hasFailed: false };
  // Pub finds the package from the working directory. Its output stays off standard output, which may
  // be JSON. On Windows, `flutter` is a batch file, and so needs a shell.
  const { status, error } = spawnSync('flutter', ['pub', 'add', ...missingPackages], {
    shell: process.platform === 'win32',
    stdio: ['ignore', 2, 2],
  });
  if (status === 0) {
    const added = `Added ${missingPackages.join(', ')}.`;
    return { advice: { notes: [...notes, added], nextSteps }, hasFailed: false };
  }
  const failure = error ? 'there is no flutter on the PATH' : 'flutter pub add has failed';
  stderr.write(`${stderr.colors.red('error')}: ${failure}\n`);
  return { advice, hasFailed: true };
}
