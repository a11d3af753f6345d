/** DTOs and mappers: what is refused, and how they follow their classes. */
import { describe, expect, test, vi } from 'vitest';
import { watch } from '../src/index.js';
import { expectCheckFilePasses, expectOnVm } from './support/dart.js';
import { config, project, settled } from './support/project.js';

const plain = (name, ...fields) =>
  `class ${name} { ${fields.map((each) => `final ${each}; `).join('')}${name}(${fields.map((each) => `this.${each.split(' ').at(-1)}`).join(', ')}); }\n`;
const mapper = (body = 'B toB(A a);', options = '') =>
  `@pragma('mapper'${options && `, ${options}`})\nabstract class M {\n  ${body}\n}\n`;
const dto = (body, marker = "'dto'") => `@pragma(${marker})\nclass BDto {\n  ${body}\n}\n`;
const same = plain('A', 'int x') + plain('B', 'int x');
const colors = 'enum C { red, teal }\nenum D { red }\n';

test.each(
  [
    [
      mapper() + plain('A', 'int size') + plain('B', 'int sise'),
      '3:5: error: cannot map to B.sise: A has no sise',
      "Did you mean 'size'?",
    ],
    [mapper() + plain('A') + plain('B', 'int? x'), '3:5: error: cannot map to B.x: A has no x'],
    [
      mapper() + plain('A') + 'class B { late int x; }',
      '3:5: error: cannot map to B.x: A has no x',
    ],
    [
      mapper() + plain('A', 'int? x') + plain('B', 'int x'),
      '3:5: error: cannot map A.x (int?) to B.x (int): it may be null',
      "@pragma('map:x', {'default': ...})",
    ],
    [
      mapper('B toB(A? a);') + same,
      '3:5: error: cannot map A.x (int?) to B.x (int): it may be null',
    ],
    [
      mapper() + plain('A', 'List<int>? x') + plain('B', 'List<int> x'),
      '3:5: error: cannot map A.x (List<int>?) to B.x (List<int>): it may be null',
    ],
    [
      mapper() + plain('A', 'List<int?> x') + plain('B', 'Set<int> x'),
      '3:5: error: cannot map A.x (List<int?>) to B.x (Set<int>): its int? may give null, which int cannot be',
    ],
    [
      mapper() + plain('A', 'String x') + plain('B', 'int x'),
      '3:5: error: cannot map A.x (String) to B.x (int): nothing makes int from String',
    ],
    [
      mapper() + plain('A', 'dynamic x') + plain('B', 'int? x'),
      '3:5: error: cannot map A.x (dynamic) to B.x (int?): nothing makes int from dynamic',
    ],
    [
      mapper() + plain('A', 'List<P> x') + plain('B', 'List<Q> x') + plain('P') + plain('Q'),
      '3:5: error: cannot map A.x (List<P>) to B.x (List<Q>): nothing makes Q from P',
      'Q toQ(P source);',
    ],
    [
      mapper() + plain('A', 'int userId', 'int userID') + plain('B', 'int userid'),
      '3:5: error: cannot map to B.userid: userid matches both A.userId and A.userID',
    ],
    [
      mapper(undefined, "{'caseSensitive': true}") + plain('A', 'int X') + plain('B', 'int x'),
      '3:5: error: cannot map to B.x: A has no x',
    ],
    [
      mapper('B toB(A a, B b);') + same,
      '3:5: error: cannot map to B.x: x matches both a.x and b.x',
    ],
    [
      mapper('Q toQ(P p);\n  B one(A a);\n  B two(A a);') +
        same +
        plain('P', 'A y') +
        plain('Q', 'B y'),
      '3:5: error: cannot map P.y (A) to Q.y (B): both M.one and M.two could convert it',
    ],
    [
      mapper() + colors + plain('A', 'C x') + plain('B', 'D? x'),
      '3:5: error: cannot map A.x (C) to B.x (D?): D has no teal',
      "{'unknown': null}",
    ],
    [
      mapper("@pragma('map', {'unknown': null})\n  D toD(C c);") + colors,
      '4:5: error: cannot map C to D: D has no teal',
      "{'unknown': D.red}",
    ],
    [
      mapper("@pragma('map:y', 'x')\n  B toB(A a);") + same,
      '3:11: error: B has no parameter or setter y',
    ],
    [
      mapper("@pragma('map:x', 'a.x.y')\n  B toB(A a);") + same,
      '3:11: error: cannot map to B.x: int has no y that dartgen can read',
    ],
    [
      mapper("@pragma('map:x', 'x')\n  @pragma('map:x', 'x')\n  B toB(A a);") + same,
      '4:11: error: B.x is mapped twice',
    ],
    [
      mapper("@pragma('map:x', {'ignore': true})\n  B toB(A a);") + same,
      '3:11: error: cannot map to B.x: it is required, so it cannot be ignored',
    ],
    [
      mapper("@pragma('map:x', f)\n  B toB(A a);") + same,
      '3:20: error: f is not a function that dartgen can find',
    ],
    [
      mapper("@pragma('map:x', f)\n  B toB(A a);") + same + 'int f(int x) => x;',
      '3:11: error: cannot map to B.x: no parameter fits the int that f takes',
      "'convert'",
    ],
    [
      mapper("@pragma('map:x', f)\n  B toB(A a);") + same + 'int? f(A a) => 1;',
      '3:11: error: cannot map f (int?) to B.x (int): it may be null',
    ],
    [mapper("@pragma('mapp:x', 'x')\n  B toB(A a);") + same, "3:11: error: unknown marker 'mapp'"],
    [
      mapper() + plain('A') + 'abstract class B {}',
      '3:5: error: cannot map to B: B has no constructor that can be called here',
    ],
    [mapper('int get x;'), '3:11: error: dartgen cannot implement x'],
    [
      mapper().replace('abstract ', '') + same,
      '2:7: error: M has a method without a body, and is not abstract',
    ],
    [mapper(undefined, "{'uses': [A]}") + same, '1:29: error: A is not a mapper'],
    [
      dto('final String x;') + plain('B', 'int x'),
      '3:16: error: cannot map B.x (int) to BDto.x (String): nothing makes String from int',
    ],
    [
      dto('final int? x;') + plain('B', 'int x'),
      '3:14: error: cannot map BDto.x (int?) to B.x (int): it may be null',
    ],
    [
      dto('final int x;') + plain('B', 'int x', 'int y'),
      '2:7: error: cannot map to B.y: BDto has no y',
    ],
    [dto('final int x;') + plain('B'), '3:13: error: cannot map to BDto.x: B has no x'],
    [
      dto("@pragma('domain:z')\n  final int? x;") + plain('B'),
      '4:14: error: cannot map to BDto.x: B has no z',
    ],
    [
      mapper("@pragma('map:x', k)\n  B toB(A a);") + same + 'const k = 1;',
      '3:20: error: k is not a function',
    ],
    [
      mapper("@pragma('map:x', {'default': 'oops'})\n  B toB(A a);") +
        plain('A') +
        plain('B', 'int x'),
      '3:32: error: this default is of type String, where int is needed',
    ],
    [
      dto("@pragma('domain', {'default': 5})\n  final String x;") + plain('B', 'String? x'),
      '3:33: error: this default is of type int, where String is needed',
    ],
    [
      dto("@pragma('json', {'default': 1.5})\n  final int x;"),
      '3:31: error: this default is of type double, where int is needed',
    ],
    [
      dto("@pragma('json', {'fromJson': up})\n  final int x;") + 'String up(String s) => s;',
      '3:32: error: up gives String, where int is needed',
    ],
    [
      ['M', 'N']
        .map((name) => mapper('static B to(A a) => _$to(a);').replace(' M ', ` ${name} `))
        .join('') + same,
      '6:16: error: M and N both need the name _$to',
    ],
    [dto('', "'dto', Nope"), '1:16: error: unknown type Nope'],
    [dto('', "'dto', 'B'"), '1:16: error: this is not a class'],
    [dto('').replace('class', 'abstract class'), '1:9: error: a DTO cannot be abstract or sealed'],
    [
      '@domainName(B)\nclass BDto {\n  @jsonName(y)\n  final String x;\n}\n' + plain('B', 'int x'),
      '4:16: error: cannot map B.x (int) to BDto.x (String): nothing makes String from int',
    ],
  ].map(([text, message, hint = '']) => ({ text, message, hint })),
)('$message', async ({ text, message, hint }) => {
  const app = project({ 'lib/a.dart': text });
  const { messages, hints } = await app.generate();
  expect(messages[0]).toBe(`lib/a.dart:${message}`);
  expect(hints[0]).toContain(hint);
  expect(app.read('lib/a.dart')).toBe(text);
});

test('a field that neither direction maps gets a warning', async () => {
  const app = project({ 'lib/a.dart': dto('final int? sise;') + 'class B { int? size; }' });
  expect((await app.generate()).messages).toEqual([
    'lib/a.dart:3:14: warning: B has no sise, so it is not mapped',
    'lib/a.dart:2:7: warning: BDto has no size, so B loses that on the way here and back',
  ]);
});

test("a domain's optional value that the DTO lacks gets a warning, unless it is omitted", async () => {
  const app = project({
    'lib/a.dart': dto('') + 'class B { final bool on; B({this.on = false}); }',
  });
  expect((await app.generate()).hints).toEqual([expect.stringContaining("'omits': ['on']")]);
  app.edit('lib/a.dart', "'dto'", "'dto', {'omits': ['on']}");
  expect(await app.generate()).toEqual(settled);
});

test('a copied collection has the type of its target, and a path reads the SDK', async () => {
  const app = project({
    'lib/a.dart':
      mapper("@pragma('map:n', 'xs.length')\n  @pragma('map:i', 'c.index')\n  B toB(A a);") +
      plain('A', 'List<int> xs', 'List<int>? ys', 'C c') +
      plain('B', 'List<num> xs', 'Set<int?>? ys', 'int n', 'int i') +
      colors,
    'check.dart': `import 'package:app/a.dart';\nimport 'package:checks/checks.dart';
      void main() {
        final b = MImpl().toB(A([7], [8], C.teal));
        expect([b.xs..add(1.5), b.ys?..add(null), b.n, b.i], [[7, 1.5], {8, null}, 1, 1]);
      }`,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectCheckFilePasses(app);
});

test('a DTO with no domain class gets the JSON members alone', async () => {
  for (const text of [
    dto('final int x;'),
    dto('final int x;', "'dto', {'domain': null}") + plain('B'),
  ]) {
    const app = project({ 'lib/a.dart': text });
    expect((await app.generate()).messages).toEqual([]);
    expect(app.read('lib/a.dart').match(/\b(?:from|to)(?:Json|Domain)(?=\()/g)).toEqual([
      'fromJson',
      'toJson',
    ]);
  }
});

test('a DTO keeps its members while its domain class may only be out of reach', async () => {
  const app = project({
    'pubspec.yaml': 'name: app\ndependencies:\n  core:\n    path: core\n',
    'core/lib/b.dart': plain('B', 'int x'),
    'lib/a.dart': `import 'package:core/b.dart';\n${dto('final int x;')}`,
  });
  await app.generate();
  app.remove('core');
  const { changed, messages } = await app.generate();
  expect([changed, messages]).toEqual([
    [],
    ['lib/a.dart:5:7: warning: B cannot be read, so the members of BDto stay as they are'],
  ]);
});

test("the extension's annotations are rewritten the same in a file with a BOM and CRLF", async () => {
  const text = '@domainName(B)\nclass X {\n  @jsonName(k)\n  @toJson(f)\n  final int x;\n}\n';
  const rest = plain('B', 'int x') + 'int f(int x) => x;\n';
  const saved = (each) => `\uFEFF${each.replaceAll('\n', '\r\n')}`;
  const [clean, windows] = [text + rest, saved(text + rest)].map((each) =>
    project({ 'lib/a.dart': each }),
  );
  for (const app of [clean, windows]) expect((await app.generate()).messages).toEqual([]);
  expect(clean.read('lib/a.dart')).toContain(
    "@pragma('dto', B)\nclass X {\n  @pragma('json:k', {'toJson': f})\n  final int x;",
  );
  expect(windows.read('lib/a.dart')).toBe(saved(clean.read('lib/a.dart')));
});

describe('the implementation of a mapper', () => {
  test('follows a renamed mapper', async () => {
    const app = project({ 'lib/a.dart': mapper() + same });
    await app.generate();
    app.edit('lib/a.dart', 'abstract class M ', 'abstract class N ');
    await app.generate();
    expect(app.read('lib/a.dart').match(/class \w+Impl extends \w+/g)).toEqual([
      'class NImpl extends N',
    ]);
  });

  test('never loses a member that was typed in it', async () => {
    const app = project({ 'lib/a.dart': mapper() + same });
    await app.generate();
    app.edit('lib/a.dart', 'extends M {', 'extends M {\n  int mine = 0;');
    app.edit('lib/a.dart', 'B toB(A a);', 'B toB(A a);\n  B again(A a);');
    expect(await app.generate()).toMatchObject({ changed: ['lib/a.dart'], messages: [] });
    expect(app.read('lib/a.dart')).toMatch(/class MImpl [^]*again\([^]*int mine = 0;/);
  });

  test('is left to smartstruct unless a config asks for mappers', async () => {
    const text = `part 'a.mapper.g.dart';\n\n@Mapper()\nabstract class M {\n  B toB(A a);\n}\n${same}`;
    const app = project({
      'lib/a.dart': text,
      'lib/a.mapper.g.dart': "part of 'a.dart';\nclass MImpl {}\n",
    });
    expect(await app.generate()).toEqual(settled);
    app.write('dartgenerate.json', config({ dir: 'lib', type: 'mapper' }));
    expect((await app.generate()).changed).toEqual(['lib/a.dart']);
    expect(app.read('lib/a.dart')).toMatch(/^@Mapper\(\)\n[^]*class MImpl/);
    expect(await app.generate()).toEqual(settled);
    app.write('dartgenerate.json', config({ dir: 'lib', type: 'model' }));
    expect(await app.generate()).toEqual(settled);
  });
});

describe('a change to a domain class', () => {
  const files = {
    'lib/base.dart': 'class Base { int? x; }\n',
    'lib/domain.dart': "import 'base.dart';\nclass B extends Base {}\nclass A { int? x, y; }\n",
    'lib/dto.dart': `import 'domain.dart';\n${dto("@pragma('domain', {'default': 0})\n  final int? y;\n  final int? x;")}`,
    'lib/mapper.dart': `import 'domain.dart';\n${mapper()}`,
  };

  test('makes --check fail', async () => {
    const app = project(files);
    expect((await app.generate()).messages).toEqual([]);
    expect(app.cli(['--check']).status).toBe(0);
    app.edit('lib/base.dart', 'x;', 'x, y;');
    const { status, stdout } = app.cli(['--check']);
    expect([status, stdout.match(/lib\/\w+/g)]).toEqual([1, ['lib/dto', 'lib/mapper']]);
  });

  test('regenerates in watch mode', async () => {
    const app = project(files);
    const watcher = await watch({ cwd: app.root });
    try {
      app.edit('lib/base.dart', 'x;', 'x, y;');
      await vi.waitFor(() => {
        expect(app.read('lib/dto.dart')).toContain('result.y = y;');
        expect(app.read('lib/mapper.dart')).toContain('result.y = a.y;');
      }, 20_000);
    } finally {
      await watcher.close();
    }
  });
});

test('a mapper maps records: as fields, as parameters and as results', async () => {
  const methods = `B toB(A a);
  Q toQ(P p);
  ({int x, Q q}) toRecord(Named named);
  @pragma('map:\\$1', 'x')
  (int,) toSingle(Named named);
  Named? fromRecord(({int x, P q})? record);
  (Q, {int n}) whole((P, {int n, int extra}) record);`;
  const app = project({
    'lib/a.dart': `${mapper(methods)}${plain('P', 'int v')}${plain('Q', 'int v')}${plain('Named', 'int x', 'P q')}
class A { A(this.one, this.all); final (P, {int n})? one; final List<(P,)> all; }
class B { B(this.one, this.all); final (Q, {num n})? one; final List<(Q,)> all; }`,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(
    app,
    `final mapper = MImpl();
    final b = mapper.toB(A((P(1), n: 2), [(P(3),)]));
    expect([b.one?.$1.v, b.one?.n, b.all.single.$1.v, mapper.toB(A(null, [])).one], [1, 2, 3, null]);
    expect([mapper.toRecord(Named(4, P(5))).q.v, mapper.toSingle(Named(4, P(5))).$1], [5, 4]);
    expect([mapper.fromRecord((x: 6, q: P(7)))?.x, mapper.fromRecord(null)], [6, null]);
    expect(mapper.whole((P(8), n: 9, extra: 0)).$1.v, 8);`,
  );
  app.edit('lib/a.dart', 'final (Q, {num n})? one;', 'final (Q, {num m})? one;');
  expect((await app.generate()).messages).toEqual([expect.stringContaining('has no field m')]);
});

test("the extension's class with no domain is its own, and one function for a field is enough", async () => {
  const app = project({
    'lib/a.dart': `class Wire {
  @fromJson(readAll)
  final List<Custom> read;
  @toJson(write)
  final Custom written;
  @toDomain(shout)
  final String text;
}
class Custom { Custom(this.n); final int n; }
List<Custom> readAll(List<int> json) => json.map(Custom.new).toList();
int write(Custom value) => value.n;
String shout(String text) => text.toUpperCase();
`,
  });
  expect((await app.generate()).messages).toEqual([
    'lib/a.dart:5:9: warning: Custom has no JSON form, so fromJson takes written as it is',
    'lib/a.dart:3:9: warning: Custom has no JSON form, so toJson writes read as it is',
  ]);
  expect(app.read('lib/a.dart')).toContain("@pragma('dto', Wire)\nclass Wire");
  await expectOnVm(
    app,
    `final wire = Wire.fromJson({'read': [1], 'written': Custom(2), 'text': 'a'});
expect(wire.toJson(), {'read': wire.read, 'written': 2, 'text': 'a'});
expect([wire.read.single.n, wire.toDomain().text, Wire.fromDomain(wire).text], [1, 'A', 'a']);`,
  );
});

test('a DTO leaves out a default that nobody set', async () => {
  const field = "@pragma('json', {'default': 20, 'writeDefault': false})\n  final int x;";
  const app = project({ 'lib/a.dart': dto(field) + plain('B', 'int x') });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(
    app,
    `expect([BDto.fromJson({}).toJson(), BDto.fromDomain(B(20)).toJson()], [{}, {'x': 20}]);`,
  );
});

test("another mapper of the file converts a subclass of its parameter's class", async () => {
  const app = project({
    'lib/a.dart': `${same}class Sub extends A { Sub() : super(1); }
${plain('From', 'Sub? value')}${plain('To', 'B? value')}${mapper()}
@pragma('mapper')
abstract class Outer { To map(From from); }
`,
  });
  expect((await app.generate()).messages).toEqual([]);
  await expectOnVm(app, 'expect(OuterImpl().map(From(Sub())).value?.x, 1);');
});
