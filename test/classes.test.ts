/** Classes as real projects have them: annotations in any spelling, supertypes, and own constructors. */
import { describe, expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { project, pubspec, repository, settled } from './support/project.js';

const file = 'lib/a.dart';
const jsonAnnotation = "import 'package:json_annotation/json_annotation.dart';\n";
const data = (body, head = 'A', options = '') =>
  `@pragma('data'${options && `, ${options}`})\nclass ${head} {\n  ${body}\n}\n`;

function packageWith(files) {
  const dependencies = ['json_annotation', 'equatable'].map(
    (name) => `  ${name}:\n    path: ${repository}/test/packages/${name}\n`,
  );
  return project({
    'pubspec.yaml': `${pubspec()}dependencies:\n${dependencies.join('')}`,
    ...files,
  });
}

async function generated(source, files = {}) {
  const app = packageWith({ [file]: source, ...files });
  expect((await app.generate()).messages).toEqual([]);
  expect(await app.generate({ cache: false })).toEqual(settled);
  return app;
}

const expectInA = (app, code) => expectOnVm(app, code, { libraries: file });

describe('an annotation counts however it is spelled', () => {
  const keys = `${jsonAnnotation}
const prefix = 'user';
const plain = JsonKey(name: 'user_id');
const alias = plain;
const isLegacy = false;
const chosen = isLegacy ? JsonKey(name: 'old') : plain;
const asPragma = pragma('json:\${prefix}_id');
typedef Key = JsonKey;
abstract final class Keys {
  static const id = prefix + '_' 'id';
  static const key = JsonKey(name: id);
}
class Fixed extends JsonKey {
  const Fixed() : super(name: Keys.id);
}
class Forwarding extends JsonKey {
  const Forwarding({super.name});
}
class Prefixed extends Forwarding {
  const Prefixed(String field, [String separator = '_']) : super(name: '$prefix$separator$field');
  const Prefixed.id() : this('id');
  const factory Prefixed.of(String field) = Prefixed;
}
`;

  test.each([
    '@plain',
    '@alias',
    '@chosen',
    '@other.plain',
    '@Keys.key',
    '@other.Keys.key',
    '@own',
    '@JsonKey(name: Keys.id)',
    "@JsonKey(name: '${other.prefix}_id')",
    "@Key(name: 'user_id')",
    '@Fixed()',
    "@Forwarding(name: 'user_id')",
    "@Prefixed('id')",
    '@Prefixed.id()',
    "@other.Prefixed.of('id')",
    '@asPragma',
    "@pragma('json:' + Keys.id)",
  ])('%s', async (annotation) => {
    const imports = `${jsonAnnotation}import 'keys.dart';\nimport 'keys.dart' as other;\n`;
    const source = imports + data(`static const own = Fixed();\n  ${annotation}\n  final int n;`);
    const app = await generated(source, { 'lib/keys.dart': keys });
    await expectInA(app, "expect(A.fromJson({'user_id': 1}).toJson(), {'user_id': 1});");
  });

  test('the names in a constant are imported from its library, and a change to it is followed', async () => {
    const helpers = `${jsonAnnotation}import 'parse.dart';
const hidden = JsonKey(includeToJson: false, defaultValue: fallback);
const digits = JsonKey(fromJson: parseDigits);
const fallback = 'none';`;
    const app = await generated(
      `import 'keys.dart' show digits, hidden;\n${data('@hidden\n  final String password;\n  @digits\n  final int n;')}`,
      {
        'lib/keys.dart': helpers,
        'lib/parse.dart': 'int parseDigits(String text) => int.parse(text);',
      },
    );
    await expectInA(
      app,
      "final a = A.fromJson({'n': '7'}); expect([a.password, a.toJson()], ['none', {'n': 7}]);",
    );
    app.edit('lib/keys.dart', 'includeToJson: false', 'includeToJson: true');
    await app.generate();
    expect(app.read(file)).toContain("'password': password");
  });

  test('a marker, its options and the values of an enum', async () => {
    const markers = `const snake = {'case': 'snake', 'omitNull': !keepsNull};
const keepsNull = false;
const dataClass = pragma('data', snake);
const cashValue = 'CASH';`;
    const app = await generated(
      `${jsonAnnotation}import 'markers.dart';
@dataClass\nclass A {\n  final Pay payType;\n  final int? gone;\n}
enum Pay { @JsonValue(cashValue) cash }`,
      {
        'lib/markers.dart': markers,
        'lib/b.dart':
          "import 'a.dart';\nimport 'markers.dart';\n@pragma('data', snake)\nclass B {\n  final A myA;\n}\n",
      },
    );
    await expectOnVm(
      app,
      "expect(B(myA: A(payType: Pay.cash)).toJson(), {'my_a': {'pay_type': 'CASH'}});",
    );
  });

  test.each([
    [
      "const k = bool.fromEnvironment('x') ? JsonKey() : JsonKey(name: 'a');",
      '@k',
      'cannot work out what this annotation says',
    ],
    [
      'class K implements JsonKey {\n  const K();\n}',
      '@K()',
      'cannot work out what this annotation says',
    ],
    [
      "const k = JsonKey(name: String.fromEnvironment('x'));",
      '@k',
      "'name' must be a plain string",
    ],
    ['const k = l;\nconst l = k;', '@k', 'cannot work out what this annotation says'],
  ])(
    'what cannot be evaluated is an error at its use: %s',
    async (declarations, annotation, message) => {
      const app = packageWith({
        'lib/k.dart': jsonAnnotation + declarations,
        [file]: `import 'k.dart';\n${data(`${annotation}\n  final int n;`)}`,
      });
      expect(await app.generate()).toMatchObject({
        changed: [],
        messages: [expect.stringMatching(`^${file}:4:3: error: .*${message}`)],
      });
    },
  );

  test('one from a package that cannot be read gives a warning, and keeps the members that are there', async () => {
    const app = await generated(data('final int n;'));
    app.edit(file, '@pragma', "import 'package:absent/absent.dart';\n@pragma");
    app.edit(file, 'final int n;', 'final int n;\n  @hidden\n  final String? password;');
    expect(await app.generate()).toMatchObject({
      changed: [],
      messages: [expect.stringContaining('warning: hidden cannot be read')],
    });
  });

  test('a comment in a hand-written member changes nothing', async () => {
    const own =
      'A(/* @JsonKey( */ this.n);\n  Map<String, dynamic> toJson() => {}; // _$AToJson(this)';
    await generated(data(`final int n;\n  ${own}\n  int get twice => /* _$AFromJson( */ n * 2;`));
  });
});

describe('supertypes', () => {
  const equatable = "import 'package:equatable/equatable.dart';\n";
  const valueObject = `abstract class Value {
  const Value();
  List<Object?> get parts;
  @override
  bool operator ==(Object other) => other is Value && other.parts.join() == parts.join();
  @override
  int get hashCode => parts.join().hashCode;
}\n`;

  test.each([
    ['Equatable', 'props', equatable],
    ['Value', 'parts', valueObject],
  ])('the list by which %s compares is generated, and is no field', async (base, getter, head) => {
    const app = await generated(
      head + data('final int n;', `A extends ${base}`) + data('final int m;', 'B extends A'),
    );
    await expectInA(
      app,
      `expect([A(n: 1).toJson(), B(n: 1, m: 2).${getter}], [{'n': 1}, [1, 2]]);
      expect([A(n: 1) == A(n: 1), B(n: 1, m: 1) == B(n: 1, m: 2)], [true, false]);`,
    );
  });

  test('hand-written props decide what is equal', async () => {
    const body = 'final int id;\n  final int n;\n  @override\n  List<Object?> get props => [id];';
    const app = await generated(equatable + data(body, 'A extends Equatable'));
    await expectInA(app, 'expect(A(id: 1, n: 1) == A(id: 1, n: 2), true);');
  });

  test('toString and toJson repeat the optional parameters that they inherit', async () => {
    const base = `enum Level { info }
mixin Describable {
  @override
  String toString({Level minLevel = Level.info, int n = 0}) => '';
  Map<String, Object?> toJson([bool isFull = false]);
}`;
    const source = `import 'base.dart' show Describable;\n${data('final int n;', 'A with Describable')}`;
    const app = await generated(source, { 'lib/base.dart': base });
    await expectInA(
      app,
      "expect([A(n: 1).toString(n: 5), A(n: 1).toJson(true)], ['A(n: 1)', {'n': 1}]);",
    );
  });

  test('a toJson that cannot be overridden is an error', async () => {
    const base = 'abstract class Base {\n  Map<String, Object> toJson();\n}\n';
    const app = packageWith({ [file]: base + data('final int n;', 'A extends Base') });
    expect((await app.generate()).messages).toEqual([expect.stringContaining('does not fit')]);
  });
});

describe('a field that the constructor does not take', () => {
  const counter = 'int next = 0;\n';

  test.each([
    ['a counter', 'A() : id = next++;\n  final int id;'],
    ['the clock', 'A() : id = DateTime.now();\n  final DateTime id;'],
    ['an initializer', 'A();\n  final int id = next++;'],
    ['the body', 'A() {\n    id = next++;\n  }\n  late final int id;'],
    [
      'a method',
      'A() {\n    _start();\n  }\n  void _start() => id = next++;\n  late final int id;',
    ],
    ['a redirection', 'A() : this._(next++);\n  A._(this.id);\n  final int id;'],
    ['a factory', 'factory A() => A._(next++);\n  A._(this.id);\n  final int id;'],
    ['only another constructor', 'A() : id = null;\n  A.saved(this.id);\n  final int? id;'],
    ['arithmetic on its parameter', 'A(int id) : id = id * 100;\n  final int id;'],
  ])('gets a warning if its value comes from %s', async (_, body) => {
    const app = packageWith({ [file]: counter + data(body) });
    expect((await app.generate()).messages).toEqual([expect.stringMatching(/warning: .*\bid\b/)]);
    await expectInA(app, "expect(A.fromJson({'id': 1}).copyWith() is A, true);");
  });

  test('so does one that a superclass makes up, unless it is not to be read', async () => {
    const base = (pragma) =>
      `class Base {\n  Base() : id = next++;\n  ${pragma}\n  final int id;\n}\n`;
    const app = packageWith({ [file]: counter + base('') + data('', 'A extends Base') });
    expect((await app.generate()).messages).toEqual([expect.stringContaining('does not take id')]);
    await generated(
      counter + base("@pragma('json', {'read': false})") + data('', 'A extends Base'),
    );
  });

  test.each([
    ['follows from the others', 'A(this.a) : b = a * 2;\n  final int a;\n  final int b;', 'A(1)'],
    ['has a parameter of another name', 'A(int first) : a = first;\n  final int a;', 'A(1)'],
    [
      'is swapped with another',
      'A(int a, int b) : a = b, b = a;\n  final int a;\n  final int b;',
      'A(1, 2)',
    ],
    [
      'is reached by a redirection',
      'A(int first) : this._(first);\n  A._(this.a);\n  final int a;',
      'A(1)',
    ],
    ['is late and set afterwards', 'A();\n  late final int a;', 'A()..a = 1'],
  ])('comes through rightly if it %s', async (_, body, value) => {
    const app = await generated(data(body));
    await expectInA(
      app,
      `final a = ${value}; expect([A.fromJson(a.toJson()) == a, a.copyWith() == a], [true, true]);`,
    );
  });

  test('or is passed to a superclass under another name', async () => {
    const base = 'class Base {\n  Base.of({required this.id});\n  final int id;\n}\n';
    const app = await generated(base + data('A(int key) : super.of(id: key);', 'A extends Base'));
    await expectInA(app, "expect(A.fromJson({'id': 3}).copyWith().id, 3);");
  });
});

describe('a hand-written fromJson gets JSON of the type that it takes', () => {
  const own = (type) =>
    `class Own {\n  Own(this.value);\n  factory Own.fromJson(${type} json) => Own(json);\n  final ${type} value;\n  Object? toJson() => value;\n}\n`;

  test.each([
    ['List<String>', '["x"]'],
    ['List<List<double>>', '[[1]]'],
    ['Map<String, int>', '{"n": 1}'],
    ['List<Map<String, dynamic>>', '[{"n": 1}]'],
    ['double', '1'],
  ])('%s', async (type, json) => {
    const functions = `${type} same(${type} json) => json;\n`;
    const source =
      own(type) +
      functions +
      data(`final Own own;\n  @pragma('json', {'fromJson': same})\n  final ${type} plain;`) +
      "@pragma('model')\nclass M {\n  @pragma('json:own')\n  Own? own;\n}\n";
    await expectInA(
      await generated(source),
      `const text = '{"own": ${json}, "plain": ${json}}';
      final a = A.fromJson(jsonDecode(text));
      expect([a.own.value is ${type}, '\${a.plain}', '\${M.fromJson(text)?.own?.value}'], [true, '\${a.own.value}', '\${a.own.value}']);`,
    );
  });

  test('also the untyped map that a platform channel gives', async () => {
    const app = await generated(own('Map<String, dynamic>') + data('final Own own;'));
    await expectInA(
      app,
      "expect(A.fromJson({'own': <Object?, Object?>{'n': 1}}).own.value, {'n': 1});",
    );
  });
});

test('generic classes with mutable fields compile', async () => {
  const source =
    data('Box();\n  T? item;\n  List<T> more = [];', 'Box<T>') +
    data('Pair(this.key);\n  final K key;\n  V? value;', 'Pair<K extends num, V>') +
    "@pragma('dto', Box)\nclass BoxDto<T> {\n  BoxDto();\n  T? item;\n  List<T> more = [];\n}\n";
  await expectInA(
    await generated(source),
    `final box = Box<int>.fromJson({'item': 1}, (json) => json as int).copyWith(more: [2]);
    expect([box.item, box.more, BoxDto.fromDomain(box).toDomain() == box], [1, [2], true]);
    expect(Pair<int, String>(1).copyWith(value: 'a').value, 'a');`,
  );
});

test.each([
  ['String', 'name[0]', 's'],
  ['int', 'index', '0'],
])('an enum whose own toJson gives a %s can be a key', async (type, value, key) => {
  const members = `${type} toJson() => ${value};`;
  const reader = `static Size fromJson(${type} json) => values.firstWhere((each) => each.toJson() == json);`;
  const source = `enum Size { small; ${members} ${reader} }\n@pragma('enum')\nenum Marked { small; ${members} }\n`;
  const app = await generated(
    source + data('final Map<Size, int> a;\n  final Map<Marked, int> b;'),
  );
  await expectInA(
    app,
    `const json = {'a': {'${key}': 1}, 'b': {'${key}': 2}}; expect(A.fromJson(json).toJson(), json);`,
  );
});

test('TypeScript types follow the JSON, not the names of the classes', async () => {
  const source =
    data('final int digits;', 'Decimal') +
    data('final int days;', 'Duration') +
    data('final Decimal d;\n  final List<Duration> e;', 'A', "{'typescript': 'a.d.ts'}");
  expect((await generated(source)).read('a.d.ts')).toContain('  d: Decimal;\n  e: Duration[];\n');
});

describe("a field that overrides one of the superclass's", () => {
  test('gets its value, which the superclass gets too', async () => {
    const app = await generated(`
${data('final String? owner;\n  final int id;', 'Base')}
${data('@override\n  final String? owner;', 'Final extends Base')}
${data('final bool isLast;', 'Further extends Final')}
class Plain {
  Plain(this.first, this.second, {this.size = 3});
  int first;
  int second;
  int size;
}
${data('@override\n  int second;\n  @override\n  int size;\n  int get above => super.second;', 'Mutable extends Plain')}
mixin Sized {
  int size = 0;
}
${data('', 'Mixed extends Plain with Sized')}`);
    await expectInA(
      app,
      `expect(const Final(owner: 'a', id: 1).copyWith(id: 2).toJson(), {'owner': 'a', 'id': 2});
      expect(Further.fromJson({'owner': 'a', 'id': 1, 'isLast': true}).owner, 'a');
      final mutable = Mutable.fromJson({'first': 1, 'second': 2});
      expect([mutable.first, mutable.second, mutable.above, mutable.size], [1, 2, 2, 3]);
      expect(Mixed.fromJson({'first': 1, 'second': 2, 'size': 7}).size, 7);`,
    );
  });

  test('is refused if the superclass takes another type for it', async () => {
    const parent = 'class P {\n  P(String n) : n = int.parse(n);\n  final int n;\n}\n';
    const app = packageWith({ [file]: parent + data('@override\n  final int n;', 'A extends P') });
    expect((await app.generate()).messages).toEqual([
      expect.stringContaining('error: dartgen cannot tell how to call the constructor of P'),
    ]);
  });
});
