/** The language server's diagnostics, completion, hover and code actions. */
import { expect, test } from 'vitest';
import { markers } from '../src/lsp/markers/catalog.js';
import { expectOnVm } from './support/dart.js';
import { eventually, startEditor } from './support/editor.js';
import { project, settled } from './support/project.js';

const user = "@pragma('data')\nclass User {\n  final String name;\n}\n";

async function editing(text, others = {}) {
  const app = project({ 'lib/a.dart': text, ...others });
  await app.generate();
  const editor = await startEditor(app);
  await editor.open('lib/a.dart');
  return { app, editor };
}

const titled = (actions, title) => {
  expect(actions.map((action) => action.title)).toContain(title);
  return actions.find((action) => action.title === title);
};

test('a mistake is reported before any save, with a code and a quick fix', async () => {
  const { editor } = await editing(user.replace('User {', 'User { // 😀'));
  await editor.type('lib/a.dart', "@pragma('data')", "/* 😀 */ @pragma('data', {'cas': 'snake'})");
  await eventually(() =>
    expect(editor.problems('lib/a.dart')).toEqual([
      expect.stringMatching(/^\d+ invalid-option: unknown option 'cas'/),
    ]),
  );
  const [{ range }] = editor.seen.diagnostics.get('lib/a.dart');
  const line = editor.text('lib/a.dart').split('\n')[range.start.line];
  expect(line.slice(range.start.character, range.end.character)).toBe("'cas'");
  await editor.run(
    titled(await editor.actions('lib/a.dart', 'cas', ['quickfix']), "Change to 'case'"),
  );
  expect(editor.text('lib/a.dart')).toContain("{'case': 'snake'}");
  await eventually(() => expect(editor.problems('lib/a.dart')).toEqual([]));
});

test('a misspelt type has a quick fix', async () => {
  const { editor } = await editing(user);
  await editor.type('lib/a.dart', 'final String name', 'final Strin name');
  await editor.run(
    titled(await editor.actions('lib/a.dart', 'Strin name', ['quickfix']), 'Change to String'),
  );
  expect(editor.text('lib/a.dart')).toContain('final String name');
});

test('half-typed code gets no syntax error, and the line being typed waits for a longer pause', async () => {
  const { editor } = await editing(user);
  const lists = (version) =>
    editor.seen.published
      .filter((each) => each.version === version)
      .map((each) => each.diagnostics.length);
  await editor.type('lib/a.dart', 'String name', 'Strin name');
  await eventually(() => expect(editor.problems('lib/a.dart')).toHaveLength(1));
  await editor.type('lib/a.dart', 'Strin name', 'Stri name');
  await eventually(() => expect(lists(3)).toEqual([0, 1]));
  await editor.type('lib/a.dart', 'Stri name;', 'Stri name; final (');
  await editor.type('lib/a.dart', 'class User', 'class  User');
  await eventually(() => expect(lists(5)).toEqual([0]));
});

test('closed files have their problems too, until they are mended', async () => {
  const { app, editor } = await editing('', { 'lib/b.dart': user.replace('String', 'Money') });
  expect(editor.problems('lib/b.dart')).toEqual([expect.stringContaining('3 unknown-type')]);
  app.edit('lib/b.dart', 'Money', 'int');
  const changes = [{ uri: editor.uriOf('lib/b.dart'), type: 2 }];
  await editor.notify('workspace/didChangeWatchedFiles', { changes });
  await eventually(() => expect(editor.problems('lib/b.dart')).toEqual([]));
});

test.each(['\n', '\r\n'])(
  'an edited member gets a hint, and can be taken over (%j)',
  async (lineEnd) => {
    const { app, editor } = await editing(user.replaceAll('\n', lineEnd));
    // The other members are now out of date, which is not the same as edited.
    await editor.type('lib/a.dart', 'String name;', `String name;${lineEnd}  final int age;`);
    await editor.type('lib/a.dart', "'User(name: $name)'", "'Mr $name'");
    await eventually(() =>
      expect(editor.problems('lib/a.dart')).toEqual([expect.stringContaining('edited-member')]),
    );
    await editor.run(
      titled(await editor.actions('lib/a.dart', 'Mr $name'), 'Take over this member'),
    );
    await eventually(() => expect(editor.problems('lib/a.dart')).toEqual([]));
    await editor.save('lib/a.dart');
    const text = app.read('lib/a.dart');
    expect(text.indexOf('Mr $name')).toBeLessThan(text.indexOf('#region'));
    expect(new Set(text.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
    expect(await app.generate()).toEqual(settled);
    await expectOnVm(app, `expect('\${User(name: 'X', age: 1)}', 'Mr X');`);
  },
);

test('every generated member and companion can be taken over', async () => {
  const { app, editor } = await editing(user.replace("'data'", "'data', {'with': ['fields']}"));
  for (const piece of ['const User(', 'factory User.fromJson', 'toJson()', 'class UserFields']) {
    await editor.run(titled(await editor.actions('lib/a.dart', piece), 'Take over this member'));
    await editor.save('lib/a.dart');
    expect((await editor.actions('lib/a.dart', piece, ['quickfix'])).length).toBe(0);
  }
  expect(app.read('lib/a.dart').match(/#endregion.*/g)).toEqual([
    '#endregion [copyWith == hashCode toString]',
  ]);
  expect(await app.generate()).toEqual(settled);
  await expectOnVm(app, `expect(User.fromJson({UserFields.name: 'a'}).toJson(), {'name': 'a'});`);
});

test('the regions are listed for folding', async () => {
  const { editor } = await editing(user);
  const lines = editor.text('lib/a.dart').split('\n');
  const [startLine, endLine] = ['#region', '#endregion'].map((word) =>
    lines.findIndex((line) => line.includes(word)),
  );
  const uri = editor.uriOf('lib/a.dart');
  expect(await editor.connection.sendRequest('dartgen/regions', { uri })).toEqual([
    { startLine, endLine },
  ]);
});

test('completion knows the markers, options and values of each place', async () => {
  const editor = await startEditor(project());
  const complete = async (text) => {
    await editor.open('lib/a.dart', text.replace('‸', ''));
    const items = await editor.ask('textDocument/completion', 'lib/a.dart', text);
    return items.map(({ textEdit }) => textEdit.newText).join(' ');
  };
  const cases = {
    "@pragma('‸')\nclass A {}": 'data model dto entity mapper converter enum',
    "@pragma('da‸\nenum A { a }": 'enum',
    '@pra‸\nenum A { a }': "pragma('enum')",
    "class A {\n  @pragma('‸')\n  int a;\n}": 'json json: domain domain: map map:',
    "enum A {\n  @pragma('json', {'‸'})\n  a\n}": 'value',
    "@pragma('enum', {‸}) enum A { a }":
      "'case':  'unknown':  'fromString':  'converter':  'nullableConverter': ",
    "@pragma('mapper', {'uses': [A, B], 'injectable': true, '‸\nclass A {}":
      'caseSensitive staticProxy',
    "@pragma('data', {'with': ['fields', '‸']})\nclass A {}":
      'fields codec jsonString list map deepCopy unmodifiable',
    "@pragma('data', {'strict': t‸})\nclass A {}": 'true false',
    "@pragma('model', 'clone,‸')\nclass A {}": 'patchWith serialize',
    "const a = pragma('json:a', {'date': \"‸\"});": 'iso utc date seconds milliseconds',
    "class A {\n  @pragma('map:a', {'‸'})\n  B b();\n}": 'source convert default unknown ignore',
    "class A {\n  @pragma('json', {'default': {'‸'}})\n  Map a;\n}": '',
    "@pragma('vm:entry-point', {'‸'})\nclass A {}": '',
    "// @pragma('‸')": '',
    "final a = print('‸');": '',
  };
  for (const [text, wanted] of Object.entries(cases))
    expect(await complete(text), text).toBe(wanted);
});

test('completion replaces the whole word, and hover explains it', async () => {
  const { editor } = await editing(user.replace("'data'", "'data', {'case': 'snake'}"));
  const [item] = await editor.ask('textDocument/completion', 'lib/a.dart', 'sn‸ake');
  expect(item.textEdit.range.end.character - item.textEdit.range.start.character).toBe(5);
  const hover = async (piece) =>
    (await editor.ask('textDocument/hover', 'lib/a.dart', piece))?.contents.value;
  expect(await hover("'d‸ata")).toContain('`copyWith`');
  expect(await hover("'c‸ase")).toContain('`kebab`');
  expect(await hover('sn‸ake')).toContain('style of the JSON keys');
  expect(await hover('class U‸ser')).toBeUndefined();
});

/** For each entry of the catalog, a library in which that marker has the options `$`. */
const uses = {
  'class data': "@pragma('data', $) class A {}",
  'class model': "@pragma('model', 'zzzzzzzz') class A {}",
  'class dto': "@pragma('dto', $) class A {}",
  'class entity': "@pragma('data') @pragma('entity', $) class A {}",
  'class mapper': "@pragma('mapper', $) abstract class A {}",
  'enum enum': "@pragma('enum', $) enum A { a }",
  'member json': "@pragma('data') class A { @pragma('json', $) final int a; }",
  'enumValue json': "@pragma('enum') enum A { @pragma('json', $) a }",
  'member domain':
    "class B { int a = 0; } @pragma('dto', B) class A { @pragma('domain', $) final int a; }",
  'member map': "class B {} @pragma('mapper') abstract class A { @pragma('map', $) B b(B b); }",
  'member map:':
    "class B { int a = 0; } @pragma('mapper') abstract class A { @pragma('map:a', $) B b(B b); }",
};

test.each(markers.filter(({ options }) => Object.keys(options).length > 0))(
  'the catalog has just the options that $name takes on a $place',
  async ({ place, name, options }) => {
    const app = project({ 'lib/a.dart': uses[`${place} ${name}`].replace('$', "{'zzzzzzzz': 1}") });
    const [hint] = (await app.generate()).hints;
    expect(
      hint
        .replace(/^Use one of: |\.$/g, '')
        .split(', ')
        .sort(),
    ).toEqual(Object.keys(options).sort());
  },
);

const shop = {
  'lib/a.dart': `class Shop {
  const Shop(this.size);
  final Size size;
}

enum Size { small, large }

class ShopDto {
  final Size size;
}

String greet(String name) => 'Hello, $name!';
`,
  'lib/main.dart': "import 'a.dart';\n\nShopDto? last;\n",
};

test.each([
  ['Make a data class', 'class Shop ', 'new data lib/a.dart Shop'],
  ['Make a DTO', 'class ShopDto', 'new dto lib/a.dart ShopDto'],
  ['Make the model of this entity', 'class Shop ', 'new model --from lib/a.dart'],
  ['Add JSON to this enum', 'enum Size', 'new enum lib/a.dart'],
  ['Move ShopDto to its own file', 'class ShopDto', 'split lib/a.dart --only ShopDto'],
  ['Split this file by declaration', 'class Shop ', 'split lib/a.dart'],
  ['Extract this text for translation', 'Hello', 'refactor l10n lib/a.dart --at 12:31'],
])('"%s" is the same edit as its command, made on unsaved text', async (title, piece, command) => {
  const files = title.includes('model')
    ? {
        ...shop,
        'lib/a.dart': shop['lib/a.dart'].replace(
          'ShopDto {\n',
          'ShopDto {\n  ShopDto(this.size);\n',
        ),
      }
    : shop;
  const reference = project(files);
  const before = reference.tree();
  expect(reference.cli(command.split(' '))).toMatchObject({ status: 0 });
  expect(reference.tree()).not.toEqual(before);
  const app = project({ ...files, 'lib/a.dart': '// Not yet saved.\n' });
  const editor = await startEditor(app, { options: { generateOnSave: false } });
  await editor.open('lib/a.dart', files['lib/a.dart']);
  await editor.run(titled(await editor.actions('lib/a.dart', piece), title));
  expect(app.read('lib/a.dart')).toBe('// Not yet saved.\n');
  for (const name of editor.openNames()) await editor.write(name);
  expect(app.tree()).toEqual(reference.tree());
});

test('actions are offered only where they apply', async () => {
  const { editor } = await editing(
    `import 'dart:io';\n\n${user}\nclass Page {\n  Object build() => 1;\n}\n`,
  );
  const titles = async (piece) =>
    (await editor.actions('lib/a.dart', piece, ['refactor'])).map(({ title }) => title);
  expect(await titles('dart:io')).toEqual([]);
  expect(await titles('class Page')).toEqual([
    'Move Page to its own file',
    'Split this file by declaration',
  ]);
  expect(await titles("d‸ata'")).not.toContain('Extract this text for translation');
  expect(await titles('class User')).not.toContain('Make a data class');
  expect(await titles('User(name: $name)')).toEqual([]);
});

test('an action that cannot be done, or is out of date, says why and changes nothing', async () => {
  const { editor } = await editing('class A {\n  final Function call;\n}\n');
  const action = titled(await editor.actions('lib/a.dart', 'class'), 'Make a data class');
  await editor.run(action);
  await editor.type('lib/a.dart', 'class', '\nclass');
  await editor.run(action);
  expect(editor.seen.messages).toEqual([
    expect.stringMatching(/lib\/a.dart:\d: Function has no JSON form/),
    expect.stringContaining('the file has changed'),
  ]);
  expect(editor.seen.edited).toEqual([]);
});

test('new data and new enum take a case, and refuse what they cannot mark', async () => {
  const app = project({
    'lib/a.dart': 'class A {\n  final B someB;\n}\n\nclass C {}\n\nenum B { oneTwo }\n',
  });
  expect(app.cli(['new', 'data', 'lib/a.dart']).stderr).toContain('say which class to mark: A, C');
  expect(app.cli(['new', 'enum', 'lib/a.dart', '--case', 'kebab']).status).toBe(0);
  expect(app.cli(['new', 'data', 'lib/a.dart', 'A', '--case', 'snake']).status).toBe(0);
  await expectOnVm(app, `expect(A(someB: B.oneTwo).toJson(), {'some_b': 'one-two'});`);
  expect(app.cli(['new', 'data', 'lib/a.dart', 'A']).stdout).toContain('Nothing to change');
  expect(app.cli(['new', 'data', 'lib/a.dart', 'A', '--case', 'camel']).stderr).toContain(
    "has the marker 'data' already",
  );
});

test('refactor l10n --at refuses a place without a text', () => {
  const app = project(shop);
  const at = (place) => app.cli(['refactor', 'l10n', 'lib/a.dart', '--at', place]).stderr;
  expect(at('1:1')).toContain('lib/a.dart:1:1: error: there is no text to extract here');
  expect(at('99:1')).toContain('the file has no place 99:1');
  expect(at('x')).toContain('--at takes a line and a column');
});
