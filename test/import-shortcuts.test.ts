/** Each shortcut that makes a large import quick gives what the plain way gives. */
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { largeApi } from '../bench/imports.js';
import * as layout from '../src/code/layout.js';
import { locateProject } from '../src/config/locate.js';
import { isReadWhole } from '../src/dart/fast-path/declarations.js';
import { loadParser } from '../src/dart/parser/parser.js';
import { applyEdit } from '../src/engine/edit/apply.js';
import { cacheKeyOf } from '../src/engine/run.js';
import { Session } from '../src/engine/session.js';
import { importSteps } from '../src/importers/import.js';
import { ImportedDeclaration } from '../src/importers/merge/imported-declaration.js';
import { hashesIn, idsIn, lockedItems, namesIn } from '../src/importers/merge/locked-items.js';
import { disk } from '../src/project/files/file-system.js';
import { parseStrictJson } from '../src/project/files/strict-json.js';
import { readOutline } from '../src/regions/read-outline.js';
import { JsonBuilder, maximumDepth, walkJson } from '../src/schema/documents.js';
import { project, repository } from './support/project.js';

beforeAll(loadParser);

const seed = Number(process.env.SEED ?? 1);
const record = 'lib/m/.dartgen-import.json';

/** The text of each file that the import changes, and what it says. */
function runImport(app, kind, source, options = {}, write = true) {
  const request = { kind, source: app.path(source), out: app.path('lib/m'), ...options };
  return applyEdit('import', { cwd: app.root, write }, () => importSteps(request)).then(
    ({ changes, diagnostics }) => ({
      files: Object.fromEntries(
        changes.map(({ path, after }) => [path.slice(app.root.length + 1), String(after)]),
      ),
      diagnostics,
    }),
    ({ diagnostics }) => ({ files: {}, diagnostics }),
  );
}

describe('a declaration that the source has not changed', () => {
  const schema = 'enum Tone {\nLOW\nHIGH\n}\nmodel Note {\nid Int @id\ntone Tone\n}\n';
  const edits = [
    ['note', /^.*(?:json:|name: ')tone.*\n(?:.*final.*\n)?/m, ''],
    ['note', /\bint id\b/, 'num id'],
    ['note', /\bint id\b/, 'int key'],
    ['note', /^(?=@pragma\('import)/m, '/// Mine.\n'],
    ['note', /class Note[^]*/, 'enum Note { id }\n'],
    ['tone', /^.*'(?:json:)?LOW'\)\n.*\n/m, ''],
    ['tone', /enum Tone[^]*/, 'class Tone {}\n'],
  ] as const;

  test.each(['data', 'freezed'])('is merged as in full, in the style %s', async (style) => {
    const app = project({ 's.prisma': schema });
    await runImport(app, 'prisma', 's.prisma', { style });
    const skipping = vi.spyOn(ImportedDeclaration.prototype, 'hasAllOf');
    onTestFinished(() => skipping.mockRestore());
    const verdicts = new Set();
    for (const [name, from, to] of edits) {
      const path = `lib/m/${name}.dart`;
      const original = app.read(path);
      app.edit(path, from, to);
      for (const overwrite of [false, true]) {
        const again = () => runImport(app, 'prisma', 's.prisma', { style, overwrite }, false);
        skipping.mockReset();
        const quick = await again();
        for (const { value } of skipping.mock.results) verdicts.add(value);
        skipping.mockReturnValue(false);
        expect(quick, String(from)).toEqual(await again());
      }
      app.write(path, original);
    }
    expect(verdicts).toEqual(new Set([true, false]));
  });
});

test('list items that share a layout get the one that they would get alone', async () => {
  const { layOut } = layout;
  const pairs: [string, string][] = [];
  const spy = vi.spyOn(layout, 'layOut').mockImplementation((code, indent, page, kind) => {
    const shared = layOut(code, indent, page, kind);
    if (kind !== undefined) pairs.push([shared, layOut(code, indent, page)]);
    return shared;
  });
  onTestFinished(() => spy.mockRestore());
  await runImport(project({ 'api.json': largeApi(0.01) }), 'openapi', 'api.json', {}, false);
  expect(pairs.length).toBeGreaterThan(300);
  expect(pairs.filter(([shared, alone]) => shared !== alone)).toEqual([]);
});

test.each([
  'class A { B f() => g(1, onFailure: Failure.new); }',
  'class A { const A({required this.base}); final B base; }',
  'class A { bool f(A other, {B? base}) => other.base == base && g(base: base.c, [a, base, b]); }',
  'base class A { int f(int base) => base; }',
])('the fast path reads %s as the parser does', (text) => {
  const [quick, parsed] = [true, false].map((shortCut) =>
    readOutline({ path: 'a.dart', text }, { shortCut }),
  );
  expect([isReadWhole(text), quick]).toEqual([true, parsed]);
});

describe('strict JSON', () => {
  function parsedInFull(text) {
    const builder = new JsonBuilder();
    walkJson({ path: 'a.json', text }, builder);
    return builder.result;
  }
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

  test('has the value that the full parser gives', () => {
    const made = fc.sample(fc.json({ stringUnit: 'binary' }), { seed, numRuns: 300 });
    const odd = '{"__proto__": {"constructor": -0}, "a": 1, "2": "\\ud800", "a": [{}]}';
    const quick = [...made, odd, nested(maximumDepth)]
      .map((text) => [text, parseStrictJson(text, maximumDepth)])
      .filter(([, value]) => value !== undefined);
    expect(quick.length).toBeGreaterThan(100);
    for (const [text, value] of quick) expect(value).toStrictEqual(parsedInFull(text));
    expect(Object.getPrototypeOf(quick.at(-2)?.[1].a[0])).toBeNull();
  });

  test.each(['[9007199254740993]', '{"a": 1,}', '// A comment.\n1', '', nested(maximumDepth + 1)])(
    'leaves %j to it',
    (text) => expect(parseStrictJson(text, maximumDepth)).toBeUndefined(),
  );
});

describe('the record', () => {
  test('keeps any text as an id', () => {
    for (const id of [':a b - -', ' ', '-', '__proto__', ':"\n,', '']) {
      const hashes = new Map([[id, { doc: '-aaaaaa', '@json': 'b_bbbbb', code: 'ccccccc' }]]);
      const items = lockedItems({ [id]: 'name', other: 'second' }, hashes);
      expect([idsIn(items), hashesIn(items)]).toEqual([[id, 'other'], hashes]);
      expect(namesIn(items)).toMatchObject([
        { id, name: 'name' },
        { id: 'other', name: 'second' },
      ]);
    }
  });

  test('of version 1 loses nothing when it becomes version 2', async () => {
    const sample = '{"id": 1, "name": "n", "home": {"zip": 1}, "old": true}';
    const [stored, fresh] = [1, 2].map(() => project({ 'user.json': sample }));
    cpSync(join(repository, 'test/stored/import-1'), stored.path('lib/m'), { recursive: true });
    const origin = '"origin": {"kind": "json", "source": "../../user.json"}';
    stored.edit(record, '"files": {}', origin);
    for (const app of [stored, fresh]) {
      await runImport(app, 'json', 'user.json');
      app.edit('lib/m/user.dart', 'final int id', 'final int key');
    }
    expect(JSON.parse(stored.read(record)).version).toBe(1);
    for (const app of [stored, fresh]) {
      app.write('user.json', sample.replace('1', '"text"'));
      expect((await runImport(app, 'json', 'user.json')).diagnostics).toEqual([]);
    }
    expect(stored.read('lib/m/user.dart')).toContain('final String key');
    expect(stored.read(record)).toBe(fresh.read(record));
  });

  test('is merged by git when two branches change different classes', async () => {
    const sample = (first, last) =>
      JSON.stringify({ a: { one: first }, b: { two: 1 }, c: { three: last } });
    const recordFor = async (first, last) => {
      const app = project({ 'user.json': sample(first, last) });
      return (await runImport(app, 'json', 'user.json', {}, false)).files[record];
    };
    const { root } = project({
      ours: await recordFor('x', 1),
      base: await recordFor(1, 1),
      theirs: await recordFor(1, 'x'),
    });
    const merged = execFileSync('git', ['merge-file', '-p', 'ours', 'base', 'theirs'], {
      cwd: root,
    });
    expect(String(merged)).toBe(await recordFor('x', 'x'));
  });
});

test.each([
  ['a new name', "export 'a.dart';\nexport 'b.dart';\n", 'class A {}\nclass New {}\n'],
  [
    'a name that another file has',
    "export 'a.dart';\nexport 'b.dart';\n",
    'class A {}\nclass B {}\n',
  ],
  ['a hidden name', "export 'a.dart' hide New;\n", 'class New {}\nclass A {}\n'],
  ['a name in place of another', "export 'a.dart';\n", 'class New {}\n'],
])('behind a barrel, %s is resolved as it is from scratch', async (_, barrel, text) => {
  const app = project({
    'lib/all.dart': barrel,
    'lib/a.dart': 'class A {}\n',
    'lib/b.dart': 'class B {}\n',
    'lib/main.dart': "import 'all.dart';\n",
  });
  const key = cacheKeyOf(locateProject({ cwd: app.root }), disk);
  const lookups = ({ state }: Session) =>
    ['lib/main.dart', 'lib/a.dart'].flatMap((path) =>
      ['A', 'B', 'New'].map((name) => state.view().lookup(app.path(path), name)),
    );
  const session = await Session.open(key, disk);
  lookups(session);
  session.state.replace(app.path('lib/a.dart'), Buffer.from(text));
  app.write('lib/a.dart', text);
  expect(lookups(session)).toEqual(lookups(await Session.open(key, disk)));
});
