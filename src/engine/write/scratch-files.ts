/** The files beside a target that hold its new content, or its old one, while it is replaced. */
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, scratchSuffix } from '../../project/files/file-system.js';
import { childPath } from '../../project/files/paths.js';

const swept = new Set<string>();
let count = 0;

export function scratchIn(folder: string): string {
  if (!swept.has(folder)) removeLeftovers(folder);
  swept.add(folder);
  return childPath(folder, `.${process.pid}-${count++}${scratchSuffix}`);
}

/**
 * Removes the scratch files of processes that have ended. Those of the process `killed` go in any case,
 * even if another process has its number by now.
 */
export function removeLeftovers(folder: string, killed?: number): void {
  try {
    for (const name of readdirSync(folder).filter((each) => each.endsWith(scratchSuffix))) {
      const pid = Number(/^\.(\d+)-/.exec(name)?.[1]);
      const isLeft = pid === killed || (pid > 0 && pid !== process.pid && !isRunning(pid));
      if (isLeft) rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    // The write that follows meets the same cause, and explains it.
    if (errorCode(error) === undefined) throw error;
  }
}

export function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
