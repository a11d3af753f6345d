/** A run mends the merge conflicts that lie only in generated code. SEED and RUNS widen the search. */
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonical } from '../../src/dart/lexical/canonical.js';
import { config, project, settled } from '../support/project.js';

const file = 'lib/a.dart';
const data = (name, fields, marker = "'data'") =>
  `@pragma(${marker})\nclass ${name} {\n${fields.map((field) => `  ${field};\n`).join('\n')}}\n`;
const base = ['final int first', 'final int middle', 'final int last'];
const addLeft = (app, path = file) =>
  app.edit(path, 'final int first;', 'final int left;\n  final int first;');
const addRight = (app, path = file) =>
  app.edit(path, 'final int last;', 'final int last;\n  final int right;');

/** Commits `files`, lets each of two branches edit and generate, and merges them. */
async function merged(files, ours, theirs, { style = 'merge', convert = (text) => text } = {}) {
  const app = project(files);
  const settings = ['user.name=a', 'user.email=a@example.com', `merge.conflictStyle=${style}`];
  const git = (...args) =>
    spawnSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd: app.root });
  const commit = async () => {
    expect((await app.generate()).messages).toEqual([]);
    for (const path of Object.keys(app.tree())) app.write(path, convert(app.read(path)));
    git('add', '-A');
    git('commit', '-m', 'change');
  };
  git('init', '-b', 'main');
  await commit();
  git('checkout', '-b', 'side');
  await theirs(app);
  await commit();
  git('checkout', 'main');
  ours(app);
  await commit();
  return { ...app, hasConflict: git('merge', 'side').status === 1 };
}

/** The result must be what one branch with both edits would have generated. */
async function expectMended(files, ours, theirs, options?) {
  const app = await merged(files, ours, theirs, options);
  const wanted = project(files);
  theirs(wanted);
  ours(wanted);
  await wanted.generate();
  expect((await app.generate()).messages).toEqual([]);
  const code = (tree) => Object.values<string>(tree).map(canonical);
  expect(code(app.tree())).toEqual(code(wanted.tree()));
  expect(await app.generate({ cache: false })).toEqual(settled);
  return app;
}

test.each([
  ['as git shows them by default', {}],
  ['with the common ancestor', { style: 'diff3' }],
  ['in files with CRLF', { convert: (text) => text.replace(/\r?\n/g, '\r\n') }],
  ['in regions without a record', { convert: (text) => text.replace(/(?<=#endregion) \[.*/g, '') }],
])('two branches that each add a field, %s', async (_, options) => {
  const source = data('A', base, "'data', {'with': ['fields'], 'typescript': 'a.d.ts'}");
  expect((await expectMended({ [file]: source }, addLeft, addRight, options)).hasConflict).toBe(
    true,
  );
});

test('a run says which conflicts it has resolved', async () => {
  const app = await merged({ [file]: data('A', base) }, addLeft, addRight);
  expect(app.cli().stdout).toContain('The merge conflict in lib/a.dart was only in generated code');
  expect(app.cli().stdout).not.toContain('conflict');
});

test('conflicted classes that need each other', async () => {
  const files = {
    [file]: `import 'b.dart';\n${data('A', [...base, 'final B? b'])}`,
    'lib/b.dart': `import 'a.dart';\n${data('B', [...base, 'final A? a'])}`,
  };
  const inBoth = (add) => (app) => Object.keys(files).forEach((path) => add(app, path));
  await expectMended(files, inBoth(addLeft), inBoth(addRight));
});

test('branches that each add a file to an index and to an embedded folder', async () => {
  const files = {
    'dartgenerate.json': config({ dir: 'lib', type: 'index' }, { dir: 'lib/t', type: 'embed' }),
    [file]: 'class A {}\n',
    'lib/t/a.txt': 'a',
  };
  const add = (name) => (app) => {
    app.write(`lib/${name}.dart`, `class ${name.toUpperCase()} {}\n`);
    app.write(`lib/t/${name}.txt`, name);
  };
  expect((await expectMended(files, add('b'), add('c'))).hasConflict).toBe(true);
});

test('a member typed in the region on one branch survives the mending', async () => {
  const typed = 'int get twice => first * 2;';
  const theirs = (app) => {
    addRight(app);
    app.edit(file, '// #region dartgen\n', `// #region dartgen\n  ${typed}\n\n`);
  };
  const app = await merged({ [file]: data('A', base) }, addLeft, theirs);
  await app.generate();
  expect(app.read(file)).toContain(typed);
});

test('a member that one branch has taken over stays, though the other still records it', async () => {
  const typed = 'A copyWith() => this;';
  const theirs = async (app) => {
    app.edit(file, "'without': []", "'without': ['copyWith']");
    await app.generate();
    app.edit(file, '  @override\n', `  ${typed}\n\n  @override\n`);
  };
  const ours = (app) => app.edit(file, "'with': []", "'with': ['list']");
  const marker = "'data', {\n  'without': [],\n  'strict': false,\n  'with': [],\n}";
  const app = await merged({ [file]: data('A', base, marker) }, ours, theirs);
  expect([app.hasConflict, (await app.generate()).messages]).toEqual([true, []]);
  expect(app.read(file)).toContain(typed);
  expect(app.read(file)).toContain(
    '[new .fromJson toJson == hashCode toString listFromJson listToJson]',
  );
});

const typeAtEnd = (code) => (app) =>
  app.edit(file, '  // #endregion', `  ${code}\n  // #endregion`);

test.each([
  [
    'fields at one place',
    (app) => app.edit(file, 'last;', 'last;\n  final int other;'),
    addRight,
    10,
  ],
  ['members typed in the region', typeAtEnd('int a = 1;'), typeAtEnd('int b = 2;')],
  ['comments typed in the region', typeAtEnd('// One.'), typeAtEnd('// Two.')],
  [
    'only the white space of a field',
    ...['  ', '\t'].map((gap) => (app) => app.edit(file, 'int last', `int${gap}last`)),
    9,
  ],
])('a conflict over %s is left alone', async (_, ours, theirs, line?) => {
  const app = await merged({ [file]: data('A', base) }, ours, theirs);
  const before = app.tree();
  expect((await app.generate()).messages).toEqual([
    expect.stringMatching(`^${file}:${line ?? '\\d+'}:1: error: unresolved merge conflict`),
  ]);
  expect(app.tree()).toEqual(before);
});

test('once you have resolved your own conflict, the rest is mended', async () => {
  const ours = (app) => app.edit(file, 'last;', 'last;\n  final int other;');
  const app = await merged({ [file]: data('A', base) }, ours, addRight);
  app.edit(file, /<{7}.*\n([^]*?)={7}\n([^]*?)>{7}.*\n/, (_, first, second) => first + second);
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read(file)).toContain("'other': other,\n    'right': right");
});

test('branches that add and remove random fields', async () => {
  const types = ['int', 'String?', 'List<String>', 'Map<String, List<int>>?', 'DateTime?'];
  const field = fc.tuple(fc.constantFrom(...types), fc.integer({ min: 0, max: 24 }));
  const fields = (maxLength) => fc.array(field, { maxLength });
  const samples = fc.sample(
    fc.tuple(
      fc.constantFrom("'data'", "'model', 'clone'"),
      fields(4),
      fields(3),
      fields(3),
      fc.boolean(),
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) },
  );
  const declare = (marker, prefix, list) =>
    list.map(([type, length], index) => {
      const name = `${prefix}${index}${'x'.repeat(length)}`;
      return marker === "'data'"
        ? `final ${type} ${name}`
        : `@pragma('json:${name}')\n  late ${type} ${name}`;
    });
  const path = (index) => `lib/c${index}.dart`;
  const files = Object.fromEntries(
    samples.map(([marker, common], index) => [
      path(index),
      data(
        'C',
        ['int? gone', 'int? a', 'int? b', ...declare(marker, 'm', common), 'int? z'],
        marker,
      ),
    ]),
  );
  const add = (anchor, side) => (app) =>
    samples.forEach((sample, index) => {
      const added = declare(sample[0], `side${side}`, sample[side]).map((each) => `\n  ${each};`);
      const text = app.read(path(index)).replace(anchor, anchor + added.join(''));
      app.write(path(index), side === 3 && sample[4] ? text.replace('  int? gone;\n\n', '') : text);
    });
  expect((await expectMended(files, add('int? a;', 2), add('int? z;', 3))).hasConflict).toBe(true);
});
