/** Several commands and generators, used on the same package. */
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { config, fixture, plainEnvironment, project, pubspec, settled } from './support/project.js';
import { roundTripCode, imported } from './support/round-trips.js';

const data = (name) => `@pragma('data')\nclass ${name} {\n  final int n;\n}\n`;

function run(app, line) {
  const { status, stdout, stderr } = app.cli(line.split(' '));
  expect([line, status, stderr]).toEqual([line, 0, '']);
  return stdout;
}

test('an import updates a client where a split has put its parts', async () => {
  const app = imported({ 'a.yaml': fixture('shop.yaml') }, 'openapi a.yaml');
  run(app, 'split lib/m/client');
  const split = app.tree();
  expect([imported({}, 'openapi a.yaml', app).warnings, app.tree()]).toEqual([[], split]);

  app.edit('a.yaml', "        '303':", "        '418': { description: Tea. }\n        '303':");
  app.edit('a.yaml', '  schemas:\n', '  schemas:\n    Tea: { type: string, enum: [green] }\n');
  expect(imported({}, 'openapi a.yaml', app).warnings).toEqual([]);
  expect(app.read('lib/m/client/get_pet_result.dart')).toContain('class GetPet418 ');
  const code =
    'expect([(const GetPet418() as Object) is GetPetResult, Tea.green.index], [true, 0]);';
  await expectOnVm(app, code, { libraries: 'lib/m/openapi.dart' });
});

test('a renamed case of a result is no conflict', () => {
  const app = imported({ 'a.yaml': fixture('shop.yaml') }, 'openapi a.yaml');
  app.edit('lib/m/client/pets_api.dart', /\bGetPet204\b/g, 'NoPet');
  app.edit('a.yaml', "        '303':", "        '418': { description: Tea. }\n        '303':");
  expect(imported({}, 'openapi a.yaml', app).warnings).toEqual([]);
  expect(app.read('lib/m/client/pets_api.dart')).toContain("'418': (_) => const GetPet418()");
});

test('an import finds an enum that a split has moved out of its folder', async () => {
  const line = 'prisma a.prisma --single-file all.dart';
  const app = imported({ 'a.prisma': fixture('shop.prisma') }, line);
  run(app, 'import prisma a.prisma --out lib/copy');
  run(app, 'split lib/m --enums-dir lib/enums');
  app.edit('a.prisma', 'enum Role {', 'enum Role {\n  GUEST');
  expect(imported({}, line, app).warnings).toEqual([]);
  const holders = Object.entries(app.tree()).filter(([, text]) => text.includes("'Role')"));
  expect(holders.map(([path, text]) => [path, text.includes('GUEST')])).toEqual([
    ['lib/copy/role.dart', false],
    ['lib/enums/role.dart', true],
  ]);
  await expectOnVm(app, "expect(Role.guest.toJson(), 'GUEST');", { libraries: 'lib/enums/' });
});

test('a class that has left the file of its sealed class is not written again', () => {
  const app = imported({ 'a.yaml': fixture('shop.yaml') }, 'openapi a.yaml');
  const [moved] = /@pragma\('import:openapi', 'getPet: 204'\)[^]*?\n\}\n/.exec(
    app.read('lib/m/client/pets_api.dart'),
  );
  app.edit('lib/m/client/pets_api.dart', moved, '');
  app.write('lib/m/client/moved.dart', moved);
  const before = app.tree();
  const { status, stderr } = app.cli('import openapi a.yaml --out lib/m'.split(' '));
  expect([status, app.tree()]).toEqual([1, before]);
  expect(stderr).toContain('moved.dart:2:13: error: GetPet204 must be in the file of its sealed');
});

test.each([
  ['prisma', 'shop.prisma', 'expect(UserCount().toJson(), <String, Object>{});'],
  ['openapi', 'shop.yaml', 'expect(const GetPet204(), const GetPet204());'],
])('the generators %s and split settle in one run', async (type, source, code) => {
  const app = project({
    [source]: fixture(source),
    'lib/main.dart': '',
    'dartgenerate.json': config(
      { type, source, dir: 'lib/m' },
      { type: 'split', dir: 'lib', recursive: true },
    ),
  });
  expect((await app.generate()).messages).toEqual([]);
  expect([await app.generate(), await app.generate({ cache: false })]).toEqual([settled, settled]);
  await expectOnVm(app, code, { libraries: 'lib/m/' });
});

test('a folder takes over the imports of its files, with what was added to them', () => {
  const app = imported(
    { 's/user.json': '{"id": 1}', 's/tag.json': '{"a": 1}' },
    'json s/user.json',
  );
  imported({}, 'json s/tag.json', app);
  app.edit('lib/m/user.dart', 'final int id;', 'final int key; // Mine.');
  app.write('s/user.json', '{"id": 1, "more": true}');
  const { warnings, fields, read } = imported({}, 'json s', app);
  expect([warnings, fields('lib/m/user.dart')]).toEqual([[], ['int key', 'bool more']]);
  expect(read('lib/m/user.dart')).toContain('// Mine.');
  expect(Object.keys(JSON.parse(read('lib/m/.dartgen-import.json')).imports)).toEqual(['s']);
  expect(run(app, 'import json s --out lib/m')).toContain('Nothing to change');
});

describe('a shared class', () => {
  const zip = { zip: 1 };
  const user = 'lib/m/user.dart';
  function start(json) {
    const app = imported({ 's/user.json': JSON.stringify(json) }, 'json s');
    return (path, next) => {
      app.write(path, JSON.stringify(next));
      return imported({}, 'json s', app);
    };
  }

  test('stays when an earlier sample comes to share it', () => {
    const { warnings, fields } = start({ home: zip })('s/order.json', { to: zip });
    expect([warnings, fields(user), fields('lib/m/order.dart')]).toEqual([
      [],
      ['Home home'],
      ['Home to'],
    ]);
  });

  test('stays when the place that it is named after goes, and when that comes back changed', () => {
    const save = start({ billing: zip, shipping: zip });
    const gone = save('s/user.json', { shipping: zip });
    expect([gone.warnings, gone.fields(user)]).toEqual([[], ['Billing shipping']]);
    const back = save('s/user.json', { billing: { iban: '' }, shipping: zip });
    expect([back.warnings, back.fields(user)]).toEqual([
      [],
      ['UserBilling billing', 'Billing shipping'],
    ]);
  });

  test('parts when a place changes, and does not join again', () => {
    const save = start({ a: zip, b: zip });
    expect(
      save('s/user.json', { b: { more: 1 }, a: zip })
        .fields(user)
        .sort(),
    ).toEqual(['A a', 'B b']);
    const { warnings, fields } = save('s/user.json', { a: zip, b: zip });
    expect([warnings, fields(user).sort()]).toEqual([[], ['A a', 'B b']]);
  });
});

test('a folder that takes an import over settles, also where it drops a class', async () => {
  const app = imported({ 's/user.json': '{"home": {"zip": 1}}' }, 'json s/user.json');
  app.write('s/user.json', '{"id": 1}');
  app.write('dartgenerate.json', config({ type: 'json', source: 's', dir: 'lib/m' }));
  expect((await app.generate()).messages).toEqual([expect.stringContaining('no longer has Home')]);
  expect((await app.generate({ cache: false })).changed).toEqual([]);
});

test('an import and a split that renames settle in one run', async () => {
  const app = project({
    'user.json': '{"home": {"zip": 1}}',
    'dartgenerate.json': config(
      { type: 'json', source: 'user.json', dir: 'lib/m', output_file: 'user.dart' },
      { type: 'split', dir: 'lib/m', options: { suffix: 'Entity' } },
    ),
  });
  for (const home of [{ zip: 1 }, { zip: 'text', city: { id: 1 } }]) {
    app.write('user.json', JSON.stringify({ home }));
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
  }
  await expectOnVm(app, roundTripCode('HomeEntity', { zip: 'a', city: { id: 1 } }));
});

test('a change of style refuses or warns where a field of yours is in the way', () => {
  const app = imported({ 'user.json': '{"id": 1}' }, 'json user.json');
  app.edit('lib/m/user.dart', '  // #region', '  final String note;\n\n  // #region');
  const before = app.tree();
  const { status, stderr } = app.cli('import json user.json --out lib/m --style model'.split(' '));
  expect([status, stderr, app.tree()]).toEqual([
    1,
    expect.stringContaining('the final field note'),
    before,
  ]);
  expect(imported({}, 'json user.json --style equatable', app).warnings).toEqual([
    expect.stringContaining('note is yours, so the members of this style leave it out'),
  ]);
});

test.each([
  ['core', 'app'],
  ['app', 'core'],
])('the hook runs a dependency first, when installed in %s and then in %s', (...order) => {
  const app = project({
    'pubspec.yaml': undefined,
    'core/pubspec.yaml': pubspec('core'),
    'app/pubspec.yaml': `${pubspec('app')}dependencies:\n  core:\n    path: ../core\n`,
  });
  execFileSync('git', ['init', '-q'], { cwd: app.root, env: plainEnvironment });
  for (const folder of order) app.cli(['init', '--hook'], { cwd: app.path(folder) });
  expect(app.read('.git/hooks/pre-commit').match(/(?<=cd \.\/)\w+/g)).toEqual(['core', 'app']);
});

test('--rename holds until another is given', () => {
  const app = imported(
    { 'a.prisma': fixture('shop.prisma') },
    'prisma a.prisma --rename User=Person',
  );
  expect(run(app, 'import prisma a.prisma --out lib/m')).toContain('Nothing to change');
  const renaming = (name) => run(app, `import prisma a.prisma --out lib/m --rename User=${name}`);
  expect(renaming('Order')).toContain('Order is taken, so User is called User.');
  expect(renaming('Member')).toContain('User is now Member.');
  expect(app.read('lib/m/person.dart')).toContain('class Member ');
});

test('an import says what it had to rename, and which packages it needs', () => {
  const app = imported(
    { 'user.json': '{"id": 1}', 'a.prisma': fixture('shop.prisma') },
    'json user.json',
  );
  const output = run(app, 'import prisma a.prisma --out lib/m --style equatable');
  expect(output).toContain("Another import here has User, so this one's is User2.");
  expect(output).toContain('Now run: flutter pub add equatable\n');
});

test('the model of an imported class reads the keys of the sample', async () => {
  const sample = { userName: 'a', switch: true };
  const app = imported({ 'user.json': JSON.stringify(sample) }, 'json user.json');
  run(app, 'new model --from lib/m/user.dart');
  await expectOnVm(app, roundTripCode('UserModel', sample));
});

test('new dto imports all of the domain that the class names, unless a name would clash', async () => {
  const domain = `class Email {\n  Email(this.value);\n  final String value;\n}
class User {\n  User(this.email);\n  final Email email;\n}\nclass Random {}\n`;
  const dto =
    "class UserDto {\n  @pragma('domain', {'toDomain': Email.new})\n  final String email;\n}\n";
  const app = project({
    'lib/user.dart': domain,
    'lib/a.dart': dto,
    'lib/b.dart': "import 'dart:math';\n\nRandom? dice;\n\nclass B {\n  final Object email;\n}\n",
  });
  run(app, 'new dto lib/a.dart');
  await expectOnVm(app, "expect(UserDto.fromJson({'email': 'a'}).toDomain().email.value, 'a');", {
    libraries: 'lib/a',
  });
  app.edit(
    'lib/b.dart',
    'final Object email;',
    "@pragma('domain', {'toDomain': wrap})\n  final Object email;",
  );
  app.edit('lib/b.dart', /$/, "\nNever wrap(Object _) => throw '';\n");
  run(app, 'new dto lib/b.dart --domain User');
  expect(app.read('lib/b.dart')).toContain("import 'user.dart' show User;");
});

test('undo keeps the support library once other files use it', async () => {
  const app = project({ 'lib/e.dart': 'class E {\n  E(this.n);\n  final int n;\n}\n' });
  run(app, 'new model --from lib/e.dart');
  app.write('lib/a.dart', data('A'));
  await app.generate();
  run(app, 'undo');
  expect(Object.keys(app.tree())).not.toContain('lib/e_model.dart');
  expect(await app.generate({ cache: false })).toEqual(settled);
});

test.each([true, false])(
  'imports follow support_file, with the old file kept: %s',
  async (keeps) => {
    const app = project({ 'lib/a.dart': data('A') });
    await app.generate();
    const before = app.read('lib/a.dart');
    if (!keeps) app.remove('lib/dartgen_support.dart');
    const generators = ['model', 'index'].map((type) => ({ dir: 'lib', type }));
    app.write('dartgenerate.json', JSON.stringify({ support_file: 'lib/core/s.dart', generators }));
    expect((await app.generate()).changed).toEqual([
      'lib/a.dart',
      'lib/core/s.dart',
      'lib/index.dart',
    ]);
    expect(app.read('lib/index.dart')).toBe("export 'a.dart';\n");
    expect(app.read('lib/a.dart')).toBe(before.replace('dartgen_support.dart', 'core/s.dart'));
    expect(await app.generate({ cache: false })).toEqual(settled);
  },
);

test.each([
  ['-q undo', "put 'undo' before its flags"],
  ['--bogus', "unknown option '--bogus'"],
  ['import json a.json', "required option '--out <dir>' not specified"],
  ['import json a.json --out ../outside', 'this file lies outside the project'],
  ['import openapi a.yaml --out lib/m --tags nope', "there is no tag 'nope'"],
  ['import postman c.json --out lib/m --endpoints nope', "there is no endpoint 'nope'"],
])('%s is wrong usage, also as JSON', (line, error) => {
  const app = project({
    'a.json': '{"a": 1}',
    'a.yaml': fixture('shop.yaml'),
    'c.json': fixture('collection.json'),
  });
  const plain = app.cli(line.split(' '));
  expect([plain.status, plain.stderr]).toEqual([2, expect.stringContaining(error)]);
  const { status, stdout, stderr } = app.cli([...line.split(' '), '--json']);
  expect([status, stderr, JSON.parse(stdout)]).toMatchObject([2, '', { status: 2, error }]);
});
