/** `dartgen import json`. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { builderConfig, config, project, pubspec, settled } from './support/project.js';
import { roundTripCode, imported, refusedImport } from './support/round-trips.js';
import { format } from './support/toolchain.js';

function sample(name, json, flags = '') {
  const text = typeof json === 'string' ? json : JSON.stringify(json);
  return imported({ [name]: text }, `json ${name} ${flags}`.trim());
}

test("in a Flutter package, a class with one of Flutter's names gets a warning and its rename", () => {
  const files = { 'post.json': JSON.stringify({ image: { url: 'a' }, author: { id: 1 } }) };
  const run = (app, ...flags) =>
    app.cli(['import', 'json', 'post.json', '--out', 'lib', ...flags]).stderr;
  expect(run(project(files))).toBe('');
  const app = project({
    ...files,
    'pubspec.yaml': `${pubspec()}dependencies:\n  flutter:\n    sdk: flutter\n`,
  });
  const warnings = run(app);
  expect(warnings.match(/Flutter has its own \w+/g)).toEqual(['Flutter has its own Image']);
  expect(run(app, ...warnings.match(/--rename \S+(?=,)/)[0].split(' '))).toBe('');
  expect(app.read('lib/post.dart')).toContain('final ImageModel ');
});

test.each([
  [
    'student',
    'Student',
    { id: '48', name: 'n', score: 1000 },
    ['String id', 'String name', 'int score'],
  ],
  [
    'address',
    'Address',
    { city: 'c', streets: ['a', 'b'] },
    ['String city', 'List<String> streets'],
  ],
  [
    'shape',
    'Shape',
    '{"shape_name":"r","property":{"width":5.0}}',
    ['String shapeName', 'Property property'],
  ],
  [
    'product',
    'Product',
    { id: 1, images: [{ id: 11, imageName: 'x' }] },
    ['int id', 'List<Image> images'],
  ],
  ['photos', 'Photos', [{ albumId: 1 }, { albumId: 2 }], ['List<Photo> items']],
  [
    'page',
    'Page',
    { author: { first: 'a' }, data: [{ images: [{ id: 1 }] }] },
    ['Author author', 'List<Data> data'],
  ],
  ['grid', 'Grid', [[1, null], []], ['List<List<int?>> items']],
  ['count', 'Count', '5', ['int value']],
  ['empty', 'Empty', {}, []],
])('%s.json gives %s', async (name, type, json, fields) => {
  const app = sample(`${name}.json`, json);
  expect(app.fields(`lib/m/${name}.dart`)).toEqual(fields);
  await expectOnVm(app, roundTripCode(type, json));
});

test('samples merge, and a type is no wider than they show', async () => {
  const json = `[
    {"a": 1, "gone": 1, "nil": 1, "mix": 1, "one": 1.0, "any": 1, "none": null, "empty": [], "open": {},
     "at": "2024-02-29T10:00:00+02:00", "day": "2024-02-29", "bad": "2023-02-29T10:00:00Z", "fine": "2024-01-01T10:00:00.123456789Z",
     "byId": {"17": {"n": 1}, "18": {"n": 2}}, "home": {"n": 3}, "lines": {"line1": "a", "line2": "b"}},
    {"a": 2, "nil": null, "mix": 1.5, "one": 2.0, "any": "x", "none": null, "empty": [], "open": {},
     "at": "2024-02-29T10:00:00", "day": "2024-02-29", "bad": "x", "fine": "2024-01-01T10:00:00.123456789Z",
     "byId": {}, "home": {"n": 3}, "lines": {"line1": "a", "line2": "b"}}]`;
  const app = sample('row.json', json);
  expect(app.fields('lib/m/row.dart')).toEqual([
    ...['int a', 'int? gone', 'int? nil', 'double mix', 'double one', 'Object any', 'Object? none'],
    ...[
      'List<Object?> empty',
      'Map<String, Object?> open',
      'DateTime at',
      'String day',
      'String bad',
    ],
    ...['String fine', 'Map<String, ById> byId', 'ById home', 'Lines lines'],
  ]);
  await expectOnVm(app, roundTripCode('RowList', json));
});

test('two numbered keys are fields, and d@ on an object gets a warning', () => {
  const sample = { m: { sha1: { a: 1 }, sha256: { a: 2 } }, 'd@o': { b: 1 } };
  const { fields, warnings } = imported({ 'x.json': JSON.stringify(sample) }, 'json x.json');
  expect(fields('lib/m/x.dart')).toEqual(['M m', 'O o']);
  expect(warnings).toEqual([expect.stringContaining('this d@ has no effect')]);
});

test('a large integer loses no digit', async () => {
  const json =
    '{"id":9007199254740993,"all":[1,123456789012345678901234567890],"note":"12345678901234567890123"}';
  const app = sample('big.json', json);
  expect(app.fields('lib/m/big.dart')).toEqual(['BigInt id', 'List<BigInt> all', 'String note']);
  expect(app.warnings).toEqual([expect.stringContaining('jsonDecode rounds')]);
  await expectOnVm(
    app,
    `expect(support.printJson(Big.fromJson(support.parseJson('${json}') as Map<String, dynamic>)), '${json}');
    expectThrows<FormatException>(() => Big.fromJson(jsonDecode('${json}')));
    ${roundTripCode('Big', '{"id":9007199254740993,"all":[],"note":""}')}`,
  );
});

test('any key gives a legal name of its own, and stays as it is on the wire', async () => {
  const keys = [
    'Switch',
    'in',
    '2fa',
    '+1',
    '-1',
    'имя',
    '名前',
    '年',
    '',
    'user_id',
    'userId',
    'hashCode',
    'toJson',
    'int',
    "it's $x\n",
    '_id',
    'a.b',
    '__proto__',
    'URLPath',
  ];
  const json = `{${keys.map((key, n) => `${JSON.stringify(key)}:${n}`)}}`;
  const app = sample('keys.json', json);
  expect(app.fields('lib/m/keys.dart').map((field) => field.slice(4))).toEqual([
    ...[
      'switchValue',
      'inValue',
      'field2fa',
      'plus1',
      'minus1',
      'imya',
      'field',
      'field2',
      'field3',
    ],
    ...[
      'userId2',
      'userId',
      'hashCodeValue',
      'toJsonValue',
      'intValue',
      'itsX',
      'id',
      'aB',
      'proto',
      'urlPath',
    ],
  ]);
  await expectOnVm(app, roundTripCode('Keys', json));
});

test('no class is named like the root or like one of dart:core', async () => {
  const json = { list: [{ a: 1 }], shop: { b: 2 }, index: { c: 3 } };
  const app = sample('shop.json', json);
  expect(app.fields('lib/m/shop.dart')).toEqual([
    'List<ShopList> list',
    'ShopShop shop',
    'Index index',
  ]);
  expect(app.dart).toContain('lib/m/index_model.dart');
  await expectOnVm(app, roundTripCode('Shop', json));
});

test('a folder, JSON Lines, comments and standard input', () => {
  const files = {
    's/a.jsonc': '// One.\n{"n": 1,}',
    's/b.jsonl': '{"n":2,"m":1}\n\n{"n":3}\n',
    's/c.md': '?',
  };
  expect(imported(files, 'json s').dart).toEqual(['lib/m/a.dart', 'lib/m/b.dart']);
  expect(imported(files, 'json s --name Row').fields('lib/m/row.dart')).toEqual([
    'int n',
    'int? m',
  ]);
  const piped = imported({}, 'json - --name Row --single-file all.dart', undefined, {
    input: '{"n":{"k":1}}\n{"n":null}',
  });
  expect([piped.dart, piped.fields('lib/m/all.dart')]).toEqual([
    ['lib/m/all.dart'],
    ['N? n', 'int k'],
  ]);
});

test('a BOM, UTF-16 and CRLF give the same classes', () => {
  const text = '{\n  "né": [1]\n}\n';
  const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const results = [
    text,
    `\uFEFF${text}`,
    utf16(),
    utf16().swap16(),
    text.replaceAll('\n', '\r\n'),
  ].map((content) => imported({ 'a.json': content }, 'json a.json').read('lib/m/a.dart'));
  expect(new Set(results).size).toBe(1);
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 'a.json:3:3: error: invalid JSON: comma expected'],
  ['', 'a.json:1:1: error: invalid JSON: value expected'],
  ['{"a":1}\n{"a":}', 'a.json:2:6: error: invalid JSON'],
  ['['.repeat(100_000), 'a.json:1:101: error: this is nested more than 100 levels deep'],
  [Buffer.from('{"caf\xe9":1}', 'latin1'), 'this file is not UTF-8'],
  [Buffer.alloc(33 << 20, ' '), 'larger than the limit of 32 MB'],
  ['{"__className": 1}', 'a.json:1:2: error: __className must be a name'],
  [
    '{"__className": "a", "__path": "/../x", "n": 1}',
    'a.json:1:22: error: __path leads out of the package',
  ],
  ['{"__className": "a", "b.nope": {}}', 'a.json:1:22: error: there is no class Nope'],
])('bad sample %# is refused', (text, message) => {
  expect(refusedImport({ 'a.json': text }, 'json a.json')).toContain(message);
});

describe("JSON to Dart Model's files", () => {
  test('required, default and renamed keys, forced types and references', async () => {
    const app = imported(
      {
        'lib/money.dart':
          "class Money {\n  final Object? cents;\n  Money.fromJson(Map<String, dynamic> json) : cents = json['cents'];\n  Map<String, dynamic> toJson() => {'cents': cents};\n}\n",
        'models.jsonc': `[
          // A post.
          {"__className": "post", "r@id": 1, "d@title": "Hi $you", "r@d@tags": ["a"], "d@seen": "2020-01-02T03:04:05Z",
           "n@e_id@historyId": "9", "updated.date": {}, "key.Map": {}, "issuer.user": {}, "country.Country": null,
           "price.Money": {}, "a.b": 1},
          {"__className": "user.model", "name": "n", "home": {"zip": 1}},
          {"__className": "Country", "code": "x"},
        ]`,
      },
      'json models.jsonc',
    );
    expect(app.fields('lib/m/post.dart')).toEqual([
      ...[
        'int id',
        'String title',
        'List<String> tags',
        'DateTime seen',
        'String historyId',
        'DateTime updated',
      ],
      ...['Map<String, Object?> key', 'User issuer', 'Country? country', 'Money price', 'int aB'],
    ]);
    expect(app.dart).toEqual(
      expect.arrayContaining(['lib/m/user.model.dart', 'lib/m/home.model.dart']),
    );
    const least = {
      id: 1,
      e_id: '9',
      updated: '2021-01-01T00:00:00Z',
      key: { a: 1 },
      issuer: { name: 'n', home: { zip: 1 } },
      country: null,
      price: { cents: 1 },
      'a.b': 1,
    };
    await expectOnVm(
      app,
      roundTripCode('Post', least, {
        ...least,
        title: 'Hi $you',
        tags: ['a'],
        seen: '2020-01-02T03:04:05Z',
      }),
    );
  });

  test('--all-optional leaves only r@ and d@ fields non-null', () => {
    expect(
      sample('a.json', { 'r@id': 1, 'd@n': 2, m: 3 }, '--all-optional').fields('lib/m/a.dart'),
    ).toEqual(['int id', 'int n', 'int? m']);
  });

  test('__path places classes, and one that two files name is written once', async () => {
    const address = '{"id": "4e", "coin": "BTC"}';
    const app = imported(
      {
        '.json_models/a.jsonc': `{"__className": "one", "__path": "/lib/app/one", "data.walletAddress": ${address}}`,
        '.json_models/b/b.json': `{"__className": "many", "__path": "lib\\\\app\\\\many", "data.walletAddress": [${address}]}`,
      },
      'json .json_models',
    );
    expect(app.dart).toEqual([
      'lib/app/many/many.dart',
      'lib/app/one/one.dart',
      'lib/m/wallet_address.dart',
    ]);
    await expectOnVm(app, roundTripCode('Many', `{"data":[${address}]}`));
  });

  test('a nested __className names its class, and all goes straight into --out', () => {
    const answer = (id) => ({ __className: 'answer', Answer: 'a', identifier: id });
    const app = sample(
      'quiz.json',
      {
        __className: 'biology',
        questions: [{ __className: 'question', answers: [answer('A'), answer('B')] }],
      },
      '--out lib/x',
    );
    expect(app.dart).toEqual(['lib/x/answer.dart', 'lib/x/biology.dart', 'lib/x/question.dart']);
    expect(app.fields('lib/x/answer.dart')).toEqual(['String answer', 'String identifier']);
  });

  test.each([
    ['Box', { length: 1450.8 }, { length: 14 }],
    ['Cuisines', { status: true, data: { cuisines: [{ id: 39, category_id: 2 }] } }],
    ['Profile', { status: 200, response: { help_intro: 1 } }],
    [
      'Weather',
      {
        list: [
          { temp: { day: 290.5 }, weather: [{ id: 802 }], pop: 0.03 },
          { temp: { day: 1 }, weather: [], pop: 0 },
        ],
      },
    ],
  ])(
    'the sample %s, from a bug report, is read and written back',
    async (name, json, other = json) => {
      await expectOnVm(sample('a.json', json, `--name ${name}`), roundTripCode(name, other));
    },
  );
});

describe('the styles', () => {
  const json = [
    {
      id: 1,
      at: '2020-01-01T00:00:00Z',
      tags: [{ n: 1.5 }],
      by: { 1: [2] },
      owner: { a: null },
      props: 1,
      'd@size': [1],
    },
    { id: 2, at: null, tags: [], by: {}, props: 2, 'd@size': [] },
  ];
  const wire = {
    id: 1,
    at: null,
    tags: [{ n: 2 }],
    by: { 7: [2] },
    owner: { a: 1 },
    props: 1,
    size: [3],
  };

  test('the styles model and equatable read and write the sample', async () => {
    await expectOnVm(
      sample('rows.json', json, '--style equatable'),
      `${roundTripCode('Rows', [wire])} expect(Tag(n: 1) == Tag(n: 1), true);`,
    );
    await expectOnVm(sample('rows.json', json, '--style model'), roundTripCode('Rows', [wire]));
  });

  test.each(['json_serializable', 'freezed'])(
    'the style %s gets its parts, and reads and writes the sample',
    async (style) => {
      const app = imported(
        { 'dartgenerate.json': builderConfig(), 'rows.json': JSON.stringify(json) },
        `json rows.json --style ${style}`,
      );
      await expectOnVm(app, roundTripCode('Row', wire));
    },
  );

  test("the formatter parses every style, and changes nothing in dartgen's own", async () => {
    for (const style of ['data', 'model', 'equatable', 'json_serializable', 'freezed']) {
      const app = imported(
        { 'pubspec.yaml': pubspec('app', '^3.9.0'), 'rows.json': JSON.stringify(json) },
        `json rows.json --style ${style}`,
      );
      const texts = app.dart.map(app.read);
      const formatted = await format(texts.map((text) => ({ text, version: '3.9' })));
      if (style !== 'freezed') expect(formatted).toEqual(texts);
      await expect(app.read('lib/m/row.dart')).toMatchFileSnapshot(
        `wanted/import-${style}.dart.txt`,
      );
    }
  });
});

test('random JSON comes back', async () => {
  const key = fc.oneof(
    fc.constantFrom('a', 'b', 'list', 'class', 'e', 'json', 'other', 'dartgen', '1', 'String'),
    fc.string({ unit: 'grapheme', maxLength: 4 }),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.constantFrom(null, true, 1.5, '2020-01-01T00:00:00Z'),
        fc.integer(),
        fc.string({ unit: 'grapheme', maxLength: 3 }),
      ),
      fc.array(tie('object'), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object'),
    ),
    object: fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  }));
  const samples = fc.sample(value, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 60),
  });
  const options = { keepAbsent: true, annotations: false };
  const app = project({
    ...Object.fromEntries(samples.map((json, n) => [`s${n}.json`, JSON.stringify({ root: json })])),
    'dartgenerate.json': config(
      ...samples.map((_, n) => ({ type: 'json', source: `s${n}.json`, dir: 'lib/m', options })),
    ),
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(await app.generate({ cache: false })).toEqual(settled);
  await expectOnVm(
    app,
    samples.map((json, n) => roundTripCode(`S${n}`, { root: json })).join('\n'),
  );
});

test('the objects of a models.jsonc need no brackets around them', () => {
  const app = sample(
    'models.jsonc',
    '// USER\n{"__className": "user", "home.country": null, "note": "},"},\n{"__className": "country", "code": "x"},\n',
  );
  expect(app.fields('lib/m/user.dart')).toEqual(['Country? home', 'String note']);
  expect(app.fields('lib/m/country.dart')).toEqual(['String code']);
});

test('a key that names a class gets a warning where only its neighbour is read as an instruction', () => {
  expect(sample('a.json', '{"updated.date": {},\n"issuer.user": {}}').warnings).toEqual([
    "a.json:2: '.user' is read as a part of the key, and not as a class",
  ]);
});
