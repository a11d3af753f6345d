/** `dartgen import prisma --stores`, with a transport that the tests answer by hand. */
import { beforeAll, describe, expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { config, fixture, project, pubspec, readTree, settled } from './support/project.js';
import { imported, refusedImport } from './support/round-trips.js';
import { analyze, format, runDart } from './support/toolchain.js';

const schema = fixture('stores.prisma');
const fakeServer = fixture('fake_server.dart');

/** What each piece of Dart starts with: the fake `server`, and stores `db` that call it. */
const start = `final server = FakeServer();
final db = PrismaStores(baseUrl: 'http://server.test', transport: server);\n`;

function expectOfStores(app, code: string) {
  app.write('lib/fake.dart', fakeServer);
  return expectOnVm(app, start + code, {
    libraries: 'lib/fake.dart',
    imports: "import 'package:app/m/prisma.dart';",
  });
}

/** A project whose config imports the schema with these options. */
function configured(options, files = {}) {
  const generator = { type: 'prisma', source: 's.prisma', dir: 'lib/m', options };
  return project({ 's.prisma': schema, 'dartgenerate.json': config(generator), ...files });
}

const programs: string[] = [];
let shop, outcomes;

/** A test that is a piece of Dart. They all run in one start of the VM, before the first test. */
function testOnVm(name: string, code: string) {
  const index = programs.length;
  programs.push(`import 'dart:convert';
import 'dart:typed_data';
import 'package:checks/checks.dart';
import 'fake.dart';
import 'm/prisma.dart';
Future<void> main() async {\n${start}${code}\n}\n`);
  test(name, () => expect(outcomes[index]).toBe('ok'));
}

beforeAll(async () => {
  shop = imported({ 's.prisma': schema }, 'prisma s.prisma --stores');
  const app = project({ ...readTree(shop.root), 'lib/fake.dart': fakeServer });
  const paths = programs.map((text, index) => {
    app.write(`lib/test_${index}.dart`, text);
    return [index, app.path(`lib/test_${index}.dart`)];
  });
  outcomes = await runDart(Object.fromEntries(paths), { app: app.root });
});

describe('requests', () => {
  testOnVm(
    'filters have the 16 operators, and those of lists and relations',
    `
final (name, age, posts) = (UserFields.name, UserFields.age, UserFields.posts);
final title = PostFields.title.equals('t');
final cases = <Filter<Object>, String>{
  age.equals(1): '{"age":{"equals":1}}',
  age.not(1): '{"age":{"not":1}}',
  age.gt(1): '{"age":{"gt":1}}',
  age.gte(1): '{"age":{"gte":1}}',
  age.lt(1): '{"age":{"lt":1}}',
  age.lte(1): '{"age":{"lte":1}}',
  UserFields.role.inList({Role.admin}): '{"role":{"inList":["ADMIN"]}}',
  age.notInList([1, 2]): '{"age":{"notInList":[1,2]}}',
  name.contains('a', ignoreCase: true): '{"name":{"contains":"a","mode":"insensitive"}}',
  name.startsWith('a'): '{"name":{"startsWith":"a"}}',
  name.endsWith('a'): '{"name":{"endsWith":"a"}}',
  name.notContains('a'): '{"name":{"notContains":"a"}}',
  name.notStartsWith('a'): '{"name":{"notStartsWith":"a"}}',
  name.notEndsWith('a'): '{"name":{"notEndsWith":"a"}}',
  name.isNull(): '{"name":{"isNull":true}}',
  name.isNotNull(): '{"name":{"isNotNull":true}}',
  age.gt(1) & age.lt(5) & ~age.equals(3):
      '{"AND":[{"age":{"gt":1}},{"age":{"lt":5}},{"NOT":{"age":{"equals":3}}}]}',
  age.lt(1) | age.gt(2) & age.lt(5):
      '{"OR":[{"age":{"lt":1}},{"AND":[{"age":{"gt":2}},{"age":{"lt":5}}]}]}',
  posts.some(title): '{"posts":{"some":{"title":{"equals":"t"}}}}',
  posts.every(title): '{"posts":{"every":{"title":{"equals":"t"}}}}',
  posts.none(): '{"posts":{"none":{}}}',
  PostFields.author.matches(age.gt(1)): '{"author":{"is":{"age":{"gt":1}}}}',
  UserFields.manager.isNull(): '{"manager":{"is":null}}',
  SampleFields.roles.has(Role.user): '{"roles":{"has":"USER"}}',
  SampleFields.numbers.hasSome([1]): '{"numbers":{"hasSome":[1]}}',
  SampleFields.id.gt(BigInt.two.pow(60)): '{"id":{"gt":"1152921504606846976"}}',
  SampleFields.photo.equals(Uint8List.fromList([1, 2])): '{"photo":{"equals":"AQI="}}',
  SampleFields.notes.equals({'a': [1]}): '{"notes":{"equals":{"a":[1]}}}',
};
cases.forEach((filter, json) => expect(jsonEncode(filter), json));`,
  );

  testOnVm(
    '"none of these" never becomes "all rows"',
    `
final (none, all, adult) = (Filter<User>.any([]), Filter<User>.all([]), UserFields.age.gte(18));
for (final filter in [none, none & adult, ~all, UserFields.posts.some(Filter.any([]))]) {
  expect(filter.toJson(), {'OR': []});
}
for (final filter in [all, all | adult, ~none, UserFields.posts.none(Filter.any([]))]) {
  expect(filter.toJson(), {});
}
expect((none | adult).toJson(), adult.toJson());
expect(UserFields.posts.every(Filter.any([])).toJson(), {'posts': {'none': {}}});
expect(await db.user.deleteMany(none & adult), 0);
expect(await db.user.updateMany(none, UserUpdate(active: false)), 0);
await server.expectNoRequest();`,
  );

  testOnVm(
    'a write keeps absent apart from null, and sends every type',
    `
expect(UserUpdate(name: (null,), age: (3,), active: false).toJson(), {'name': null, 'age': 3, 'active': false});
expect(UserUpdate(name: (null,)).$assignedFields, {'name'});
expect(UserCreate(email: 'e').toJson(), {'email': 'e'});
final create = UserCreate(email: 'e', motto: (null,), password: 'hunter2', posts: Connect([PostKey.id(1)]));
expect(create.toJson(), {'email': 'e', 'motto': null, 'password': 'hunter2', 'posts': {'connect': [{'id': 1}]}});
expect('$create', 'UserCreate(email, motto, password, posts)');
expect(PostUpdate(tags: Relink.set([])).toJson(), {'tags': {'set': []}});
expect(PostUpdate(tags: Relink(disconnect: [TagKey.name('a')])).toJson(), {'tags': {'disconnect': [{'name': 'a'}]}});
final at = DateTime.utc(2020, 1, 2, 3, 4, 5, 6, 7).toLocal();
expect(
  SampleCreate(id: BigInt.two.pow(60), price: '1.5', weight: 2, at: at, photo: Uint8List(1), notes: null, roles: [Role.admin]).toJson(),
  {'id': '1152921504606846976', 'price': '1.5', 'weight': 2.0, 'at': '2020-01-02T03:04:05.006Z', 'photo': 'AA==', 'notes': null, 'roles': ['ADMIN']},
);

final key = VoteKey.userIdPostId(userId: 1, postId: 2);
final vote = db.vote.upsert(key, create: VoteCreate(userId: 1, postId: 2, stars: 3), update: VoteUpdate(stars: 4));
await server.reply('/vote/upsert', {'userId': 1, 'postId': 2, 'stars': 4}, {
  'where': {'userId_postId': {'userId': 1, 'postId': 2}},
  'create': {'userId': 1, 'postId': 2, 'stars': 3},
  'update': {'stars': 4},
});
expect([(await vote).stars, db.vote.cache.find(key)?.stars], [4, 4]);`,
  );

  testOnVm(
    'includes, counts and orders',
    `
final found = db.user.findUnique(UserKey.id(1), where: UserFields.id.gt(0), include: [
  UserInclude.posts(orderBy: [PostFields.votes.descending], take: 2, include: [PostInclude.tags()]),
  UserInclude.staff.count(where: UserFields.active.equals(true)),
]);
await server.reply('/user/findUnique', user(1, {'posts': [post(7, {'tags': []})], '_count': {'staff': 3}}), {
  'where': {'id': 1, 'AND': [{'id': {'gt': 0}}]},
  'include': {
    'posts': {'orderBy': [{'votes': {'_count': 'desc'}}], 'include': {'tags': true}, 'take': 2},
    '_count': {'select': {'staff': {'where': {'active': {'equals': true}}}}},
  },
});
expect([(await found)?.posts?.single.id, (await found)?.count?.staff], [7, 3]);
final twice = [UserInclude.posts(), UserInclude.posts(take: 1)];
expect(await errorOf(db.user.findMany(include: twice)) is ArgumentError, true);
expect(await errorOf(db.user.getAll$(include: twice).first) is ArgumentError, true);`,
  );

  testOnVm(
    'a list goes on past the limit in a fixed order, and has no row twice',
    `
final order = [{'age': 'desc'}, {'id': 'asc'}];
final all = db.user.findMany(orderBy: [UserFields.age.descending], skip: 1);
await (await server.take('/user/findMany', {'orderBy': order, 'skip': 1})).answer([user(1), user(2)], hasMore: true);
await server.reply('/user/findMany', [user(2), user(3)], {'orderBy': order, 'skip': 3});
expect(namesOf(await all), ['user 1', 'user 2', 'user 3']);

final pages = eventsOf(db.user.pages(2), namesOf);
await server.reply('/user/findMany', [user(1), user(2)], {'orderBy': [{'id': 'asc'}], 'take': 2});
await server.reply('/user/findMany', [user(3)], {'orderBy': [{'id': 'asc'}], 'skip': 2, 'take': 2});
expect(pages, [['user 1', 'user 2'], ['user 3']]);

final stuck = errorOf(db.headline.findMany());
await (await server.take('/headline/findMany', {'orderBy': [{'title': 'asc'}, {'email': 'asc'}]})).answer([], hasMore: true);
expect(await stuck is FormatException, true);
await server.expectNoRequest();`,
  );

  testOnVm(
    'an error has its cause, is not cached, and leaves a stream open',
    `
final events = eventsOf(db.user.getAll$(), namesOf);
await (await server.take('/user/findMany')).answer({'error': {'code': 'c', 'message': 'm', 'path': 'where.id'}}, status: 400);
final error = events.single as StoreException;
expect([error.status, error.code, '$error'], [400, 'c', 'StoreException(400) at where.id: m']);
db.refresh();
await (await server.take('/user/findMany')).fail();
expect((events.last as CallFailure).kind, CallFailureKind.transport);
db.refresh();
await server.reply('/user/findMany', [user(1), {'id': 2}]);
expect([events.last is FormatException, db.user.cache.rows], [true, []]);
db.refresh();
await server.reply('/user/findMany', [user(1)]);
expect(events.last, ['user 1']);

final refused = errorOf(db.user.count());
await (await server.take('/user/count')).answer({'error': 'Unauthorized'}, status: 401);
expect('\${await refused}', 'StoreException(401): Unauthorized');
final guarded = errorOf(db.user.count());
await (await server.take('/user/count')).answer({'message': 'No entry', 'error': 'Forbidden'}, status: 403);
expect('\${await guarded}', 'StoreException(403): No entry');`,
  );

  testOnVm(
    'instance and the endpoints',
    `
PrismaStores.instance = db;
expect(identical(UserStore.instance, db.user), true);
expect([UserEndpoints.values.length, HeadlineEndpoints.values.length], [13, 6]);
final sent = db.send(UserEndpoints.findMany, body: {'select': {'id': true}});
await server.reply('/user/findMany', [{'id': 1}], {'select': {'id': true}});
expect([await sent, db.user.cache.rows], [[{'id': 1}], []]);`,
  );
});

describe('the cache', () => {
  testOnVm(
    'equal calls share a request, and only a stream takes a cached answer',
    `
final (first, second) = (eventsOf(db.user.getAll$(), namesOf), db.user.findMany());
await server.reply('/user/findMany', [user(1)]);
final third = eventsOf(db.user.getAll$(), namesOf);
final byId = eventsOf(db.user.getById$(1), (row) => row?.name);
await server.expectNoRequest();
expect([first, namesOf(await second), third, byId], [[['user 1']], ['user 1'], [['user 1']], ['user 1']]);

final uncached = eventsOf(db.user.getAll$(useCache: false), namesOf);
await server.reply('/user/findMany', [user(1, {'name': 'Ann'})]);
expect([uncached, first.last, byId.last], [[['Ann']], ['Ann'], 'Ann']);

final counts = Future.wait([db.user.count(), db.user.count()]);
await server.reply('/user/count', 5);
expect(await counts, [5, 5]);
await server.expectNoRequest();`,
  );

  testOnVm(
    'a filtered, cut or included list is never taken for the whole',
    `
eventsOf(db.user.getManyByAge$(3), namesOf);
await server.reply('/user/findMany', [user(1)], {'where': {'age': {'equals': 3}}, 'orderBy': [{'id': 'asc'}]});
eventsOf(db.user.getAll$(take: 1), namesOf);
await server.reply('/user/findMany', [user(1)]);
final all = eventsOf(db.user.getAll$(), namesOf);
await server.reply('/user/findMany', [user(1), user(2)]);
expect(all, [['user 1', 'user 2']]);

// A cached row has no relations, and a row that was included brings none along.
final withPosts = eventsOf(db.user.getById$(1, include: [UserInclude.posts()]), (row) => row?.posts?.length);
await server.reply('/user/findUnique', user(1, {'posts': [post(7)]}));
final plain = eventsOf(db.user.getById$(1), (row) => row?.posts);
final posts = eventsOf(db.post.getManyByAuthorId$(1), (rows) => rows.length);
await server.reply('/post/findMany', [post(7), post(8)]);
expect([withPosts, plain, posts], [[1], [null], [2]]);

eventsOf(db.user.getByPostsIds$([7, 8]), namesOf);
await server.reply('/user/findMany', [], {'where': {'posts': {'some': {'id': {'inList': [7, 8]}}}}, 'orderBy': [{'id': 'asc'}]});
eventsOf(db.user.getById$(1, where: UserFields.age.gt(9)), (row) => row);
await server.reply('/user/findUnique', null);
expect(namesOf(db.user.cache.rows), ['user 1', 'user 2']);`,
  );

  testOnVm(
    'included rows go to their own stores, as deep as relationDepth says',
    `
final shallow = PrismaStores(baseUrl: 'http://server.test', transport: server, relationDepth: 1);
final include = [UserInclude.posts(include: [PostInclude.tags()])];
for (final (stores, tagCount) in [(db, 1), (shallow, 0)]) {
  final events = eventsOf(stores.user.getAll$(include: include), (rows) {
    final post = rows.single.posts!.single;
    return '\${post.title} \${post.tags!.single.name}';
  });
  await server.reply('/user/findMany', [user(1, {'posts': [post(7, {'tags': [{'name': 'a'}]})]})]);
  expect([stores.post.cache.rows.length, stores.tag.cache.rows.length], [1, tagCount]);
  stores.post.cache.update(PostKey.id(7), PostUpdate(title: 'new'));
  await server.expectNoRequest();
  expect(events, ['post 7 a', 'new a']);
}`,
  );

  testOnVm(
    'a write reloads the streams that it can change, and no others',
    `
final active = eventsOf(db.user.getManyByActive$(true), namesOf);
await server.reply('/user/findMany', [user(1)]);
final one = eventsOf(db.user.getById$(1), (row) => row?.active);
final tags = eventsOf(db.tag.getAll$(), (rows) => rows.length);
await server.reply('/tag/findMany', []);
eventsOf(db.post.getAll$(where: PostFields.author.matches(UserFields.active.equals(true))), (rows) => rows);
await server.reply('/post/findMany', []);

final updated = db.user.update(UserKey.id(1), UserUpdate(active: false));
await server.reply('/user/update', user(1, {'active': false}), {'where': {'id': 1}, 'data': {'active': false}});
expect([(await updated).active, one, active], [false, [true, false], [['user 1']]]);
await server.reply('/user/findMany', []);
await server.reply('/user/findUnique', user(1, {'active': false}));
await server.reply('/post/findMany', []);
await server.expectNoRequest();
expect([one, active], [[true, false], [['user 1'], []]]);

// The database can cascade a delete to any model.
final deleted = db.user.delete(UserKey.email('1@a.example'));
await server.reply('/user/delete', user(1));
expect([(await deleted).id, one.last, db.user.cache.rows], [1, null, []]);
await server.reply('/user/findMany', []);
await server.reply('/user/findUnique', null);
await server.reply('/tag/findMany', [{'name': 'a'}]);
expect(tags, [0, 1]);`,
  );

  testOnVm(
    'an answer that a write has overtaken reaches no stream, and no later call',
    `
final events = eventsOf(db.user.getAll$(), namesOf);
final early = db.user.findMany();
final slow = await server.take('/user/findMany');
final created = db.user.create(UserCreate(email: 'e'));
await server.reply('/user/create', user(2));
final later = db.user.findMany();
await server.reply('/user/findMany', [user(1), user(2)]);
await slow.answer([user(1, {'name': 'old'})]);
expect([(await created).id, namesOf(await early), namesOf(await later)], [2, ['old'], ['user 1', 'user 2']]);
expect([events, namesOf(db.user.cache.rows)], [[['user 1', 'user 2']], ['user 2', 'user 1']]);`,
  );

  testOnVm(
    'after a bulk write or a lost answer, no cached row is trusted',
    `
for (final isLost in [false, true]) {
  final known = db.user.findMany();
  await server.reply('/user/findMany', [user(1)]);
  await known;
  final written = errorOf(db.user.updateMany(UserFields.id.gt(0), UserUpdate(name: ('Ann',))));
  final call = await server.take('/user/updateMany');
  await (isLost ? call.fail() : call.answer({'count': 1}));
  expect(await written is CallFailure, isLost);
  final row = db.user.getById$(1).first;
  await server.reply('/user/findUnique', user(1, {'name': 'Ann'}));
  expect((await row)?.name, 'Ann');
}`,
  );

  testOnVm(
    "a read that finds someone else's change reloads the filters, once",
    `
final young = eventsOf(db.user.getAll$(where: UserFields.age.lt(18)), namesOf);
await server.reply('/user/findMany', [user(1, {'age': 17})]);
eventsOf(db.user.getAll$(orderBy: [UserFields.age.ascending]), namesOf);
await server.reply('/user/findMany', [user(1, {'age': 17})]);
final read = db.user.findUnique(UserKey.id(1));
await server.reply('/user/findUnique', user(1, {'age': 18}));
await server.reply('/user/findMany', []);
await server.reply('/user/findMany', [user(1, {'age': 19})]);
await server.expectNoRequest();
expect([(await read)?.age, young], [18, [['user 1'], []]]);`,
  );

  testOnVm(
    'a read that finds a new row reloads the answers that lack it',
    `
final (all, one) = (eventsOf(db.user.getAll$(), namesOf), eventsOf(db.user.getById$(2), (row) => row?.name));
await server.reply('/user/findMany', []);
await server.reply('/user/findUnique', null);
eventsOf(db.user.getByEmail$('2@a.example'), (row) => row);
await server.reply('/user/findUnique', user(2));
await server.reply('/user/findMany', [user(2)]);
await server.reply('/user/findUnique', user(2));
expect([all, one], [[[], ['user 2']], [null, 'user 2']]);`,
  );

  testOnVm(
    'a row that gets another key is not cached under both',
    `
db.tag.cache.upsert(Tag(name: 'a'));
final renamed = db.tag.update(TagKey.name('a'), TagUpdate(name: 'b'));
await server.reply('/tag/update', {'name': 'b'});
expect(db.tag.cache.rows, [await renamed]);`,
  );

  testOnVm(
    'new headers drop all that the old user could see',
    `
final known = db.user.findMany();
await server.reply('/user/findMany', [user(1)]);
await known;
final events = eventsOf(db.post.getAll$(), (rows) => rows.length);
final read = await server.take('/post/findMany');
final created = db.user.create(UserCreate(email: 'e'));
final write = await server.take('/user/create');
db.headers = {'Authorization': 'other'};
await read.answer([post(1)]);
await write.answer(user(2));
await created;
final again = await server.take('/post/findMany');
await again.answer([]);
expect([again.request.headers['authorization'], events, db.post.cache.rows, db.user.cache.rows], ['other', [0], [], []]);`,
  );

  testOnVm(
    'local edits show in the streams, and answer no read',
    `
final cached = eventsOf(db.user.cache.rows$, namesOf);
final all = eventsOf(db.user.getAll$(), namesOf);
await server.reply('/user/findMany', [user(1, {'age': 5})]);
final cache = db.user.cache;
expect(cache.update(UserKey.email('1@a.example'), UserUpdate(name: ('Ann',), password: 'p')), true);
expect(cache.find(UserKey.id(1))?.age, 5);
expect(cache.replace(User(id: 1, email: 'e', name: 'Bea')), true);
expect([cache.find(UserKey.id(1))?.age, cache.replace(User(id: 2, email: 'f'))], [null, false]);
cache.upsert(User(id: 2, email: 'f', name: 'Cy', posts: [Post(id: 7, title: 't', authorId: 2)]));
expect([cache.remove(UserKey.id(1)), cache.remove(UserKey.id(1)), db.post.cache.rows.length], [true, false, 1]);
await server.expectNoRequest();
expect(all, [['user 1'], ['Ann'], ['Bea'], []]);
expect(cached, [[], ['user 1'], ['Ann'], ['Bea'], ['Bea', 'Cy'], ['Cy']]);
eventsOf(db.user.getById$(2), (row) => row);
await server.reply('/user/findUnique', null);
expect(cache.rows, []);`,
  );

  testOnVm(
    'only the last 200 answers stay while nobody listens',
    `
for (var age = 0; age <= 200; age++) {
  final rows = db.user.getManyByAge$(age).first;
  await server.reply('/user/findMany', []);
  await rows;
}
expect(await db.user.getManyByAge$(200).first, []);
eventsOf(db.user.getManyByAge$(0), namesOf);
await server.reply('/user/findMany', []);`,
  );
});

describe('the generated code', () => {
  test('it is clean and formatted, and a wrong field, type or operator does not compile', async () => {
    const mistakes = [
      "UserFields.age.equals('1')",
      "UserFields.age.contains('1')",
      'UserFields.active.gt(true)',
      'UserFields.email.isNull()',
      "SampleFields.price.contains('1')",
      'UserFields.password',
      'UserFields.audits',
      'UserFields.id.gt(1) & PostFields.id.gt(1)',
      'UserFields.posts.some(UserFields.id.gt(1))',
      'db.user.findMany(where: PostFields.id.gt(1))',
      'db.user.findMany(include: [PostInclude.author()])',
      'PostInclude.author(where: UserFields.id.gt(1))',
      "db.user.getById$('1')",
      'db.user.delete(PostKey.id(1))',
      'db.user.update(UserKey.id(1), PostUpdate())',
      'UserCreate()',
      'UserUpdate(email: (null,))',
      'PostUpdate(tags: Relink.set([PostKey.id(1)]))',
      'db.headline.deleteMany',
      'db.audit',
    ];
    const lines = mistakes.map((code, index) => `Object? f${index}(PrismaStores db) => ${code};\n`);
    const app = project({
      ...readTree(shop.root),
      'lib/wrong.dart': `import 'm/prisma.dart';\n${lines.join('')}`,
    });
    const findings = await analyze({ app: app.root });
    const places = new Set(findings.map(({ text }) => /^[^:]*:\d+/.exec(text)[0]));
    expect([...places].sort()).toEqual(
      mistakes.map((_, index) => `app/lib/wrong.dart:${index + 2}`).sort(),
    );
    const texts = Object.entries(readTree(shop.root))
      .filter(([path]) => /stores/.test(path))
      .map(([, text]) => text);
    expect(await format(texts.map((text) => ({ text, version: '3.12' })))).toEqual(texts);
  });

  test('awkward names work', async () => {
    const app = imported({ 's.prisma': fixture('awkward.prisma') }, 'prisma s.prisma --stores');
    await expectAnalyzerClean(app);
    await expectOnVm(
      app,
      `final db = m.PrismaStoreGroup(baseUrl: '');
final filter = m.ListFields.inValue.equals('a') & m.ListFields.and.isNull() & m.ListFields.hashCodeValue.gt(1);
expect(jsonEncode(filter), '{"AND":[{"in":{"equals":"a"}},{"and":{"isNull":true}},{"hashCode":{"gt":1}}]}');
expect(m.ListKey.newValue(and: 1, hashCodeValue: 2).toJson(), {'new': {'and': 1, 'hashCode': 2}});
expect(m.ListUpdate(inValue: 'a', inValue2: ('b',), orm: [m.Stream.indexValue]).toJson(), {'in': 'a', 'orm': ['index'], 'in_value': 'b'});
expect([db.list is m.ListModelStore, db.storesValue.table.identity, db.transportValue.table.identity], [true, ['b'], []]);
expect(m.UserProfileEndpoints.count.path, '/user_profile/count');`,
      { libraries: 'none', imports: "import 'package:app/m/prisma.dart' as m;" },
    );
  });

  test.each(['--style model', '--style equatable --all-optional --single-file all.dart'])(
    'it works with %s',
    async (flags) => {
      const app = project({ 's.prisma': schema });
      app.cli(`import prisma s.prisma --stores --out lib/m ${flags}`.split(' '));
      await expectOfStores(
        app,
        `final found = db.user.findMany();
await server.reply('/user/findMany', [user(1)]);
db.user.cache.update(UserKey.id(1), UserUpdate(name: ('Ann',)));
expect([namesOf(await found), namesOf(db.user.cache.rows)], [['user 1'], ['Ann']]);`,
      );
    },
  );

  test('the stores follow the schema, and the names that the import is given', async () => {
    const dependencies = 'dependencies:\n  decimal: any\n';
    const app = configured(
      { stores: true, name: 'shop', names: { User: 'Person', 'User.email': 'mail' } },
      { 'pubspec.yaml': pubspec() + dependencies },
    );
    expect((await app.generate()).messages).toEqual([]);
    app.edit('s.prisma', /view Headline[^]*/, '');
    expect((await app.generate()).messages).toEqual([
      expect.stringContaining('the source no longer has Headline'),
    ]);
    app.remove('lib/m/headline.dart');
    await app.generate();
    expect(await app.generate()).toEqual(settled);
    expect(app.read('lib/m/shop_stores.dart')).toMatch(
      /class ShopStores [^]*class PersonStore [^]*getByMail\$[^]*NumberField<Sample, Decimal>/,
    );
    await expectAnalyzerClean(app);
    await expectOnVm(
      app,
      `expect(SampleUpdate(price: Decimal.parse('1.5')).toJson(), {'price': '1.5'});`,
      { libraries: 'lib/m/shop.dart', imports: "import 'package:decimal/decimal.dart';" },
    );
  });
});

describe('options', () => {
  const controller = `// @Get('commented')
@ApiTags('a)')
@Controller({ path: 'users', version: '1' })
export class UserController {
  private readonly quote = /'/;

  @Get()
  findAll() {}

  @Post("byEmail/:email")
  @UseGuards(AuthGuard('jwt'))
  public async getByEmail<T>(@Param('email') email: string) {}

  @Delete([':id', 'old/:id']) remove() {}

  @Get(prefix + '/x')
  computed() {}

  @Get('files/*')
  files() {}
}

class Helper {
  @Get('no') no() {}
}

@Controller()
export class AppController {
  @Put('it$s')
  put() {}
}
`;
  const backend = {
    'api/src/user.controller.ts': controller,
    'api/src/user.controller.spec.ts': controller,
    'api/dist/user.controller.ts': controller,
  };

  test('routesFrom lists the routes of controllers, and devtools reports changes', async () => {
    const options = { routesFrom: 'api', routesFile: 'more/routes.dart', devtools: true };
    const app = configured({ stores: true, relationDepth: 0, ...options }, backend);
    expect((await app.generate()).messages).toEqual(
      ['16:3', '19:3'].map(
        (place) =>
          `api/src/user.controller.ts:${place}: warning: this path is computed or has a wildcard, so the enum of routes leaves it out`,
      ),
    );
    await expectAnalyzerClean(app);
    await expectOfStores(
      app,
      `expect([for (final route in BackendRoute.values) '\${route.name} \${route.method} \${route.path}'], [
  'userFindAll GET /users',
  'userGetByEmail POST /users/byEmail/:email',
  'userRemove DELETE /users/:id',
  r'appPut PUT /it$s',
]);
final sent = db.send(BackendRoute.userGetByEmail, parameters: {'email': 'a/b'}, query: {'n': 1});
final call = await server.take('/users/byEmail/a%2Fb');
await call.answer(7);
expect([await sent, call.request.url.query, db.relationDepth], [7, 'n=1', 0]);
expect(await errorOf(db.send(BackendRoute.userRemove)) is ArgumentError, true);

final posted = <String>[];
reportToDevTools(db, post: (kind, data) => posted.add('$kind $data'));
db.user.cache.upsert(User(id: 1, email: 'e', apiKey: 'hunter2'));
await settle();
expect([posted.single.startsWith('dartgen.store {model: user, row: User(id: 1'), posted.single.contains('hunter2')], [true, false]);`,
    );
  });

  test.each([
    [{ routesFrom: 'nowhere' }, "'routesFrom' is not a folder"],
    [{ routesFrom: 'lib' }, 'has no controller with a route'],
    [{ routesFrom: 'api', routesFile: '../out.dart' }, "must name a Dart file in the import's"],
    [{ routesFrom: 'api', routesFile: 'user.dart' }, 'is wanted for two outputs'],
    [{ routesFile: 'a.dart' }, "'routesFile' does nothing without 'routesFrom'"],
    [{ stores: false, devtools: true }, "'devtools' does nothing without 'stores'"],
  ])('%j is reported', async (options, message) => {
    const files = { ...backend, 'lib/a.dart': '', 's.prisma': 'model User {\n  id Int @id\n}\n' };
    const app = configured({ stores: true, ...options }, files);
    expect((await app.generate()).messages).toContainEqual(expect.stringContaining(message));
  });

  test('a new controller is found by the next run', () => {
    const app = configured(
      { stores: true, routesFrom: 'api' },
      {
        's.prisma': 'model User {\n  id Int @id\n}\n',
        'api/a.ts': '@Controller() class A { @Get() a() {} }',
      },
    );
    // The second run is the first whose result is cached.
    expect([app.cli().status, app.cli().status]).toEqual([0, 0]);
    app.write('api/b/b.ts', "@Controller('b') class B { @Get() list() {} }");
    app.cli();
    expect(app.read('lib/m/backend_routes.dart')).toContain("bList('GET', '/b')");
  });

  test('the style model cannot write a composite type', () => {
    const mongo =
      'datasource db {\n  provider = "mongodb"\n}\nmodel A {\n  id String @id @map("_id")\n  b B\n}\ntype B {\n  c Int\n}\n';
    expect(
      refusedImport({ 's.prisma': mongo }, 'prisma s.prisma --stores --style model'),
    ).toContain('cannot write a composite type');
  });
});
