/** `dartgen import django` and `dartgen import prisma`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { config, project, readTree, repository, settled } from './support/project.js';
import { roundTripCode, imported, refusedImport } from './support/round-trips.js';

const windows = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');

describe('django', () => {
  test('a default outside the choices is a value, and an unknown class gets a warning', async () => {
    const models = `from django.db import models
from colorful import RGB
class A(models.Model):
    s = models.CharField(choices=[('a', 'A')], default='')
    n = models.IntegerField(choices=[(1, 'a')], default=0)
    c = RGB()
    people = models.Manager()
`;
    const app = imported({ 'shop/models.py': models }, 'django shop/models.py');
    expect(app.warnings).toEqual(['shop/models.py:6: dartgen does not know RGB, so c is left out']);
    await expectOnVm(app, roundTripCode('AModel', { id: 1 }, { id: 1, s: '', n: 0 }));
  });

  const folder = join(repository, 'test/django');
  const backend = Object.fromEntries(
    Object.entries(readTree(folder)).map(([path, text]) => [`backend/${path}`, text]),
  );
  const models = (body) => ({ 'app/models.py': `from django.db import models\n${body}` });

  test('the classes give back what the real framework sent', async () => {
    const app = imported(backend, 'django backend');
    expect(app.warnings).toEqual([]);
    expect(app.fields('lib/m/stat_model.dart')).toEqual([
      'int id',
      'DateTime createdOn',
      'int user',
      'String type',
      'int byNumber',
      'String value',
    ]);
    expect(app.fields('lib/m/order_model.dart').slice(0, 6)).toEqual([
      ...[
        'int id',
        'OrderStatus status',
        'OrderSize size',
        'Priority? priority',
        'OrderPayment payment',
        'List<String> tags',
      ],
    ]);
    expect(app.read('lib/m/order_model.dart')).toContain(
      "/// Whether the money is in.\n  @pragma('json:paid', {'default': false})",
    );
    const { responses } = JSON.parse(readFileSync(join(folder, 'responses.json'), 'utf8'));
    const checks = Object.entries<unknown[]>(responses).flatMap(([name, rows]) =>
      rows.map((row) => roundTripCode(`${name}Model`, row)),
    );
    expect(checks).toHaveLength(11);
    await expectOnVm(
      app,
      `${checks.join('\n')}
      expect([OrderSize.values.map((e) => e.name).join(' '), OrderPayment.cash.toJson(), Priority.high.toJson()], ['small large extraLarge blank', 0, 5]);
      expect(OrderModel.fromJson({...${JSON.stringify(responses.Order[1]).replaceAll('$', '')}}..remove('status')).status, OrderStatus.onHold);`,
    );
  });

  test('what it cannot know gets a warning', () => {
    const app = imported(
      models(`from mptt.models import MPTTModel
class A(MPTTModel):
    price = MoneyField()
    other = models.ForeignKey('far.Thing', models.CASCADE)
    kind = models.CharField(choices=[(x, x) for x in KINDS])
    tags = ArrayField(models.IntegerField(null=True))
class Settings(pydantic.BaseModel):
    on: bool = pydantic.Field()
`),
      'django app/models.py',
    );
    expect(app.fields('lib/m/a_model.dart')).toEqual([
      'int id',
      'Object? price',
      'int other',
      'String kind',
      'List<int?> tags',
    ]);
    expect(app.warnings).toEqual([
      expect.stringContaining('models.py:3: MPTTModel is not in the sources'),
      expect.stringContaining('models.py:4: dartgen does not know MoneyField'),
      expect.stringContaining('models.py:5: the model of other is not in the sources'),
      expect.stringContaining('models.py:6: the choices of kind cannot be read'),
    ]);
  });

  test('UTF-16 with CRLF gives the same classes, as a generator too', async () => {
    const text =
      'from django.db import models\nclass A(models.Model):\n    """One.\n    Two."""\n    n = models.IntegerField()\n';
    const app = project({
      'app/models.py': windows(text),
      'dartgenerate.json': config({ type: 'django', source: 'app/models.py', dir: 'lib/m' }),
    });
    await app.generate();
    expect(await app.generate()).toEqual(settled);
    expect(app.read('lib/m/a_model.dart')).toBe(
      imported({ 'app/models.py': text }, 'django app/models.py').read('lib/m/a_model.dart'),
    );
  });

  test.each([
    ['class A(models.Model):\n    n = models.IntegerField(]\n', 'models.py:3:'],
    ['x = 1\n', 'has no Django model'],
    [`x = ${'['.repeat(300)}${']'.repeat(300)}\n`, 'nested more than 100 levels'],
  ])('bad source %# is refused', (body, message) => {
    expect(refusedImport(models(body), 'django app')).toContain(message);
  });

  test('names that lead to each other end', () => {
    const body =
      'from .models import *\nA = B\nB = A\nclass C(C, models.Model):\n    k = models.OneToOneField("self", primary_key=True, default=A, choices=B)\n';
    expect(imported(models(body), 'django app').fields('lib/m/c_model.dart')).toEqual(['int k']);
  });
});

describe('prisma', () => {
  const files = {
    'prisma/schema.prisma': `generator client {
  provider = "prisma-client-js"
}
datasource db {
  provider = "postgresql"
  url      = env("DATABASE_URL")
}
/// A tame animal.
model Pet {
  id      BigInt   @id
  /// As it is called.
  name    String   @default("it's") @map("pet_name")
  tricks  Trick[]
  ages    Int[]    @default([1])
  best    Trick    @default(ROLL_OVER)
  kg      Float?
  price   Decimal
  born    DateTime @default(now())
  photo   Bytes?
  notes   Json     @default("{\\"a\\":[1]}")
  place   Unsupported("point")?
  ownerId Int
  owner   Owner    @relation(fields: [ownerId], references: [id])

  @@unique([name, ownerId])
}`,
    'prisma/more/owner.prisma':
      'model Owner {\n  id Int @id\n  mail String @unique\n  pets Pet[]\n}\nenum Trick {\n  SIT\n  ROLL_OVER @map("roll")\n}\n',
  };
  const pet = {
    id: '9007199254740993',
    name: 'n',
    tricks: ['SIT'],
    ages: [2],
    best: 'SIT',
    kg: null,
    price: '1.5',
    born: '2020-01-01T00:00:00.000Z',
    photo: 'AQI=',
    notes: [1],
    ownerId: 1,
  };

  test('records come back, with and without relations', async () => {
    const app = imported(files, 'prisma prisma');
    expect(app.fields('lib/m/pet.dart')).toEqual([
      ...[
        'BigInt id',
        'String name',
        'List<Trick> tricks',
        'List<int> ages',
        'Trick best',
        'double? kg',
        'String price',
      ],
      ...['DateTime born', 'Uint8List? photo', 'Object? notes', 'int ownerId', 'Owner? owner'],
    ]);
    expect(app.read('lib/m/pet.dart')).toMatch(
      /\/\/\/ A tame animal.\n@pragma[^]*\/\/\/ As it is called.\n/,
    );
    await expectOnVm(
      app,
      [
        roundTripCode('Pet', pet),
        roundTripCode('Owner', { id: 1, mail: 'm', pets: [pet], _count: { pets: 1 } }),
        ...[Buffer.from([1, 2]), new Uint8Array([1, 2])].map((photo) =>
          roundTripCode('Pet', { ...pet, photo }, pet),
        ),
      ].join('\n'),
    );
  });

  test('a default serves only the constructor, a time is sent in UTC, and a secret stays out of toString', async () => {
    const schema = `datasource db {
  provider = "postgresql"
}
model Account {
  id            Int        @id
  plan          String     @default("free")
  motto         String?    @default("hello")
  limits        Json       @default("{\\"a\\":[1]}")
  since         DateTime   @default("2020-01-01T00:00:00Z")
  visits        DateTime[] @default([])
  passwordHash  String?
  refresh_token String?
  apiKey        String?
  tokenType     String?
  maxTokens     Int?
  /// @secret
  pin           Int?
  /// @hidden
  salt          String
}
`;
    const app = imported({ 's.prisma': schema }, 'prisma s.prisma');
    expect(app.read('lib/m/account.dart')).not.toContain('salt');
    await expectOnVm(
      app,
      `final time = DateTime.utc(2021, 2, 3, 4).toLocal();
final json = Account(id: 1, since: time, visits: [time]).toJson();
expect([json['since'], json['visits']], ['2021-02-03T04:00:00.000Z', ['2021-02-03T04:00:00.000Z']]);
expect([json['plan'], json['motto'], json['limits'], Account(id: 1).since.year], ['free', 'hello', {'a': [1]}, 2020]);

final partial = Account.fromJson({...json}..remove('motto')..remove('limits'));
expect([partial.motto, partial.limits], [null, null]);
for (final key in ['plan', 'since', 'visits']) {
  final error = expectThrows<FormatException>(() => Account.fromJson({...json}..remove(key)));
  expect(error.message.contains('at $key: ') && error.message.endsWith('no such key'), true);
}

final text = '\${Account(id: 1, passwordHash: 'xyz', refreshToken: 'xyz', apiKey: 'xyz', pin: 987, tokenType: 'bearer', maxTokens: 55)}';
expect(['xyz', '987', 'bearer', '55'].map(text.contains).toList(), [false, false, true, true]);
final error = expectThrows<FormatException>(() => Account.fromJson({...json, 'pin': 'xyz'}));
expect('$error'.contains('xyz'), false);`,
    );
  });

  test("'readDefault': false works for every way in which a field gets its default", async () => {
    const app = project({
      'lib/a.dart': `@pragma('data')
class Generated {
  @pragma('json', {'default': 1, 'readDefault': false})
  final int a;
  @pragma('json', {'default': 2, 'readDefault': false})
  final int? b;
}

@pragma('data')
class Written {
  Written({this.a = 1});

  @pragma('json', {'readDefault': false})
  final int? a;
  @pragma('json', {'readDefault': false})
  int? later = 2;
}
`,
    });
    expect((await app.generate()).messages).toEqual([]);
    await expectOnVm(
      app,
      `expect([Generated().toJson(), Written().toJson()], [{'a': 1, 'b': 2}, {'a': 1, 'later': 2}]);
expect(Generated.fromJson({'a': 3}).toJson(), {'a': 3, 'b': null});
expectThrows<FormatException>(() => Generated.fromJson({}));
expect(Written.fromJson({}).toJson(), {'a': null, 'later': null});`,
    );
  });

  test('--all-optional reads any selection', async () => {
    await expectOnVm(
      imported(files, 'prisma prisma --all-optional'),
      roundTripCode('Pet', { kg: 1 }),
    );
  });

  test('composite types, and a model that is called like a class of dart:core', async () => {
    const schema =
      'datasource db {\n  provider = "mongodb"\n}\nmodel List {\n  id String @id @map("_id")\n  stops Stop[]\n}\ntype Stop {\n  at Int[]\n}\n';
    const app = imported({ 's.prisma': windows(schema) }, 'prisma s.prisma');
    app.write('lib/use/use.dart', "import '../m/list.dart';\ntypedef Route = List;\n");
    await expectOnVm(app, roundTripCode('Route', { id: 'a', stops: [{ at: [1] }] }), {
      libraries: 'lib/use/',
    });
  });

  test('an invalid schema gets its line and column', () => {
    expect(
      refusedImport(
        { 's.prisma': '// é😀\nmodel A {\n  id Int @id\n  b Nope\n}\n' },
        'prisma s.prisma',
      ),
    ).toContain('s.prisma:4:5: error: invalid Prisma schema: Type "Nope"');
  });
});
