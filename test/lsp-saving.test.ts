/** What the language server does around a save. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { editsBetween } from '../src/lsp/text-edits.js';
import { expectOnVm } from './support/dart.js';
import { eventually, startEditor } from './support/editor.js';
import {
  builderConfig,
  config,
  emptyFolder,
  program,
  project,
  pubspec,
  settled,
} from './support/project.js';

const user = "@pragma('data')\nclass User {\n  final String name;\n}\n";
const admin = (name) =>
  `import 'user.dart';\n\n@pragma('data')\nclass ${name} extends User {\n  final int level;\n}\n`;
const family = {
  'lib/user.dart': user,
  'lib/admin.dart': admin('Admin'),
  'lib/guest.dart': admin('Guest'),
};

async function generated(files) {
  const app = project(files);
  expect((await app.generate()).messages).toEqual([]);
  return app;
}

const addAge = (editor) =>
  editor.type('lib/user.dart', 'final String name;', 'final String name;\n  final int age;');

/** Once an answer has come, the server has dealt with what was sent before the question. */
const roundTrip = async (editor, name) => {
  await editor.willSave(name);
  await editor.willSave(name);
};

test('the first save brings the members, and the support library is written after it', async () => {
  const app = project({ 'lib/user.dart': user });
  const editor = await startEditor(app);
  expect(editor.seen.status.message).toContain('2 files are out of date');
  expect(app.read('lib/user.dart')).toBe(user);
  await editor.open('lib/user.dart');
  await editor.save('lib/user.dart');
  await eventually(() => expect(editor.seen.status.state).toBe('ready'));
  expect(await app.generate()).toEqual(settled);
  await expectOnVm(app, `expect(User.fromJson({'name': 'a'}), User(name: 'a'));`);
  expect(await editor.save('lib/user.dart')).toEqual([]);
});

test('the edits leave what the user wrote alone, and only add to generated lines', async () => {
  const app = await generated({ 'lib/user.dart': user });
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await addAge(editor);
  const lines = editor.text('lib/user.dart').split('\n');
  const edits = await editor.save('lib/user.dart');
  const regionLine = lines.findIndex((line) => line.includes('#region'));
  expect(edits.filter(({ range }) => range.start.line <= regionLine)).toEqual([]);
  expect(edits[0].newText).toBe(', required this.age');
  expect(await app.generate()).toEqual(settled);
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  [
    'characters outside the basic plane',
    (text) => text.replace('class User {', '/* 😀😀 */ class User { /* 𝒳 */'),
  ],
  ['everything on one line', (text) => `/* 😀 */ ${text.replaceAll('\n', ' ')}`],
  ['a byte order mark', (text) => `\uFEFF${text}`],
])('with %s, a save gives what a run gives', async (_, change) => {
  const files = { 'lib/user.dart': change(user) };
  const [app, reference] = [project(files), await generated(files)];
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.save('lib/user.dart');
  expect(editor.text('lib/user.dart')).toBe(reference.read('lib/user.dart').replace('\uFEFF', ''));
});

test('edits rebuild any text, and never split a line end or a character', () => {
  const text = fc
    .array(fc.constantFrom('a', 'b', '\n', '\r\n', '\r', '😀', '😁', '🨀'))
    .map((all) => all.join(''));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const edits = editsBetween(before, after);
      const rebuilt = edits.reduceRight(
        (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
        before,
      );
      expect(rebuilt).toBe(after);
      for (const { start, end } of edits)
        for (const offset of [start, end]) {
          expect(before.slice(0, offset).isWellFormed()).toBe(true);
          expect(before.slice(Math.max(0, offset - 1), offset + 1)).not.toBe('\r\n');
        }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('an open dependent gets an edit, and only a closed one is written', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  const saved = app.read('lib/admin.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(editor.seen.editedSaved).toEqual(['lib/admin.dart']));
  expect(editor.text('lib/admin.dart')).toContain('super.age');
  expect(app.read('lib/admin.dart')).toBe(saved);
  expect(app.read('lib/guest.dart')).toContain('super.age');
  expect(await editor.save('lib/admin.dart')).toEqual([]);
  expect(await app.generate()).toEqual(settled);
});

test('an open dependent keeps what is typed in it, and is edited only once', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await editor.type('lib/admin.dart', 'final int level;', 'final int level; // unsaved');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(editor.text('lib/admin.dart')).toContain('super.age'));
  expect(editor.text('lib/admin.dart')).toContain('// unsaved');
  await editor.type('lib/admin.dart', '// unsaved', '\n  final int half;');
  app.edit('lib/guest.dart', 'final int level;', 'final int level;\n  final int visits;');
  await editor.save('lib/user.dart');
  await eventually(() => expect(app.read('lib/guest.dart')).toContain('this.visits'));
  await roundTrip(editor, 'lib/user.dart');
  expect([editor.seen.edited, editor.seen.editedSaved]).toEqual([['lib/admin.dart'], []]);
});

test('a dependent that is closed without saving is then written', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(editor.seen.edited).toEqual(['lib/admin.dart']));
  await editor.close('lib/admin.dart');
  await eventually(() => expect(app.read('lib/admin.dart')).toContain('super.age'));
});

test('a saved file fits the disk, and not what is unsaved in another', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await addAge(editor);
  await editor.actions('lib/admin.dart', 'class');
  expect(await editor.save('lib/admin.dart')).toEqual([]);
  // Under "Save All", the other file is on its way to the disk too.
  await editor.willSave('lib/user.dart');
  expect(JSON.stringify(await editor.willSave('lib/admin.dart'))).toContain('super.age');
});

test('an automatic save does not bring back an edit that was just undone', async () => {
  const app = await generated({ 'lib/user.dart': user });
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await addAge(editor);
  const typed = editor.text('lib/user.dart');
  expect(await editor.save('lib/user.dart', 2)).not.toEqual([]);
  await editor.type('lib/user.dart', editor.text('lib/user.dart'), typed);
  expect(await editor.save('lib/user.dart', 2)).toEqual([]);
  await editor.actions('lib/user.dart', 'class');
  await editor.actions('lib/user.dart', 'class');
  expect(editor.text('lib/user.dart')).toBe(typed);
  expect(await editor.save('lib/user.dart')).not.toEqual([]);
});

test('a file with an error is saved as it is', async () => {
  const app = await generated({ 'lib/user.dart': user });
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.type('lib/user.dart', 'name;', 'name; final int');
  expect(await editor.save('lib/user.dart')).toEqual([]);
  await eventually(() =>
    expect(editor.problems('lib/user.dart')).toEqual([expect.stringContaining('syntax-error')]),
  );
  expect(editor.seen.status.state).toBe('problem');
});

test('the action source.fixAll.dartgen has the edits of a save', async () => {
  const app = await generated({ 'lib/user.dart': user });
  const editor = await startEditor(app, { options: { generateOnSave: false } });
  await editor.open('lib/user.dart');
  await addAge(editor);
  expect(await editor.willSave('lib/user.dart')).toEqual([]);
  const actions = await editor.actions('lib/user.dart', 'class', ['source.fixAll']);
  expect(actions.map(({ kind }) => kind)).toEqual(['source.fixAll.dartgen']);
  await editor.run(actions[0]);
  await editor.write('lib/user.dart');
  expect(await app.generate()).toEqual(settled);
});

test('an edit of a generated member outlasts the save of another file', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await editor.type('lib/admin.dart', "'Admin(", "'Mine(");
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(app.read('lib/guest.dart')).toContain('super.age'));
  await roundTrip(editor, 'lib/user.dart');
  expect(editor.text('lib/admin.dart')).toContain("'Mine(");
});

test.each([{}, { workspace: { applyEdit: true } }])(
  'an editor that cannot check the version of an edit gets none unasked (%#)',
  async (capabilities) => {
    const app = await generated(family);
    const editor = await startEditor(app, { capabilities });
    await editor.open('lib/user.dart');
    await editor.open('lib/admin.dart');
    await editor.type('lib/admin.dart', 'final int level;', 'final int level; // unsaved');
    await addAge(editor);
    await editor.write('lib/user.dart');
    await eventually(() => expect(editor.seen.status.message).toContain('1 file is out of date'));
    expect(app.read('lib/user.dart')).toContain('this.age');
    expect(app.read('lib/admin.dart')).not.toContain('super.age');
    expect(editor.seen.edited).toEqual([]);
  },
);

test('an editor with few capabilities gets the edit after the save, and sees changes on the disk', async () => {
  const app = await generated(family);
  const workspace = { applyEdit: true, workspaceEdit: { resourceOperations: ['create'] } };
  const editor = await startEditor(app, { capabilities: { workspace } });
  await editor.open('lib/admin.dart');
  app.edit('lib/user.dart', 'final String name;', 'final String name;\n  final int age;');
  expect(JSON.stringify(await editor.willSave('lib/admin.dart'))).toContain('super.age');
  await editor.write('lib/admin.dart');
  await eventually(() => expect(editor.text('lib/admin.dart')).toContain('super.age'));
});

test('parts follow a save, and an index follows a new file', async () => {
  const generators = [...JSON.parse(builderConfig()).generators, { type: 'index', dir: 'lib/src' }];
  const app = await generated({
    'dartgenerate.json': config(...generators),
    'lib/src/a.dart': 'class A {}\n',
    'lib/point.dart': `import 'package:freezed_annotation/freezed_annotation.dart';
part 'point.freezed.dart';
@freezed
abstract class Point with _$Point {
  const factory Point(int x) = _Point;
}
`,
  });
  const editor = await startEditor(app);
  await editor.open('lib/point.dart');
  await editor.type('lib/point.dart', 'int x', 'int x, int y');
  expect(await editor.save('lib/point.dart')).toEqual([]);
  await eventually(() => expect(app.read('lib/point.freezed.dart')).toContain('int get y'));
  app.write('lib/src/b.dart', 'class B {}\n');
  await editor.notify('workspace/didCreateFiles', {
    files: [{ uri: editor.uriOf('lib/src/b.dart') }],
  });
  await eventually(() => expect(app.read('lib/src/index.dart')).toContain('b.dart'));
});

test('a change by another program is reported, and nothing is written for it', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  app.edit('lib/user.dart', 'final String name;', 'final String name;\n  final int age;');
  const before = app.tree();
  await editor.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: editor.uriOf('lib/user.dart'), type: 2 }],
  });
  await eventually(() => expect(editor.seen.status.message).toContain('3 files are out of date'));
  expect(app.tree()).toEqual(before);
});

test('during a paused merge, only the saved file changes', async () => {
  const app = await generated({ ...family, '.git/MERGE_HEAD': '' });
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await addAge(editor);
  expect(await editor.save('lib/user.dart')).not.toEqual([]);
  await eventually(() => expect(editor.seen.status.message).toContain('2 files are out of date'));
  expect(app.read('lib/guest.dart')).not.toContain('age');
});

test('a save never splits a file, since the other half would not be saved with it', async () => {
  const text = 'class Shop {}\n\nclass Cart {}\n';
  const app = project({
    'dartgenerate.json': config({ type: 'split', dir: 'lib' }, { type: 'model', dir: 'lib' }),
    'lib/shop.dart': text,
    'lib/user.dart': user,
  });
  const editor = await startEditor(app);
  await editor.open('lib/shop.dart');
  expect(await editor.save('lib/shop.dart')).toEqual([]);
  await eventually(() => expect(app.read('lib/user.dart')).toContain('#region'));
  expect([editor.text('lib/shop.dart'), existsSync(app.path('lib/cart.dart'))]).toEqual([
    text,
    false,
  ]);
});

test('beside a watcher, an open dependent is left to the watcher', async () => {
  const app = await generated(family);
  const watcher = spawn(process.execPath, [program, 'watch'], { cwd: app.root });
  onTestFinished(() => void watcher.kill());
  await once(watcher.stdout, 'data');
  const editor = await startEditor(app);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(app.read('lib/admin.dart')).toContain('super.age'));
  await roundTrip(editor, 'lib/user.dart');
  expect(editor.seen.edited).toEqual([]);
  expect(app.read('lib/user.dart')).toBe(editor.text('lib/user.dart'));
  expect(await app.generate()).toEqual(settled);
});

test('several folders are served, and a package follows one that it depends on', async () => {
  const root = emptyFolder();
  const core = project(
    { 'pubspec.yaml': pubspec('core'), 'lib/user.dart': user },
    join(root, 'core'),
  );
  const app = project(
    {
      'pubspec.yaml': `${pubspec()}dependencies:\n  core:\n    path: ../core\n`,
      'lib/admin.dart': admin('Admin').replace('user.dart', 'package:core/user.dart'),
    },
    join(root, 'app'),
  );
  const late = project({ 'lib/user.dart': user });
  await core.generate();
  await app.generate();
  const editor = await startEditor(core, { folders: [core.root, app.root] });
  await editor.open('lib/user.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(app.read('lib/admin.dart')).toContain('super.age'));

  // A file outside the folders, such as a library that someone is reading, is left alone.
  await editor.open(late.path('lib/user.dart'));
  expect(await editor.willSave(late.path('lib/user.dart'))).toEqual([]);
  const added = [{ uri: editor.uriOf(late.root), name: 'late' }];
  await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
  expect(await editor.willSave(late.path('lib/user.dart'))).not.toEqual([]);
});

test('a folder that is opened through a link keeps that spelling', async () => {
  const app = await generated(family);
  const link = join(emptyFolder(), 'link');
  symlinkSync(app.root, link);
  app.edit('lib/guest.dart', 'final int level;', 'final Nothing level;');
  const editor = await startEditor({ root: link, path: (name) => join(link, name) });
  expect(editor.problems('lib/guest.dart')).toEqual([expect.stringContaining('unknown-type')]);
  await editor.open('lib/user.dart');
  await editor.open('lib/admin.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  await eventually(() => expect(editor.seen.edited).toEqual(['lib/admin.dart']));
});

test('a wrong config is reported, and a mended one is used', async () => {
  const app = project({
    'dartgenerate.json': config({ type: 'modle', dir: 'lib' }),
    'lib/user.dart': user,
  });
  const editor = await startEditor(app);
  expect(editor.problems('dartgenerate.json')).toEqual([expect.stringContaining('invalid-config')]);
  await editor.open('lib/user.dart');
  expect(await editor.willSave('lib/user.dart')).toEqual([]);
  app.edit('dartgenerate.json', 'modle', 'model');
  expect(await editor.save('lib/user.dart')).not.toEqual([]);
  await eventually(() => expect(editor.problems('dartgenerate.json')).toEqual([]));
});

test('a document whose text is left out counts as closed, and the others go on', async () => {
  const app = await generated(family);
  const editor = await startEditor(app);
  const identify = (name) => ({ uri: editor.uriOf(name), languageId: 'dart', version: 2 });
  await editor.notify('textDocument/didOpen', { textDocument: identify('lib/admin.dart') });
  await editor.open('lib/guest.dart');
  await editor.notify('textDocument/didChange', {
    textDocument: identify('lib/guest.dart'),
    contentChanges: [{}],
  });
  await editor.open('lib/user.dart');
  await addAge(editor);
  await editor.save('lib/user.dart');
  expect(app.read('lib/user.dart')).toContain('this.age');
  for (const name of ['lib/admin.dart', 'lib/guest.dart'])
    await eventually(() => expect(app.read(name)).toContain('super.age'));
  expect(editor.seen.edited).toEqual([]);
});

test('it ignores documents that are no files, and exits with 0 after a shutdown', async () => {
  const editor = await startEditor(project());
  const textDocument = { uri: 'untitled:a.dart', languageId: 'dart', version: 1, text: user };
  await editor.notify('textDocument/didOpen', { textDocument });
  const { connection } = editor;
  expect(
    await connection.sendRequest('textDocument/willSaveWaitUntil', { textDocument, reason: 1 }),
  ).toEqual([]);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect((await editor.exited)[0]).toBe(0);
});
