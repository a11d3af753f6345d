/** `dartgen import openapi`. */
import { describe, expect, test } from 'vitest';
import { expectAnalyzerClean, expectCheckFilePasses, expectOnVm } from './support/dart.js';
import { config, fixture, project } from './support/project.js';
import { roundTripCode, imported, refusedImport } from './support/round-trips.js';
import { serve } from './support/server.js';

const shop = { 'a.yaml': fixture('shop.yaml') };
const barrel = 'lib/m/openapi.dart';
const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const document = (schemas, more = {}) => ({
  'a.json': JSON.stringify({ openapi: '3.0.3', components: { schemas }, ...more }, undefined, 2),
});
const models = (app) =>
  app.dart.flatMap((path) => /^lib\/m\/(?!dartgen_)(.*)\.dart/.exec(path)?.[1] ?? []);

/** Runs `code` against the imported library, in which the analyzer must find nothing. */
async function expectWorksAndIsClean(app, code: string) {
  await expectOnVm(app, code, { libraries: barrel });
  await expectAnalyzerClean(app);
}

test('every kind of schema becomes a class that reads and writes its JSON', async () => {
  const app = imported({ 'a.yaml': fixture('models.yaml') }, 'openapi a.yaml');
  expect(app.warnings).toEqual([]);
  expect(app.fields('lib/m/staff.dart')).toEqual(['core.String name', 'Staff? boss']);
  expect(app.fields('lib/m/player.dart')).toEqual(['core.List<Level> levels', 'Color? color']);
  expect(app.read('lib/m/account.dart')).toMatch(/@Deprecated.*\n.*json:fax/);
  const nulls = { listed: null, either: null, constant: null, inEnum: null, always: '' };
  const code = [
    roundTripCode('Response', { list: { items: [{ code: 1 }] }, text: { value: 'a' } }),
    `final weights = Weights.fromJson({'kg': 4, 'all': [4], 'byName': {'a': 4}});
    expect([weights.kg, weights.all, weights.byName], [4.0, [4.0], {'a': 4.0}]);
    expect(Player.fromJson({'levels': [2, 1]}).levels, [Level.high, Level.low]);
    expectThrows<FormatException>(() => Player.fromJson({'levels': [3]}));`,
    ...['red', 'dark-blue', 'class', ''].map((color) =>
      roundTripCode('Player', { levels: [2, 1], color }),
    ),
    roundTripCode('Staff', { name: 'a', boss: { name: 'b', boss: null } }),
    roundTripCode('Nulls', nulls),
    roundTripCode('Nulls', {
      listed: 'a',
      either: { name: '' },
      constant: 1,
      inEnum: 'a',
      always: '',
      optional: '',
    }),
    `expectThrows<FormatException>(() => Nulls.fromJson({'always': ''}));
    expectThrows<FormatException>(() => Nulls.fromJson(${JSON.stringify({ ...nulls, always: null })}));`,
    roundTripCode('Pet', { kind: 'Dog', bark: true }),
    `expect(switch (Pet.fromJson({'kind': 'cat', 'lives': 9})) { PetCat(:final value) => value.lives, PetDog() => 0 }, 9);
    expectThrows<FormatException>(() => Pet.fromJson({'kind': 'Cat', 'lives': 9}));
    expect(Value.fromJson(1), const ValueInteger(1));
    expectThrows<FormatException>(() => Value.fromJson(true));
    expect(Both.fromJson({'code': 1}), const Both(error: Error(code: 1)));
    expectThrows<FormatException>(() => Both.fromJson({'other': 1}));
    expect(Open.fromJson({'id': 1, 'x': 2}).additionalProperties, {'x': 2.0});
    final account = Account.fromJson({'id': 1, 'password': 'p'});
    expect([account.id, account.password, account.role, account.color], [1, null, "it's \\$me", Color.red]);
    expect('\${const Account(password: 'hunter')}'.contains('hunter'), false);
    expect(const Account(id: 1, password: 'p', role: '').toJson(), {'password': 'p', 'role': ''});`,
    roundTripCode('Value', ['a', 1, [{ name: 'b' }]]),
    roundTripCode('Both', { name: 'a', code: 1 }),
    roundTripCode('Open', { id: 1, anything: [{}], x: 2.5 }),
    roundTripCode('Formats', {
      day: '2024-02-03',
      at: '2024-02-03T04:05:06+02:00',
      price: '0.10',
      link: 'https://a.example/b?c',
      data: 'AP8=',
    }),
    roundTripCode('Tree', { children: [{ leaf: { size: 1 } }] }),
  ];
  await expectWorksAndIsClean(app, code.join('\n'));
});

test('alternatives that share a tag are told apart by their fields', async () => {
  const type = { type: 'string', enum: ['message'] };
  const schemas = {
    In: object({ type, question: { type: 'string' } }),
    Out: object({ type, answer: { type: 'string' } }),
    Item: { oneOf: [ref('In'), ref('Out')], discriminator: { propertyName: 'type' } },
  };
  const code = `expect(Item.fromJson({'type': 'message', 'answer': ''}) is ItemOut, true);
    expect(Item.fromJson({'type': 'message', 'question': ''}) is ItemIn, true);`;
  await expectWorksAndIsClean(imported(document(schemas), 'openapi a.json'), code);
});

test('a date is only read from a date', async () => {
  const [day, time] = ['date', 'date-time'].map((format) => ({ type: 'string', format }));
  const schemas = {
    When: { oneOf: [day, time] },
    Any: { anyOf: [time, { type: 'string' }] },
    Day: object({ day }),
  };
  const code = `${roundTripCode('When', '"2020-01-01T10:11:12Z"')}${roundTripCode('When', '"2020-01-01"')}
    ${roundTripCode('Any', '"12345678"')}${roundTripCode('Day', { day: '2024-02-29' })}
    for (final day in ['2020-13-01', '2023-02-29', '2020-01-00']) expectThrows<FormatException>(() => Day.fromJson({'day': day}));`;
  await expectWorksAndIsClean(imported(document(schemas), 'openapi a.json'), code);
});

test('a PATCH sends no default, and an Authorization parameter gets a warning', async () => {
  const schemas = {
    Patch: { properties: { name: { type: 'string' }, on: { type: 'boolean', default: true } } },
  };
  const patch = {
    parameters: [{ name: 'Authorization', in: 'header' }],
    requestBody: { content: { 'application/json': { schema: ref('Patch') } } },
  };
  const app = imported(document(schemas, { paths: { '/a': { patch } } }), 'openapi a.json');
  expect(app.warnings).toEqual([
    expect.stringContaining('ignores a parameter called Authorization'),
  ]);
  await expectWorksAndIsClean(app, `expect(const Patch(name: 'a').toJson(), {'name': 'a'});`);
});

test('names that are long, alike or no Dart, and descriptions that look like markup', async () => {
  const long = 'Long'.repeat(70);
  const description =
    'A Map<String, T> in `List<int>`,<br> see <https://a.example>.\r\n*/ class X {';
  const keys = { class: 1, 'a-b': 2, a_b: 3, toJson: 4, '1': 5, "$'": 6, é: 7 };
  const schemas = {
    [`${long}A`]: object({ a: { type: 'integer' } }),
    [`${long}B`]: object({ b: { type: 'integer' } }),
    '../out': {
      description,
      ...object(Object.fromEntries(Object.keys(keys).map((key) => [key, { type: 'integer' }]))),
    },
  };
  const app = imported(document(schemas), 'openapi a.json');
  expect(app.dart.filter((path) => !path.startsWith('lib/m/'))).toEqual([]);
  expect(app.read('lib/m/out.dart')).toContain(
    '/// A Map\\<String, T> in `List<int>`,<br> see <https://a.example>.\n',
  );
  const [, shortened] = /class (Long\w+) \{[^}]*int b;/.exec(app.dart.map(app.read).join(''));
  await expectWorksAndIsClean(app, roundTripCode('Out', keys) + roundTripCode(shortened, { b: 1 }));
});

test('references lead into other files, and back', async () => {
  const files = {
    ...document({ Order: object({ buyer: { $ref: 'parts/my%20people.yaml#/Buyer' } }) }),
    'parts/my people.yaml': `Buyer:
  properties:
    home: { $ref: address.json }
    last: { $ref: '../a.json#/components/schemas/Order' }`,
    'parts/address.json': JSON.stringify(object({ zip: { type: 'integer' } })),
  };
  const app = imported(files, 'openapi a.json');
  expect(app.fields('lib/m/buyer.dart')).toEqual(['Address? home', 'Order? last']);
  await expectWorksAndIsClean(
    app,
    roundTripCode('Order', { buyer: { home: { zip: 1 }, last: { buyer: {} } } }),
  );
});

test('a remote reference is fetched only with the flag, and then kept', async () => {
  const { url, requests } = await serve(() => [
    200,
    { Zip: object({ code: { type: 'integer' } }) },
  ]);
  const app = project(document({ Home: object({ zip: { $ref: `${url}/all.json#/Zip` } }) }));
  const line = ['import', 'openapi', 'a.json', '--out', 'lib/m'];
  expect(await app.cliAsync(line)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--fetch-refs'),
  });
  expect(requests).toEqual([]);
  expect(await app.cliAsync([...line, '--fetch-refs'])).toMatchObject({ status: 0 });
  expect(await app.cliAsync(line)).toMatchObject({ status: 0 });
  expect([requests.length, app.read('lib/m/zip.dart')]).toEqual([
    1,
    expect.stringContaining('final int code;'),
  ]);
});

test('Swagger 2 is upgraded', async () => {
  const { url, requests } = await serve(() => [200, { id: 1, note: null }]);
  const swagger = {
    swagger: '2.0',
    host: url.slice('http://'.length),
    schemes: ['http'],
    basePath: '/v2',
    securityDefinitions: { login: { type: 'basic' } },
    security: [{ login: [] }],
    definitions: {
      Pet: object({ id: { type: 'integer' }, note: { type: 'string', 'x-nullable': true } }),
    },
    paths: {
      '/pets': {
        put: {
          operationId: 'put',
          parameters: [
            { name: 'pet', in: 'body', required: true, schema: { $ref: '#/definitions/Pet' } },
            { name: 'ids', in: 'query', type: 'array', items: { type: 'integer' } },
          ],
          responses: { 200: { description: '', schema: { $ref: '#/definitions/Pet' } } },
        },
        post: {
          operationId: 'post',
          parameters: [{ name: 'name', in: 'formData', required: true, type: 'string' }],
          responses: { 200: { description: '' } },
        },
      },
    },
  };
  await expectOnVm(
    imported({ 'a.json': JSON.stringify(swagger) }, 'openapi a.json'),
    `final api = ApiClient(login: (username: 'a', password: 'b')).api;
    const pet = Pet(id: 1, note: null);
    expect((await api.put(body: pet, ids: [1, 2]) as Put200).body, pet);
    await api.post(body: const PostRequest(name: 'a b'));`,
    { libraries: barrel },
  );
  expect(requests.map(({ line, headers, body }) => [line, headers.authorization, body])).toEqual([
    ['PUT /v2/pets?ids=1,2', 'Basic YTpi', '{"id":1,"note":null}'],
    ['POST /v2/pets', 'Basic YTpi', 'name=a%20b'],
  ]);
});

describe('options', () => {
  test.each([
    ['--models-only', 'error level openapi pet send_form_request upload_request'],
    ['--operations addPet', 'client/api_client client/pets_api openapi pet server_scheme'],
    [
      '--tags !pets,!bod*',
      'client/api_client client/default_api error level openapi pet server_scheme',
    ],
    ['--schemas Level --models-only', 'level openapi'],
  ])('%s', (flags, files) => {
    expect(models(imported(shop, `openapi a.yaml ${flags}`)).join(' ')).toBe(files);
  });

  test('--rename and --unknown-enums', async () => {
    const names = ['Pet=Animal', 'Pet.kg=weight', 'getPet=find', 'getPet.id=key', 'tag:pets=zoo'];
    const app = imported(
      shop,
      `openapi a.yaml --unknown-enums --rename ${names.join(' --rename ')}`,
    );
    const code = `expect(const Animal(name: '', weight: 1).toJson(), {'name': '', 'kg': 1});
      expect(Level.fromJson(9), Level.unknown);
      expect(await ApiClient().zoo.find(key: '.') is FindFailure, true);`;
    await expectWorksAndIsClean(app, code);
  });

  test('--package writes a package of its own', async () => {
    const app = imported(shop, 'openapi a.yaml --package shop_api --out packages/shop');
    expect(app.dart).toEqual([]);
    const shopApi = { root: app.path('packages/shop') };
    app.write(
      'packages/shop/check.dart',
      `import 'package:checks/checks.dart';
      import 'package:shop_api/shop_api.dart';
      void main() => expect(ShopApiClient(token: Pet.fromJson({'name': 'a'}).name).token, 'a');`,
    );
    await expectCheckFilePasses(shopApi);
  });

  test('as a generator, it follows the document and keeps your members', async () => {
    const app = project({
      ...shop,
      'lib/a.dart': '',
      'dartgenerate.json': config({ type: 'openapi', source: 'a.yaml', dir: 'lib/m' }),
    });
    await app.generate();
    const path = 'lib/m/client/pets_api.dart';
    app.edit(
      path,
      '  final wire.Connection _connection;\n',
      (line) => `${line}\n  int get mine => 1;\n`,
    );
    app.edit('a.yaml', / {4}delete:[^]*?(?= {2}\/pets:)/, '');
    expect(await app.generate()).toMatchObject({
      changed: expect.arrayContaining([path]),
      messages: [],
    });
    expect(app.read(path)).toContain('int get mine');
    expect(app.read(path)).not.toMatch(/deletePet/i);
  });
});

test.each([
  [{ 'a.json': '{"openapi": "3.0.0",\n "paths": {]}' }, /^a\.json:2:\d+: error/],
  [{ 'a.yaml': 'openapi: 3.0.0\npaths:\n  /a: {}\n  /a: {}\n' }, /^a\.yaml:4:\d+: error/],
  [{ 'a.json': '{"openapi": "4.0.0"}' }, /^a\.json:1:\d+: error: .*4\.0\.0/],
  [{ 'a.json': '{"name": "a"}' }, /^a\.json:1:\d+: error: .*OpenAPI/],
])('a bad document gets a located error, and nothing is written: %#', (files, message) => {
  expect(refusedImport(files, `openapi ${Object.keys(files)[0]}`)).toMatch(message);
});
