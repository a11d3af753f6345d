/** A run says what it has passed over. */
import { expect, test } from 'vitest';
import { config, model, project, pubspec } from './support/project.js';

test.each([
  ['no lib', {}, 'pubspec.yaml'],
  ['no generators', { 'dartgenerate.json': config(), 'lib/a.dart': '' }, 'dartgenerate.json'],
  [
    'all files in sub-folders',
    { 'dartgenerate.json': config({ dir: 'lib', type: 'model' }), 'lib/deep/a.dart': '' },
    'dartgenerate.json',
  ],
])('a project with %s is not up to date, also by the cache', (_, files, path) => {
  const app = project(files);
  for (const args of [[], ['--check']]) {
    expect(app.cli(args)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/none (written|stale), 1 warning/),
      stderr: expect.stringContaining(`${path}:1:1: warning: no generator covers any file`),
    });
  }
});

test('the warning names the packages below, and goes with the first file', async () => {
  const app = project({
    'apps/shop/pubspec.yaml': pubspec('shop'),
    'core/pubspec.yaml': pubspec('core'),
  });
  expect((await app.generate()).hints).toEqual([
    expect.stringContaining('packages in apps/shop, core:'),
  ]);
  app.write('lib/a.dart', '');
  expect((await app.generate()).messages).toEqual([]);
});

test('a project that only embeds covers its files', async () => {
  const app = project({
    'dartgenerate.json': config({ dir: 'texts', type: 'embed' }),
    'texts/a.txt': '',
  });
  expect(await app.generate()).toMatchObject({ changed: ['texts/index.dart'], messages: [] });
});

const files = {
  'dartgenerate.json': config(
    { dir: 'lib/models', type: 'model', exclude: ['draft.dart'] },
    { dir: 'lib/texts', type: 'embed' },
    { dir: 'lib/api', type: 'json', source: 'user.json' },
  ),
  'user.json': '{"id": 1}',
  'lib/models/a.dart': model('A'),
  'lib/models/draft.dart': model('Draft'),
  'lib/models/notes.md': '',
  'lib/texts/a.txt': '',
  'test/plain.dart': '',
  'tool/marked.dart': model('Marked'),
};

test.each([
  ['test/plain.dart', 'this file', "outside the generators' folders"],
  ['tool', 'a file in this folder', "outside the generators' folders"],
  ['lib/models/draft.dart', 'this file', "'exclude'"],
  ['lib/models/notes.md', 'this file', 'not a Dart file'],
  ['tool/marked.dart', "@pragma('model') here", '"dir": "tool"'],
])('the named path %s gets one warning', async (path, subject, hint) => {
  const app = project(files);
  expect(await app.generate({ paths: [path, 'lib/models/a.dart'] })).toEqual({
    changed: ['lib/models/a.dart'],
    messages: [
      expect.stringMatching(
        `^${path}(:1:9)?: warning: no generator covers ${subject.replace(/[()]/g, '\\$&')}$`,
      ),
    ],
    hints: [expect.stringContaining(hint)],
  });
  expect(app.cli([path]).stdout).toContain('none written, 1 warning');
});

test('the inputs and outputs of every kind of generator may be named', async () => {
  const app = project(files);
  await app.generate();
  const paths = [
    '.',
    'lib',
    'lib/texts/a.txt',
    'lib/texts/index.dart',
    'user.json',
    'lib/api/user.dart',
  ];
  for (const path of paths) {
    const { messages } = await app.generate({ paths: [path] });
    expect(messages, path).toEqual([]);
  }
});

test('an edit gets no warning for the uncovered files that it touches', () => {
  const app = project({ ...files, 'test/plain.dart': 'class Plain {}\n\nclass Other {}\n' });
  expect(app.cli(['split', 'test/plain.dart'])).toMatchObject({ status: 0, stderr: '' });
});

test('a run in a package that the config above it does not reach says so', async () => {
  const app = project({
    ...files,
    'example/pubspec.yaml': pubspec('example'),
    'example/lib/a.dart': model('A'),
  });
  expect((await app.generate({ cwd: app.path('example') })).messages).toEqual([
    'example/pubspec.yaml: warning: no generator covers this package',
  ]);
});

const suggested = (app, args = []) =>
  [...app.cli(args).stdout.matchAll(/^ {2}dartgen (.*?) {2}/gm)].map((match) => match[1]);

test('a package that marks nothing is told what fits it, also by the cache', () => {
  const app = project({
    'pubspec.yaml': `${pubspec()}dev_dependencies:\n  freezed: any\n`,
    'l10n.yaml': '',
    'openapi.yaml': '',
    'lib/a.dart': 'class A {}\n',
  });
  const commands = [
    'migrate',
    'new data FILE',
    'import openapi openapi.yaml --out lib/api',
    'split FILE',
    'refactor l10n --all',
  ];
  for (const args of [[], [], ['--check']]) expect(suggested(app, args)).toEqual(commands);
  for (const args of [['--quiet'], ['lib/a.dart']]) expect(suggested(app, args)).toEqual([]);
  app.remove('openapi.yaml');
  app.write('pubspec.yaml', pubspec());
  expect(suggested(app)).toEqual(['new data FILE', 'import', 'split FILE', 'refactor l10n --all']);
});

test('the suggestions end with the first marker, and return when it is gone', () => {
  const app = project({ 'lib/a.dart': model('A'), 'lib/b.dart': 'class B {}\n' });
  expect(suggested(app)).toEqual([]);
  app.write('lib/b.dart', 'class C {}\n');
  expect(suggested(app)).toEqual([]);
  app.remove('lib/a.dart');
  expect(suggested(app)).toContain('new data FILE');
});

test('a workspace gets suggestions only if no member uses dartgen', () => {
  const app = project({
    'pubspec.yaml': `${pubspec('top')}workspace: [a, b]\n`,
    'a/pubspec.yaml': pubspec('a'),
    'a/lib/a.dart': '',
    'b/pubspec.yaml': `${pubspec('b')}dev_dependencies:\n  json_serializable: any\n`,
    'b/lib/b.dart': '',
  });
  expect(suggested(app).sort()).toEqual(['import', 'migrate', 'new data FILE', 'split FILE']);
  app.write('a/lib/a.dart', model('A'));
  app.cli();
  expect(suggested(app)).toEqual([]);
});

test('a package without Dart files gets suggestions, unless its config is at fault', () => {
  expect(suggested(project())).toContain('import');
  expect(suggested(project({ 'dartgenerate.json': config(), 'lib/a.dart': '' }))).toEqual([]);
});
