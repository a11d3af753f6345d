/** Generated code under a project's lints, beside `dart fix`, and out of test coverage. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { shape, user } from './support/builder-sources.js';
import { expectCheckFilePasses } from './support/dart.js';
import {
  builderConfig,
  fixture,
  project,
  pubspec,
  readTree,
  regionPattern,
  repository,
  settled,
} from './support/project.js';
import { analyze, applyFixes, format, optionsFiles, packageConfig } from './support/toolchain.js';

const casesFolder = join(repository, 'test/cases');
const caseNames = readdirSync(casesFolder);

async function generatedCase(name, options) {
  const copy = project({ 'pubspec.yaml': pubspec(name, '^3.9.0'), ...optionsFiles(options) });
  cpSync(join(casesFolder, name), copy.root, {
    recursive: true,
    filter: (path) => !path.endsWith('/wanted'),
  });
  if (name === 'data_flutter')
    copy.write('.dart_tool/package_config.json', packageConfig({ [name]: copy.root }));
  await copy.generate();
  return { name, ...copy };
}

const point = `@pragma('data')
class Point {
  final int? y;
  @pragma('json:\\$x')
  final int x;
}
`;

const veryGood = 'include: package:very_good_analysis/analysis_options.yaml\n';

async function pointUnder(options: string, files = {}) {
  const app = project({ 'lib/point.dart': point, 'analysis_options.yaml': options, ...files });
  expect((await app.generate()).messages).toEqual([]);
  return app;
}

describe.each(['demanding_options.yaml', 'opposite_options.yaml'])('under %s', (options) => {
  const cases = {};
  beforeAll(async () => {
    for (const name of caseNames) cases[name] = await generatedCase(name, options);
  });

  test('the cases have no finding in a region, an added import or a whole file', async () => {
    const roots = Object.fromEntries(caseNames.map((name) => [name, cases[name].root]));
    const found = await analyze(roots, options);
    const isAdded = ({ code, path, inRegion, text }) => {
      // The cases' pubspec.yaml lists no dependencies.
      if (code === 'depend_on_referenced_packages') return false;
      const source = join(casesFolder, path);
      const [directive] = /(?<=\| )import .*/.exec(text) ?? [];
      if (inRegion || !existsSync(source)) return true;
      return directive !== undefined && !readFileSync(source, 'utf8').includes(directive);
    };
    // The cases' own code breaks these lints, which shows that they are in force.
    expect(found.length).toBeGreaterThan(50);
    expect(found.filter(isAdded).map(({ text }) => text)).toEqual([]);
  });

  test.each(caseNames)('%s passes its check.dart, and settles', async (name) => {
    await expectCheckFilePasses(cases[name]);
    expect((await cases[name].generate({ cache: false })).changed).toEqual([]);
    for (const [path, text] of Object.entries(readTree(cases[name].root)))
      if (existsSync(join(casesFolder, name, path)) && !path.endsWith('index.dart'))
        expect(text, path).not.toContain('ignore_for_file');
  });

  test('dart format and dartgen agree on the regions of data classes', async () => {
    const app = cases['data_copying'];
    const texts = Object.entries(readTree(app.path('lib')))
      .filter(([path]) => !path.endsWith('support.dart'))
      .map(([, text]) => text);
    const formatted = await format(texts.map((text) => ({ text, version: '3.9' })));
    const regions = (text) => text.match(regionPattern);
    expect(texts.map(regions)).toEqual(formatted.map(regions));
  });

  test.each(['data_json_serializable', 'data_members', 'dto'])(
    'dartgen has nothing to write in %s after dart fix',
    async (name) => {
      const app = await generatedCase(name, options);
      app.write('.dart_tool/package_config.json', packageConfig({ [name]: app.root }));
      app.remove('check.dart');
      await applyFixes(app.root);
      expect((await app.generate()).changed).toEqual([]);
    },
  );

  test('code in place has no finding, and the file gains no ignore_for_file', async () => {
    const withoutParts = (text) => text.replace(/^part .*\n/gm, '');
    const app = project({
      'pubspec.yaml': pubspec('app', '^3.9.0'),
      'dartgenerate.json': builderConfig({ inPlace: true }),
      'lib/user.dart': withoutParts(user),
      'lib/shape.dart': withoutParts(shape),
      ...optionsFiles(options),
    });
    expect((await app.generate()).changed).toEqual(['lib/shape.dart', 'lib/user.dart']);
    expect(app.read('lib/shape.dart') + app.read('lib/user.dart')).not.toContain('ignore_for_file');
    const found = await analyze({ app: app.root }, options);
    expect(found.filter(({ inRegion }) => inRegion).map(({ text }) => text)).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
  });
});

test('scaffolds and imports have no finding under demanding lints', async () => {
  const app = project({
    'pubspec.yaml': `${pubspec('app', '^3.9.0')}dependencies:\n  flutter: any\n  flutter_bloc: any\n`,
    'shop.yaml': fixture('shop.yaml'),
    'user.json': JSON.stringify({
      config: { bloc: true },
      api: { methods: { findUsers: { query: { page: 1 }, response: ['user'] } } },
      response: { user: { id: 'int!', name: 'string' } },
    }),
    ...optionsFiles('demanding_options.yaml'),
  });
  for (const line of [
    'new feature user user.json',
    'new bloc login',
    'import openapi shop.yaml --out lib/api',
  ])
    expect(app.cli(line.split(' ')).status, line).toBe(0);
  const found = await analyze({ app: app.root }, 'demanding_options.yaml');
  expect(found.map(({ text }) => text)).toEqual([]);
  expect(Object.values(readTree(app.path('lib/features'))).join()).not.toContain('ignore_for_file');
});

describe('the options of the analyzer', () => {
  test('are known for very_good_analysis before pub get', async () => {
    const text = (await pointUnder(veryGood)).read('lib/point.dart');
    expect(text).toContain("import 'package:app/dartgen_support.dart' as dartgen;");
    expect(text).toContain('const Point({required this.x, this.y});');
    expect(text).toContain("r'$x': x");
  });

  test.each([
    'linter:\n  rules:\n    always_use_package_imports: false\n',
    'analyzer:\n  errors:\n    always_use_package_imports: ignore\n',
    'linter:\n  rules:\n    always_use_package_imports: disable\n',
    'analyzer:\n  errors:\n    always_use_package_imports: false\n',
    'analyzer:\n  errors:\n    ALWAYS_USE_PACKAGE_IMPORTS: Ignore\n',
  ])('can switch an included rule off with %j', async (options) => {
    const app = await pointUnder(veryGood + options);
    expect(app.read('lib/point.dart')).toContain("import 'dartgen_support.dart' as dartgen;");
  });

  test.each([
    '    - ALWAYS_USE_PACKAGE_IMPORTS\n',
    '    always_use_package_imports: warning\n',
    '    always_use_package_imports: ignore\n',
    '    style:\n      always_use_package_imports: true\n',
  ])('switch a rule on with %j, as the analyzer does', async (rules) => {
    const app = await pointUnder(`linter:\n  rules:\n${rules}`);
    expect(app.read('lib/point.dart')).toContain("import 'package:app/dartgen_support.dart'");
  });

  test('change nothing under flutter_lints', async () => {
    const app = await pointUnder('include: package:flutter_lints/flutter.yaml\n');
    expect(readTree(app.path('lib'))).toEqual(readTree((await pointUnder('')).path('lib')));
  });
});

describe("dartgen's own comments", () => {
  const config = (coverage) =>
    JSON.stringify({ coverage, generators: [{ type: 'model', dir: 'lib' }] });
  const uncovered = () => pointUnder(veryGood, { 'dartgenerate.json': config(false) });

  test('keep each region and the support library out of coverage', async () => {
    const app = await uncovered();
    expect(app.read('lib/point.dart')).toMatch(
      /#region dartgen\n {2}\/\/ coverage:ignore-start[\w ]*\n[^]*\n {2}\/\/ coverage:ignore-end[\w ]*\n {2}\/\/ #endregion/,
    );
    expect(app.read('lib/dartgen_support.dart')).toMatch(/^\/\/ coverage:ignore-file[\w ]*$/m);
    expect(await app.generate({ cache: false })).toEqual(settled);
  });

  test("start no range of coverage inside one of the user's", async () => {
    const app = await pointUnder('', {
      'dartgenerate.json': config(false),
      'lib/point.dart': `// coverage:ignore-start\n${point}// coverage:ignore-end\n`,
    });
    expect(app.read('lib/point.dart').match(/coverage:ignore-start/g)).toHaveLength(1);
  });

  test('go when the lints and the option do', async () => {
    const app = await uncovered();
    app.write('analysis_options.yaml', '');
    app.write('dartgenerate.json', config(true));
    await app.generate();
    const plain = await pointUnder('');
    const region = (each) => each.read('lib/point.dart').match(regionPattern);
    expect(region(app)).toEqual(region(plain));
    expect(app.read('lib/dartgen_support.dart')).toBe(plain.read('lib/dartgen_support.dart'));
  });

  test("go with their member, while the user's comments stay", async () => {
    const app = await uncovered();
    app.edit(
      'lib/point.dart',
      /(?=\/\/ ignore: .*\n *Map<String, dynamic> toJson)/,
      '// Mine.\n  ',
    );
    app.edit('lib/point.dart', 'final int x;', 'final int x;\n  final int z;');
    await app.generate();
    expect(app.read('lib/point.dart')).toMatch(
      /\/\/ Mine\.\n.*\(dartgen\)\n *Map<String, dynamic> toJson/,
    );
    app.edit('lib/point.dart', "@pragma('data')\n", '');
    await app.generate();
    expect(app.read('lib/point.dart').match(/\/\/.*/g)).toEqual(['// Mine.']);
  });

  test('settle in a file with CRLF', async () => {
    const app = await pointUnder(veryGood, {
      'dartgenerate.json': config(false),
      'lib/point.dart': point.replaceAll('\n', '\r\n'),
    });
    expect(app.read('lib/point.dart')).not.toMatch(/[^\r]\n/);
    expect(await app.generate({ cache: false })).toEqual(settled);
  });
});
