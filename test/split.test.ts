/** `dartgen split`: which declarations move, and how the files that use them are updated. */
import { expect, test } from 'vitest';
import { resultOnVm } from './support/dart.js';
import { project, pubspec, settled } from './support/project.js';

function main(imports: string, result: string) {
  return { 'bin/main.dart': `${imports}\n\nObject? run() => ${result};\n` };
}

/**
 * Splits, and checks that the package's `run()` gives the same result as before and that a second
 * split finds nothing to do.
 */
async function split(files, args: string[], app = project(files)) {
  const before = app.tree();
  const resultBefore = await resultOnVm(app);
  const { stdout, stderr, status } = app.cli(['split', ...args, '--json']);
  const result = JSON.parse(stdout);
  expect([status, stderr, result.diagnostics]).toEqual([0, '', []]);
  const after = app.tree();
  expect(await resultOnVm(app)).toBe(resultBefore);
  if (!args.includes('--only'))
    expect(JSON.parse(app.cli(['split', ...args, '--json']).stdout).changes).toEqual([]);
  return {
    ...app,
    notes: result.notes,
    created: Object.keys(after).filter((path) => !(path in before)),
    directives: (path) => app.read(path).match(/^(?:import|export) .*/gm) ?? [],
  };
}

function refused(files, args: string[], status = 1) {
  const app = project(files);
  const before = app.tree();
  const result = app.cli(['split', ...args]);
  expect([result.status, app.tree()]).toEqual([status, before]);
  return result.stderr;
}

const entities = {
  'lib/domain/test_entity.dart': `enum AccountStatus { active, pending }

enum Role { admin, guest }

/// Lives at an [Address], or at [Address.unknown]. \`[Address]\` is code.
class TestEntity {
  final AccountStatus status;
  final SubEntity? sub;
  final Address home;
  final ProfileSettingsEntity settings;
  final List<Address> past;

  const TestEntity({
    this.status = AccountStatus.pending,
    this.sub,
    this.home = Address.unknown,
    required this.settings,
    this.past = const <Address>[Address('Address')],
  });
}

class SubEntity {}

class ProfileSettingsEntity {
  final Role role;
  // An Address for bills.
  final Address? billing;

  const ProfileSettingsEntity(this.role, {this.billing});
}

class Address {
  static const unknown = Address.named(street: '?');
  final String street;

  const Address(this.street);
  const Address.named({required this.street});
  factory Address.copy(String street) = Address;
}
`,
  'lib/other.dart': "class Address {\n  final street = 'other';\n}\n",
  'lib/domain/user.dart': `import '../other.dart' as other;
import 'test_entity.dart' as mine show Address, Role;

String both() => 'Address \${mine.Address('a').street} \${other.Address().street} \${mine.Role.admin}';
T pick<Address, T extends Address>(T Address) => Address;
`,
  ...main(
    "import 'package:app/domain/test_entity.dart';\nimport 'package:app/domain/user.dart';",
    "[both(), TestEntity(settings: ProfileSettingsEntity(Role.admin)).past.map((Address a) => a.street), ['x'].map(Address.new).first.street]",
  ),
};

test('the clean-architecture preset gives six files, and a rename follows scope', async () => {
  const app = await split(entities, [
    'lib/domain/test_entity.dart',
    '--preset',
    'clean-architecture',
  ]);
  expect(app.created).toEqual([
    'lib/config/constants/enums/app_specifics/account_status.dart',
    'lib/config/constants/enums/app_specifics/role.dart',
    'lib/domain/address_entity.dart',
    'lib/domain/profile_settings_entity.dart',
    'lib/domain/sub_entity.dart',
  ]);
  const kept = app.read('lib/domain/test_entity.dart');
  expect(kept).toContain('an [AddressEntity], or at [AddressEntity.unknown]. `[Address]` is code.');
  expect(kept).toContain("<AddressEntity>[AddressEntity('Address')]");
  expect(app.read('lib/domain/profile_settings_entity.dart')).toContain('// An Address for bills.');
  expect(app.read('lib/other.dart')).toBe(entities['lib/other.dart']);
  expect(app.read('lib/domain/user.dart')).toBe(
    entities['lib/domain/user.dart']
      .replace('mine.Address', 'mine.AddressEntity')
      .replace(
        "import 'test_entity.dart' as mine show Address, Role;",
        "import 'address_entity.dart' as mine show AddressEntity;",
      )
      .replace(
        /^/,
        "import '../config/constants/enums/app_specifics/role.dart' as mine show Role;\n",
      ),
  );
});

test('without the preset, a file of entities gets a hint and no rename', async () => {
  const app = await split(entities, ['lib/domain']);
  expect(app.created).toContain('lib/domain/address.dart');
  expect(app.notes).toEqual([expect.stringContaining('--preset clean-architecture')]);
});

const four = {
  'pubspec.yaml': pubspec('app', '^3.3.0'),
  'lib/src/things.dart':
    'class A {}\n\nenum B { b }\n\nmixin C {}\n\nextension type HTTPId(int n) {}\n',
  ...main("import 'package:app/src/things.dart';", '[A(), B.b, C, HTTPId(1)]'),
};

test.each([
  [[], ['b', 'c', 'http_id']],
  [
    ['--keep', 'C'],
    ['a', 'b', 'http_id'],
  ],
  [
    ['--only', 'A,C'],
    ['a', 'c'],
  ],
  [
    ['--enums-dir', 'lib/src/enums'],
    ['c', 'enums/b', 'http_id'],
  ],
])('%j moves %j', async (flags, names) => {
  expect((await split(four, ['lib/src/things.dart', ...flags])).created).toEqual(
    names.map((name) => `lib/src/${name}.dart`),
  );
});

test('comments, annotations and regions move with their declaration, and the header is copied', async () => {
  const app = project({
    'lib/src/cart.dart': `// Copyright 2026 The App Authors.
// Use under the MIT licence.

// ignore_for_file: avoid_print

import 'dart:math';

// A note on Line.
/// One row.
@pragma('data')
@Deprecated('soon')
class Line {
  final Pay pay;
} // End of Line.

class Cart {
  int get most => max(1, 2);
}

@pragma('enum', {'converter': true})
enum Pay { cash }
`,
    ...main("import 'package:app/src/cart.dart';", "[Line.fromJson({'pay': 'cash'}), Cart().most]"),
  });
  app.write('pubspec.yaml', `${pubspec()}dependencies:\n  json_annotation: any\n`);
  await app.generate();
  const { created, read } = await split({}, ['lib/src/cart.dart'], app);
  expect(created).toEqual(['lib/src/line.dart', 'lib/src/pay.dart']);
  const header =
    '// Copyright 2026 The App Authors.\n// Use under the MIT licence.\n\n// ignore_for_file: avoid_print\n\n';
  expect(read('lib/src/cart.dart')).toBe(
    `${header}import 'dart:math';\n\nclass Cart {\n  int get most => max(1, 2);\n}\n`,
  );
  expect(read('lib/src/line.dart')).toMatch(
    /^\/\/ Copyright[^]*'pay.dart';\n\n\/\/ A note on Line.\n\/\/\/ One row.\n@pragma[^]*#endregion.*\n} \/\/ End of Line.\n$/,
  );
  expect(read('lib/src/pay.dart')).toContain('class PayConverter');
  expect(await app.generate()).toEqual(settled);
});

test.each([
  [
    'a sealed family',
    'sealed class R {}\nclass Ok extends R {}',
    'Ok is a subtype of the sealed R',
    'Ok()',
  ],
  ['a final class', 'final class R {}\nfinal class Ok extends R {}', 'the final R', 'Ok()'],
  ['a base class', 'base class R {}\nbase class Ok implements R {}', 'the base R', 'Ok()'],
  ['an interface', 'interface class R {}\nclass Ok extends R {}', 'the interface R', 'Ok()'],
  [
    'a private field',
    'class R { int _n = 1; }\nclass Ok { int n(R r) => r._n; }',
    'the private R._n',
    'Ok().n(R())',
  ],
  [
    'a private constructor',
    'class R { R._(); }\nclass Ok extends R { Ok() : super._(); }',
    'the private R._',
    'Ok()',
  ],
  [
    'a private override',
    'class R { int _n() => 1; int get n => _n(); }\nclass Ok extends R { int _n() => 2; }',
    'R._n',
    'Ok().n',
  ],
  [
    'a private member in a string',
    "class R { int _n = 1; }\nclass Ok extends R { String get s => '$_n'; }",
    'R._n',
    'Ok().s',
  ],
  [
    'a private member in a pattern',
    'class R { int _n = 1; }\nclass Ok { int n(R r) => switch (r) { R(:var _n) => _n }; }',
    'R._n',
    'Ok().n(R())',
  ],
  [
    'a shared helper',
    'var _n = 0;\nclass R { int n = ++_n; }\nclass Ok { int n = ++_n; }',
    'the private _n',
    '[R().n, Ok().n]',
  ],
  [
    'a private extension',
    'extension on int { int get twice => this * 2; }\nclass R { int n = 1.twice; }\nclass Ok { int n = 2.twice; }',
    'an unnamed extension',
    'Ok().n',
  ],
  [
    'a widget',
    'class State<T> {}\nclass R { State<R> createState() => Ok(); }\nclass Ok extends State<R> {}',
    'Ok is the State of the widget R',
    'R().createState()',
  ],
])('%s stays in one library', async (_, code, reason, result) => {
  const app = await split(
    {
      'lib/src/first.dart': `class First {}\n${code}\n`,
      ...main("import 'package:app/src/first.dart';", result),
    },
    ['lib/src/first.dart'],
  );
  expect(app.read('lib/src/r.dart')).toContain('class Ok');
  expect(app.notes.join()).toContain(reason);
});

test('what modifiers allow across libraries is split, and a private helper goes with its user', async () => {
  const app = await split(
    {
      'lib/src/a.dart': `base class A { int _n = 1; int get n => _n; }
base class B extends A { int _own = _seed(); int get own => _own; }
interface class C {}
class D implements C { int _own = 3; int get own => _own; }
int _seed() => _base + 1;
const _base = 1;
`,
      ...main("import 'package:app/src/a.dart';", '[B().own, D().own, C()]'),
    },
    ['lib/src/a.dart'],
  );
  expect(app.created).toEqual(['lib/src/b.dart', 'lib/src/c.dart', 'lib/src/d.dart']);
  expect(app.read('lib/src/b.dart')).toContain('const _base');
  expect(app.read('lib/src/a.dart')).toBe('base class A { int _n = 1; int get n => _n; }\n');
});

test('a note says why a declaration cannot leave its file', async () => {
  const app = await split(
    {
      'lib/src/r.dart': 'sealed class R {} class Ok extends R {}',
      ...main("import 'package:app/src/r.dart';", 'Ok()'),
    },
    ['lib/src/r.dart'],
  );
  expect([app.created, app.notes]).toEqual([
    [],
    ['Ok stays in lib/src/r.dart: Ok is a subtype of the sealed R.'],
  ]);
});

test('each new file gets the imports that it needs, with extensions and mended paths', async () => {
  const app = await split(
    {
      'lib/src/a.dart': `import 'dart:convert' show jsonEncode;
import 'dart:math' as math;

import '../tools/shout.dart';
import 'unit.dart' hide Hidden;

class A {}

class B { String get b => jsonEncode(math.max(1, 2)); }

enum C { c; String get loud => name.shout + '\${Unit()}'; }
`,
      'lib/tools/shout.dart': 'extension Shout on String { String get shout => toUpperCase(); }',
      'lib/src/unit.dart': 'class Unit {}\nclass Hidden {}',
      ...main("import 'package:app/src/a.dart';", '[B().b, C.c.loud]'),
    },
    ['lib/src/a.dart', '--enums-dir', 'lib/enums/all'],
  );
  expect(app.read('lib/src/a.dart')).toBe('class A {}\n');
  expect(app.directives('lib/src/b.dart')).toEqual([
    "import 'dart:convert' show jsonEncode;",
    "import 'dart:math' as math;",
  ]);
  expect(app.directives('lib/enums/all/c.dart')).toEqual([
    "import '../../src/unit.dart' hide Hidden;",
    "import '../../tools/shout.dart';",
  ]);
});

test('an import that cannot be read is kept, and new imports are in the style of the others', async () => {
  const app = await split(
    {
      'lib/src/a.dart': `import 'package:app/src/unit.dart';
import 'package:decimal/decimal.dart';

class A { B? b; Unit? unit; }

class B {}
`,
      'lib/src/unit.dart': 'class Unit {}',
      ...main("import 'package:app/src/a.dart';", 'A().b'),
    },
    ['lib/src/a.dart'],
  );
  expect(app.directives('lib/src/b.dart')).toEqual(["import 'package:decimal/decimal.dart';"]);
  expect(app.directives('lib/src/a.dart')).toContain("import 'package:app/src/b.dart';");
  expect(app.notes).toEqual([
    expect.stringContaining('package:decimal/decimal.dart cannot be read'),
  ]);
});

test('a moved class still wins over an imported one of its name', async () => {
  const app = await split(
    {
      'lib/src/a.dart':
        "import 'other.dart';\nclass A { get all => [B().n, Other()]; }\nclass B { int n = 1; }\n",
      'lib/src/other.dart': 'class B { int n = 2; }\nclass Other {}',
      ...main("import 'package:app/src/a.dart';", 'A().all'),
    },
    ['lib/src/a.dart'],
  );
  expect(app.directives('lib/src/a.dart')).toContain("import 'other.dart' hide B;");
});

test('an extension of the same name and a conditional import stay in use', async () => {
  const app = await split(
    {
      'lib/src/a.dart': `import 'e.dart';
import 'stub.dart' if (dart.library.io) 'io.dart';
extension Ext on int { int get twice => this * 2; }
class A {}
class B { get all => ['a'.hi, 2.twice, IoOnly()]; }
`,
      'lib/src/e.dart': "extension Ext on String { String get hi => 'x'; }",
      'lib/src/stub.dart': '',
      'lib/src/io.dart': 'class IoOnly {}',
      ...main("import 'package:app/src/a.dart';", 'B().all'),
    },
    ['lib/src/a.dart'],
  );
  expect(app.directives('lib/src/b.dart')).toContain("import 'e.dart';");
});

test('the comments and annotations of a directive or a class go where it goes', async () => {
  const app = await split(
    {
      'lib/src/a.dart':
        "import 'dart:io';\n// For max.\nimport 'dart:math'; // Just that.\n\nclass A { File? f; }\nclass B { int n = max(1, 2); }\n",
      'lib/src/m.dart': '// Holds a license key.\nclass License {}\nclass M {}\n',
      'lib/old.dart': "@Deprecated('old')\nexport 'src/a.dart' show A, B;\n",
      ...main(
        "// ignore: implementation_imports\nimport 'package:app/src/a.dart'\n  show B // Needed.\n  ; // Last.",
        'B().n',
      ),
    },
    ['lib/src'],
  );
  expect(
    ['lib/src/a', 'lib/src/b', 'lib/src/m', 'lib/old', 'bin/main'].map((path) =>
      app.read(`${path}.dart`),
    ),
  ).toEqual([
    "import 'dart:io';\n\nclass A { File? f; }\n",
    "// For max.\nimport 'dart:math'; // Just that.\n\nclass B { int n = max(1, 2); }\n",
    'class M {}\n',
    "@Deprecated('old')\nexport 'src/a.dart' show A;\n@Deprecated('old')\nexport 'src/b.dart' show B;\n",
    "// ignore: implementation_imports\nimport 'package:app/src/b.dart'\n  show B // Needed.\n  ; // Last.\n\nObject? run() => B().n;\n",
  ]);
});

test('with --keep, the declaration that the file is named after stays too', async () => {
  const files = {
    'lib/src/a.dart': 'class A {}\nclass B {}\nclass C {}\n',
    ...main("import 'package:app/src/a.dart';", '[A(), B(), C()]'),
  };
  expect((await split(files, ['lib/src/a.dart', '--keep', 'B'])).created).toEqual([
    'lib/src/c.dart',
  ]);
});

test('every file that imports or exports the library is updated', async () => {
  const user = (directive, code) => `${directive}\n\nfinal value = ${code};\n`;
  const app = await split(
    {
      'lib/src/a.dart': 'class A {}\nclass B {}\nclass C {}\n',
      'lib/src/barrel.dart': "export 'a.dart';\n",
      'lib/shown.dart': "export 'src/a.dart' show B;\n",
      'lib/hidden.dart': "export 'src/a.dart' hide B;\n",
      'lib/plain.dart': user("import 'src/a.dart';", 'B()'),
      'lib/through.dart': user("import 'src/barrel.dart';", 'C()'),
      'lib/whole.dart': "import 'src/a.dart';\npart 'piece.dart';\n",
      'lib/piece.dart': "part of 'whole.dart';\nfinal value = [A(), C()];\n",
      'test/prefixed.dart': user('import "package:app/src/a.dart" as a;', '[a.A(), a.C()]'),
      'example/own.dart': `${user("import 'package:app/src/a.dart' hide B;", '[B(), C()]')}class B {}\n`,
      ...main(
        "import 'package:app/shown.dart';\nimport 'package:app/hidden.dart';",
        '[A(), B(), C()]',
      ),
    },
    ['lib/src/a.dart'],
  );
  const paths = [
    'lib/src/barrel',
    'lib/shown',
    'lib/hidden',
    'lib/plain',
    'lib/through',
    'lib/whole',
    'test/prefixed',
    'example/own',
  ];
  expect(paths.map((path) => app.directives(`${path}.dart`).join(' '))).toEqual([
    "export 'a.dart'; export 'b.dart'; export 'c.dart';",
    "export 'src/b.dart' show B;",
    "export 'src/a.dart'; export 'src/c.dart';",
    "import 'src/b.dart';",
    "import 'src/barrel.dart';",
    "import 'src/a.dart'; import 'src/c.dart';",
    'import "package:app/src/a.dart" as a; import "package:app/src/c.dart" as a;',
    "import 'package:app/src/c.dart';",
  ]);
});

test.each([
  ['lib/app.dart', "import 'package:app/app.dart';", 'it is a public library'],
  [
    'lib/src/app.dart',
    "import 'package:app/src/app.dart' if (dart.library.html) 'package:app/src/app.dart';",
    'needs it as one library',
  ],
])('%s keeps its API', async (path, directive, why) => {
  const files = { [path]: 'class App {}\nclass B {}\n', ...main(directive, '[App(), B()]') };
  const app = await split(files, [path]);
  expect(app.directives(path)).toEqual(["export 'b.dart';"]);
  expect(app.read('bin/main.dart')).toBe(files['bin/main.dart']);
  expect(app.notes.join()).toContain(why);
});

test('what a part or a builder needs stays, and the rest of the library is split', async () => {
  const app = await split(
    {
      'lib/src/a.dart': `part 'a.g.dart';
part 'piece.dart';

class A {}
class Built { int get n => _$BuiltN(); }
class Tied { int _n = 1; }
class Free {}
`,
      'lib/src/a.g.dart': "part of 'a.dart';\nint _$BuiltN() => 1;\n",
      'lib/src/piece.dart': "part of 'a.dart';\nclass Piece { get all => [Tied()._n, Free()]; }\n",
      ...main("import 'package:app/src/a.dart';", '[Built().n, Piece().all]'),
    },
    ['lib/src'],
  );
  expect(app.created).toEqual(['lib/src/free.dart']);
  expect(app.notes).toEqual([
    expect.stringContaining('Built needs the part a.g.dart'),
    expect.stringContaining('Piece is in the part piece.dart'),
  ]);
});

test('a file with a BOM and CRLF gives the same split, in its own line ends', async () => {
  const path = 'lib/domain/test_entity.dart';
  const clean = await split(entities, [path]);
  const saved = await split(
    { ...entities, [path]: `\uFEFF${entities[path].replaceAll('\n', '\r\n')}` },
    [path],
  );
  for (const file of [path, ...clean.created])
    expect(saved.read(file)).toBe(
      (file === path ? '\uFEFF' : '') + clean.read(file).replaceAll('\n', '\r\n'),
    );
});

test.each([
  [
    { 'lib/src/c.dart': '' },
    [],
    'things.dart:5:7: error: C cannot move to lib/src/c.dart, which is taken',
  ],
  [{ 'lib/src/C.dart': '' }, [], 'which is taken'],
  [
    { 'lib/src/things.dart': 'class A {}\nclass Bc {}\nclass BC {}\nclass B_C {}' },
    [],
    'which is for',
  ],
  [{ 'lib/src/things.dart': 'class A {}\nclass B {' }, [], 'things.dart:2:'],
  [{ 'lib/src/things.dart': "part of 'x.dart';\nclass A {}\nclass B {}" }, [], 'is a part'],
  [
    { 'lib/src/things.dart': "part 'gone.dart';\nclass A {}\nclass B {}" },
    [],
    'this part cannot be found',
  ],
  [{ 'bin/main.dart': "import '../lib/src/things.dart';\nvar b = B.b" }, [], 'bin/main.dart:2:'],
  [
    { 'bin/main.dart': "import '../lib/src/things.dart';\nclass AX { A? a; }" },
    ['--keep', 'B', '--suffix', 'X'],
    'A cannot be renamed',
  ],
  [
    { 'lib/all.dart': "export 'src/things.dart';\nexport 'x.dart';", 'lib/x.dart': 'class AX {}' },
    ['--keep', 'B', '--suffix', 'X'],
    'lib/all.dart exports another AX',
  ],
  [
    {
      'lib/io.dart': "export 'src/things.dart';",
      'lib/x.dart': "import 'web.dart' if (dart.library.io) 'io.dart';",
    },
    ['--keep', 'B', '--suffix', 'X'],
    'lib/x.dart chooses between',
  ],
  [
    { 'lib/x.dart': "import 'src/things.dart';\nbool f<AX>(Object o) => o is A;" },
    ['--keep', 'B', '--suffix', 'X'],
    'AX is a name here already',
  ],
])('%j is refused, and nothing changes', (files, flags, message) => {
  expect(refused({ ...four, ...files }, ['lib/src/things.dart', ...flags])).toContain(message);
});

test('one run names all the taken file names of a folder', () => {
  const files = {
    'lib/src/a.dart': 'class A {}\nclass Taken {}\nclass Twin {}\n',
    'lib/src/b.dart': 'class B {}\nclass Free {}\n',
    'lib/src/c.dart': 'class C {}\nclass Twin {}\nclass Free {}\n',
    'lib/src/taken.dart': '',
  };
  expect(refused(files, ['lib']).match(/(?<=error: ).*/g)).toEqual([
    'Taken cannot move to lib/src/taken.dart, which is taken',
    'Twin cannot move to lib/src/twin.dart, which is for Twin of lib/src/a.dart',
    'Free cannot move to lib/src/free.dart, which is for Free of lib/src/b.dart',
  ]);
});

test.each([
  [['--keep', 'Httpid'], 'HTTPId'],
  [['--suffix', 'a b'], '--suffix must be'],
  [['--interactive'], 'needs a terminal'],
  [['lib/none.dart'], 'there is no file'],
])('%j is wrong usage', (flags, message) => {
  expect(refused(four, ['lib/src/things.dart', ...flags], 2)).toContain(message);
});
