/** What an imported API's values are in Dart, and that they go back as they came. */
import { expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { builderConfig } from './support/project.js';
import {
  document,
  expectWorksAndIsClean,
  goesBack,
  integer,
  list,
  number,
  object,
  ref,
  text,
} from './support/openapi.js';
import { project, pubspec } from './support/project.js';
import { imported, refusedImport } from './support/round-trips.js';

const formatted = (format: string, type = 'string') => ({ type, format });

test.each(['data', 'equatable'])('values go back as they came in the style %s', async (style) => {
  const app = imported(
    {
      'pubspec.yaml': `${pubspec('app')}dependencies:\n  equatable: any\n`,
      ...document({
        Sizes: object({ id: number, all: list(number), byName: { additionalProperties: number } }),
        Links: object({ all: list(formatted('uri')) }),
        Times: object({ at: formatted('date-time'), all: list(formatted('date-time')) }, ['at']),
        Page: object(
          {
            order: { ...text, default: 'up' },
            size: { ...number, default: 20 },
            tags: { ...list(text), default: [] },
            note: { type: ['string', 'null'], default: 'none' },
          },
          ['order'],
        ),
      }),
    },
    `openapi a.json --keep-offsets --style ${style}`,
  );
  const links = [
    'git@host:a/b.git',
    'https://a.example/users{/id}',
    'HTTP://A.example:80/',
    '',
    '::',
  ];
  await expectWorksAndIsClean(
    app,
    goesBack('Sizes', { id: 7, all: [1, 2.5, -3, 1e15, 1e300], byName: { a: 0 } }),
    `final double id = Sizes.fromJson({'id': 7, 'all': [], 'byName': <String, int>{}}).id;
    expect(id, 7.0);`,
    goesBack('Links', { all: links }),
    `final link = Links.fromJson({'all': ['https://a.example/users{/id}']}).all.single;
    expect([link.host, link == link.replace(), {link, link.replace()}.length], ['a.example', true, 1]);`,
    goesBack('Times', { at: '2024-02-03T04:05:06+02:00', all: ['2024-02-03T04:05:06.123456789Z'] }),
    `final at = Times.fromJson({'at': '2024-02-03T04:05:06-03:30'}).at;
    expect([at, at.sourceOffset], [DateTime.utc(2024, 2, 3, 7, 35, 6), const Duration(minutes: -210)]);
    expect(DateTime.parse(Times(at: DateTime(2024)).toJson()['at']), DateTime(2024).toUtc());
    expectThrows<FormatException>(() => Times.fromJson({'at': '2023-02-29T00:00:00Z'}));`,
    `const page = Page();
    final double size = page.size;
    expect([size, page.tags, page.note, page.toJson()], [20.0, [], 'none', {'order': 'up'}]);
    expect(const Page(size: 20, note: null).toJson(), {'order': 'up', 'size': 20, 'note': null});
    expect(page == const Page(size: 20), true);`,
    goesBack('Page', { order: 'up' }),
    goesBack('Page', { order: 'up', size: 20, tags: [], note: 'none' }),
  );
});

test.each(['json_serializable', 'freezed'])(
  'the style %s keeps numbers, offsets and enum values',
  async (style) => {
    const properties = {
      id: number,
      all: list(number),
      at: formatted('date-time'),
      state: { enum: ['on'], default: 'on' },
      size: number,
    };
    const app = imported(
      { 'dartgenerate.json': builderConfig(), ...document({ A: object(properties, ['id']) }) },
      `openapi a.json --style ${style} --keep-offsets --open-enums`,
    );
    await expectOnVm(
      app,
      goesBack(
        'A',
        { id: 7, all: [1, 2.5], at: '2024-02-03T04:05:06+02:00', state: 'off' },
        style === 'freezed' ? '_A' : 'A',
      ),
    );
  },
);

test("'writeDefault' holds through copies, subclasses and a constructor of your own", async () => {
  const fields = `
  @pragma('json', {'default': 20, 'writeDefault': false})
  final int size;
  @pragma('json', {'default': 'none', 'writeDefault': false})
  final String? note;`;
  const app = project({
    'pubspec.yaml': pubspec('app'),
    'lib/a.dart': `@pragma('data')\nclass Plain {${fields}\n  final bool? sizeIsSet;\n}
@pragma('data', {'with': ['deepCopy']})\nclass Deep {${fields}\n}
abstract class Base {\n  const Base();\n  Base copyWith();\n}
@pragma('data')\nclass Method extends Base {${fields}\n}
@pragma('data')\nclass Child extends Plain {}
@pragma('data')\nclass Own {\n  const Own({this.size = 20, this.note = 'none'});${fields}\n}\n`,
  });
  expect((await app.generate()).messages).toEqual([]);
  expect((await app.generate({ cache: false })).changed).toEqual([]);
  await expectWorksAndIsClean(
    app,
    ...['Plain', 'Deep', 'Method'].map(
      (name) => `expect(const ${name}().copyWith().toJson()..remove('sizeIsSet'), {});
      expect(const ${name}().copyWith(size: 20, note: null).toJson()..remove('sizeIsSet'), {'size': 20, 'note': null});
      expect(${name}.fromJson({'size': 20, 'note': 'none'}).copyWith().toJson()..remove('sizeIsSet'), {'size': 20, 'note': 'none'});`,
    ),
    `expect([Child.fromJson({}).toJson(), const Child(size: 1).toJson()['size']], [{'sizeIsSet': null}, 1]);
    expect([const Own().toJson(), const Own(size: 1).toJson()], [{}, {'size': 1}]);`,
  );
});

test('a flaw in a schema costs one field, and gets a located warning', async () => {
  const flawed = {
    day: { type: 'Date' },
    gone: ref('Gone'),
    far: { $ref: 'none.yaml#/A' },
    size: { ...integer, default: 'ten' },
    color: { ...text, enum: 'red' },
    level: { ...integer, enum: ['low'] },
    empty: { ...text, enum: [] },
    word: 'string',
    bag: { type: 'object', properties: [] },
    items: list(7),
    either: { oneOf: [ref('Gone'), text], discriminator: {} },
    part: { allOf: [ref('Gone'), object({ a: integer })] },
    loop: ref('Loop'),
  };
  const app = imported(
    document({ A: object({ id: integer, ...flawed }, ['id']), Loop: { allOf: [ref('Loop')] } }),
    'openapi a.json',
  );
  const places = app.warnings.map((each) =>
    /^a\.json:\d+: .*, at #\/components\/schemas\/(?:A\/properties\/)?(\w+)/
      .exec(each)?.[1]
      .toLowerCase(),
  );
  expect(places.sort()).toEqual([...Object.keys(flawed), 'either'].sort());
  await expectWorksAndIsClean(
    app,
    goesBack('A', {
      id: 1,
      day: '2020',
      gone: [1],
      far: {},
      color: 'blue',
      level: 4,
      empty: 'a',
      word: 1,
      bag: { a: 1 },
      items: [true],
      either: 1,
      part: { b: 2, a: 1 },
      loop: 1,
    }),
    `expectThrows<FormatException>(() => A.fromJson({'id': 'one'}));`,
  );
});

test('--formats chooses the type of a format', async () => {
  const files = {
    ...document({
      Sku: formatted('sku'),
      A: object({
        link: formatted('uri'),
        big: formatted('int64'),
        id: formatted('int64', 'integer'),
        n: number,
        at: formatted('unix-time', 'integer'),
        skus: list(ref('Sku')),
        one: { oneOf: [formatted('sku'), integer] },
      }),
    }),
    'lib/own.dart':
      'class Sku {\n  Sku.fromJson(this.code);\n  final String code;\n  String toJson() => code;\n}\n',
  };
  const formats = [
    'uri=String',
    'int64=BigInt',
    'number=num',
    'unix-time=Uri',
    'sku=lib/own.dart#Sku',
  ];
  const app = imported(files, `openapi a.json --formats ${formats.join(' --formats ')}`);
  expect(app.fields('lib/m/a.dart').slice(0, 5)).toEqual([
    'String link',
    'BigInt big',
    'BigInt id',
    'num n',
    'int at',
  ]);
  expect(app.warnings).toEqual([
    expect.stringMatching(/^a\.json:\d+: a Uri cannot hold this JSON/),
  ]);
  await expectWorksAndIsClean(
    app,
    goesBack('A', {
      link: ':',
      big: '12345678901234567890',
      id: 1,
      n: 1,
      at: 1,
      skus: ['a'],
      one: 'b',
    }),
  );
  expect(refusedImport(files, 'openapi a.json --formats uri=Strng', 2)).toContain('String');
});

test('--without-deprecated leaves out fields, and the schemas that nothing else uses', async () => {
  const old = (schema) => ({ ...schema, deprecated: true });
  const app = imported(
    document({
      A: {
        ...object({ id: integer, fax: old(ref('Fax')), pin: old(text), kept: ref('Kept') }, [
          'id',
          'pin',
        ]),
        additionalProperties: integer,
      },
      Fax: old(object({ number: text })),
      Kept: old({ enum: ['a'] }),
    }),
    'openapi a.json --without-deprecated',
  );
  expect(app.dart).toEqual(['lib/m/a.dart', 'lib/m/kept.dart', 'lib/m/openapi.dart']);
  expect(app.fields('lib/m/a.dart').slice(0, 2)).toEqual(['int id', 'Kept? kept']);
  expect(app.warnings).toEqual([
    expect.stringContaining("'pin' is left out although it is required"),
  ]);
  await expectWorksAndIsClean(app, goesBack('A', { pin: '1', id: 1 }));
});
