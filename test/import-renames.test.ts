/** An import that renames a class or a member, alone and together with a split that does. */
import { describe, expect, test } from 'vitest';
import { expectCompiles, expectOnVm } from './support/dart.js';
import { config, project, settled } from './support/project.js';

const sample = '{"home": {"zip": 1}, "work": {"floor": 2}}';
const line = 'import json user.json --out lib/m';
const generator = { type: 'json', source: 'user.json', dir: 'lib/m' };

function run(app, command: string) {
  return JSON.parse(app.cli([...command.split(' '), '--json']).stdout);
}

function importedApp(files = {}) {
  const app = project({ 'user.json': sample, ...files });
  expect(run(app, line).status).toBe(0);
  return app;
}

const users = {
  'lib/all.dart': "export 'm/home.dart' show Home;\n",
  'lib/page.dart': `import 'all.dart';
import 'm/home.dart' as m;

/// Makes a [Home].
m.Home page() => Home.fromJson({'zip': 'Home'.length});
`,
  'lib/other.dart': 'class Home {}\n\nHome other() => Home();\n',
};

describe('a class that gets a new name', () => {
  test('is renamed throughout the package, in one edit that undo takes back', async () => {
    const app = importedApp(users);
    app.edit('lib/m/home.dart', '  // #region', '  Home get same => this;\n\n  // #region');
    const before = app.tree();
    expect(run(app, `${line} --rename User.home=House`)).toMatchObject({
      diagnostics: [],
      notes: ['Home is now House.'],
    });
    expect(app.read('lib/page.dart')).toContain(
      "/// Makes a [House].\nm.House page() => House.fromJson({'zip': 'Home'.length});",
    );
    expect(app.read('lib/other.dart')).toBe(users['lib/other.dart']);
    await expectOnVm(app, "expect('${page().same}', 'House(zip: 4)');");
    expect(run(app, line).changes).toEqual([]);
    run(app, 'undo');
    expect(app.tree()).toEqual(before);
  });

  test("follows the config's names, with its companions, and may swap names with another", async () => {
    const app = project({ 'user.json': sample, 'dartgenerate.json': config(generator) });
    await app.generate();
    app.edit('lib/m/home.dart', "@pragma('data')", "@pragma('data', {'with': ['fields']})");
    await app.generate();
    app.write(
      'lib/page.dart',
      "import 'm/home.dart';\nimport 'm/work.dart';\n\nList<Object> page() => [Home(zip: 1), Work(floor: 2), HomeFields.zip];\n",
    );
    const names = { 'User.home': 'Work', 'User.work': 'Home' };
    app.write('dartgenerate.json', config({ ...generator, options: { names } }));
    expect((await app.generate()).messages).toEqual([]);
    expect(app.read('lib/page.dart')).toContain('[Work(zip: 1), Home(floor: 2), WorkFields.zip]');
    expect(await app.generate({ cache: false })).toEqual(settled);
    await expectOnVm(app, "expect('${page()}', '[Work(zip: 1), Home(floor: 2), zip]');");
  });

  test('is refused where a file has another use for the name', () => {
    const imports = "import 'all.dart';\n";
    const app = importedApp({
      'lib/house.dart': 'class House {}\n',
      'lib/all.dart': "export 'm/home.dart';\n",
      'lib/both.dart': `${imports}class House {}\nHome? home;\n`,
      'lib/only_other.dart': `${imports}import 'house.dart';\nHouse? house;\n`,
      'lib/only_own.dart': `${imports}class House {}\nHouse? house;\n`,
      'lib/type_parameter.dart': `${imports}Home? find<House>() => null;\n`,
    });
    const before = app.tree();
    const { status, diagnostics } = run(app, `${line} --rename User.home=House`);
    expect([status, app.tree()]).toEqual([1, before]);
    expect(diagnostics.map(({ path, message }) => `${path}: ${message}`)).toEqual(
      ['both', 'only_other', 'type_parameter'].map(
        (name) => `lib/${name}.dart: Home cannot be renamed, because House is a name here already`,
      ),
    );
  });

  test('stays as it is if the merge fails', async () => {
    const app = importedApp({ 'lib/m/car.dart': 'class Mine {}\n' });
    app.edit('user.json', '"work"', '"car": {"seats": 2}, "work"');
    const options = { names: { 'User.home': 'House' } };
    app.write('dartgenerate.json', config({ ...generator, options }));
    expect(await app.generate()).toMatchObject({
      changed: [],
      messages: [expect.stringContaining('car.dart')],
    });
  });

  test('leaves the field of the same id alone, and a renamed field gets a note', () => {
    const app = importedApp();
    expect(run(app, `${line} --rename User.home=House --rename User.home.zip=code`).notes).toEqual([
      'Home is now House.',
      'House.zip is now code.',
    ]);
    expect(app.read('lib/m/user.dart')).toContain('final House home;');
  });

  test("may hide one of the SDK's in the imported code", async () => {
    const app = importedApp({ 'user.json': '{"home": {"zip": 1}, "name": "Ann"}' });
    expect(run(app, `${line} --rename User.home=String`).diagnostics).toEqual([]);
    expect(app.read('lib/m/user.dart')).toMatch(/final String home;[^]*final core.String name;/);
    await expectCompiles(app);
  });
});

describe('a member that gets a new name', () => {
  const renaming = `${line} --rename User.home.zip=code`;

  test('is followed where the code says whose it is, and undo takes that back', async () => {
    const app = importedApp({
      'lib/page.dart': `import 'm/home.dart';
import 'm/home.dart' as m;

class Parcel {
  Parcel({this.zip = 0});
  final int zip;
  int get own => zip + this.zip;
}

int send({required int zip}) => zip;

List<Object?> page(m.Home? given, Parcel parcel) {
  final made = Home(zip: 1);
  final Home(zip: read) = made.copyWith(zip: 2);
  return [given?.zip, '\${made.zip}', read, made.label, parcel.zip, Parcel(zip: 3).own, send(zip: 4)];
}
`,
      // No import leads from here to Home.
      'lib/far.dart': 'Object? far(dynamic thing) => thing.zip;\n',
    });
    app.edit(
      'lib/m/home.dart',
      '  // #region',
      "  String get label => '$zip${this.zip}';\n\n  // #region",
    );
    const before = app.tree();
    expect(run(app, renaming)).toMatchObject({ diagnostics: [], notes: ['Home.zip is now code.'] });
    expect(app.read('lib/far.dart')).toBe(before['lib/far.dart']);
    await expectOnVm(app, "expect(page(Home(code: 5), Parcel()), [5, '1', 2, '11', 0, 6, 4]);");
    expect(run(app, line).changes).toEqual([]);
    run(app, 'undo');
    expect(app.tree()).toEqual(before);
  });

  /** Generates the import, adds `files` and Home's `own` members and `directives`, and renames Home.zip to code. */
  async function renamedIn(files: Record<string, string>, own = '', directives = '') {
    const app = project({ 'user.json': sample, 'dartgenerate.json': config(generator) });
    await app.generate();
    for (const [path, text] of Object.entries(files)) app.write(path, text);
    app.edit('lib/m/home.dart', '  // #region', `${own}\n  // #region`);
    app.write('lib/m/home.dart', directives + app.read('lib/m/home.dart'));
    const options = { names: { 'User.home.zip': 'code' } };
    app.write('dartgenerate.json', config({ ...generator, options }));
    return { app, messages: (await app.generate()).messages };
  }

  const parcel = `class Parcel {
  int zip = 0;
  Parcel get home => this;
}
class Flat extends Home {
  Flat() : super(zip: 1);
}
`;
  const imports = "import 'm/home.dart';\nimport 'm/user.dart';\nimport 'parcel.dart';\n";

  test('is left as it is, with a warning, wherever a use is not sure', async () => {
    const doubtful = {
      chain: 'int a(User u) => u.home.zip;\nint b(User u) =>\n u.home.zip;',
      long_chain: 'int a(Home home, Parcel p) => p.home.home.zip;',
      cascade: 'Object a(Home home, Parcel p) => p..home.zip = 1;',
      comment: 'Object a(List<Parcel> all) => all.map(( // No Home\n each) => each.zip);',
      dynamic: 'Object a(dynamic home) => home.zip;',
      extension: 'extension on Home { int get next => zip + 1; }',
      hidden: 'int a(Home home, Map<int, Parcel> m) { { var {1: home} = m; return home.zip; } }',
      inherited: 'int a(Flat flat) => flat.zip;',
      inheriting: 'class Loft extends Flat { int get next => zip + 1; }',
      new_name: 'class Loft extends Flat { int get code => 1; }',
      override: 'class Loft extends Flat { int get zip => 1; }',
      pattern: 'int a(Home home) => switch (home) { Home(:var zip) => zip };',
      super_parameter: 'class A extends B { late Home home; int z; A(super.home) : z = home.zip; }',
      type_parameter: 'int a<Home extends Parcel>(Home home) => home.zip;',
      damaged: 'int a(Home home) => home.zip',
    };
    const files = Object.fromEntries(
      Object.entries(doubtful).map(([name, code]) => [`lib/${name}.dart`, `${imports}${code}\n`]),
    );
    const { app, messages } = await renamedIn({
      ...files,
      'lib/parcel.dart': `import 'm/home.dart';\n${parcel}`,
    });
    const about = (path: string) => messages.filter((each) => each.startsWith(path)).join();
    expect(Object.keys(files).filter((path) => !about(path).includes('Home.zip'))).toEqual([]);
    expect(about('lib/chain.dart:4')).toContain(
      'this may be Home.zip, which is now code, and was not renamed',
    );
    expect(app.tree()).toMatchObject(files);
  });

  test("gets a warning for each of the class's own members that cannot follow", async () => {
    const own = `  Home.plain(int zip) : zip = zip;
  factory Home.of({required int zip}) = Home;
  int plus(int code) => zip + code;
  int get outer => code;
`;
    const { app, messages } = await renamedIn(
      { 'lib/codes.dart': 'const code = 7;\n' },
      `  Home({required this.zip});\n${own}`,
      "import '../codes.dart';\n",
    );
    expect(app.read('lib/m/home.dart')).toContain(`  Home({required this.code});\n${own}`);
    expect(messages.map((each) => /(?<=now code, and ).*/.exec(each)?.[0])).toEqual([
      'this constructor still says zip',
      'this constructor still says zip',
      'hides any top-level code from this member',
      'hides any top-level code from this member',
      'was not renamed',
    ]);
  });

  test('tells an enum value from an instance member, also in an annotation', async () => {
    const entry = { type: 'openapi', source: 'a.json', dir: 'lib/m' };
    const schemas = {
      Kind: { type: 'string', enum: ['cat', 'dog'] },
      Pet: { type: 'object', properties: { kind: { $ref: '#/components/schemas/Kind' } } },
    };
    const page = (name: string) =>
      `import 'm/kind.dart';\nextension on Kind { bool get cat => this == Kind.${name}; }\nbool a(Kind kind) => kind.cat;\n`;
    const app = project({
      'a.json': JSON.stringify({ openapi: '3.0.3', paths: {}, components: { schemas } }),
      'dartgenerate.json': config(entry),
      'lib/page.dart': page('cat'),
    });
    await app.generate();
    app.edit('lib/m/pet.dart', 'class Pet', "@pragma('usual', Kind.cat)\nclass Pet");
    app.write(
      'dartgenerate.json',
      config({ ...entry, options: { names: { 'Kind.cat': 'kitten' } } }),
    );
    expect((await app.generate()).messages).toEqual([]);
    expect(app.read('lib/page.dart')).toBe(page('kitten'));
    expect(app.read('lib/m/pet.dart')).toContain("@pragma('usual', Kind.kitten)");
  });

  test('may swap names with another, in the config, and the imported code is not swapped back', async () => {
    const entry = { ...generator, options: { style: 'equatable' } };
    const app = project({
      'user.json': '{"a": 1, "b": 2}',
      'dartgenerate.json': config(entry),
      'lib/page.dart':
        "import 'm/user.dart';\nint page(User user) => user.a - User(a: 0, b: 7).b;\n",
    });
    await app.generate();
    const names = { 'User.a': 'b', 'User.b': 'a' };
    app.write('dartgenerate.json', config({ ...entry, options: { ...entry.options, names } }));
    expect((await app.generate()).messages).toEqual([
      expect.stringContaining('this may be User.b, which is now a'),
    ]);
    expect(app.read('lib/page.dart')).toContain('user.b - User(b: 0, a: 7).b');
    expect(app.read('lib/m/user.dart')).toMatch(/b: \(?json\['a'\]/);
    expect(await app.generate({ cache: false })).toEqual(settled);
  });

  test("is followed by a subclass's generated code, and a use of its companion gets a warning", async () => {
    const app = project({ 'user.json': sample, 'dartgenerate.json': config(generator) });
    await app.generate();
    app.edit('lib/m/home.dart', "@pragma('data')", "@pragma('data', {'with': ['fields']})");
    app.write('lib/key.dart', "import 'm/home.dart';\nconst key = HomeFields.zip;\n");
    app.write(
      'lib/flat.dart',
      "import 'm/home.dart';\n@pragma('data')\nclass Flat extends Home {}\n",
    );
    app.remove('dartgenerate.json');
    await app.generate();
    expect(run(app, renaming).diagnostics).toMatchObject([{ path: 'lib/key.dart', line: 2 }]);
    expect(app.read('lib/flat.dart')).toContain('required super.code');
  });

  test('is not followed if your change to it keeps the old name', () => {
    const page = "import 'm/home.dart';\nnum page(Home home) => home.zip;\n";
    const app = importedApp({ 'lib/page.dart': page });
    app.edit('lib/m/home.dart', 'final int zip', 'final num zip');
    expect(run(app, renaming)).toMatchObject({
      diagnostics: [{ code: 'edited-import' }],
      notes: [],
    });
    expect(app.read('lib/page.dart')).toBe(page);
  });
});

describe('an import and a split with a suffix', () => {
  const declared = (app) =>
    Object.values(app.tree())
      .flatMap((text: string) => text.match(/(?<=^class )(?:Home|House|Work)\w*/gm) ?? [])
      .sort();

  // The code of a union has the name of its class in a string.
  const api = JSON.stringify({
    openapi: '3.0.3',
    info: { title: 'Pets', version: '1' },
    paths: {},
    components: {
      schemas: {
        Owner: { type: 'object', properties: { id: { type: 'integer' } } },
        Pet: { oneOf: [{ type: 'string' }, { $ref: '#/components/schemas/Owner' }] },
      },
    },
  });

  test.each(['import', 'split'])('settle in one run with %s first in the config', async (first) => {
    const generators = [
      { type: 'openapi', source: 'a.json', dir: 'lib/m', output_file: 'all.dart' },
      { type: 'split', dir: 'lib/m', options: { suffix: 'Entity' } },
    ];
    const app = project({
      'a.json': api,
      'dartgenerate.json': config(...(first === 'import' ? generators : generators.reverse())),
    });
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
    expect(app.read('lib/m/pet_entity.dart')).toContain("'PetEntity'");
  });

  test('settle after the command, and a later change of the source is no conflict', async () => {
    const source = JSON.parse(api);
    const { schemas } = source.components;
    schemas.Owner.properties.tags = { type: 'array', items: { type: 'string' } };
    schemas.Kind = { type: 'string', enum: ['cat'] };
    // While a class has this name, the imported code says `core.List`.
    schemas.List = { type: 'object', properties: { size: { type: 'integer' } } };
    const app = project({ 'a.json': JSON.stringify(source) });
    const again = 'import openapi a.json --out lib/m --single-file all.dart --open-enums';
    run(app, again);
    run(app, 'split lib/m --suffix Entity');
    expect(run(app, again)).toMatchObject({ changes: [], diagnostics: [] });
    expect(app.read('lib/m/pet_entity.dart')).toContain("Union('PetEntity'");

    schemas.Owner.properties.tags.items.type = 'integer';
    schemas.Pet.oneOf.push({ type: 'boolean' });
    app.write('a.json', JSON.stringify(source));
    expect(run(app, again).diagnostics).toEqual([]);
    expect(run(app, again).changes).toEqual([]);
    await expectOnVm(
      app,
      `expect('\${KindEntity.cat}', 'KindEntity(cat)');
      expect(PetEntity.fromJson(true).toJson(), true);
      expect(Owner.fromJson({'tags': [1]}).tags, [1]);`,
    );
  });

  test('follow a class and its field in one run, and warn of the rest though the import runs twice', async () => {
    const configWith = (names) =>
      config(
        { ...generator, output_file: 'user.dart', options: { names } },
        { type: 'split', dir: 'lib/m', options: { suffix: 'Entity' } },
      );
    const app = project({ 'user.json': sample, 'dartgenerate.json': configWith({}) });
    await app.generate();
    app.write(
      'lib/page.dart',
      "import 'm/home_entity.dart';\nint page(HomeEntity home, user) => home.zip + user.home.zip;\n",
    );
    app.edit('user.json', '"work"', '"car": {"seats": 2}, "work"');
    app.write('dartgenerate.json', configWith({ 'User.home': 'House', 'User.home.zip': 'code' }));
    expect((await app.generate()).messages).toEqual([
      expect.stringContaining('this may be House.zip, which is now code'),
    ]);
    expect(app.read('lib/page.dart')).toContain('(House home, user) => home.code + user.home.zip');
    expect(await app.generate()).toEqual(settled);
  });

  test('keep the suffix on a class that the config names', async () => {
    const options = { names: { 'User.home': 'House' } };
    const app = project({
      'user.json': sample,
      'dartgenerate.json': config(
        { ...generator, output_file: 'user.dart', options },
        { type: 'split', dir: 'lib/m', options: { suffix: 'Entity' } },
      ),
    });
    await app.generate();
    app.edit('user.json', '"zip": 1', '"zip": 1, "city": "Rome"');
    expect((await app.generate()).changed).toContain('lib/m/house_entity.dart');
    expect(await app.generate({ cache: false })).toEqual(settled);
    expect(declared(app)).toEqual(['HouseEntity', 'WorkEntity']);
  });

  const split = 'split lib/m --suffix Entity';
  const single = `${line} --single-file user.dart`;
  const renaming = `${single} --rename User.home=House`;
  test.each([
    [[single, renaming, split], 'HouseEntity'],
    [[single, split, renaming], 'House'],
  ])('settle as the commands %j', async (commands, name) => {
    const app = project({
      'user.json': sample,
      'lib/page.dart': "import 'm/user.dart';\n\nObject page() => Home(zip: 1);\n",
    });
    for (const command of commands) expect(run(app, command).diagnostics).toEqual([]);
    for (const command of [renaming, split, single]) expect(run(app, command).changes).toEqual([]);
    expect(declared(app)).toEqual([name, 'WorkEntity']);
    await expectOnVm(app, `expect('\${page()}', '${name}(zip: 1)');`);
  });
});
