/** Runs Node for Windows under Wine, on projects that lie on its drive C:. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { emptyFolder, program, project, repository } from '../support/project.js';

const toolchain = join(repository, '.toolchain/windows');
const prefix = join(toolchain, 'prefix');
const drive = join(prefix, 'drive_c');
const env = { PATH: process.env.PATH, WINEPREFIX: prefix, WINEDEBUG: '-all', LC_ALL: 'C.UTF-8' };

/** Wine shows the rest of the machine as drive Z:. */
export function windowsPath(path) {
  const spelled = path.startsWith(drive) ? `C:/${relative(drive, path)}` : `Z:${path}`;
  return spelled.replaceAll('/', '\\');
}

/** Node cannot write to a pipe under Wine, so its output goes to a file. */
function start(cwd, args, executable = join(toolchain, 'package/bin/node.exe')) {
  const log = join(emptyFolder(), 'output');
  const descriptor = openSync(log, 'w');
  const child = spawn('wine', [executable, ...args], {
    cwd,
    env,
    stdio: ['ignore', descriptor, descriptor],
  });
  closeSync(descriptor);
  const output = () => readFileSync(log, 'utf8');
  const done = once(child, 'exit').then(([status]) => ({ status, output: output() }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await done;
  });
  return { output, done };
}

export function windowsProject(files) {
  const root = mkdtempSync(join(drive, 'My Projé '));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return {
    ...project(files, root),
    node: (script) => start(root, ['-e', script]),
    script: (path, ...args) => start(root, [windowsPath(path), ...args]).done,
    executable: (name, ...args) => start(root, args, join(root, name)).done,
    start: (...args) => start(root, [windowsPath(program), ...args]),
    run: (...args) => start(root, [windowsPath(program), ...args]).done,
  };
}
