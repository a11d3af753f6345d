/** What both servers answer when everything is served. */
import { expect, test } from 'vitest';

const ids = (rows) => rows.map(({ id }) => id);

/** The 16 operators of `modelFilter`, each with the users that it finds. */
export const operators = [
  [{ name: { equals: 'Ann' } }, [1]],
  [{ name: { not: 'Ann' } }, [2]],
  [{ age: { gt: 17 } }, [1]],
  [{ age: { gte: 17 } }, [1, 2]],
  [{ age: { lt: 30 } }, [2]],
  [{ age: { lte: 30 } }, [1, 2]],
  [{ role: { inList: ['ADMIN'] } }, [1]],
  [{ id: { notInList: [1, 2] } }, [3]],
  [{ email: { contains: 'b@' } }, [2]],
  [{ email: { startsWith: 'c' } }, [3]],
  [{ email: { endsWith: '.com' } }, [1, 2]],
  [{ email: { notContains: 'b@' } }, [1, 3]],
  [{ email: { notStartsWith: 'c' } }, [1, 2]],
  [{ email: { notEndsWith: '.com' } }, [3]],
  [{ name: { isNull: true } }, [3]],
  [{ name: { isNotNull: true } }, [1, 2]],
];

export function testOperations(backend, kind) {
  test('a row has every type as JSON, and no hidden field', async () => {
    const { call } = await backend.start(kind);
    expect(await call('user/findUnique', { where: { email: 'ann@example.com' } })).toEqual({
      id: 1,
      email: 'ann@example.com',
      name: 'Ann',
      role: 'ADMIN',
      age: 30,
      balance: '12.5',
      points: '9007199254740993',
      avatar: 'AQL/',
      settings: { theme: 'dark' },
      labels: ['a', 'b'],
      createdAt: '2020-01-01T00:00:00.000Z',
      mentorId: null,
    });
    expect(await call('user/findUnique', { where: { id: 9 } })).toBeNull();
  });

  test('the operations that read', async () => {
    const { call } = await backend.start(kind);
    const select = {
      id: true,
      mentor: { select: { name: true } },
      _count: { select: { posts: true } },
    };
    expect(await call('user/findFirst', { where: { age: { lt: 20 } }, select })).toEqual({
      id: 2,
      mentor: { name: 'Ann' },
      _count: { posts: 1 },
    });
    const page = { orderBy: { views: 'desc' }, cursor: { id: 3 }, skip: 1, take: 2 };
    expect(ids(await call('post/findMany', page))).toEqual([2, 1]);
    expect(ids(await call('post/findMany', { take: -1 }))).toEqual([4]);
    expect(ids(await call('post/findMany', { distinct: 'published' }))).toEqual([1, 2]);
    expect(ids(await call('post/findMany', { orderBy: { author: { age: 'asc' } } }))).toEqual([
      3, 1, 2, 4,
    ]);
    const [tag] = await call('tag/findMany', {
      include: { posts: { omit: { views: true }, take: 1 } },
    });
    expect(tag.posts).toEqual([
      { id: 1, title: '100% a_b', score: 1.5, published: true, authorId: 1 },
    ]);
    expect(await call('post/count', { where: { tags: { some: { name: 'dart' } } } })).toBe(2);
    expect(await call('post/count', { select: { _all: true, score: true } })).toEqual({
      _all: 4,
      score: 2,
    });
    const wanted = {
      _count: true,
      _sum: { points: true, balance: true },
      _avg: { age: true },
      _max: { createdAt: true },
    };
    expect(await call('user/aggregate', wanted)).toEqual({
      _count: 3,
      _sum: { points: '9007199254740998', balance: '12.5' },
      _avg: { age: 23.5 },
      _max: { createdAt: '2020-01-01T00:00:00.000Z' },
    });
    const groups = {
      by: ['published'],
      _sum: { views: true },
      orderBy: { _sum: { views: 'desc' } },
    };
    expect(await call('post/groupBy', groups)).toEqual([
      { published: false, _sum: { views: 60 } },
      { published: true, _sum: { views: 40 } },
    ]);
    const having = { views: { _avg: { lt: 20.5 } } };
    expect(await call('post/groupBy', { by: 'published', having })).toEqual([{ published: true }]);
    const key = { userId_team: { userId: 1, team: 'red' } };
    expect(await call('membership/findUnique', { where: key })).toEqual({
      userId: 1,
      team: 'red',
      level: 3,
    });
    expect(await call('author/findMany', { where: { postCount: { gt: 0 } } })).toEqual([
      { email: 'ann@example.com', postCount: 2 },
      { email: 'bob@example.com', postCount: 1 },
    ]);
    expect([await call('author/count'), await call('author/findFirst', { skip: 2 })]).toEqual([
      3,
      { email: 'cy@example.org', postCount: 0 },
    ]);
  });

  test('the operations that write', async () => {
    const { call } = await backend.start(kind);
    const tags = () => backend.column('SELECT name FROM "Tag" ORDER BY id');
    expect(await call('tag/create', { data: { name: 'a' } })).toEqual({ id: 3, name: 'a' });
    const more = { data: [{ name: 'a' }, { name: 'b' }, { name: 'c' }], skipDuplicates: true };
    expect(await call('tag/createMany', more)).toEqual({ count: 2 });
    await call('tag/update', { where: { name: 'a' }, data: { name: 'A' } });
    await call('tag/upsert', {
      where: { name: 'b' },
      create: { name: 'no' },
      update: { name: 'B' },
    });
    await call('tag/upsert', {
      where: { name: 'd' },
      create: { name: 'd' },
      update: { name: 'no' },
    });
    expect(await tags()).toEqual(['dart', 'sql', 'A', 'B', 'c', 'd']);
    expect(await call('tag/delete', { where: { name: 'c' }, select: { name: true } })).toEqual({
      name: 'c',
    });
    expect(await call('tag/deleteMany', { where: { name: { in: ['A', 'B'] } } })).toEqual({
      count: 2,
    });
    expect(await tags()).toEqual(['dart', 'sql', 'd']);
    const change = { where: { published: true }, data: { views: { increment: 1 } } };
    expect(await call('post/updateMany', change)).toEqual({ count: 2 });
    expect(await backend.column('SELECT views FROM "Post" ORDER BY id')).toEqual([11, 20, 31, 40]);
    await call('membership/update', {
      where: { userId_team: { userId: 2, team: 'red' } },
      data: { level: 9 },
    });
    expect(await backend.column('SELECT level FROM "Membership" WHERE "userId" = 2')).toEqual([9]);
  });

  test('an optional relation takes a filter, and a bulk write a limit', async () => {
    const post = { operations: 'all', scope: () => ({ authorId: 1 }) };
    const { call } = await backend.start(kind, { user: { operations: 'all' }, post });
    const select = { mentor: { where: { name: 'Ann' }, select: { id: true } } };
    expect(await call('user/findMany', { select, include: null, orderBy: { id: 'asc' } })).toEqual([
      { mentor: null },
      { mentor: { id: 1 } },
      { mentor: null },
    ]);
    const one = { where: { views: { gt: 0 } }, limit: 1 };
    expect(await call('post/updateMany', { ...one, data: { views: 5 } })).toEqual({ count: 1 });
    expect(await call('post/deleteMany', one)).toEqual({ count: 1 });
    expect(await backend.column('SELECT count(*)::int FROM "Post"')).toEqual([3]);
  });

  test('every type is stored as it was sent', async () => {
    const { call } = await backend.start(kind);
    const data = {
      email: 'x',
      role: 'ADMIN',
      passwordHash: 'written',
      balance: '0.000000000000000000001',
      points: '-9223372036854775808',
      avatar: 'AP8=',
      labels: ['%'],
      createdAt: '2024-02-29T23:00:00+02:00',
    };
    const { passwordHash, ...shown } = data;
    const created = await call('user/create', { data });
    expect(created).toMatchObject({ ...shown, createdAt: '2024-02-29T21:00:00.000Z' });
    await call('user/update', {
      where: { id: 4 },
      data: { labels: { push: 'y' }, name: { set: null } },
    });
    const columns = `role, "passwordHash", points, encode(avatar, 'hex'), labels, "createdAt"`;
    expect(
      await backend.column(`SELECT concat_ws(' ', ${columns}) FROM users WHERE id = 4`),
    ).toEqual([`admin ${passwordHash} -9223372036854775808 00ff {%,y} 2024-02-29 21:00:00`]);
  });

  test('a Json value is data, whatever Prisma would make of its keys', async () => {
    const { call } = await backend.start(kind);
    const values = [
      { set: 1 },
      { $type: 'Enum', value: 'DbNull' },
      { __prismaRawParameters__: true, values: 'x' },
    ];
    for (const settings of [...values, 'DbNull', 'JsonNull', [1, null], 0, { toJSON: 1 }]) {
      await call('user/update', { where: { id: 1 }, data: { settings } });
      const [stored] = await backend.column('SELECT settings::text FROM users WHERE id = 1');
      expect(JSON.parse(stored)).toEqual(settings);
      const found = await call('user/findMany', { where: { settings: { equals: settings } } });
      expect(found.map((user) => [user.id, user.settings])).toEqual([[1, settings]]);
    }
    await call('user/update', { where: { id: 1 }, data: { settings: null } });
    expect(await backend.column('SELECT settings IS NULL FROM users WHERE id = 1')).toEqual([true]);
  });

  test('each filter finds its rows', async () => {
    const { call } = await backend.start(kind);
    const others = [
      [{ name: { contains: 'AN', mode: 'insensitive' } }, [1]],
      [{ name: { not: { startsWith: 'a' }, mode: 'insensitive' } }, [2]],
      [{ points: { gt: '9007199254740992' }, balance: '12.5', avatar: 'AQL/' }, [1]],
      [{ createdAt: { lt: '2020-01-01T00:30:00+01:00' } }, []],
      [{ labels: { has: 'b' } }, [1, 3]],
      [{ labels: { hasEvery: ['a', 'b'] } }, [1]],
      [{ labels: { isEmpty: true } }, [2]],
      [{ settings: { path: ['theme'], string_starts_with: 'da' } }, [1]],
      [{ settings: { equals: null } }, [2, 3]],
      [{ settings: { isNotNull: true } }, [1]],
      [{ email: { isNull: true } }, []],
      [{ OR: [{ id: 1 }, { NOT: { age: { lt: 99 } } }, { name: null }] }, [1, 3]],
      [{ mentor: null }, [1]],
      [{ mentor: { isNot: null }, profile: { is: null } }, [3]],
      [{ mentor: { name: 'Ann' } }, [2]],
      [{ posts: { every: { published: true } } }, [2, 3]],
      [{ posts: { none: {} }, pupils: { every: {} } }, [3]],
      [{ AND: [{ OR: [] }] }, []],
    ];
    for (const [where, found] of [...operators, ...others])
      expect(ids(await call('user/findMany', { where })), JSON.stringify(where)).toEqual(found);
  });

  test('a bad request gets the path of its cause, and changes nothing', async () => {
    const { refusal } = await backend.start(kind);
    const before = await backend.dump();
    const user = (data) => ['user/update', { where: { id: 1 }, data }];
    const cases = [
      ['user/findMany', { wher: {} }, '400 wher'],
      ['user/findMany', { where: { constructor: 1 } }, '400 where.constructor'],
      ['user/findMany', '{"where": {"__proto__": {"id": 1}}}', '400 where.__proto__'],
      [
        'user/findMany',
        { where: { posts: { some: { views: { contains: '1' } } } } },
        '400 where.posts.some.views.contains',
      ],
      ['user/findMany', { where: { OR: [{ id: 1 }, { id: '2' }] } }, '400 where.OR[1].id'],
      [
        'user/findMany',
        `{"where": {"balance": ${'['.repeat(40_000)}${']'.repeat(40_000)}}}`,
        '400 where.balance',
      ],
      ['user/findMany', { where: null }, '400 where'],
      ['user/findMany', { skip: -1 }, '400 skip'],
      ['user/findMany', { orderBy: { settings: 'asc' } }, '400 orderBy.settings'],
      ['user/findMany', { select: { id: true }, include: {} }, '400 select'],
      ['user/findMany', [], '400'],
      ['user/findMany', '{"where": ', '400'],
      ['user/findMany', { where: { name: 'x'.repeat(200_000) } }, '413'],
      ['user/findUnique', { where: { name: 'Ann' } }, '400 where'],
      [
        'membership/findUnique',
        { where: { userId_team: { userId: 1 } } },
        '400 where.userId_team.team',
      ],
      ['user/aggregate', { _avg: { name: true } }, '400 _avg.name'],
      ['post/groupBy', { by: ['views'], orderBy: { id: 'asc' } }, '400 orderBy.id'],
      ['user/create', { data: { name: 'No address' } }, '400 data.email'],
      ['user/create', { data: { email: 'ann@example.com' } }, '409 data.email'],
      ['comment/create', { data: { text: '', postId: 99 } }, '409 data.postId'],
      [
        'post/createMany',
        { data: [{ title: 'fine' }, { title: 'x'.repeat(41) }] },
        '400 data[1].title',
      ],
      ['user/delete', { where: { id: 1 } }, '409 where'],
      ['user/delete', { where: { id: 9 } }, '404 where'],
      [...user({ age: 2 ** 31 }), '400 data.age'],
      [...user({ age: { multiply: 2 ** 30 } }), '400 data'],
      [...user({ age: { divide: 0 } }), '400 data.age.divide'],
      [...user({ points: '9223372036854775808' }), '400 data.points'],
      [...user({ balance: '1e99' }), '400 data'],
      [...user({ role: 'admin' }), '400 data.role'],
      [...user({ email: null }), '400 data.email'],
      [...user({ name: 'a\0' }), '400 data.name'],
      [...user({ avatar: '*' }), '400 data.avatar'],
      [...user({ createdAt: '2023-02-30T00:00:00Z' }), '400 data.createdAt'],
      [...user({ createdAt: '2023-02-01T00:00:00' }), '400 data.createdAt'],
    ];
    const answers = [];
    for (const [route, args] of cases) answers.push([route, await refusal(route, args)]);
    expect(answers).toEqual(cases.map(([route, , answer]) => [route, answer]));
    expect(await refusal('user/findMany', '{}', { 'content-type': 'text/plain' })).toBe('400');
    expect([await backend.dump(), backend.errors]).toEqual([before, []]);
  });
}
