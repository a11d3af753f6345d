/**
 * The shell command with which the hook starts dartgen. A git GUI often runs hooks with a PATH that
 * has neither Node nor dartgen, so the command also says where both were when it was written.
 */
import { existsSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { isExecutable, programPath } from '../../installation.js';
import { isWithin, relativePath } from '../../project/files/paths.js';
import { realPath } from '../../project/files/real-paths.js';

export interface Installation {
  /** The folders in which to look for Node, the likeliest first. The single executable needs none. */
  readonly nodeFolders: readonly string[];
  /** The script that Node runs, or the single executable. */
  readonly program: string;
  /** The repository has its own copy, such as a dev dependency, and `program` is relative. */
  readonly isInRepository: boolean;
}

export function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/**
 * Finds a link to `target` on the PATH. Such a link, like Homebrew's, outlives the versioned folder
 * that it leads to.
 */
function linkOnPath(name: string, target: string): string | undefined {
  return (
    (process.env['PATH'] ?? '')
      .split(delimiter)
      // npx puts folders on the PATH that a later commit will not have.
      .filter((folder) => isAbsolute(folder) && !folder.includes('node_modules'))
      .map((folder) => join(folder, name))
      .find((path) => existsSync(path) && realPath(path) === target)
  );
}

export function findInstallation(root: string, top: string): Installation {
  const [node, program] = [realPath(process.execPath), realPath(programPath())];
  const nodes = isExecutable ? [] : [node, linkOnPath('node', node) ?? node];
  const link = linkOnPath('dartgen', program);
  const isInRepository = link === undefined && isWithin(top, program);
  return {
    nodeFolders: [...new Set(nodes.map((path) => dirname(path)))],
    program: isInRepository ? relativePath(root, program) : (link ?? program),
    isInRepository,
  };
}

const flags = '--staged --quiet';

/**
 * The hook's command. It prefers the `dartgen` on the PATH, which outlives upgrades, unless the
 * repository has its own.
 */
export function hookCommand({ nodeFolders, program, isInRepository }: Installation): string {
  const folders = nodeFolders.map((folder) => quoted(asPathEntry(folder))).join(':');
  const path = withSlashes(program);
  const [byPath, byName] =
    nodeFolders.length === 0
      ? [`${quoted(isInRepository ? `./${path}` : path)} ${flags}`, `dartgen ${flags}`]
      : [
          `PATH=${folders}:"$PATH" node ${quoted(path)} ${flags}`,
          `PATH="$PATH":${folders} dartgen ${flags}`,
        ];
  if (isInRepository) return byPath;
  return `if command -v dartgen >/dev/null; then ${byName}; else ${byPath}; fi`;
}

function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** A colon ends an entry of the PATH, so Git for Windows' shell spells `C:\nodejs` as `/c/nodejs`. */
function asPathEntry(folder: string): string {
  return withSlashes(folder).replace(/^([a-z]):/i, (_, drive: string) => `/${drive.toLowerCase()}`);
}

const word = String.raw`(?:[\w./-]+|'(?:[^']|'\\'')*')`;
const folderList = `${word}(?::${word})*`;
const byPathForm = String.raw`PATH=${folderList}:"\$PATH" node ${word} ${flags}`;
const writtenForms = [
  byPathForm,
  String.raw`if command -v dartgen >/dev/null; then PATH="\$PATH":${folderList} dartgen ${flags}; else ${byPathForm}; fi`,
  // These two start the single executable.
  String.raw`(?='?\./.*dartgen(?:\.exe)?'? )${word} ${flags}`,
  `if command -v dartgen >/dev/null; then dartgen ${flags}; else ${word} ${flags}; fi`,
  // These two are what version 0.1 wrote.
  `dartgen ${flags}`,
  String.raw`${word} (?=.*dartgen\.js)${word} ${flags}`,
];

/** Whether some version of dartgen wrote this command, so that replacing it loses nothing of the user's. */
export function isHookCommand(command: string): boolean {
  return writtenForms.some((form) => new RegExp(`^${form}$`).test(command));
}
