/** Promise 4: nothing is lost. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { applyEdit } from '../../src/engine/edit/apply.js';
import { loadSwapFiles } from '../../src/engine/write/swap-files.js';
import { writeChanges } from '../../src/engine/write/write.js';
import { disk } from '../../src/project/files/file-system.js';
import { proposeSplit } from '../../src/refactors/split/refactor.js';
import { model, program, project, settled } from '../support/project.js';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync), openSync: vi.fn(real.openSync) };
});
afterEach(() => vi.resetAllMocks());

/** Runs `interfere` just before the first call of `operation` on a scratch file that `when` allows. */
function before(operation, interfere, when: (...args) => boolean = () => true) {
  const mock = vi.mocked(operation);
  const real = mock.getMockImplementation();
  let done = false;
  mock.mockImplementation((path, ...rest) => {
    if (!done && /lib.*\.dartgen-tmp$/.test(path) && when(path, ...rest)) {
      done = true;
      interfere();
    }
    return real(path, ...rest);
  });
}

const file = 'lib/a.dart';

test('the mode and a symbolic link are kept', async () => {
  const app = project({ 'real/a.dart': model('A'), 'lib/b.dart': '' });
  fs.chmodSync(app.path('real/a.dart'), 0o750);
  fs.symlinkSync('../real/a.dart', app.path(file));
  await app.generate();
  expect(fs.readlinkSync(app.path(file))).toBe('../real/a.dart');
  expect(fs.statSync(app.path(file)).mode & 0o777).toBe(0o750);
  expect(app.read('real/a.dart')).toContain('toMap');
});

test.each([
  ['a BOM', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['no final newline', (text) => text.trimEnd()],
])('a file with %s gets the same result as a clean one', async (_, convert) => {
  const source = model('A', "\t// 😀\n\t@pragma('json:é😀')\n\tint id = 0;\n");
  const app = project({ 'lib/clean.dart': source, [file]: convert(source) });
  await app.generate();
  expect(app.read('lib/clean.dart')).toContain("'é😀': id");
  expect(app.read(file)).toBe(convert(app.read('lib/clean.dart')));
  expect(await app.generate({ cache: false })).toEqual(settled);
});

test('a file that is emptied between its stat and its read gets no stamp to be cached under', async () => {
  const path = project({ [file]: model('A') }).path(file);
  await vi.waitFor(() => expect(disk.read(path).stamp).toBeDefined(), 30_000);
  const open = vi.mocked(fs.openSync).getMockImplementation();
  vi.mocked(fs.openSync).mockImplementationOnce((...args) => {
    fs.truncateSync(path);
    return open(...args);
  });
  expect(disk.read(path)).toEqual({ bytes: Buffer.alloc(0), stamp: undefined });
});

test('a read-only file is reported and left, and the others go on', async () => {
  const app = project({ [file]: model('A'), 'lib/b.dart': model('B') });
  fs.chmodSync(app.path(file), 0o444);
  expect(await app.generate()).toMatchObject({
    messages: [`${file}: error: this file is read-only`],
    changed: ['lib/b.dart'],
  });
  expect(app.read(file)).toBe(model('A'));
  expect((await app.generate()).messages).toHaveLength(1);
});

test.each([
  ['after the file was read', fs.openSync],
  ['in the instant before the rename', fs.renameSync],
])('a save %s is planned again, not overwritten', async (_, operation) => {
  const app = project({ [file]: model('A') });
  before(operation, () => app.write(file, model('Saved')));
  expect(await app.generate()).toEqual({ ...settled, changed: [file] });
  expect(app.read(file)).toContain('Saved.build');
  expect(Object.keys(app.tree())).toEqual([file, 'pubspec.yaml']);
});

test('a file that is deleted after it was read stays deleted', async () => {
  const app = project({ [file]: model('A'), 'lib/other.dart': '' });
  before(fs.openSync, () => app.remove(file));
  expect(await app.generate()).toEqual(settled);
  expect(Object.keys(app.tree())).toEqual(['lib/other.dart', 'pubspec.yaml']);
});

test('a library and its part change together or not at all', async () => {
  const app = project({
    [file]: "part 'b.dart';\n",
    'lib/b.dart': `part of 'a.dart';\n${model('B')}`,
  });
  const untouched = app.tree();
  const fail = () => {
    throw Object.assign(new Error('EIO: i/o error, rename'), { code: 'EIO' });
  };
  before(fs.renameSync, fail, (_, target) => target.endsWith('b.dart'));
  expect((await app.generate()).messages).toEqual([
    'lib/b.dart: error: this file cannot be written: i/o error',
  ]);
  expect(app.tree()).toEqual(untouched);
});

test('a write that the system cuts short leaves the old file whole', () => {
  const app = project({ [file]: `// ${'x'.repeat(400)}\n${model('A')}` });
  const untouched = app.tree();
  const limited = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, program];
  const { status, stderr } = spawnSync('sh', limited, { cwd: app.root, encoding: 'utf8' });
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('cannot be written: file too large'),
  ]);
  expect(app.tree()).toEqual(untouched);
});

test.each(['EBUSY', 'EPERM', 'EACCES'])(
  'a rename that fails with %s is tried again',
  async (code) => {
    const app = project({ [file]: model('A') });
    before(fs.renameSync, () => {
      // Whoever holds the file may be saving it.
      app.write(file, model('Saved'));
      throw Object.assign(new Error(`${code}: held, rename`), { code });
    });
    expect(await app.generate()).toEqual({ ...settled, changed: [file] });
    expect(app.read(file)).toContain('Saved.build');
  },
);

describe('saves during a split', () => {
  const files = {
    'lib/src/a.dart': 'class A {}\n\nclass Moved {}\n',
    'lib/src/y.dart': "import 'a.dart';\n\nMoved? y;\n",
    'lib/src/z.dart': "import 'a.dart';\n\nMoved? z;\n",
  };
  const pending = '.dart_tool/dartgen/journal/pending.json';

  /** The saves come when the source has been rewritten, and the last importer has not. */
  function splitWhileSaving(...saved) {
    const app = project(files);
    const save = () =>
      saved.forEach((name) => app.edit(`lib/src/${name}.dart`, /$/, '// Saved.\n'));
    before(fs.renameSync, save, (_, target) => target.endsWith('y.dart'));
    const step = (access) => proposeSplit(access, app.path('lib/src/a.dart'), {});
    return { app, done: applyEdit('split', { cwd: app.root }, () => [step]) };
  }

  test('of an importer alone: the split is taken back and made again', async () => {
    const { app, done } = splitWhileSaving('z');
    await done;
    expect(app.read('lib/src/z.dart')).toBe("import 'moved.dart';\n\nMoved? z;\n// Saved.\n");
  });

  test.each(['a', 'moved'])('of %s.dart too: every file and the journal stay', async (name) => {
    const { app, done } = splitWhileSaving(name, 'z');
    await expect(done).rejects.toThrow("this file was saved during 'split', which is half done");
    expect(app.read('lib/src/moved.dart')).toContain('class Moved {}');
    expect(app.read(`lib/src/${name}.dart`)).toContain('// Saved.');
    expect(fs.existsSync(app.path(pending))).toBe(true);
    expect((await app.generate()).messages).toContainEqual(
      expect.stringContaining("z.dart: warning: this file has changed since 'split'"),
    );
    expect(app.read('lib/src/moved.dart')).toContain('class Moved {}');
  });
});

test.each([1, 2, 3])('a swap gives way to %i saves by rename in its very instant', (count) => {
  const app = project({ [file]: 'old' });
  const path = app.path(file);
  const realSwap = loadSwapFiles();
  let saves = 0;
  const swapFiles = (first, second) => {
    if (saves < count) {
      app.write('save', `save ${++saves}`);
      fs.renameSync(app.path('save'), path);
    }
    return realSwap(first, second);
  };
  const change = { path, before: Buffer.from('old'), after: Buffer.from('new'), group: path };
  expect(writeChanges([change], { swapFiles }).outdated).toEqual([change]);
  expect(app.tree()).toMatchObject({ [file]: `save ${count}` });
  expect(Object.keys(app.tree())).toEqual([file, 'pubspec.yaml']);
});
