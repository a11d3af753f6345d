/** Proposes a config from what a project already holds. */
import { basename, dirname, join, resolve } from 'node:path';
import { configName } from '../config/config.js';
import { findUpward } from '../config/locate.js';
import { readHeader } from '../dart/directives.js';
import { classGenerators } from '../generators/registry.js';
import { disk } from '../project/file-system.js';
import { Files } from '../project/files.js';
import { isWithin, relativePath } from '../project/paths.js';
import type { FileChange } from './plan.js';

export interface ProposedGenerator {
  readonly type: string;
  readonly dir: string;
  readonly recursive?: true;
}

/** The config goes beside pubspec.yaml. Undefined if there is one already. */
export function planInit(cwd: string): {
  root: string;
  configPath: string;
  change?: FileChange;
  generators: ProposedGenerator[];
} {
  const pubspec = findUpward(resolve(cwd), 'pubspec.yaml');
  const root = pubspec === undefined ? resolve(cwd) : dirname(pubspec);
  const path = join(root, configName);
  const files = new Files(disk);
  if (files.bytes(path)) return { root, configPath: path, generators: [] };
  const generators = propose(root, files);
  const lines = generators.map(
    ({ dir, type, recursive }) =>
      `\n    { "dir": ${JSON.stringify(dir)}, "type": "${type}"${recursive ? ', "recursive": true' : ''} }`,
  );
  const text = `{\n  "dir": "lib",\n  "generators": [${lines.join(',')}\n  ]\n}\n`;
  return {
    root,
    configPath: path,
    change: { path, after: Buffer.from(text), group: path },
    generators,
  };
}

const embeddable = /\.(?:svg|html?|css|csv|txt|md|sql|graphql|xml|glsl)$/i;

function propose(root: string, files: Files): ProposedGenerator[] {
  const lib = join(root, 'lib');
  if (!files.list(lib)) return [];
  const all = files.walk(lib, true);
  const dart = all.filter((path) => path.endsWith('.dart'));
  const textOf = (path: string): string =>
    files
      .bytes(path)
      ?.toString('utf8')
      .replace(/^\uFEFF/, '') ?? '';
  const proposal = (type: string, dir: string, recursive: boolean): ProposedGenerator => ({
    type,
    dir: relativePath(root, dir),
    recursive: recursive || undefined,
  });

  const types = [...new Set(classGenerators.map(({ type }) => type))];
  const marked = types.flatMap((type) => {
    const markers = classGenerators
      .filter((generator) => generator.type === type)
      .map(({ marker }) => marker);
    const pattern = new RegExp(`^\\s*@pragma\\(\\s*['"](?:${markers.join('|')})['"]`, 'm');
    const folders = dart.filter((path) => pattern.test(textOf(path))).map((path) => dirname(path));
    const common = folders.reduce(commonFolder, folders[0] ?? lib);
    return folders.length === 0
      ? []
      : proposal(
          type,
          common,
          folders.some((folder) => folder !== common),
        );
  });

  // An index.dart that already exports every library beside it is taken for a barrel.
  const barrels = dart
    .filter((path) => basename(path) === 'index.dart')
    .flatMap((path) => {
      const uris = readHeader(textOf(path))
        .directives.filter(({ kind }) => kind === 'export')
        .map(({ uri }) => uri);
      const isListed = (file: string): boolean =>
        file === path ||
        uris.includes(relativePath(dirname(path), file)) ||
        readHeader(textOf(file)).directives.some(({ kind }) => kind === 'partOf');
      const below = dart.filter((file) => isWithin(dirname(path), file));
      const beside = below.filter((file) => dirname(file) === dirname(path));
      if (uris.length === 0 || !beside.every(isListed)) return [];
      return proposal(
        'index',
        dirname(path),
        below.length > beside.length && below.every(isListed),
      );
    });

  const assets = [...new Set(all.map((path) => dirname(path)))].filter((folder) => {
    const beside = files.walk(folder, false).filter((path) => !basename(path).startsWith('.'));
    const others = beside.filter((path) => basename(path) !== 'index.dart');
    const isFree =
      others.length === beside.length ||
      /^\s*(?:final |\/\/ #region dartgen)/.test(textOf(join(folder, 'index.dart')));
    return (
      isFree &&
      others.some((path) => !path.endsWith('.md')) &&
      others.every((path) => embeddable.test(path))
    );
  });

  const everywhere = types.map((type) => proposal(type, lib, true));
  return [
    ...(marked.length > 0 ? marked : everywhere),
    ...barrels,
    ...assets.map((folder) => proposal('embed', folder, false)),
  ];
}

function commonFolder(first: string, second: string): string {
  return isWithin(first, second) ? first : commonFolder(dirname(first), second);
}
