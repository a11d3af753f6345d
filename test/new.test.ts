/** `dartgen new enum`, `new dto` and `new model`. */
import { describe, expect, test } from 'vitest';
import { expectCheckFilePasses, expectOnVm } from './support/dart.js';
import { config, project, pubspec, settled } from './support/project.js';
import { format } from './support/toolchain.js';

const run = (app, line) => {
  const { status, stdout, stderr } = app.cli(line.split(' '));
  return { status, stderr, files: stdout.match(/(?<=^(?:crea|upda)ted ).*/gm)?.sort() };
};

describe('new enum', () => {
  const files = { 'lib/pay.dart': 'enum Pay { cash, applePay }\n' };

  test.each([
    [
      '',
      `expect([Pay.fromString('APPLEPAY'), Pay.fromString('x'), Pay.fromString(null)], [Pay.applePay, null, null]);`,
    ],
    [
      '--case title --converter',
      `expect([null, 'x', 'Apple Pay'].map(const PayConverter().fromJson).toList(), [Pay.cash, Pay.cash, Pay.applePay]);`,
    ],
    [
      '--unknown applePay',
      `expect([Pay.fromString('x').name, Pay.fromJson(null).name], ['applePay', 'applePay']);`,
    ],
    [
      '--case snake --converter --unknown null',
      `expect([null, 'x', 'apple_pay'].map(const PayConverter().fromJson).toList(), [null, null, Pay.applePay]);
      expect([null, Pay.applePay].map(const PayConverter().toJson).toList(), [null, 'apple_pay']);`,
    ],
  ])('with the flags "%s"', async (flags, check) => {
    const app = project(files);
    expect(run(app, `new enum lib/pay.dart ${flags}`.trim()).stderr).toBe('');
    await expectOnVm(app, check);
  });

  test('gives the classes of json_serializable the same JSON, and names a missing package', async () => {
    const app = project({
      'pubspec.yaml': `${pubspec()}dependencies:\n  json_annotation: ^4.9.0\n`,
      'dartgenerate.json': JSON.stringify({
        generators: ['constant', 'json_serializable'].map((type) => ({ type, dir: 'lib' })),
      }),
      'lib/pay.dart': 'enum Pay {\n  cash,\n  applePay,\n}\n',
      'lib/sale.dart': `import 'package:json_annotation/json_annotation.dart';

import 'pay.dart';

part 'sale.g.dart';

@JsonSerializable()
class Sale {
  Sale(this.pay);
  factory Sale.fromJson(Map<String, dynamic> json) => _$SaleFromJson(json);
  final Pay pay;
}
`,
    });
    expect(run(app, 'new enum lib/pay.dart --case snake --converter').stderr).toBe('');
    expect(app.read('lib/pay.dart').match(/^import /gm)).toHaveLength(1);
    expect(await app.generate()).toEqual(settled);
    await expectOnVm(app, `expect(Sale.fromJson({'pay': 'apple_pay'}).pay, Pay.applePay);`);

    const { stdout } = project(files).cli(['new', 'enum', 'lib/pay.dart', '--converter']);
    expect(stdout).toContain('Now run: flutter pub add json_annotation');
  });

  test('updates the classes that hold the enum, and is not stopped by an error in one', async () => {
    const holder = (name, more = '') =>
      `import 'pay.dart';\n\n@pragma('data')\nclass ${name} {\n  final Pay pay;\n${more}}\n`;
    const app = project({ ...files, 'lib/sale.dart': holder('Sale') });
    await app.generate();
    app.write('lib/broken.dart', holder('Broken', '  final Nothing other;\n'));
    expect(run(app, 'new enum lib/pay.dart --case snake')).toMatchObject({
      status: 0,
      files: ['lib/pay.dart', 'lib/sale.dart'],
    });
    app.write('lib/broken.dart', '');
    await expectOnVm(app, `expect(Sale(pay: Pay.applePay).toJson(), {'pay': 'apple_pay'});`);
  });

  test.each([
    ['the value fromJson has the name of a generated method', 'fromJson, toJson', ''],
    ['this toJson decides the JSON of Way', 'oneWay; String toJson() => name;', ' --case snake'],
  ])('changes nothing if %s', (message, body, flags) => {
    const code = `enum Way { ${body} }\n`;
    const app = project({ 'lib/way.dart': code });
    expect(run(app, `new enum lib/way.dart${flags}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect(app.read('lib/way.dart')).toBe(code);
  });

  test('says why an enum whose names differ only in case gets no fromString', () => {
    const app = project({ 'lib/unit.dart': 'enum Unit { mb, mB }\n' });
    const { status, stdout } = app.cli(['new', 'enum', 'lib/unit.dart']);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('Unit gets no fromString, which could not tell mB from mb.'),
    ]);
    expect(app.read('lib/unit.dart')).not.toContain('fromString');
  });

  test('refuses a value that the enum lacks, and names that differ only in case', async () => {
    const app = project({
      ...files,
      'lib/b.dart': "@pragma('enum', {'fromString': true})\nenum B { ab, aB }\n",
    });
    expect(run(app, 'new enum lib/pay.dart --unknown cas').stderr).toContain(
      "Did you mean 'cash'?",
    );
    expect(run(app, 'new enum lib/pay.dart --unknown null').stderr).toContain('needs --converter');
    expect((await app.generate()).messages).toEqual([
      'lib/b.dart:2:14: error: fromString cannot tell aB from ab',
    ]);
  });
});

describe('new dto', () => {
  test('makes a class with no domain its own, and gives an annotated one the domain that is named', async () => {
    const app = project({
      'lib/a.dart': 'class Plain{\n    final String text;\n}\n',
      'lib/b.dart': `class Wire {\n  @jsonName(k)\n  final int n;\n}\nclass Other {}
class User {\n  User(this.n);\n  final int n;\n}\n`,
    });
    expect(run(app, 'new dto lib/a.dart').stderr).toBe('');
    expect(run(app, 'new dto lib/b.dart --domain User').stderr).toBe('');
    await expectOnVm(
      app,
      `expect(Plain.fromDomain(Plain.fromJson({'text': 'a'})).toDomain().text, 'a');
expect(Wire.fromDomain(User(1)).toJson(), {'k': 1});`,
    );
  });

  test('gives a function of the SDK the type that it takes, as strict-casts asks', async () => {
    const app = project({
      'lib/a.dart': `class Wire {
  @fromJson(int.parse)
  final int n;
  @fromJson(DateTime.fromMillisecondsSinceEpoch)
  final DateTime? at;
}\n`,
    });
    expect(run(app, 'new dto lib/a.dart').stderr).toBe('');
    expect(app.read('lib/a.dart')).not.toContain('as dynamic');
    await expectOnVm(
      app,
      `final wire = Wire.fromJson({'n': '3', 'at': 5});
expect([wire.n, wire.at?.millisecondsSinceEpoch, Wire.fromJson({'n': '3'}).at], [3, 5, null]);`,
    );
  });

  const files = {
    'lib/domain/user.dart': 'class User {\n  User(this.name);\n  final String name;\n}\n',
    'lib/wire.dart': '/// Mine.\nclass Person {\n  final String name;\n}\n',
  };

  test('marks the class, imports its domain class and generates it', async () => {
    const app = project(files);
    expect(run(app, 'new dto lib/wire.dart --domain User')).toEqual({
      status: 0,
      stderr: '',
      files: ['lib/dartgen_support.dart', 'lib/wire.dart'],
    });
    expect(app.read('lib/wire.dart')).toMatch(
      /^import 'dartgen_support.dart' as dartgen;\nimport 'domain\/user.dart';\n\n\/\/\/ Mine.\n@pragma\('dto', User\)\nclass Person [^]*User toDomain\(\) => User\(name\);/,
    );
    expect(run(app, 'new dto lib/wire.dart --domain User')).toEqual({ status: 0, stderr: '' });
    expect(await app.generate()).toEqual(settled);
  });

  test('passes a class with no JSON form through, where no function converts it', async () => {
    const app = project({
      'lib/custom.dart': 'class Custom {\n  Custom(this.text);\n  final String text;\n}\n',
      'lib/wire.dart': `import 'custom.dart';

class Wire {
  final Custom? neither;
  @fromJson(read)
  final Custom one;
  @toJson(write)
  final Custom other;
}

Custom read(String text) => Custom(text);
String write(Custom value) => value.text;
`,
    });
    const { status, stderr } = run(app, 'new dto lib/wire.dart');
    expect(
      [status, stderr.match(/warning: Custom has no JSON form, so \w+/g)?.length],
      stderr,
    ).toEqual([0, 3]);
    await expectOnVm(
      app,
      `final json = Wire.fromJson({'one': 'a', 'other': Custom('b')}).toJson();
      expect([json['neither'], (json['one'] as Custom).text, json['other']], [null, 'a', 'b']);
      expect('\${expectThrows<FormatException>(() => Wire.fromJson({'one': 'a', 'other': 'b'}))}'.contains('other'), true);`,
    );
  });

  test('generates where the config does not reach, and says so', () => {
    const app = project({ ...files, 'dartgenerate.json': config() });
    expect(run(app, 'new dto lib/wire.dart').stderr).toContain(
      'Add { "dir": "lib", "type": "dto" }',
    );
    expect(app.read('lib/wire.dart')).toContain('static Person fromJson');
  });

  test.each([
    ['lib/two.dart', 2, 'say which class to mark: A, B'],
    ['lib/wire.dart Persn', 2, "Did you mean 'Person'?"],
    ['lib/none.dart', 2, 'there is no file or folder at lib/none.dart'],
    ["lib/wire.dart --domain A');", 2, '--domain must be the name of a class'],
    ['lib/wire.dart --domain Usr', 1, 'unknown type Usr'],
    ['lib/two.dart A --domain User', 1, 'cannot map to User.name: A has no name'],
  ])('%s is refused, and changes nothing', (args, status, message) => {
    const app = project({ ...files, 'lib/two.dart': 'class A {}\nclass B {}\n' });
    const before = app.tree();
    expect(run(app, `new dto ${args}`)).toEqual({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(app.tree()).toEqual(before);
  });
});

describe('new model', () => {
  const entity = 'lib/shop/domain/entities/order_entity.dart';
  const model = 'lib/shop/data/models/order_model.dart';
  const files = {
    'lib/kind.dart': 'enum Kind { retail, trade }\n\nclass KindConverter {}\n',
    'lib/helper.dart': `class ModelGeneratorHelper {
  static String generateUuidFromJson(String? id) => id ?? 'new';
}

DateTime? dayOf(int days) => DateTime.utc(1970, 1, 1 + days);
`,
    'lib/bank/domain/entities/bank_entity.dart': `import '../../../shop/domain/entities/order_entity.dart';

class BankEntity {
  BankEntity(this.bankName, this.last);

  final String bankName;
  final OrderEntity? last;
}
`,
    [entity]: `import '../../../bank/domain/entities/bank_entity.dart';
import '../../../kind.dart';

/// An order.
class OrderEntity {
  /// Never empty.
  final String id;
  final Kind kind;
  final BankEntity? bank;
  final List<Line> lines; // In order.
  final Map<String, Set<Line>>? groups;
  final DateTime? createdAt;

  const OrderEntity({
    required this.id,
    this.kind = Kind.retail,
    this.bank,
    this.lines = const [],
    this.groups,
    this.createdAt,
  });

  bool get isEmpty => lines.isEmpty;
}

class Line {
  const Line(this.unitPrice, [this.count = 1]);

  final double unitPrice;
  final int count;
}
`,
  };

  test('writes models that run, for the nested entities too', async () => {
    const app = project(files);
    expect(run(app, `new model --from ${entity} --from-json createdAt=dayOf`)).toEqual({
      status: 0,
      stderr: '',
      files: ['lib/bank/data/models/bank_model.dart', 'lib/dartgen_support.dart', model],
    });
    expect(await app.generate()).toEqual(settled);
    expect(await format([{ text: app.read(model), version: '3.9' }])).toEqual([app.read(model)]);
    app.write(
      'check.dart',
      `import 'package:checks/checks.dart';
      import '${model.replace('lib', 'package:app')}';
      import 'package:app/kind.dart';
      void main() {
        const line = {'unit_price': 2.0, 'count': 1};
        final order = [OrderModel.fromJson({
          'bank': {'bank_name': 'b', 'last': {'id': 'old'}},
          'groups': {'a': [{'unit_price': 2}]},
          'created_at': 1,
        })].toEntities().single;
        expect([order.id, order.kind, order.isEmpty], ['new', Kind.retail, true]);
        expect([order.bank?.last?.id, order.createdAt?.day], ['old', 2]);
        expect([order].toModels().single.toJson()['groups'], {'a': [line]});
        expect(order.toModel().toEntity().toModel(), order.toModel());
      }`,
    );
    await expectCheckFilePasses(app);

    app.edit(entity, 'final int count;', 'final int count;\n  late int rank;');
    expect((await app.generate()).messages).toEqual([
      expect.stringContaining('cannot map to Line.rank: LineModel has no rank'),
    ]);
  });

  test('uses a model that exists, and overwrites none', () => {
    const app = project(files);
    run(app, `new model --from ${entity}`);
    app.edit(model, /^/, '// Mine.\n');
    const before = app.tree();
    expect(run(app, `new model --from ${entity}`)).toEqual({ status: 0, stderr: '' });
    expect(app.tree()).toEqual(before);
    app.write(model, '// Something else.\n');
    expect(run(app, `new model --from ${entity}`)).toEqual({
      status: 1,
      stderr: expect.stringContaining('exists already'),
    });
    expect(run(app, `new model --from ${entity} --overwrite`).files).toEqual([model]);
    expect(`// Mine.\n${app.read(model)}`).toBe(before[model]);
  });

  test.each([
    ['--beside', 'lib/shop/domain/entities/order_model.dart', /'case': 'snake'[^]*toEntities/],
    ['--out lib/out --field-rename kebab', 'lib/out/order_model.dart', /'unit-price': unitPrice/],
    ['--no-list-mappers --no-helpers', model, /^(?![^]*(?:toEntities|Helper))[^]*toEntity/],
  ])('%s', (flags, path, pattern) => {
    const app = project(files);
    expect(run(app, `new model --from ${entity} ${flags}`).status).toBe(0);
    expect(app.read(path)).toMatch(pattern);
  });

  test('writes the freezed form, and converts a plain entity', async () => {
    const app = project(files);
    expect(run(app, `new model --from ${entity} --style freezed --convert-entity`).stderr).toBe('');
    await expect(app.read(entity) + app.read(model)).toMatchFileSnapshot('wanted/freezed.dart.txt');
    expect(await app.generate()).toEqual(settled);
    app.write(
      'lib/kind.dart',
      `import 'package:json_annotation/json_annotation.dart';
      enum Kind { retail, trade }
      class KindConverter implements JsonConverter<Kind, int> {
        const KindConverter();
        Kind fromJson(int json) => Kind.values[json];
        int toJson(Kind kind) => kind.index;
      }`,
    );
    const types = ['model', 'freezed', 'json_serializable'];
    app.write(
      'dartgenerate.json',
      config(...types.map((type) => ({ type, dir: 'lib', recursive: true }))),
    );
    expect((await app.generate()).messages).toEqual([]);
    await expectOnVm(
      app,
      `final order = OrderModel.fromJson({'lines': [{'unit_price': 2}]}).toEntity();
      expect(order, const OrderEntity(id: 'new', lines: [Line(2)]));`,
    );
  });

  test('does not convert an entity that would lose something', () => {
    const app = project(files);
    app.edit(entity, 'count = 1]);', 'count = 1]) : assert(count > 0);');
    const before = app.tree();
    expect(run(app, `new model --from ${entity} --style freezed --convert-entity`)).toEqual({
      status: 1,
      stderr: expect.stringContaining('Line cannot be made a freezed class'),
    });
    expect(app.tree()).toEqual(before);
  });
});

describe('new model, where something does not carry over', () => {
  const from = ['new', 'model', '--from', 'lib/a_entity.dart'];

  test('it leaves that out with a note, and compiles', async () => {
    const app = project({
      'lib/helper.dart':
        "class ModelGeneratorHelper { static String generateUuidFromJson(String? j) => ''; }",
      'lib/tag.dart': 'class Tag { const Tag(); factory Tag.fromJson(Object? json) => Tag(); }',
      'lib/other/tag_model.dart': 'class TagModel {}',
      'lib/a_entity.dart': `import 'tag.dart';
        const _most = 5;
        class AEntity { final int id, most; final Tag tag; AEntity(this.id, {this.most = _most, this.tag = const Tag()}); }`,
      'check.dart': `import 'package:app/a_model.dart';\nimport 'package:checks/checks.dart';
        void main() => expect(AModel.fromJson({'id': 1, 'most': 2, 'tag': <String, dynamic>{}}).toEntity().id, 1);`,
    });
    expect(JSON.parse(app.cli([...from, '--json']).stdout).notes).toEqual([
      'AModel.id is not read with generateUuidFromJson, which gives String.',
      'AModel.most has no default, because _most cannot serve there.',
      'AModel.tag has no default, because const Tag() cannot serve there.',
    ]);
    await expectCheckFilePasses(app);
  });

  test.each([
    [
      'class AEntity {}\nclass A {}',
      '2:7: error: the model of A would be called AModel, like the model of AEntity',
    ],
    [
      'class AEntity { AModel? m; }\nenum AModel { a }',
      '1:7: error: the model of AEntity would be called AModel, like the type of m',
    ],
  ])('a name that is taken is an error: %s', (text, message) => {
    expect(project({ 'lib/a_entity.dart': text }).cli(from).stderr).toContain(
      `a_entity.dart:${message}`,
    );
  });
});
