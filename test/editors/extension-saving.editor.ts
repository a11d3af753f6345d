/** What a save does in VS Code with the packaged extension, beside a stand-in for Dart-Code. */
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { settled } from '../support/project.js';
import { startWatch } from './beside.js';
import { vsCode } from './code-server.js';
import { dartCodeStandIn, fieldNames, formatOnSave, userFile, userProject } from './samples.js';
import { extensionPackage, until } from './tools.js';

const code = vsCode({ extensions: () => [dartCodeStandIn, extensionPackage()] });

const isSettled = (app) =>
  until(async () => expect(await app.generate({ write: false, cache: false })).toEqual(settled));

async function addField(window, field: string) {
  await window.goBehind('final int id;');
  await window.type(`\n  ${field}`);
}

test('a save brings the code, the cursor stays, and one undo takes the code back', async () => {
  const app = userProject();
  const window = await code.openWithServer(app, userFile);
  await addField(window, 'final String name; // 😀 é');
  await window.shows('é');
  const typed = await window.text();
  await window.save();
  await window.shows('required this.name');
  expect(await window.text()).toBe(app.read(userFile));
  // The import and its blank line have come in above.
  expect(await window.cursor()).toBe('Ln 6, Col 28');
  await isSettled(app);
  await window.hasStatus('ready');
  await window.press('Control+z');
  await until(async () => expect(await window.text()).toBe(typed));
});

test('a file with CRLF keeps it', async () => {
  const app = userProject();
  app.write(userFile, app.read(userFile).replaceAll('\n', '\r\n'));
  const window = await code.openWithServer(app, userFile);
  await addField(window, 'final String name;');
  await window.save();
  expect(app.read(userFile)).toContain('required this.name');
  expect(app.read(userFile)).not.toMatch(/(?<!\r)\n/);
  await isSettled(app);
});

test.each([
  { way: 'the save itself', settings: {} },
  {
    way: 'the fix-all action',
    settings: {
      'dartgen.generateOnSave': false,
      'editor.codeActionsOnSave': { 'source.fixAll.dartgen': 'explicit' },
    },
  },
])('format on save and $way both have their effect', async ({ settings }) => {
  const app = userProject({ ...formatOnSave(), ...settings });
  const window = await code.openWithServer(app, userFile);
  await window.page.getByText('Stand-in ready').waitFor();
  await addField(window, 'final    String   name ;');
  await window.save();
  expect(app.read(userFile)).toContain('\n  final String name;\n');
  expect(app.read(userFile)).toContain('required this.name');
  await until(async () => expect(await window.text()).toBe(app.read(userFile)));
});

test('generating on save can be switched off, and on again while it runs', async () => {
  const app = userProject({ 'dartgen.generateOnSave': false });
  const window = await code.openWithServer(app, userFile);
  await addField(window, 'final String name;');
  await window.save();
  expect(app.read(userFile)).not.toContain('#region');
  app.write('.vscode/settings.json', '{}');
  await until(async () => {
    await window.type(' ');
    await window.save();
    expect(app.read(userFile)).toContain('required this.name');
  });
});

test('dependents follow: on the disk if closed, and in the editor if open', async () => {
  const holder = (name) =>
    `import 'tone.dart';\n\n@pragma('data')\nclass ${name} {\n  final Tone tone;\n}\n`;
  const app = userProject(
    {},
    {
      'lib/tone.dart': 'typedef Tone = String;\n',
      'lib/closed.dart': holder('Closed'),
      'lib/opened.dart': holder('Opened'),
      'lib/edited.dart': holder('Edited'),
    },
  );
  await app.generate();
  const window = await code.openWithServer(app, 'lib/opened.dart');
  await window.openFile('lib/edited.dart');
  await window.goBehind('final Tone tone;');
  await window.type(' // Not saved.');
  const edited = app.read('lib/edited.dart');
  await window.openFile('lib/tone.dart');
  await window.goBehind('Tone = ');
  await window.press('Shift+End');
  await window.type('DateTime;');
  await window.save();

  for (const file of ['lib/closed.dart', 'lib/opened.dart'])
    await until(() => expect(app.read(file)).toContain('toIso8601String'));
  await window.openFile('lib/opened.dart');
  await window.shows('toIso8601String');
  expect(await window.isDirty()).toBe(false);
  await window.openFile('lib/edited.dart');
  await window.shows('toIso8601String');
  expect(app.read('lib/edited.dart')).toBe(edited);
  await window.save();
  expect(app.read('lib/edited.dart')).toContain('// Not saved.');
  await isSettled(app);
});

test('beside a running watch, each save has its code, and nothing is asked', async () => {
  const app = userProject();
  const written = await startWatch(app);
  const window = await code.openWithServer(app, userFile);
  await window.goBehind('final int');
  for (const name of fieldNames.slice(0, 10)) {
    await window.press('Home');
    await window.press('Shift+End');
    await window.type(`final int ${name};`);
    await window.save();
    await window.shows(`required this.${name}`);
    expect(await window.text()).toBe(app.read(userFile));
  }
  expect([written, await window.notifications()]).toEqual([[], []]);
});

test('with autosave, what is typed right after each save goes where it was meant', async () => {
  const app = userProject({ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 300 });
  const window = await code.openWithServer(app, userFile);
  await window.goBehind('final int id');
  let name = 'id';
  for (const letter of 'abcdefghijkl') {
    await window.type(letter);
    name += letter;
    await until(() => expect(app.read(userFile)).toContain(`final int ${name};`));
  }
  await window.shows(`required this.${name}`);
  await isSettled(app);
  expect(await window.notifications()).toEqual([]);
});

test('a server that hangs or is killed blocks no save, and comes back', async () => {
  const app = userProject();
  const window = await code.openWithServer(app, userFile);
  await until(() => expect(code.languageServers()).toHaveLength(1));
  const [{ pid }] = code.languageServers();
  process.kill(pid, 'SIGSTOP');
  await addField(window, 'final String name; // ');
  // VS Code stops asking an extension that has been late four times.
  for (const digit of '12345') {
    await window.type(digit);
    await window.save();
  }
  expect(app.read(userFile)).toContain('// 12345');
  expect(existsSync(app.path('lib/dartgen_support.dart'))).toBe(false);

  process.kill(pid, 'SIGKILL');
  await window.type('6');
  await window.save();
  expect(app.read(userFile)).toContain('// 123456');
  await until(() =>
    expect(code.languageServers().filter((each) => each.pid !== pid)).toHaveLength(1),
  );
  await window.hasServer();
  await window.type('7');
  await window.save();
  expect(app.read(userFile)).toContain('required this.name');
});

test('regions fold on opening beside the ranges of Dart-Code', async () => {
  const app = userProject({ 'dartgen.foldRegionsOnOpen': true });
  await app.generate();
  const window = await code.openWithServer(app, userFile);
  await until(async () => expect(await window.text()).toMatch(/#region dartgen\n}\n$/));
  await window.page.getByText('Stand-in ready').waitFor();
  await window.goBehind('class User');
  await window.press('Control+Shift+[');
  await until(async () => expect(await window.text()).toMatch(/class User {\n}\n$/));
});
