/** Looks upward for a config or a package. Every run starts here, so it parses nothing. */
import { basename, dirname, join, resolve } from 'node:path';
import { isWithin } from '../project/files/paths.js';
import {
  isFile,
  nearestFolderWith,
  realPath,
  withCaseOnDisk,
} from '../project/files/real-paths.js';
import { melosName } from '../project/packages/member-lists.js';
import { configName, UsageError } from './config.js';

export interface ProjectOptions {
  /** Where the search for the config starts, and what relative paths start from. */
  readonly cwd?: string;
  /** The path of the config, in place of the search. */
  readonly config?: string;
  /** Whether a folder with no config and no Dart package will do, such as a TypeScript backend. */
  readonly mayLackPackage?: boolean;
}

export interface ProjectPaths {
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

/** The nearest package, or the top of a melos repository, which needs no pubspec.yaml. */
export function nearestPackage(folder: string): string | undefined {
  return nearestFolderWith(folder, 'pubspec.yaml', melosName);
}

export function projectAt(root: string): ProjectPaths {
  return { root, configPath: join(root, configName) };
}

export interface NearestProject {
  readonly project: ProjectPaths;
  /** The package that the command is run in, if the config was found further up than that. */
  readonly innerPackage?: string;
}

export function nearestProject(options: ProjectOptions): NearestProject {
  const { cwd = '.', config: given } = options;
  if (given !== undefined) {
    const path = resolve(realPath(cwd), given);
    if (!isFile(path)) throw new UsageError(`there is no config file at ${given}`);
    // Packages may share a config through links. Each link's own folder is then the root.
    const root = realPath(dirname(path));
    return { project: { root, configPath: withCaseOnDisk(join(root, basename(path))) } };
  }
  // A link may lead out of its project, and then only the path as it was given finds that project.
  for (const start of [realPath(cwd), resolve(cwd)]) {
    const inner = nearestPackage(start);
    const root = nearestFolderWith(start, configName) ?? inner;
    if (root === undefined) continue;
    const isBelow = inner !== undefined && inner !== root && isWithin(root, inner);
    return {
      project: projectAt(realPath(root)),
      innerPackage: isBelow ? realPath(inner) : undefined,
    };
  }
  if (options.mayLackPackage) {
    const folder = realPath(cwd);
    return { project: projectAt(nearestFolderWith(folder, 'package.json') ?? folder) };
  }
  throw new UsageError(
    `there is no ${configName} or pubspec.yaml in this folder or above it\n\n` +
      `Run dartgen in a Dart package, or write a ${configName} like this one:\n\n${exampleConfig}`,
  );
}
