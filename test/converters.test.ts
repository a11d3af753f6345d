/** Converters: how they are found, what is refused, and Flutter's types before `pub get`. */
import { expect, test } from 'vitest';
import { generate } from '../src/index.js';
import { withEdits } from '../src/project/files/splice.js';
import { expectOnVm } from './support/dart.js';
import { config, project, pubspec, settled } from './support/project.js';
import { runDart } from './support/toolchain.js';

const cents = 'class Cents {\n  const Cents(this.amount);\n  final int amount;\n}\n';
const converter = (name, marker = "@pragma('converter')\n", factor = 1) => `${marker}class ${name} {
  const ${name}();
  Cents fromJson(int json) => Cents(json ~/ ${factor});
  int toJson(Cents value) => value.amount * ${factor};
}
`;
const bill = (options = '', field = '') =>
  `@pragma('data'${options})\nclass Bill {\n  ${field}final Cents total;\n}\n`;
const importCents = "import 'cents.dart';\n";

test.each([
  ['two for one type', converter('A') + converter('B') + bill(), 'B and A both convert Cents'],
  [
    'two in one option',
    converter('A', '') + converter('B', '') + bill(", {'converters': [A(), B()]}"),
    'B and A both convert Cents',
  ],
  [
    'a class without the methods',
    `@pragma('converter')\nclass A {}\n${bill()}`,
    'A is not a converter',
  ],
  [
    'a constructor that is not const',
    converter('A').replace('const A', 'A') + bill(),
    'A needs a const constructor',
  ],
  [
    'a constructor with a parameter',
    converter('A').replace('A();', 'A(int a);') + bill(),
    'A needs a const constructor',
  ],
  [
    'an unknown class',
    bill(", {'converters': [Nothing()]}"),
    'cannot find the class of this converter',
  ],
  [
    'a class in place of an instance',
    converter('A', '') + bill(", {'converters': [A]}"),
    'cannot find the class of this converter',
  ],
  [
    'a converter for another type',
    `${converter('A', '')}@pragma('data')\nclass B {\n  @pragma('json', {'converter': A()})\n  final int b;\n}`,
    "'converter' does nothing for b",
  ],
  [
    'a marker in a constant',
    `const mark = pragma('converter');\n${converter('A', '@mark\n')}`,
    'whose marker is a constant',
  ],
  ['a misspelt marker', converter('A', "@pragma('convertor')\n"), "unknown marker 'convertor'"],
  [
    'a key whose JSON is no text',
    `${converter('A').replace('int toJson', 'num toJson')}@pragma('data')\nclass B {\n  final Map<Cents, int> b;\n}`,
    'Cents cannot be the key',
  ],
])('%s is an error', async (_, text, message) => {
  const app = project({ 'lib/a.dart': cents + text });
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [expect.stringContaining(message)],
  });
});

test('classes follow when a converter that they do not import comes, changes, moves and goes', async () => {
  const app = project({
    'dartgenerate.json': config({ type: 'model', dir: 'lib/models' }),
    'lib/cents.dart': cents,
    'lib/models/bill.dart': `import '../cents.dart';\n${bill()}`,
    'lib/other.dart': importCents,
  });
  const missing = [expect.stringContaining('Cents has no JSON form')];
  const writes = (total) =>
    expectOnVm(app, `expect(Bill(total: Cents(2)).toJson(), {'total': ${total}});`);
  expect((await app.generate()).messages).toEqual(missing);
  app.write('lib/other.dart', importCents + converter('Plain'));
  expect((await app.generate()).messages).toEqual([]);
  await writes(2);
  expect(await app.generate()).toEqual(settled);

  app.write('lib/tenths.dart', importCents + converter('Tenths', undefined, 10));
  expect((await app.generate()).messages).toEqual([
    expect.stringContaining('Tenths and Plain in lib/other.dart both'),
  ]);
  app.edit('lib/other.dart', "@pragma('converter')", '');
  expect((await app.generate({ paths: ['lib/models/bill.dart'] })).changed).toEqual([
    'lib/models/bill.dart',
  ]);
  await writes(20);
  app.remove('lib/tenths.dart');
  expect((await app.generate()).messages).toEqual(missing);
});

test('a converter of the tests, or of another package, does not reach lib', async () => {
  const imported = "import 'package:app/cents.dart';\n";
  const app = project({
    'dartgenerate.json': config({ type: 'model', dir: 'lib' }, { type: 'model', dir: 'test' }),
    'lib/cents.dart': cents + bill(),
    'lib/inner/pubspec.yaml': 'name: inner\n',
    'lib/inner/lib/a.dart': `import '../../cents.dart';\n${converter('Inner')}`,
    'test/converter.dart': imported + converter('OfTests'),
    'test/fixture.dart': imported + bill().replace('Bill', 'Fixture'),
  });
  const { changed, messages } = await app.generate();
  expect(changed).toContain('test/fixture.dart');
  expect(messages).toEqual([expect.stringMatching(/^lib\/cents.dart.*Cents has no JSON form/)]);
});

test('the TypeScript type is that of the JSON', async () => {
  const text = `@pragma('data', {'typescript': 'a.d.ts', 'date': 'seconds'})
class A {\n  final List<Cents> all;\n  final DateTime at;\n}`;
  const app = project({ 'lib/a.dart': cents + converter('C') + text });
  await app.generate();
  expect(app.read('a.d.ts')).toContain('all: number[];\n  at: number;');
});

test("the config's date holds where no class or field has one", async () => {
  const text =
    "@pragma('data')\nclass A {\n  final DateTime a;\n  @pragma('json', {'date': 'date'})\n  final DateTime b;\n}";
  const app = project({
    'dartgenerate.json': config({ type: 'model', dir: 'lib', options: { date: 'milliseconds' } }),
    'lib/a.dart': text,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(
    app,
    "const json = {'a': 5, 'b': '2020-01-02'};\nexpect(A.fromJson(json).toJson(), json);",
  );
});

const material = "import 'package:flutter/material.dart' as m;\n";

test.each([
  ['Color', "{'a': [255]}"],
  ['TimeOfDay', "{'a': [615]}"],
])('the fix for a %s writes a converter that works', async (type, json) => {
  const app = project({
    'lib/a.dart': `${material}@pragma('data')\nclass A {\n  final List<m.${type}> a;\n}`,
  });
  const [{ message, hint, fix }] = (await generate({ cwd: app.root })).diagnostics;
  expect([message, fix.title]).toEqual([
    `${type} has no JSON form`,
    `Write a converter for ${type}`,
  ]);
  expect(hint).toContain("@pragma('converter')");
  app.write('lib/a.dart', withEdits(app.read('lib/a.dart'), fix.edits));
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(app, `expect(A.fromJson(${json}).toJson(), ${json});`);
});

test("before pub get, Flutter's enums work by name and a ThemeExtension gets a method", async () => {
  const text = `${material}@pragma('data')
class A extends m.ThemeExtension<A> {
  final Map<m.Brightness, int> a;
  @pragma('json', {'unknown': m.ThemeMode.system})
  final m.ThemeMode mode;
  @override
  A lerp(A? other, double t) => this;
}`;
  const app = project({ 'lib/a.dart': text });
  expect((await app.generate()).messages).toEqual([
    expect.stringContaining('ThemeExtension cannot be read'),
  ]);
  await expectOnVm(
    app,
    "expect(A.fromJson({'a': {'dark': 1}, 'mode': 'new'}).copyWith().toJson(), {'a': {'dark': 1}, 'mode': 'system'});",
  );
});

const data = (options, head, body = '') => `@pragma('data', ${options})\nclass ${head} {${body}}\n`;
const deep = "{'with': ['deepCopy']}";

test.each([
  [data('{}', 'A') + data(deep, 'B extends A'), 'the copyWith of A is of another kind'],
  [
    `abstract class A { A copyWith(); }\n${data(deep, 'B extends A')}`,
    'a deep copyWith cannot override',
  ],
  [
    `abstract class A { A copyWith({int? id}); }\n${data('{}', 'B extends A')}`,
    'a parameter id that fits no field',
  ],
  [
    `abstract class A { A copyWith({num? id}); }\n${data('{}', 'B extends A', 'final int id;')}`,
    'a parameter id that fits no field',
  ],
  [
    `@pragma('data')\nsealed class S {}\n${data("{'tag': 1.5}", 'A extends S')}`,
    "'tag' must be a string, an integer",
  ],
  [
    `@pragma('data')\nsealed class S {}\n${data("{'tag': 1}", 'A extends S')}${data("{'tag': 0x1}", 'B extends S')}`,
    'both have the tag 1',
  ],
])('a copyWith or a tag that cannot work is refused (%#)', async (text, message) => {
  const app = project({ 'lib/a.dart': text });
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [expect.stringContaining(message)],
  });
});

test("an extension's copyWith on a sealed class stays the one that is called", async () => {
  const app = project({
    'lib/a.dart': `@pragma('data')\nsealed class S { final int id; }\n${data('{}', 'A extends S')}
extension Copy on S { S copyWith({int? id}) => A(id: id ?? 0); }`,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(app, 'expect((A(id: 1) as S).copyWith(id: null).id, 0);');
});

test.each([
  [
    data(deep, 'S', 'B get b;').replace('class', 'sealed class') +
      data(deep, 'T', 'B get b;').replace('class', 'sealed class') +
      data('{}', 'X implements S, T', 'final B b;') +
      data('{}', 'B', 'final int x;'),
    'each have their own deep copyWith for b',
  ],
  [
    data('{}', 'A', 'final int n;').replace('class', 'abstract class') +
      data('{}', 'B', "@pragma('json', {'read': false}) final A? a;"),
    'A has no toJson',
  ],
])('what would not compile is refused (%#)', async (text, message) => {
  const app = project({ 'lib/a.dart': text });
  expect((await app.generate()).messages).toEqual([expect.stringContaining(message)]);
});

test.each([
  [
    'literals get the type of a collection in the method copyWith',
    `abstract class Base { const Base(); Base copyWith({Object? wide}); }
${data(
  '{}',
  'A extends Base',
  'final List<double>? stops; final Map<String, List<int>>? map; final Set<double>? set; final Iterable<int>? items; final List<int>? wide;',
)}`,
    `final a = A().copyWith(stops: [0, 0.5], map: {'a': []}, set: {1}, items: [], wide: [1]);
     expect(a.copyWith(), A(stops: [0.0, 0.5], map: {'a': []}, set: {1.0}, items: [], wide: [1]));
     expect(a.copyWith(stops: null, map: null, set: null, items: null, wide: null), A());
     expect(a.copyWith(stops: const <Never>[]).stops, <double>[]);`,
  ],
  [
    'inherited collections become unmodifiable',
    `class Base { const Base(this.first, {this.second = const [2]}); final List<int> first, second; }
${data('{}', 'A extends Base', 'final Set<int>? third;')}
${data("{'with': ['unmodifiable']}", 'B extends A')}${data('{}', 'C extends B')}
${data("{'with': ['unmodifiable']}", 'D extends Base')}`,
    `bool isFixed(dynamic items) { try { items.add(9); return false; } on UnsupportedError { return true; } }
     final (c, d) = (C(first: [1], second: [2], third: {3}), D(first: [1], second: [2]));
     expect([c.first, c.second, c.third, d.first, d.second].every(isFixed), true);
     expect(C(first: []).second, [2]);`,
  ],
  [
    "a secret map's keys stay out of errors",
    data('{}', 'A', "@pragma('json', {'secret': true}) final Map<String, int> map;"),
    `String? message;
     try { A.fromJson({'map': {'hunter2': 'x'}}); } on FormatException catch (error) { message = error.message; }
     expect(message, 'A at map: expected an int, but got something else');`,
  ],
  [
    'a converter may read nulls that it does not write',
    `${cents}@pragma('converter')
class Lenient {
  const Lenient();
  Cents? fromJson(int? json) => Cents(json ?? 0);
  int toJson(Cents value) => value.amount;
}
${data('{}', 'A', 'final Cents? total;')}`,
    "expect([A.fromJson({}).toJson(), A().toJson()], [{'total': 0}, {'total': null}]);",
  ],
  [
    'a converter for maps leaves a rest field a map',
    `@pragma('converter')
class Keys {
  const Keys();
  Map<String, dynamic> fromJson(String json) => {json: 0};
  String toJson(Map<String, dynamic> value) => value.keys.join();
}
${data('{}', 'A', "final Map<String, dynamic> own; @pragma('json', {'rest': true}) final Map<String, dynamic> rest;")}`,
    "expect(A.fromJson({'own': 'a', 'b': 1}).toJson(), {'b': 1, 'own': 'a'});",
  ],
  [
    'a supertype without type arguments has its bounds',
    data('{}', 'A<T extends num>', 'final T b;').replace('class', 'abstract class') +
      data('{}', 'B extends A'),
    "expect(B.fromJson({'b': 1.5}).copyWith(b: 2).toJson(), {'b': 2});",
  ],
  [
    'no name of the user clashes with those of a deep copyWith',
    data(deep, 'A<RNext>', 'final RNext a; final int dartgen; final B b;') +
      data('{}', 'B', 'final int x;'),
    'expect(A(a: 1, dartgen: 2, b: B(x: 3)).copyWith.b(x: 4).b.x, 4);',
  ],
  [
    'a deep copyWith that was taken over keeps the classes behind it',
    data(deep, 'A', 'final B b;\nACopyWith<A> get copyWith => _ACopyWith(this, (copy) => copy);') +
      data('{}', 'B', 'final int x;'),
    'expect(A(b: B(x: 3)).copyWith.b(x: 4).b.x, 4);',
  ],
])('%s', async (_, text, check) => {
  const app = project({ 'lib/a.dart': text });
  expect((await app.generate()).messages).toEqual([]);
  expect(await app.generate()).toEqual(settled);
  await expectOnVm(app, check);
});

test("a field from another package keeps the form of that package's converter", async () => {
  const base = project({
    'pubspec.yaml': pubspec('base'),
    'lib/base.dart':
      cents + converter('Tenths', undefined, 10) + data('{}', 'Base', 'final Cents fee;'),
  });
  const app = project({
    'pubspec.yaml': `${pubspec()}dependencies:\n  base:\n    path: ${base.root}\n`,
    'lib/a.dart': `import 'package:base/base.dart';\n${converter('Plain')}${data('{}', 'A extends Base', 'final Cents tip;')}`,
    'check.dart': `import 'package:app/a.dart';
import 'package:checks/checks.dart';
void main() {
  final a = A.fromJson({'fee': 20, 'tip': 3});
  expect([a.fee.amount, a.tip.amount], [2, 3]);
}`,
  });
  await base.generate();
  expect((await app.generate()).messages).toEqual([]);
  const packages = { app: app.root, base: base.root };
  expect(await runDart({ app: app.path('check.dart') }, packages)).toEqual({ app: 'ok' });
});

test('a generic converter gets its type arguments behind a prefix that holds its name', async () => {
  const app = project({
    'lib/wrap.dart': `class Box<T> { Box(this.value); final T value; }
class Wrap<T> {
  const Wrap.at(this.key, {this.end = ''});
  final String key, end;
  Box<T> fromJson(Map<String, T> json) => Box(json[key + end] as T);
  Map<String, T> toJson(Box<T> box) => {key + end: box.value};
}
`,
    'lib/a.dart': `import 'wrap.dart' as Wraps;
@pragma('data', {'converters': [Wraps.Wrap.at('v', end: '!')]})
class A {
  final Wraps.Box<int> box;
}
`,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(app, `expect(A.fromJson({'box': {'v!': 1}}).toJson(), {'box': {'v!': 1}});`);
});
