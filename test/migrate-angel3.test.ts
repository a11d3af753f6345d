/**
 * `dartgen migrate` on the classes of angel3_serialize. test/sources/angel3/wanted.txt is what the
 * program there printed with the code of the real builder, version 8.7.
 */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../src/engine/migrate/migrate.js';
import { expectCompiles, expectOnVm, resultOnVm } from './support/dart.js';
import { config, project, pubspec, readTree, repository, settled } from './support/project.js';
import { packageConfig } from './support/toolchain.js';

const angelPubspec = (more = '', name = 'app') => `${pubspec(name)}
dependencies:
  angel3_serialize: ^8.0.0
dev_dependencies:
  angel3_serialize_generator: ^8.0.0
  build_runner: ^2.4.0
${more}`;

const library = (name, code, imports = '') =>
  `import 'package:angel3_serialize/angel3_serialize.dart';
${imports}
part '${name}.g.dart';

${code}
`;

const note = '@serializable\nabstract class _Note {\n  String? get bodyText;\n}';

/** A package in which `pub get` has run. */
function angelProject(files) {
  const app = project({ 'pubspec.yaml': angelPubspec(), ...files });
  app.write('.dart_tool/package_config.json', packageConfig({ app: app.root }));
  return app;
}

async function messagesOfMigrate(app) {
  const { diagnostics } = await migrate({ cwd: app.root });
  return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
}

describe('a converted class', () => {
  test('reads and writes what the builder did, and its callers compile', async () => {
    const { 'wanted.txt': wanted, ...files } = readTree(join(repository, 'test/sources/angel3'));
    const app = angelProject(files);
    const { diagnostics } = await migrate({ cwd: app.root });
    expect(await resultOnVm(app)).toBe(wanted.trim());
    expect(await app.generate()).toEqual(settled);
    expect(app.read('lib/book.d.ts')).toContain('  page_count: number | null;');
    expect(app.read('lib/book.dart')).toMatch(
      /\/\/\/ A \[Book\] on a shelf[^]*@pragma\('hello'\)\nclass Book /,
    );
    const lineOf = ({ path, location }) =>
      app.read(path.slice(app.root.length)).split('\n')[location.line - 1].trim().slice(0, 13);
    expect(diagnostics.map((each) => [lineOf(each), each.message.slice(0, 30)])).toEqual([
      ['int? shelf;', 'shelf no longer has the initia'],
      ["'copy': () =>", 'Book keeps its old copyWith as'],
      ["'built': () =", 'Book keeps its old constructor'],
      ['String email;', 'a missing email still throws a'],
    ]);
  });

  test('reads bytes that are in the map as they are', async () => {
    const code = '@serializable\nabstract class _Photo {\n  Uint8List? get bytes;\n}';
    const app = angelProject({
      'lib/photo.dart': library('photo', code, "import 'dart:typed_data';"),
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectOnVm(
      app,
      `final photo = Photo.fromJson({'bytes': <int>[1, 2]});
expect(Photo.fromJson({'bytes': photo.bytes}).toJson(), {'bytes': 'AQI='});`,
    );
  });

  test('writes an enum as its index, unless it has a toJson', async () => {
    const code = `enum Size { small, large }
enum Tone { low; String toJson() => 'LOW'; }

@serializable
abstract class _Cup {
  @DefaultsTo(Size.large)
  Size get size;
  Tone? get tone;
}`;
    const app = angelProject({ 'lib/cup.dart': library('cup', code) });
    expect(await messagesOfMigrate(app)).toEqual([
      expect.stringContaining('size is now written as its index'),
    ]);
    await expectOnVm(
      app,
      `expect(jsonEncode(Cup(tone: Tone.low)), '{"size":1,"tone":"LOW"}');
      expect([for (final size in [0, Size.small, null]) Cup.fromJson({'size': size}).size.name], ['small', 'small', 'large']);`,
    );

    const old = angelProject({
      'pubspec.yaml': angelPubspec().replace('generator: ^8', 'generator: ^6'),
      'lib/cup.dart': library('cup', code),
    });
    expect(await messagesOfMigrate(old)).toEqual([]);
    expect(old.read('lib/cup.dart')).toContain('_toneToJson(Tone value) => value.index');
  });

  test('takes the parameters that it took, also for required keys and in subclasses', async () => {
    const code = `@serializable
abstract class _Pet {
  @notNull
  String? get name;
  @notNull
  List<int>? get ages;
}

@serializable
abstract class _Dog extends _Pet {
  @override
  @HasAlias('called')
  String? get name;
}

@serializable
abstract class _Toy implements _Pet {
  static const usual = 3;
  @DefaultsTo(usual)
  int get size;
}`;
    const app = angelProject({ 'lib/pet.dart': library('pet', code) });
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectOnVm(
      app,
      `expect(Pet(name: null).toJson(), {'name': null, 'ages': []});
      expect(Dog().toJson(), {'called': null, 'ages': []});
      expect(Toy(name: 'a').toJson(), {'name': 'a', 'ages': [], 'size': 3});
      expect(Dog.fromJson({'called': 'b', 'ages': [1]}).name, 'b');
      expectThrows<FormatException>(() => Dog.fromJson({'ages': null}));`,
    );
  });

  test('keeps every name in a package that can be published', async () => {
    const app = angelProject({
      'pubspec.yaml': `version: 1.0.0\n${angelPubspec()}`,
      'lib/note.dart': library('note', note.replace('_Note', 'NoteEntity')).replaceAll(
        '\n',
        '\r\n',
      ),
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(app.read('lib/note.dart')).not.toMatch(/[^\r]\n|angel3/);
    await expectOnVm(
      app,
      `final NoteEntity note = noteSerializer.decode({NoteFields.allFields.single: 'a'});
      expect(const NoteEncoder().convert(Note(bodyText: note.bodyText)), {'body_text': 'a'});`,
    );
  });

  test('has the keys and defaults that the builder wrote out', async () => {
    const code = String.raw`const one = 1;
const none = [];
const ones = {'a': [one]};
const typed = Serializers.typescript;

abstract class Titled {
  String? get title;
}

@Serializable(serializers: [Serializers.map, Serializers.json, typed])
abstract class _Link implements Titled {
  @HasAlias(r'\$ref')
  String? get target;
  @DefaultsTo(one)
  double get weight;
  @DefaultsTo(none)
  List<String> get tags;
  @DefaultsTo(ones)
  Map<String, List<double>> get steps;
  int? get id;
}

List<String> get keys => LinkFields.allFields;`;
    const app = angelProject({
      'lib/link.dart': library('link', code),
      'lib/link.g.dart': String.raw`part of 'link.dart';
abstract class LinkFields {
  static const String id = 'id';
  static const String title = 'title';
  static const String target = '\$ref';
  static const String weight = 'weight';
  static const String tags = 'tags';
  static const String steps = 'steps';
}
`,
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(app.read('lib/link.d.ts')).toContain('interface Link');
    await expectOnVm(
      app,
      `final link = Link.fromJson({r'$ref': 'a'});
      expect(link.target, 'a');
      expect(jsonEncode([link.weight, link.tags, link.steps]), '[1.0,[],{"a":[1.0]}]');
      expect(keys, ['id', 'title', r'$ref', 'weight', 'tags', 'steps']);`,
    );
  });

  test('calls functions that only fit because the builder passed dynamic values', async () => {
    const code = `String show(Object? value) => '$value';
dynamic twice(int count) => count * 2;

class Code {
  Code.of(this.text);
  final String text;
}

@serializable
abstract class _Page {
  @SerializableField(serializer: #show, deserializer: #Uri.parse, serializesTo: String)
  Uri? get home;
  @SerializableField(serializer: #json.encode, deserializer: #json.decode, serializesTo: String)
  Map<String, dynamic> get meta;
  @SerializableField(deserializer: #twice)
  int get size;
  @SerializableField(serializer: #show, deserializer: #Code.of, serializesTo: String)
  Code get code;
}`;
    const app = angelProject({
      'lib/page.dart': library('page', code, "import 'dart:convert';"),
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectOnVm(
      app,
      `final page = Page.fromJson({'home': 'a:b', 'meta': '{"a":1}', 'size': 2, 'code': 'c'});
      expect([page.home?.scheme, page.meta['a'], page.size, page.code.text], ['a', 1, 4, 'c']);
      expect(page.toJson()['meta'], '{"a":1}');`,
    );
  });

  test('copies just the lists and maps that the builder copied', async () => {
    const code = `@serializable
abstract class _Grid {
  late List<List<int>> rows;
}

@serializable
abstract class _Score {
  List<List<int>> get rounds;
  Set<int>? marks;
}

@serializable
abstract class _Sketch extends _Grid {}

@serializable
abstract class _Shelf extends Model {
  List<int> get sizes;
}

@serializable
abstract class _Rack extends _Shelf {}

@serializable
abstract class _Bag {
  List<int> get items;
}

@serializable
abstract class _Sack extends _Bag {
  int? weight;
}`;
    const app = angelProject({ 'lib/grid.dart': library('grid', code) });
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectOnVm(
      app,
      `final score = Score(rounds: [[1]], marks: {1})..rounds.first.add(2)..marks!.add(2);
      expect([score.rounds, [...score.marks!]], [[[1, 2]], [1, 2]]);
      expect((Sketch(rows: [])..rows.add([1])).rows, [[1]]);
      expect((Bag(items: [1])..items.add(2)).items, [1, 2]);
      for (final list in [score.rounds, Grid(rows: []).rows, Shelf(sizes: [1]).sizes, Rack(sizes: [1]).sizes, Sack(items: [1]).items])
        expectThrows<UnsupportedError>(list.clear);`,
    );
  });

  test('still gives an empty list for a null that comes through a tear-off or a subclass', async () => {
    const model = (name) => `@serializable\nabstract class _${name} {\n  List<int>? sizes;\n}\n`;
    const app = angelProject({
      'lib/boxes.dart': library('boxes', ['Box', 'Bin', 'Jar'].map(model).join('\n')),
      'lib/uses.dart': `import 'boxes.dart';

final makeBox = Box.new;

class BigBin extends Bin {
  BigBin(List<int>? sizes) : super(sizes: sizes);
}
`,
      'test/namesake.dart': `class Jar {\n  Jar({List<int>? sizes});\n}\n\nfinal jar = Jar(sizes: null);\n`,
    });
    expect(await messagesOfMigrate(app)).toEqual([
      expect.stringContaining('Box keeps its old constructor'),
      expect.stringContaining('Bin keeps its old constructor'),
    ]);
    await expectOnVm(app, `expect([makeBox(sizes: null).sizes, BigBin(null).sizes], [[], []]);`);
  });

  test('can be extended, and is nested without what a subclass adds to its JSON', async () => {
    const code = `@serializable
abstract interface class _Tag {
  String? get name;
}

@serializable
abstract class _Post {
  _Tag? get tag;
  Map<String, _Tag>? get byLanguage;
  Map<String, _Note>? get notes;
}

${note}`;
    const app = angelProject({
      'lib/post.dart': library('post', code),
      'lib/secret.dart': `import 'post.dart';

class NamedTag extends Tag {
  NamedTag() : super(name: 'a');
}

class SecretTag extends NamedTag {
  @override
  Map<String, dynamic> toJson() => {...super.toJson(), 'secret': 1};
}
`,
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectOnVm(
      app,
      `expect(Post(tag: SecretTag()).toJson()['tag'], {'name': 'a'});
      final post = Post.fromJson({'by_language': {'en': {'name': 'b'}}, 'notes': {'n': {'body_text': 'c'}}});
      expect([post.byLanguage?['en']?.name, post.notes?['n']?.bodyText], ['b', 'c']);
      expect(Post.fromJson({}).notes, {});`,
    );
  });

  test('keeps the comments of the code that is rewritten or removed', async () => {
    const code = `@Serializable(
  // The server wants camel case.
  autoSnakeCaseNames: false,
)
abstract class _Card {
  /// Only for the builder.
  const _Card(); // It does nothing.

  @HasAlias(/* since version 2 */ 'n')
  int? get number;

  /** The builder fills this in. */
  Map<String, dynamic> toJson();
}

@serializable
abstract class _Deck {
  _Deck(
    this.seed, // Not in the JSON.
  );

  final int seed;
}`;
    const app = angelProject({ 'lib/card.dart': library('card', code) });
    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(app.read('lib/card.dart').match(/\/[/*](?! #).*/g)).toEqual([
      '// The server wants camel case.',
      '// Only for the builder.',
      '// It does nothing.',
      '/* since version 2 */',
      '/* The builder fills this in. */',
      '// Not in the JSON.',
      expect.stringContaining('/// A null keeps the old value.'),
    ]);
    await expectOnVm(app, `expect([Card(number: 1).toJson(), Deck(2).seed], [{'n': 1}, 2]);`);
  });
});

describe('the command', () => {
  test('is one edit that removes the builder, with --dry-run and undo', async () => {
    const app = angelProject({
      'lib/note.dart': library('note', note),
      'lib/note.g.dart': "part of 'note.dart';\n\nclass Note implements _Note {}\n",
      'test/draft.dart': library('draft', note.replace('_Note', '_Draft')),
      'build.yaml':
        'targets:\n  $default:\n    builders:\n      angel3_serialize_generator|typescript:\n        enabled: false\n',
    });
    const before = app.tree();
    expect(app.cli(['migrate', '--dry-run']).stdout).toContain(
      'app: would convert 2 angel3_serialize classes in 2 libraries to data classes.',
    );
    expect(app.tree()).toEqual(before);

    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(Object.keys(app.tree())).toEqual([
      'dartgenerate.json',
      'lib/dartgen_support.dart',
      'lib/note.dart',
      'pubspec.yaml',
      'test/draft.dart',
    ]);
    expect(app.read('pubspec.yaml').trim()).toBe(pubspec().trim());
    expect(app.read('lib/note.dart')).not.toMatch(/angel3|part |Serializer|Fields/);
    expect(await app.generate()).toEqual(settled);
    expect((await migrate({ cwd: app.root })).changes).toEqual([]);

    expect(app.cli(['undo']).status).toBe(0);
    expect(app.tree()).toEqual(before);
  });

  test('moves json_serializable in the same edit, also before pub get', async () => {
    const code = `${note}\n\n@JsonSerializable()\nclass Tag {\n  Tag(this.name);\n  final String name;\n  Object toJson() => _$TagToJson(this);\n}`;
    const app = project({
      'pubspec.yaml': angelPubspec('  json_serializable: ^6.9.0\n'),
      'lib/note.dart': library(
        'note',
        code,
        "import 'package:json_annotation/json_annotation.dart';\n",
      ),
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(app.read('pubspec.yaml')).not.toMatch(/generator|build_runner|json_serializable/);
    await expectOnVm(
      app,
      `expect(jsonEncode([Note(), Tag('a')]), '[{"body_text":null},{"name":"a"}]');`,
    );
  });

  test('leaves a class of angel3_orm, and what that holds, with the builder', async () => {
    const staying = `const orm = Object();

@serializable
@orm
abstract class _User {
  _Address? get home;
}

@serializable
abstract class _Address {}
`;
    const generated = `class User implements _User {
  @override
  _Address? home;
}

class UserSerializer {
  static User fromMap(Map map) => User();
  static Map<String, dynamic> toMap(_User? model) => {'by': 'the builder'};
}
`;
    const app = angelProject({
      'lib/user.dart': library(
        'user',
        `${staying}\n@serializable\nabstract class _Team {\n  List<_User> get users;\n}`,
      ),
      'lib/user.g.dart': `part of 'user.dart';\n\n@deprecated\nclass Team {}\n\nabstract class TeamFields {\n  static const String users = 'users';\n}\n\n${generated}`,
    });
    const reasons = [
      '_User stays with angel3_serialize, because angel3_orm builds on it',
      '_Address stays with angel3_serialize, because it is used by _User, which stays',
    ];
    expect(await messagesOfMigrate(app)).toEqual(reasons.map((each) => `warning: ${each}`));
    expect(app.read('lib/user.dart')).toContain(staying);
    expect(app.read('lib/user.g.dart')).toBe(`part of 'user.dart';\n\n${generated}`);
    expect(app.read('pubspec.yaml')).toBe(angelPubspec());
    await expectOnVm(
      app,
      `expect(Team.fromJson({'users': [{}]}).toJson(), {'users': [{'by': 'the builder'}]});`,
    );
    expect(await messagesOfMigrate(app)).toEqual(reasons.map((each) => `error: ${each}`));
  });

  test('keeps what another member of the workspace uses', async () => {
    const app = project({
      'pubspec.yaml': `${pubspec('top', '^3.6.0')}workspace:\n  - common\n  - server\n`,
      'common/pubspec.yaml': `resolution: workspace\n${angelPubspec('', 'common')}`,
      'common/lib/note.dart': library('note', note),
      'server/pubspec.yaml': `resolution: workspace\n${pubspec('server')}`,
      'server/lib/main.dart':
        "import 'package:common/note.dart';\n\nfinal text = '${NoteSerializer.toMap(Note())}';\n",
    });
    expect(await messagesOfMigrate(app)).toEqual([]);
    expect(app.read('common/lib/note.dart')).toContain('abstract final class NoteSerializer');
  });

  const withMember = (member) => note.replace(/}$/, `  ${member}\n}`);
  const withSerializers = (list) =>
    note.replace('@serializable', `@Serializable(serializers: [${list}])`);
  const withoutToJson = withSerializers('Serializers.map');
  test.each([
    ['its toString would take the place', withMember("String toString() => '';")],
    ['a data class cannot keep this constructor', withMember('_Note.empty();')],
    ['its constructor does not store size', withMember('_Note(int size);')],
    [
      'the builder makes a field of the getter and setter',
      withMember('set bodyText(String? text);'),
    ],
    [
      "size has 'serializesTo' without both",
      withMember('@SerializableField(serializesTo: String) int? size;'),
    ],
    [
      "dartgen cannot work out the value of String.fromEnvironment('a')",
      withMember("@HasAlias(String.fromEnvironment('a')) int? size;"),
    ],
    ['body_text', withMember("@HasAlias('body_text') int? size;")],
    ['what @required does depends on the version', withMember('@required int? size;')],
    ['the builder has no code for the type of done', withMember('void Function()? done;')],
    ['it is generic', note.replace('_Note', '_Note<T>')],
    [
      'it inherits Cache.hits, which is not in its JSON',
      `mixin Cache { int hits = 0; }\n${note.replace('_Note', '_Note with Cache')}`,
    ],
    ['Fake in lib/note.dart inherits from it', `${note}\nabstract class Fake implements _Note {}`],
    [
      'lib/note.dart calls its constructor',
      '@serializable\nclass _Note {}\nfinal blank = _Note();',
    ],
    [
      'its .g.dart file does not match the field bodyText',
      note,
      {
        'lib/note.g.dart':
          "part of 'note.dart';\nabstract class NoteFields {\n  static const String bodyText = 'text';\n}\n",
      },
    ],
    [
      "the config's option 'omitNull'",
      note,
      { 'dartgenerate.json': config({ dir: 'lib', type: 'model', options: { omitNull: true } }) },
    ],
    [
      "the config's option 'unmodifiable'",
      note,
      {
        'dartgenerate.json': config({
          dir: 'lib',
          type: 'model',
          options: { with: ['unmodifiable'] },
        }),
      },
    ],
    ["the builder's class never ran its constructor", withMember("_Note() { print('made'); }")],
    ['its constructor gives size a value', withMember('int size;\n  _Note() : size = 1;')],
    [
      'it has a constructor, and shares its fields with another class that has JSON',
      `${withMember('final int size;\n  _Note(this.size);')}
class Memo extends Note { Memo() : super(1); Map<String, dynamic> toJson() => {}; }`,
    ],
    [
      'the default of path has a backslash',
      withMember("@DefaultsTo([r'a\\n']) List<String> get path;"),
    ],
    [
      'the default of size cannot be written in its library',
      note.replace('_Note', '_Note implements Sized'),
      {
        'lib/size.dart': 'enum Size { small }\n',
        'lib/sized.dart': `import 'package:angel3_serialize/angel3_serialize.dart';
import 'size.dart';
abstract class Sized { @DefaultsTo(Size.small) Object get size; }`,
      },
      "import 'sized.dart';",
    ],
    [
      'its member size would hide the function size',
      `int size(Object? json) => 0;\n${withMember('@SerializableField(deserializer: #size) int? size;')}`,
    ],
    ['its library declares NoteFields itself', `${withSerializers('')}\nclass NoteFields {}`],
    [
      'a generated toJson would take the place of that of Base',
      `class Base { Map<String, dynamic> toJson() => {}; }\n${withoutToJson.replace('_Note', '_Note extends Base')}`,
    ],
    [
      'its new toJson would hide that of an extension in lib/note.dart',
      `${withoutToJson}\nextension on Note { String toJson() => ''; }`,
    ],
    [
      'its == compares all the fields, and would then compare only props',
      note
        .replace('_Note', '_Note extends Equatable')
        .replace(/}$/, 'List<Object?> get props => [];\n}'),
      {},
      "import 'package:equatable/equatable.dart';",
    ],
    [
      'Draft in lib/draft.dart inherits from it',
      `${note}\nclass Memo extends Note {}`,
      {
        'lib/draft.dart':
          "import 'note.dart';\nclass Draft extends Memo { Draft copyWith({String? bodyText}) => this; }",
      },
    ],
    [
      'Copy in lib/copy.dart inherits from it',
      note,
      {
        'lib/copy.dart': `import 'note.dart' as notes;
class Note {}
class Copy extends notes.Note { Copy copyWith({String? bodyText}) => this; }`,
      },
    ],
  ])('changes nothing where %s', async (reason, code, files = {}, imports = '') => {
    const app = angelProject({ 'lib/note.dart': library('note', code, imports), ...files });
    const before = app.tree();
    const [message, ...others] = await messagesOfMigrate(app);
    expect(message).toMatch(/^error: _Note stays with angel3_serialize, because /);
    expect(message).toContain(reason);
    expect(others).toEqual([]);
    expect(app.tree()).toEqual(before);
  });

  test('leaves a class that computes a field of its parent, and that parent', async () => {
    const memo =
      "@serializable\nabstract class _Memo extends _Note {\n  String get bodyText => '';\n}";
    const app = angelProject({ 'lib/note.dart': library('note', `${note}\n${memo}`) });
    expect(await messagesOfMigrate(app)).toEqual([
      'error: _Note stays with angel3_serialize, because it is used by _Memo, which stays',
      'error: _Memo stays with angel3_serialize, because it computes bodyText, which becomes a field of _Note',
    ]);
  });

  test('converts a class in a part, and asks for pub get where it needs Model', async () => {
    const app = project({
      'pubspec.yaml': angelPubspec(),
      'lib/all.dart': library('all', "part 'note.dart';"),
      'lib/note.dart': `part of 'all.dart';\n\n${note}\n`,
      'lib/row.dart': library('row', '@serializable\nabstract class _Row extends Model {}'),
    });
    expect(await messagesOfMigrate(app)).toEqual([
      'warning: _Row stays with angel3_serialize, because the fields of Model cannot be read',
    ]);
    app.write('.dart_tool/package_config.json', packageConfig({ app: app.root }));
    expect(await messagesOfMigrate(app)).toEqual([]);
    await expectCompiles(app);
  });
});

describe('a plain run', () => {
  test('points to migrate, once for each file with the annotation', async () => {
    const app = project({
      'lib/note.dart': library(
        'note',
        `// Not this @serializable.\n${note}\n${note.replace('_Note', '_Memo')}`,
      ),
      'lib/other.dart': `const serializable = 0;\n\n${note}`,
    });
    const { changed, messages, hints } = await app.generate();
    expect(changed).toEqual([]);
    expect(messages).toEqual([
      "lib/note.dart:6:1: warning: dartgen generates nothing for angel3_serialize's @serializable",
    ]);
    expect(hints[0]).toContain("Run 'dartgen migrate'");

    app.write(
      'dartgenerate.json',
      config({ dir: 'lib', type: 'model', exclude: ['lib/note.dart'] }),
    );
    expect(await app.generate()).toEqual(settled);
  });
});
