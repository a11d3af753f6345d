/** The generated Dart stores on the VM, against the real servers and their database. */
import { beforeAll, describe, expect, test } from 'vitest';
import { expectOnVm } from '../support/dart.js';
import { config, project } from '../support/project.js';
import { fixture } from './backend.js';
import { everything, serverKinds } from './servers.js';

export function testStores(backend) {
  let app;
  beforeAll(async () => {
    const options = { stores: true, routesFrom: `${backend.root}/nestjs` };
    app = project({
      'schema.prisma': fixture('schema.prisma'),
      'dartgenerate.json': config({
        type: 'prisma',
        source: 'schema.prisma',
        dir: 'lib/db',
        options,
      }),
    });
    expect((await app.generate()).messages).toEqual([]);
  });

  /** Runs `code` with stores `db` that call the server as the user 1. */
  function expectOfStores({ url }, code: string) {
    const start = `final db = PrismaStores(baseUrl: '${url}', headers: {'user': '1'});
Future<List<int>> users(Filter<User> where) async => [for (final row in await db.user.findMany(where: where)) row.id];
Future<String> refusal(Future<Object?> call) => call.then(
  (_) => 'no refusal',
  onError: (Object error) => error is StoreException ? '\${error.status} \${error.path}'.trim() : '$error',
);\n`;
    return expectOnVm(app, start + code, {
      libraries: 'lib/db/prisma.dart',
      imports: "import 'dart:async';",
    });
  }

  describe.each(serverKinds)('%s', (kind) => {
    test('every operator finds its rows, and every read and type comes back', async () => {
      await expectOfStores(
        await backend.start(kind),
        `final (name, age, email) = (UserFields.name, UserFields.age, UserFields.email);
final (nothing, published) = (Filter<Post>.any([]), PostFields.published.equals(true));
final cases = {
  name.equals('Ann'): [1],
  name.not('Ann'): [2],
  age.gt(17): [1],
  age.gte(17): [1, 2],
  age.lt(30): [2],
  age.lte(30): [1, 2],
  UserFields.role.inList([Role.admin]): [1],
  UserFields.id.notInList([1, 2]): [3],
  email.contains('b@'): [2],
  email.startsWith('c'): [3],
  email.endsWith('.com'): [1, 2],
  email.notContains('b@'): [1, 3],
  email.notStartsWith('c'): [1, 2],
  email.notEndsWith('.com'): [3],
  name.isNull(): [3],
  name.isNotNull(): [1, 2],
  name.equals('ANN', ignoreCase: true): [1],
  name.notContains('ANN', ignoreCase: true): [2],
  email.contains('%'): [],
  age.inList([]): [],
  age.notInList([]): [1, 2, 3],
  UserFields.points.equals(BigInt.parse('9007199254740993')): [1],
  UserFields.balance.gt('12.4'): [1],
  UserFields.avatar.equals(Uint8List.fromList([1, 2, 255])): [1],
  UserFields.createdAt.equals(DateTime.utc(2020).toLocal()): [1, 2, 3],
  UserFields.settings.equals({'theme': 'dark'}): [1],
  UserFields.settings.isNull(): [2, 3],
  UserFields.labels.equals(['b']): [3],
  UserFields.labels.has('b'): [1, 3],
  UserFields.labels.hasEvery(['a', 'b']): [1],
  UserFields.labels.hasSome(['a', 'z']): [1],
  UserFields.labels.isEmpty(): [2],
  UserFields.labels.isNotEmpty(): [1, 3],
  UserFields.posts.some(): [1, 2],
  UserFields.posts.none(): [3],
  UserFields.posts.every(published): [2, 3],
  UserFields.posts.some(PostFields.tags.some(TagFields.name.equals('sql'))): [2],
  UserFields.mentor.matches(name.equals('Ann')): [2],
  UserFields.mentor.isNull(): [1],
  UserFields.profile.isNotNull(): [1, 2],
  age.gt(20) | name.isNull(): [1, 3],
  ~(UserFields.id.gt(1) & UserFields.id.lt(3)): [1, 3],
  ~(UserFields.id.equals(1) | UserFields.id.equals(3)): [2],
  age.gt(1) & UserFields.posts.some(nothing): [],
  UserFields.posts.every(nothing): [3],
};
for (final MapEntry(key: filter, value: ids) in cases.entries) {
  expect('\${jsonEncode(filter)} \${await users(filter)}', '\${jsonEncode(filter)} $ids');
}

final ann = (await db.user.findUnique(UserKey.email('ann@example.com'), include: [
  UserInclude.posts(orderBy: [PostFields.views.descending], include: [PostInclude.tags()]),
  UserInclude.posts.count(where: published),
  UserInclude.pupils(where: Filter.any([])),
  UserInclude.mentor(),
]))!;
expect(
  [ann.role, ann.balance, '\${ann.points}', ann.avatar, ann.settings, ann.labels, ann.createdAt],
  [Role.admin, '12.5', '9007199254740993', [1, 2, 255], {'theme': 'dark'}, ['a', 'b'], DateTime.utc(2020)],
);
expect([ann.posts![1].tags!.single.name, ann.count?.posts, ann.pupils, ann.mentor], ['dart', 1, [], null]);
expect(db.tag.cache.rows.single.name, 'dart');
for (final (where, mentors) in [(name.equals('Ann'), [null, 1, null]), (name.equals('Bob'), [null, null, 2]), (Filter<User>.any([]), [null, null, null])]) {
  expect([for (final row in await db.user.findMany(include: [UserInclude.mentor(where: where)])) row.mentor?.id], mentors);
}
expect(await db.user.findUnique(UserKey.id(9)), null);
expect(await db.user.findUnique(UserKey.id(1), where: Filter.any([])), null);
expect(await db.user.findUnique(UserKey.id(1), where: UserFields.id.gt(1)), null);
expect((await db.membership.findUnique(MembershipKey.userIdTeam(userId: 2, team: 'red')))?.level, 2);
expect((await db.user.findFirst(orderBy: [UserFields.posts.ascending]))?.id, 3);
expect((await db.post.findFirst(where: published, orderBy: [PostFields.author.by(name.descending)]))?.id, 3);
expect((await db.post.findMany(distinct: [PostFields.published])).length, 2);
expect([await db.post.count(), await db.post.count(where: published), await db.post.count(where: nothing)], [4, 2, 0]);
expect((await db.author.findFirst(orderBy: [AuthorFields.postCount.descending]))?.email, 'ann@example.com');

final totals = await db.user.aggregate(sum: [UserFields.points, UserFields.balance], average: [age], min: [email], max: [UserFields.createdAt]);
expect(
  [totals.count, '\${totals.sum(UserFields.points)}', totals.sum(UserFields.balance), totals.average(age), totals.min(email), totals.max(UserFields.createdAt)],
  [3, '9007199254740998', '12.5', 23.5, 'ann@example.com', DateTime.utc(2020)],
);
expectThrows<ArgumentError>(() => totals.sum(age));
final groups = await db.user.groupBy([UserFields.role], max: [age]);
expect([for (final g in groups) [g.value(UserFields.role), g.count, g.max(age)]], [[Role.user, 2, 17], [Role.admin, 1, 30]]);

expect((await db.user.getByEmail$('bob@example.com').first)?.id, 2);
expect((await db.post.getManyByAuthorId$(1).first).length, 2);
expect((await db.post.getByTagsIds$([2]).first).single.id, 3);`,
      );
    });

    test('every write reaches the database, and the streams follow', async () => {
      const post = { operations: 'all', nestedWrites: { tags: true } };
      await expectOfStores(
        await backend.start(kind, { ...everything, post }),
        `final adults = StreamIterator(db.user.getAll$(where: UserFields.age.gte(18)).map((rows) => [for (final row in rows) row.id]));
Future<List<int>> next() async => await adults.moveNext() ? adults.current : [];
expect(await next(), [1]);
final dee = await db.user.create(UserCreate(
  email: 'dee@example.com', age: 40, role: Role.admin, passwordHash: 'SECRET-d', balance: '0.1', points: BigInt.two.pow(62),
  avatar: Uint8List.fromList([255]), settings: {'set': [1, null]}, labels: ['x'], createdAt: DateTime.utc(2021, 2, 3, 4).toLocal(), mentorId: 1,
), include: [UserInclude.mentor()]);
expect([dee.id, dee.mentor?.name, await next()], [4, 'Ann', [1, 4]]);
await db.user.update(UserKey.id(1), UserUpdate(age: (null,), settings: (null,), labels: []));
expect(await next(), [4]);
await adults.cancel();

expect(await db.tag.createMany([TagCreate(name: 'sql'), TagCreate(id: 7, name: 'new')], skipDuplicates: true), 1);
final made = await db.post.create(PostCreate(title: 'Made', authorId: 4, score: 2, tags: Connect([TagKey.name('dart')])));
await db.post.update(PostKey.id(made.id), PostUpdate(tags: Relink(connect: [TagKey.id(7)], disconnect: [TagKey.id(1)])));
await db.post.update(PostKey.id(3), PostUpdate(authorId: (null,), tags: Relink.set([TagKey.id(2)])));
expect(await db.post.updateMany(PostFields.views.lte(20), PostUpdate(published: true)), 3);
for (final team in ['red', 'green']) {
  await db.membership.upsert(MembershipKey.userIdTeam(userId: 2, team: team), create: MembershipCreate(userId: 2, team: team), update: MembershipUpdate(level: 9));
}
expect((await db.comment.getById$(1).first)?.text, 'on 1');
expect((await db.post.delete(PostKey.id(1))).views, 10);
expect(await db.comment.getById$(1).first, null);
expect(await db.membership.deleteMany(MembershipFields.userId.equals(1)), 2);

expect(await refusal(db.post.delete(PostKey.id(1))), '404 where');
expect((await refusal(db.user.create(UserCreate(email: 'bob@example.com')))).substring(0, 3), '409');
expect(await refusal(db.post.deleteMany(Filter.all([]))), '400 where');
expect(await refusal(db.user.update(UserKey.id(1), UserUpdate(posts: Relink.set([])))), '403 data.posts');`,
      );
      const rows = (columns, rest) =>
        backend.column(`SELECT concat_ws('|', ${columns}) FROM ${rest}`);
      expect(
        await rows(
          'name, age, role, "passwordHash", trim_scale(balance), points, avatar, settings, labels, "createdAt"',
          'users WHERE id IN (1, 4) ORDER BY id',
        ),
      ).toEqual([
        'Ann|admin|SECRET-a|12.5|9007199254740993|\\x0102ff|{}|2020-01-01 00:00:00',
        '40|admin|SECRET-d|0.1|4611686018427387904|\\xff|{"set": [1, null]}|{x}|2021-02-03 04:00:00',
      ]);
      expect(await rows('id, published, "authorId"', '"Post" ORDER BY id')).toEqual([
        '2|t|1',
        '3|t',
        '4|f',
        '5|t|4',
      ]);
      expect(await rows('"A", "B"', '"_PostToTag" ORDER BY 1')).toEqual(['3|2', '5|7']);
      expect(await rows('team, level', '"Membership" ORDER BY 1')).toEqual(['green|1', 'red|9']);
    });

    test('a list goes on past the limit, and a scope hides rows', async () => {
      await backend.query(
        `INSERT INTO "Post" (title, views) SELECT 'more', n % 2 FROM generate_series(1, 5) n`,
      );
      const profile = { operations: ['findMany'], scope: ({ user }) => ({ userId: user.id }) };
      await expectOfStores(
        await backend.start(kind, { ...everything, profile }, { limits: { rows: 2 } }),
        `List<int> ids(List<Post> rows) => [for (final row in rows) row.id];
expect(ids(await db.post.getAll$().first), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
expect(ids(await db.post.findMany(orderBy: [PostFields.views.ascending], skip: 1)), [8, 5, 7, 9, 1, 2, 3, 4]);
expect(ids(await db.post.findMany(after: PostKey.id(4))), [5, 6, 7, 8, 9]);
expect(ids(await db.post.findMany(after: PostKey.id(4), take: 2)), [5, 6]);
expect(ids(await db.post.findMany(distinct: [PostFields.views])), [1, 2, 3, 4, 5, 6]);
expect(await db.post.pages(2, where: PostFields.id.gt(5)).map(ids).toList(), [[6, 7], [8, 9]]);
expect([for (final group in await db.post.groupBy([PostFields.views])) group.count], [2, 3, 1, 1, 1, 1]);
expect((await db.author.findMany()).length, 3);
expect(await refusal(db.post.findMany(take: 3)), '400 take');

final profiles = StreamIterator(db.profile.getAll$());
await profiles.moveNext();
expect(profiles.current.single.bio, 'of Ann');
expect((await db.user.findUnique(UserKey.id(2), include: [UserInclude.profile()]))?.profile, null);
db.headers = {'user': '2'};
await profiles.moveNext();
expect([profiles.current.single.bio, db.profile.cache.rows.length], ['of Bob', 1]);
await profiles.cancel();
expect(await refusal(db.profile.count()), '403');`,
      );
    });
  });

  test("the enum of routes calls the generated controllers' own routes", async () => {
    await expectOfStores(
      await backend.start('nestjs'),
      `final json = await db.send(BackendRoute.userGetByEmail, parameters: {'value': 'bob@example.com'});
expect(User.fromJson(json as Map<String, dynamic>).name, 'Bob');`,
    );
  });
}
