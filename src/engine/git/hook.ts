/** Plans the git pre-commit hook, beside any hook that is already there. */
import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { configName } from '../../config/config.js';
import { programPath } from '../../installation.js';
import { disk } from '../../project/file-system.js';
import { Packages } from '../../project/packages.js';
import { isWithin, relativePath } from '../../project/paths.js';
import type { FileChange } from '../plan.js';
import { Repository } from './repository.js';

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** By name where that finds this very program, so that the hook outlives an upgrade. */
function command(root: string, top: string): string {
  const program = realpathSync(programPath());
  const onPath = (process.env['PATH'] ?? '').split(delimiter).some((folder) => {
    const path = join(folder, 'dartgen');
    // npx puts folders on the PATH that a later commit will not have.
    return !folder.includes('node_modules') && existsSync(path) && realpathSync(path) === program;
  });
  if (onPath) return 'dartgen';
  if (isWithin(realpathSync(top), program))
    return `node ${quoted(relativePath(realpathSync(root), program))}`;
  return [process.execPath, program].map((path) => quoted(path.replaceAll('\\', '/'))).join(' ');
}

/** Among the lines of other projects: before the first that depends on this one, or else last. */
function placeAmongOthers(hook: string, root: string, top: string): number | undefined {
  const packages = new Packages(root, [], (path) => disk.read(path)?.bytes);
  const { name = '' } = packages.of(root);
  const others = [...hook.matchAll(/^if \[ -f '?(.*)\/dartgenerate\.json'? \]; then\n.*\nfi\n/gm)];
  const dependent = others.find(([, folder = '']) => {
    const path = join(top, Buffer.from(folder.replaceAll(`'\\''`, "'"), 'latin1').toString());
    return packages.of(path).dependencies?.some((each) => each.replace(/^dev:/, '') === name);
  });
  const last = others.at(-1);
  return dependent?.index ?? (last && last.index + last[0].length);
}

/** No changes if the hook already runs dartgen for this project. */
export function planHook(root: string): FileChange[] {
  const repository = new Repository(root);
  const hooks = repository.gitPath('hooks');
  // husky overwrites the folder that it gives to git, and runs the hooks one level up with sh.
  const isHusky = basename(hooks) === '_' && existsSync(join(hooks, 'h'));
  const path = join(isHusky ? dirname(hooks) : hooks, 'pre-commit');

  // Worktrees share their hooks, and repositories may, so the hook first looks for the project.
  const folder = relativePath(repository.top, root) || '.';
  const test = `if [ -f ${quoted(`${folder}/${configName}`)} ]; then`;
  const lines = `${test}\n  (cd ${quoted(folder === '.' ? folder : `./${folder}`)} && ${command(root, repository.top)} --staged --quiet) || exit $?\nfi\n`;
  const change = (text: string, before?: Buffer, mode = 0o755): FileChange => ({
    path,
    before,
    after: Buffer.from(text, 'latin1'),
    mode,
    group: path,
  });
  // As bytes, so that a hook in any encoding is kept as it is.
  const added = Buffer.from(lines).toString('latin1');

  const before = disk.read(path)?.bytes;
  if (!before) return [change(`#!/bin/sh\n${added}`)];
  const text = before.toString('latin1');
  if (before.includes(test)) return [];
  const mode = statSync(path).mode & 0o777;
  const isActive = isHusky || process.platform === 'win32' || (mode & 0o100) !== 0;
  const shebang = /^#!.*\n/.exec(text)?.[0] ?? '';
  const isShell = shebang === '' ? !before.includes(0) : /\b(?:ba|da|k|z)?sh\b/.test(shebang);
  const isLink = lstatSync(path).isSymbolicLink();
  if (isActive && isShell && !isLink) {
    // The first project goes at the top, because the hook may end with `exec` or `exit`.
    const at = placeAmongOthers(text, root, repository.top) ?? shebang.length;
    return [change(text.slice(0, at) + added + text.slice(at), before, mode)];
  }

  // It keeps its name, on which a hook may act. A link's target is someone else's file.
  const kept = join(dirname(path), 'before-dartgen', 'pre-commit');
  const forward = Buffer.from(`#!/bin/sh\nexec ${quoted(realpathSync(path))} "$@"\n`);
  const chain = `kept="$(dirname "$0")/before-dartgen/pre-commit"\nif [ -x "$kept" ]; then "$kept" "$@" || exit $?; fi\n`;
  return [
    { path: kept, after: isLink ? forward : before, mode, group: path },
    { ...change(`#!/bin/sh\n${chain}${added}`, before), replacesLink: true },
  ];
}
