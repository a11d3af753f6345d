/** A small project in which files depend on each other in every way, and random edits to it. */
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { config, model, pubspec } from './project.js';

const field = (type, name = 'value') => `  @pragma('json:${name}')\n  ${type}? ${name};\n`;
const generators = [
  { dir: 'lib/models', type: 'model', recursive: true },
  { dir: 'lib/models', type: 'constant', recursive: true },
  { dir: 'lib/models', type: 'index', recursive: true },
  { dir: 'lib/assets', type: 'embed' },
  { dir: 'lib', type: 'index', recursive: true, output_file: 'all.dart' },
];
const packageList = JSON.stringify({
  packages: [{ name: 'other', rootUri: '../other', packageUri: 'lib/' }],
});

/** What each file may hold. It starts with the first, and undefined means that it is gone. */
const versions: Record<string, (string | undefined)[]> = {
  'dartgenerate.json': [
    config(...generators),
    config(...generators.slice(0, 3)),
    config({ ...generators[0], options: { clone: true } }),
  ],
  'pubspec.yaml': [pubspec(), pubspec('app', '^3.7.0'), pubspec('renamed')],
  'analysis_options.yaml': [undefined, 'formatter:\n  page_width: 50\n'],
  '.dart_tool/package_config.json': [packageList, undefined],
  'other/lib/other.dart': ['enum Far { away }', model('Far')],
  'lib/assets/a.txt': ['one', 'two', undefined],
  'lib/assets/b.txt': [undefined, 'b'],
  'lib/barrel.dart': [
    "export 'models/kind.dart';",
    "export 'models/kind.dart' hide Kind;",
    "export 'models/deep/twin.dart';",
    undefined,
  ],
  'lib/models/kind.dart': [
    'enum Kind { a }',
    "@pragma('enum')\nclass Kind {\n  static const a = Kind('a');\n}\n",
    model('Kind'),
    "@pragma('data')\nclass Kind {\n  final int? value;\n}\n",
    "@pragma('enum', {'converter': true})\nenum Kind { a }\n",
    'typedef Kind = List<int>;',
    'enum Renamed { a }',
    'enum Kind { a',
    undefined,
  ],
  'lib/models/deep/twin.dart': [
    undefined,
    'enum Kind { b }',
    'enum Twin { b }',
    'enum DateTime { b }',
    "part of '../library.dart';",
  ],
  'lib/models/base.dart': [
    `import 'kind.dart';\nclass Base {\n${field('Kind', 'kind')}}\n`,
    "class Base {\n  @pragma('json:fixed')\n  final int fixed = 0;\n}\n",
    model('Base', "  @pragma('json:fixed')\n  final int fixed = 0;\n", 'patchWith'),
  ],
  'lib/models/child.dart': [
    `import 'base.dart';\n${model('Child extends Base', '', 'patchWith')}`,
    undefined,
  ],
  'lib/models/through_index.dart': [
    `import 'index.dart';\n${model('A', field('Kind') + field('DateTime', 'at'))}`,
    model('A'),
  ],
  'lib/models/through_barrel.dart': [
    `import 'package:app/barrel.dart';\n${model('B', field('List<Kind>'))}`,
  ],
  'lib/models/far.dart': [
    `import 'package:other/other.dart';\n${model('C', '  Far? far;\n')}`,
    undefined,
  ],
  'lib/models/library.dart': [
    "library named;\nimport 'kind.dart';\npart 'piece.dart';\n",
    "library named;\npart 'piece.dart';\npart 'deep/twin.dart';\n",
    '',
  ],
  'lib/models/piece.dart': [
    `part of 'library.dart';\n${model('D', field('Kind'))}`,
    `part of named;\n${model('D')}`,
    model('D'),
  ],
  'lib/models/typed.dart': [
    "import 'kind.dart';\n@pragma('data', {'typescript': 't.d.ts', 'with': ['fields']})\nclass Typed {\n  final Kind? value;\n}\n",
    undefined,
  ],
  'lib/uncovered.dart': [undefined, model('Uncovered')],
};

export const startingFiles = Object.fromEntries(
  Object.entries(versions).map(([path, [first]]) => [path, first]),
);

const paths = Object.keys(versions);
const dartPaths = paths.filter((path) => path.endsWith('.dart'));
const changes = [
  ["import 'dart:convert';\n", ''],
  ['toMap() =>', 'toMap() => null ??'],
  ['@pragma', '// Moved down.\n@pragma'],
  ["@pragma('model')\n", ''],
  ['value;', 'value, more;'],
];

/** A new version of a file, a small change to it as it is, or the loss of an output. */
export const edits = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .constantFrom(...paths, ...dartPaths)
      .chain((path) => fc.constantFrom(...versions[path]).map((text) => ({ path, text }))),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      path: fc.constantFrom(...dartPaths),
      change: fc.constantFrom(...changes),
    }),
  },
  {
    weight: 1,
    arbitrary: fc
      .constantFrom(
        'lib/models/index.dart',
        'lib/dartgen_support.dart',
        'lib/assets',
        'lib/models/deep',
      )
      .map((path) => ({ path })),
  },
);

export function applyEdit(app, { path, text = undefined, change = undefined }) {
  if (text !== undefined) app.write(path, text);
  else if (!existsSync(app.path(path))) return;
  else if (change) app.write(path, app.read(path).replace(...change));
  else app.remove(path);
}
