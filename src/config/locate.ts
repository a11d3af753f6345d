/** Finds the project that a command is about. */
import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom } from '../project/paths.js';
import { configName, UsageError } from './config.js';

export interface ProjectOptions {
  /** Where the search for the config starts, and what relative paths start from. */
  readonly cwd?: string;
  /** The path of the config, in place of the search. */
  readonly config?: string;
}

export interface ProjectPlace {
  readonly root: string;
  /** It need not exist: a Dart package works without a config. */
  readonly configPath: string;
}

const exampleConfig = `{
  "dir": "lib",
  "generators": [
    { "dir": "lib/models", "type": "model" },
    { "dir": "lib/models", "type": "index" },
    { "dir": "lib/constants", "type": "constant" }
  ]
}`;

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function findUpward(folder: string, name: string): string | undefined {
  return foldersUpFrom(folder)
    .map((candidate) => join(candidate, name))
    .find(isFile);
}

export function locateProject(options: ProjectOptions): ProjectPlace {
  const [cwd, given] = [resolve(options.cwd ?? '.'), options.config];
  if (given !== undefined) {
    const configPath = resolve(cwd, given);
    if (!isFile(configPath)) throw new UsageError(`there is no config file at ${given}`);
    return { root: dirname(configPath), configPath };
  }
  const found = findUpward(cwd, configName) ?? findUpward(cwd, 'pubspec.yaml');
  if (found === undefined) {
    throw new UsageError(
      `there is no ${configName} or pubspec.yaml in this folder or above it\n\n` +
        `Run dartgen in a Dart package, or write a ${configName} like this one:\n\n${exampleConfig}`,
    );
  }
  return { root: dirname(found), configPath: join(dirname(found), configName) };
}
