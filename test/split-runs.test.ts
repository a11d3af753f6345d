/** A split as one edit, and as a generator. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { config, plainEnvironment, project, repository, settled } from './support/project.js';

const files = {
  'lib/src/a.dart': "class A {}\n\n@pragma('data')\nclass B {\n  final int n;\n}\n",
  'bin/main.dart': "import 'package:app/src/a.dart';\n\nB? b;\n",
};
const generator = (options = {}) => ({
  'dartgenerate.json': config(
    { type: 'split', dir: 'lib/src', options },
    { type: 'model', dir: 'lib/src' },
    { type: 'index', dir: 'lib/src' },
  ),
});

test('--dry-run shows the split, and undo takes it back', () => {
  const app = project(files);
  const before = app.tree();
  const { stdout } = app.cli(['split', 'lib', '--dry-run', '--quiet']);
  expect(app.tree()).toEqual(before);
  const patched = project(files);
  execFileSync('git', ['apply'], { cwd: patched.root, input: stdout });
  app.cli(['split', 'lib']);
  expect(app.tree()).toEqual(patched.tree());
  expect(app.read('lib/src/b.dart')).toContain('B.fromJson');
  expect([app.cli(['undo']).status, app.tree()]).toEqual([0, before]);
});

test('after a kill at any point, the next split leaves the whole result', () => {
  const done = project(files);
  done.cli(['split', 'lib']);
  let step = 1;
  for (; ; step++) {
    const app = project(files);
    const NODE_OPTIONS = `--require "${join(repository, 'test/support/die-at.cjs')}"`;
    const env = { ...plainEnvironment, NODE_OPTIONS, DIE_AT: step };
    if (app.cli(['split', 'lib'], { env }).signal === null) break;
    expect([app.cli(['split', 'lib']).status, app.tree()]).toEqual([0, done.tree()]);
  }
  expect(step).toBeGreaterThan(4);
});

test('as a generator, --check lists the file, and a run splits it and fills the rest in', async () => {
  const app = project({ ...files, ...generator() });
  const before = app.tree();
  const { status, stdout } = app.cli(['--check']);
  expect([status, app.tree()]).toEqual([1, before]);
  expect(stdout).toContain('lib/src/a.dart');
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/src/index.dart')).toContain("export 'b.dart';");
  expect(app.read('lib/src/b.dart')).toContain('B.fromJson');
  expect(app.read('bin/main.dart')).toContain("import 'package:app/src/b.dart';");
  expect(await app.generate()).toEqual(settled);

  app.edit('lib/src/a.dart', /$/, '\nenum C { c }\n');
  expect((await app.generate()).changed).toEqual([
    'lib/src/a.dart',
    'lib/src/c.dart',
    'lib/src/index.dart',
  ]);
  expect(app.cli(['undo']).status).toBe(0);
  expect(app.read('lib/src/a.dart')).toContain('enum C');
});

test('the generator takes the options of the command', async () => {
  const app = project({
    'lib/src/a.dart': 'class A {}\nclass B {}\nenum C { c }\nclass D {}\n',
    ...generator({ keep: ['B'], suffix: 'Dto', enumsDir: 'lib/enums', only: ['A', 'C'] }),
  });
  expect((await app.generate()).changed).toEqual([
    'lib/enums/c.dart',
    'lib/src/a.dart',
    'lib/src/a_dto.dart',
    'lib/src/index.dart',
  ]);
  expect(await app.generate()).toEqual(settled);
});

test('a file that the generator cannot split is an error until that is mended, and the others go on', async () => {
  const app = project({
    ...generator(),
    'lib/src/a.dart': 'class A {}\nclass B {}\n',
    'lib/src/b.dart': '',
    'lib/src/c.dart': 'class C {}\nclass D {}\n',
  });
  const messages = ['lib/src/a.dart:2:7: error: B cannot move to lib/src/b.dart, which is taken'];
  expect(await app.generate()).toMatchObject({
    messages,
    changed: expect.arrayContaining(['lib/src/d.dart']),
  });
  expect(await app.generate()).toMatchObject({ messages, changed: [] });
  app.remove('lib/src/b.dart');
  expect(await app.generate()).toMatchObject({
    messages: [],
    changed: ['lib/src/a.dart', 'lib/src/b.dart'],
  });
});
