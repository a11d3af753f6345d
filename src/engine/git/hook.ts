/** Plans the git pre-commit hook, beside any hook that is already there. */
import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { configName } from '../../config/config.js';
import { disk } from '../../project/files/file-system.js';
import { Files } from '../../project/files/files.js';
import { projectFileNames } from '../../project/packages/member-lists.js';
import { Packages } from '../../project/packages/packages.js';
import type { FileChange } from '../plan/plan.js';
import { findInstallation, hookCommand, isHookCommand, quoted } from './hook-command.js';
import { Repository } from './repository.js';

/** The three lines that run dartgen for one project, as an earlier `init --hook` left them. */
interface HookEntry {
  readonly folder: string;
  readonly command: string;
  readonly start: number;
  readonly end: number;
}

function entriesIn(hook: string): HookEntry[] {
  const pattern =
    /^if \[ -f '?(.*)\/([\w.]+)'? \]; then\n {2}\(cd (?:[\w./-]+|'(?:[^']|'\\'')*') && (.*)\) \|\| exit \$\?\nfi\n/gm;
  return [...hook.matchAll(pattern)].flatMap((match) => {
    const [lines, folder = '', file = '', command = ''] = match;
    if (!projectFileNames.includes(file) || !command.includes('--staged')) return [];
    return {
      folder: Buffer.from(folder.replaceAll(`'\\''`, "'"), 'latin1').toString(),
      command,
      start: match.index,
      end: match.index + lines.length,
    };
  });
}

/**
 * The offset for this project's lines among those of other projects: before the first that depends
 * on it, or else last.
 */
function placeAmongOthers(
  others: readonly HookEntry[],
  root: string,
  top: string,
): number | undefined {
  const packages = new Packages(root, [], new Files(disk));
  const { name = '' } = packages.of(root);
  const dependent = others.find(({ folder }) =>
    packages.of(join(top, folder)).dependencies?.some((each) => each.replace(/^dev:/, '') === name),
  );
  return dependent?.start ?? others.at(-1)?.end;
}

/**
 * Plans the hook. There are no changes if it already runs dartgen for this project in today's way,
 * or in a way that the user has edited. Only the root of a workspace can be without a config.
 */
export function planHook(root: string, hasConfig: boolean): FileChange[] {
  const repository = new Repository(root);
  const hooks = repository.gitPath('hooks');
  // husky overwrites the folder that it gives to git, and runs the hooks one level up with sh.
  const isHusky = basename(hooks) === '_' && existsSync(join(hooks, 'h'));
  const path = join(isHusky ? dirname(hooks) : hooks, 'pre-commit');

  // Worktrees share their hooks, and repositories may, so the hook first looks for the project.
  const folder = repository.nameOf(root) || '.';
  const file = hasConfig
    ? configName
    : projectFileNames.find((name) => existsSync(join(root, name)));
  const test = `if [ -f ${quoted(`${folder}/${file ?? configName}`)} ]; then`;
  const command = hookCommand(findInstallation(root, repository.top));
  const lines = `${test}\n  (cd ${quoted(folder === '.' ? folder : `./${folder}`)} && ${command}) || exit $?\nfi\n`;
  const change = (text: string, before?: Buffer, mode = 0o755): FileChange => ({
    path,
    before,
    after: Buffer.from(text, 'latin1'),
    mode,
    group: path,
  });
  // The hook is handled as Latin-1, one character a byte, so that any encoding is kept as it is.
  const added = Buffer.from(lines).toString('latin1');

  const before = disk.read(path)?.bytes;
  if (!before) return [change(`#!/bin/sh\n${added}`)];
  const text = before.toString('latin1');
  const mode = statSync(path).mode & 0o777;
  const entries = entriesIn(text);
  const own = entries.find((entry) => entry.folder === folder);
  if (own && isHookCommand(own.command)) {
    const upgraded = text.slice(0, own.start) + added + text.slice(own.end);
    return upgraded === text ? [] : [change(upgraded, before, mode)];
  }
  if (own || (hasConfig && before.includes(test))) return [];
  const isActive = isHusky || process.platform === 'win32' || (mode & 0o100) !== 0;
  const shebang = /^#!.*\n/.exec(text)?.[0] ?? '';
  const isShell = shebang === '' ? !before.includes(0) : /\b(?:ba|da|k|z)?sh\b/.test(shebang);
  const isLink = lstatSync(path).isSymbolicLink();
  if (isActive && isShell && !isLink) {
    // The first project goes at the top, because the hook may end with `exec` or `exit`.
    const at = placeAmongOthers(entries, root, repository.top) ?? shebang.length;
    return [change(text.slice(0, at) + added + text.slice(at), before, mode)];
  }

  // Any other hook is moved aside and run first. It keeps its file name, on which a hook may act. A
  // link is replaced by a script that calls its target, since that is someone else's file.
  const kept = join(dirname(path), 'before-dartgen', 'pre-commit');
  const forward = Buffer.from(`#!/bin/sh\nexec ${quoted(realpathSync(path))} "$@"\n`);
  const chain = `kept="\${0%/*}/before-dartgen/pre-commit"\nif [ -x "$kept" ]; then "$kept" "$@" || exit $?; fi\n`;
  return [
    { path: kept, after: isLink ? forward : before, mode, group: path },
    { ...change(`#!/bin/sh\n${chain}${added}`, before), replacesLink: true },
  ];
}
