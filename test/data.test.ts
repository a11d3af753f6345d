/** `data` classes and Dart enums: what is refused, the shared files, and syntax that the VM here lacks. */
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, project, pubspec, repository, settled } from './support/project.js';

const data = (name, body = '', options = '') =>
  `@pragma('data'${options && `, ${options}`})\nclass ${name} {\n${body}}\n`;
const field = (options, declaration) => `  @pragma('json', ${options})\n  ${declaration}\n`;
const sealed = (options = '{}') => `@pragma('data', ${options})\nsealed class S {}\n`;
const support = 'lib/dartgen_support.dart';

test.each(
  [
    [
      `class Money {}\n${data('A', '  final Money total;\n')}`,
      '4:9: error: Money has no JSON form',
      "Mark Money with @pragma('data')",
    ],
    [
      data('A', "  final int a;\n  @pragma('json:a')\n  final int b;\n"),
      "5:13: error: a and b both have the key 'a'",
    ],
    [
      sealed() + data('A extends S', '  final int type;\n'),
      "5:13: error: the key 'type' of type is also the discriminator",
    ],
    [
      data('A', '', "{'omitNul': true}"),
      "1:18: error: unknown option 'omitNul'",
      "Did you mean 'omitNull'?",
    ],
    [data('A', '', "{'case': 'snek'}"), "1:26: error: unknown value 'snek' for 'case'"],
    [data('A', '', "{'strict': 'yes'}"), "1:28: error: 'strict' must be true or false"],
    [data('A', '', "'snake'"), '1:17: error: the options must be a map'],
    [
      data('A', field("{'defualt': 1}", 'final int a;')),
      "3:20: error: unknown option 'defualt'",
      "'default'",
    ],
    [data('A', field("{'date': 'utc'}", 'final int a;')), "4:13: error: 'date' does nothing for a"],
    [
      `enum E { a }\n${data('A', field("{'unknown': E.b}", 'final E a;'))}`,
      "5:11: error: 'unknown' does nothing for a",
    ],
    [
      data('A', field("{'absent': true}", 'final int? a;')),
      "4:9: error: 'absent' needs a nullable record of one field",
    ],
    [
      data('A', field("{'ignore': true}", 'final int a;')),
      '4:13: error: the constructor of A needs a, and dartgen has no value for it',
    ],
    [
      data('A', '  final int a;\n  A(this.a, int b);\n'),
      '2:7: error: the constructor of A needs b, and dartgen has no value for it',
    ],
    [
      data('A', '  List<int>? a = [];\n'),
      '3:18: error: a is nullable, so its default must be a constant',
    ],
    [
      data('A', '  @JsonKey(readValue: f)\n  final int a;\n'),
      "3:23: error: dartgen does not know 'readValue' of @JsonKey",
    ],
    [
      data('A', '', "{'tag': 'a'}"),
      "1:25: error: 'tag' belongs on a class that a sealed @pragma('data') class has below it",
    ],
    [
      data('A', '  final int _n;\n  A({int count = 0}) : _n = count * 2;\n'),
      '3:13: error: the constructor of A has no parameter named like _n',
    ],
    [
      `class C implements JsonConverter {}\n${data('A', '  @C()\n  int get a => 1;\n')}`,
      '4:3: error: dartgen does not read a JsonConverter in this place',
    ],
    [
      data('A', "  final int a;\n  A({@JsonKey(name: 'b') required this.a});\n"),
      '4:6: error: dartgen does not read options on a parameter',
    ],
    [
      data('A', '  final int a;\n  A({@f.Default(1) required this.a});\n'),
      '4:6: error: dartgen does not read options on a parameter',
    ],
    [
      data('A', "  @f.Default('one')\n  final int a;\n"),
      '3:14: error: this default is of type String, where int is needed',
    ],
    [
      `@JsonSerializable(fieldRename: FieldRename.snake)\n${data('A')}`,
      "1:32: error: dartgen does not read 'fieldRename' of @JsonSerializable",
    ],
    [
      data('A', '  @JsonKey(includeToJson: true)\n  int get a => 1;\n'),
      '3:3: error: dartgen does not read a getter into the JSON',
    ],
    [
      `@JsonEnum(valueField: 'v')\nenum E { a }\n${data('A', '  final E e;\n')}`,
      "1:23: error: dartgen does not read 'valueField' of @JsonEnum",
    ],
    [
      data('B', '  final int? a;\n') + data('A extends B', '  final int a;\n  A(this.a);\n'),
      '6:7: error: a has another type in B, so this copyWith could not override that one',
    ],
    [`${sealed()}class A extends S {}`, '3:7: error: A is a S, and has no JSON form'],
    [
      sealed() + data('A extends S') + data('B extends S', '', "{'tag': 'A'}"),
      "7:7: error: A and B both have the tag 'A'",
    ],
    [sealed("{'fallback': Nope}"), "1:30: error: 'fallback' must be a class below S"],
    [
      data('A<T>', '', "{'with': ['codec']}"),
      "1:26: error: 'codec' needs a class with fromJson and toJson and without type parameters",
    ],
    [
      data('A', '', "{'without': ['toJson']}") + data('B', '  final A a;\n'),
      '6:9: error: A has no toJson',
    ],
    [data('A', '', "{'typescript': '../a.d.ts'}"), "1:17: error: 'typescript' cannot be ../a.d.ts"],
    [
      "@pragma('enum', {'case': 'snake'})\nenum E { aB, a_b }",
      "2:14: error: aB and a_b are both 'a_b' in JSON",
    ],
    [
      "@pragma('enum', {'unknown': E.c})\nenum E { a }",
      "1:29: error: 'unknown' must be a value of E",
    ],
  ].map(([source, error, hint = ' ']) => ({ source, error, hint })),
)('$error', async ({ source, error, hint }) => {
  const app = project({ 'lib/a.dart': source });
  const { messages, hints, changed } = await app.generate();
  expect([messages, changed]).toEqual([[`lib/a.dart:${error}`], []]);
  expect(hints[0]).toContain(hint);
});

test('turning a member off removes the generated one, and never yours', async () => {
  const own = "  String toString() => 'mine';\n";
  const app = project({
    'lib/a.dart': data(
      'A',
      `  final int a;\n${own}`,
      "{'with': ['fields', 'list'], 'without': []}",
    ),
  });
  await app.generate();
  app.edit(
    'lib/a.dart',
    "{'with': ['fields', 'list'], 'without': []}",
    "{'without': ['toJson', 'toString', 'copyWith']}",
  );
  app.edit('lib/a.dart', 'final int a;', 'final int a, b;');
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.dart')).toContain(own);
  expect(app.read('lib/a.dart')).not.toMatch(/toJson\(|get copyWith|AFields|listFromJson/);
  expect(app.read('lib/a.dart')).toContain("json['b']");
});

test("the config's extras pass over a class that cannot have them, whatever its options spell", async () => {
  const app = project({
    'dartgenerate.json': config({ dir: 'lib', type: 'model', options: { with: ['list'] } }),
    'lib/a.dart': data('A<T>', '  final T a;\n', "{'typescript': 'list.d.ts'}") + data('B'),
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.dart').match(/\S+ listFromJson(?=\()/g)).toEqual(['List<B> listFromJson']);
});

test("a member that does more than call json_serializable's function is yours", async () => {
  const own = "  Map<String, dynamic> toJson() => _$AToJson(this)..remove('a');\n";
  const app = project({
    'lib/a.dart': data(
      'A',
      `${own}  factory A.fromJson(Map<String, dynamic> json) {\n    return _$AFromJson(json);\n  }\n`,
    ),
  });
  expect((await app.generate()).messages).toEqual([
    'lib/a.dart:3:24: warning: toJson is yours and stays, but it still calls the code of json_serializable',
  ]);
  expect(app.read('lib/a.dart')).toContain(own);
  expect(app.read('lib/a.dart')).not.toContain('_$AFromJson');
});

test("an annotated member that calls json_serializable's function is yours too", async () => {
  const own = "  @Deprecated('x')\n  Map<String, dynamic> toJson() => _$AToJson(this);\n";
  const app = project({ 'lib/a.dart': data('A', own) });
  expect((await app.generate()).messages).toEqual([expect.stringContaining('toJson is yours')]);
  expect(app.read('lib/a.dart')).toContain(own);
});

test.each([
  ['field_rename: snake', "'case': 'snake'"],
  ['field_rename: screamingSnake', "'case': 'screaming'"],
  ['include_if_null: false', "'omitNull': true"],
  ['disallow_unrecognized_keys: true', "'strict': true"],
])('a class that moves over must repeat %s from build.yaml', async (setting, option) => {
  const glue = '  Map<String, dynamic> toJson() => _$AToJson(this);\n';
  const app = project({
    'build.yaml': `targets:\n  $default:\n    builders:\n      json_serializable:\n        options: {checked: true, ${setting}}\nglobal_options:\n  json_serializable:\n    options:\n      field_rename:\n`,
    'lib/a.dart': data('A', glue),
  });
  const { changed, hints } = await app.generate();
  expect([changed, hints]).toEqual([[], [expect.stringContaining(option)]]);
  app.write('lib/a.dart', data('A', glue, `{${option}}`));
  expect((await app.generate()).changed).toContain('lib/a.dart');
});

test.each([
  [
    data('A', '  bool operator ==(Object other) => other is A;\n'),
    '3:17: warning: this == is yours, and the generated hashCode may differ for objects that it finds equal',
    ['  // #region', '  int get hashCode => 0;\n  // #region'],
  ],
  [
    sealed() + data('A extends S', '  Map<String, dynamic> toJson() => {};\n'),
    '5:24: warning: this toJson does not write the tag, by which S.fromJson knows A',
    ['=> {};', "=> {'type': 'A'};"],
  ],
])(
  'a member of yours that the generated ones trip over gets a warning: %#',
  async (source, warning, [from, to]) => {
    const app = project({ 'lib/a.dart': source });
    expect((await app.generate()).messages).toEqual([`lib/a.dart:${warning}`]);
    app.edit('lib/a.dart', from, to);
    expect((await app.generate()).messages).toEqual([]);
  },
);

describe('the support library', () => {
  test('is written only when used, mended, and kept out of an index', async () => {
    const app = project({
      'dartgenerate.json': config(
        { dir: 'lib', type: 'model' },
        { dir: 'lib', type: 'constant' },
        { dir: 'lib', type: 'index' },
      ),
      'lib/e.dart': "@pragma('enum')\nenum E { a }",
    });
    expect((await app.generate()).changed).toEqual(['lib/e.dart', 'lib/index.dart']);
    app.write('lib/a.dart', data('A'));
    expect((await app.generate()).changed).toEqual(['lib/a.dart', support, 'lib/index.dart']);
    const whole = app.read(support);
    app.edit(support, /\nString printObject.*/, '');
    app.edit(support, /$/, '// Mine.\n');
    await app.generate();
    expect(app.read(support)).toBe(`${whole}// Mine.\n`);
    expect(app.read('lib/index.dart')).not.toContain('support');
    expect(await app.generate({ cache: false })).toEqual(settled);
  });

  test('never overwrites a file of yours', async () => {
    const app = project({ 'lib/a.dart': data('A'), [support]: 'class Mine {}' });
    expect((await app.generate()).messages).toEqual([
      `${support}:1:1: error: dartgen will not overwrite a file that it did not write`,
    ]);
    expect(app.read(support)).toBe('class Mine {}');
  });
});

describe('typescript', () => {
  const tsc = (app, text) => {
    app.write('use.ts', text);
    const args = [
      join(repository, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--lib',
      'es2020',
      'use.ts',
    ];
    return spawnSync(process.execPath, args, { cwd: app.root, encoding: 'utf8' });
  };

  test('tsc takes the JSON that the classes write, and no other', async () => {
    const app = project();
    cpSync(join(repository, 'test/cases/data_families/lib'), app.path('lib'), { recursive: true });
    await app.generate();
    const use = `import type { Shape } from './web/types';
      export const good: Shape = { kind: 'Group', children: [null, { kind: 'dot', fill_color: null, r: 1 }],
        results: { 'Top Left': { type: 'Ok', value: '2024' }, Right: { type: 'Failed', reason: 'r' } } };
      // @ts-expect-error r is a number
      export const wrong: Shape = { kind: 'dot', fill_color: null, r: '1' };
      // @ts-expect-error it is never written
      export const hidden: Shape = { kind: 'Group', children: [], 'not sent': 1 };`;
    expect(tsc(app, use)).toMatchObject({ status: 0, stdout: '' });
  });

  test('a BigInt is text, unless it is written as a number', async () => {
    const fields = `  final BigInt a;\n${field("{'asNumber': true}", 'final List<BigInt> b;')}`;
    const app = project({ 'lib/a.dart': data('A', fields, "{'typescript': 'all.d.ts'}") });
    await app.generate();
    const use = "import type { A } from './all'; export const a: A = { a: '1', b: [2] };";
    expect(tsc(app, use)).toMatchObject({ status: 0, stdout: '' });
  });

  test('one file serves many, also in a partial run, and keeps what was typed in it', async () => {
    const app = project({
      'dartgenerate.json': config({
        dir: 'lib',
        type: 'model',
        options: { typescript: 'all.d.ts' },
      }),
      'lib/a.dart': data('A', "  @pragma('json:it\\'s */')\n  final List<(int, {bool b})?> a;\n"),
      'lib/b.dart': data('B'),
    });
    await app.generate();
    app.edit('all.d.ts', '// #endregion', 'export type Mine = A | null;\n// #endregion');
    app.edit('lib/b.dart', 'class B {\n', 'class B {\n  final int n;\n');
    await app.generate({ paths: ['lib/b.dart'] });
    expect(
      tsc(
        app,
        `import type { Mine, B } from './all'; export const all: [Mine, B] = [{ "it's */": [{ $1: 1, b: true }] }, { n: 1 }];`,
      ).stdout,
    ).toBe('');
    app.remove('lib/b.dart');
    await app.generate();
    expect(app.read('all.d.ts')).not.toContain('interface B');
    expect(await app.generate({ cache: false })).toEqual(settled);
  });
});

describe("today's Dart gives the members that its older spelling gives", () => {
  const region = async (source) => {
    const app = project({
      'pubspec.yaml': pubspec('app', '^3.13.0'),
      'lib/a.dart': `@pragma('data')\n${source}\n`,
    });
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
    return app
      .read('lib/a.dart')
      .match(/ \{\n[^]*?( {2}\/\/ #region dartgen[^]*\/\/ #endregion.*\n\})\n$/)[1];
  };

  test.each([
    [
      "class const P(final int x, {@pragma('json:Y') final int y = 2});",
      "class P {\n  final int x;\n  @pragma('json:Y')\n  final int y;\n  const P(this.x, {this.y = 2});\n}",
    ],
    [
      'class P.of(var int x) {\n  this : assert(x > 0);\n}',
      'class P {\n  int x;\n  P.of(this.x);\n}',
    ],
    [
      'class P {\n  final int x;\n  const new(this.x);\n  factory zero() => P(0);\n}',
      'class P {\n  final int x;\n  const P(this.x);\n}',
    ],
    [
      'class P {\n  final int _x;\n  P({required this._x});\n}',
      'class P {\n  final int _x;\n  P({required int x}) : _x = x;\n}',
    ],
    ['class P;', 'class P {\n}'],
  ])('%s', async (today, older) => {
    expect(await region(today)).toBe(await region(older));
  });

  test('a model with a primary constructor is refused, as it can have no other', async () => {
    const { messages } = await project({
      'lib/a.dart': "@pragma('model')\nclass A({var int? a});",
    }).generate();
    expect(messages).toEqual([
      'lib/a.dart:2:7: error: A has a primary constructor, so it cannot have generated ones',
    ]);
  });
});

test('copyWith tells two types of one name apart', async () => {
  const app = project({
    'lib/id.dart': 'class Id {}\n',
    'lib/a.dart': `import 'id.dart' as base;
class Id extends base.Id {}
@pragma('data', {'without': ['fromJson', 'toJson']})
class A { final base.Id id; }
@pragma('data', {'without': ['fromJson', 'toJson']})
class B implements A { final Id id; }
`,
  });
  expect((await app.generate()).messages).toEqual([
    'lib/a.dart:6:7: error: id has another type in A, so this copyWith could not override that one',
  ]);
});
