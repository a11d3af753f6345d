/** Promise 4: nothing is lost. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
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
  const app = project({ [file]: model('A') });
  before(fs.openSync, () => app.remove(file));
  expect(await app.generate()).toEqual(settled);
  expect(Object.keys(app.tree())).toEqual(['pubspec.yaml']);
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
