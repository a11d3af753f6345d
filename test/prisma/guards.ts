/** Each guard, on both servers. What a write has done is read from the database itself. */
import { expect, test } from 'vitest';
import { everything } from './servers.js';

const ids = (rows) => rows.map(({ id }) => id);

/** The user 1 has the posts 1 and 2, and sees the users 1 and 3. The scope of `tag` leads through a relation. */
export const scoped = {
  ...everything,
  user: {
    operations: 'all',
    scope: async ({ user }) => ({ id: { in: [user.id, 3] } }),
    nestedWrites: { posts: true, mentor: true, profile: true },
  },
  post: {
    operations: 'all',
    scope: ({ user }) => ({ authorId: user.id }),
    nestedWrites: { tags: true, comments: true, author: true },
  },
  tag: { operations: 'all', nestedWrites: { posts: true } },
  comment: { operations: 'all', nestedWrites: { post: true } },
  profile: {
    operations: 'all',
    scope: () => ({ bio: { not: 'of Bob' } }),
    nestedWrites: { user: true },
  },
  membership: { operations: 'all', scope: ({ user }) => ({ user: { id: user.id } }) },
  author: undefined,
};

export function testGuards(backend, kind) {
  /** Expects each call to be refused as given, and the database to stay as it was. */
  async function expectRefused({ refusal }, cases) {
    const before = await backend.dump();
    const answers = [];
    for (const [route, args] of cases)
      answers.push([JSON.stringify(args), await refusal(route, args)]);
    expect(answers).toEqual(cases.map(([, args, answer]) => [JSON.stringify(args), answer]));
    expect(await backend.dump()).toBe(before);
  }

  test('nothing is served until it is named, also through a relation', async () => {
    const server = await backend.start(kind, {
      user: { operations: ['findMany'] },
      post: { operations: ['create'] },
      membership: { operations: ['count'] },
    });
    await expectRefused(server, [
      ['user/deleteMany', { where: { id: 3 } }, '403'],
      ['user/findMany', { include: { posts: true } }, '403 include.posts'],
      [
        'user/findMany',
        { select: { mentor: { select: { sessions: true } } } },
        '403 select.mentor.select.sessions',
      ],
      ['user/findMany', { include: { memberships: true } }, '403 include.memberships'],
      [
        'user/findMany',
        { select: { _count: { select: { posts: true } } } },
        '403 select._count.select.posts',
      ],
      ['user/findMany', { where: { profile: { bio: 'x' } } }, '403 where.profile'],
      ['user/findMany', { orderBy: { posts: { _count: 'asc' } } }, '403 orderBy.posts'],
    ]);
    for (const model of ['tag', 'session', 'nothing'])
      expect((await server.send('POST', `/${model}/findMany`, {})).status).toBe(404);
    expect(await server.call('user/findMany', { select: { _count: true }, take: 1 })).toEqual([
      { _count: { pupils: 1, memberships: 2 } },
    ]);
  });

  test('a hidden field is refused wherever it could be read, at any depth', async () => {
    const server = await backend.start(kind);
    const [isA, chosen, order] = [{ startsWith: 'S' }, true, 'asc'].map((passwordHash) => ({
      passwordHash,
    }));
    await expectRefused(server, [
      ['user/findMany', { where: { NOT: isA } }, '400 where.NOT.passwordHash'],
      ['user/findMany', { select: chosen }, '400 select.passwordHash'],
      ['user/findMany', { omit: { passwordHash: false } }, '400 omit.passwordHash'],
      ['user/findMany', { orderBy: [order] }, '400 orderBy[0].passwordHash'],
      ['user/findMany', { cursor: { id: 1, ...isA } }, '400 cursor.passwordHash'],
      ['user/findMany', { distinct: ['passwordHash'] }, '400 distinct[0]'],
      ['user/groupBy', { by: 'passwordHash' }, '400 by'],
      [
        'user/groupBy',
        { by: 'id', having: { passwordHash: { _max: 'a' } } },
        '400 having.passwordHash',
      ],
      ['user/groupBy', { by: 'id', orderBy: { _max: order } }, '400 orderBy._max.passwordHash'],
      ['user/aggregate', { _min: chosen }, '400 _min.passwordHash'],
      ['user/count', { select: chosen }, '400 select.passwordHash'],
      ['user/update', { where: { id: 1, ...isA }, data: {} }, '400 where.passwordHash'],
      ['post/findMany', { orderBy: { author: order } }, '400 orderBy.author.passwordHash'],
      [
        'post/deleteMany',
        { where: { author: { pupils: { some: isA } } } },
        '400 where.author.pupils.some.passwordHash',
      ],
      [
        'post/findMany',
        { include: { author: { select: chosen } } },
        '400 include.author.select.passwordHash',
      ],
    ]);
    const include = { author: { include: { pupils: true } } };
    expect(JSON.stringify(await server.call('post/delete', { where: { id: 1 }, include }))).toMatch(
      /^(?!.*SECRET).*bob@/,
    );
  });

  test('a scope holds for every read, also through a relation', async () => {
    const server = await backend.start(kind, scoped);
    const { call } = server;
    expect(ids(await call('post/findMany', { where: { OR: [{ id: 3 }, { id: 1 }] } }))).toEqual([
      1,
    ]);
    expect(await call('post/findUnique', { where: { id: 3 } })).toBeNull();
    expect(
      await call('post/findFirst', { orderBy: { views: 'desc' }, select: { id: true } }),
    ).toEqual({ id: 2 });
    expect(await call('post/findMany', { cursor: { id: 3 }, orderBy: { views: 'desc' } })).toEqual(
      [],
    );
    expect([await call('post/count'), await call('membership/count')]).toEqual([2, 2]);
    expect(await call('post/aggregate', { _max: { views: true } })).toEqual({
      _max: { views: 20 },
    });
    expect(await call('post/groupBy', { by: 'authorId' })).toEqual([{ authorId: 1 }]);
    const select = { posts: { select: { id: true } }, _count: true };
    expect(await call('tag/findMany', { select })).toEqual([
      { posts: [{ id: 1 }], _count: { posts: 1 } },
      { posts: [], _count: { posts: 0 } },
    ]);
    // The relation is required, so Prisma takes no filter for it.
    expect(
      await call('comment/findMany', { select: { post: { select: { views: true } } } }),
    ).toEqual([{ post: { views: 10 } }, { post: null }]);
    const found = async (model, where) => ids(await call(`${model}/findMany`, { where }));
    expect(await found('tag', { posts: { some: { title: 'By Bob' } } })).toEqual([]);
    expect(await found('tag', { posts: { every: { views: 10 } } })).toEqual([1, 2]);
    expect(await found('tag', { posts: { none: { views: 30 } } })).toEqual([1, 2]);
    expect(await found('comment', { post: { published: true } })).toEqual([1]);
    expect(await found('comment', { post: { isNot: { views: 30 } } })).toEqual([1, 2]);
    expect(await found('user', { mentor: null })).toEqual([1, 3]);
    await expectRefused(server, [
      ['comment/findMany', { orderBy: { post: { views: 'asc' } } }, '403 orderBy.post'],
    ]);
  });

  test('a write reaches no row outside the scope, and puts none there', async () => {
    const server = await backend.start(kind, scoped);
    const [own, theirs] = [
      { title: 'a', authorId: 1 },
      { title: 'b', authorId: 2 },
    ];
    await expectRefused(server, [
      ['post/update', { where: { id: 3 }, data: { views: 0 } }, '404 where'],
      ['post/delete', { where: { id: 3 } }, '404 where'],
      ['post/create', { data: theirs }, '403 data'],
      ['post/create', { data: { title: 'Nobody' }, select: { title: true } }, '403 data'],
      ['post/createMany', { data: [own, theirs] }, '403 data'],
      ['post/update', { where: { id: 1 }, data: { authorId: { increment: 2 } } }, '403 data'],
      ['post/updateMany', { where: { id: { gt: 1 } }, data: { authorId: null } }, '403 data'],
      [
        'post/upsert',
        { where: { id: 3 }, create: { ...own, id: 3 }, update: { views: 0 } },
        '409 create.id',
      ],
      ['post/upsert', { where: { id: 9 }, create: theirs, update: {} }, '403 create'],
      ['post/upsert', { where: { id: 1 }, create: own, update: theirs }, '403 update'],
      ['membership/create', { data: { userId: 3, team: 'x' } }, '403 data'],
      ['comment/create', { data: { text: '', postId: 3 } }, '403 data.postId'],
      ['comment/updateMany', { where: { id: 1 }, data: { postId: 3 } }, '403 data.postId'],
    ]);
    const { call } = server;
    expect(
      await call('post/updateMany', { where: { views: { gt: 0 } }, data: { views: 1 } }),
    ).toEqual({ count: 2 });
    expect(await call('post/deleteMany', { where: { published: false } })).toEqual({ count: 1 });
    expect(await call('post/createMany', { data: [{ ...own, id: 50 }] })).toEqual({ count: 1 });
    expect(
      await call('post/update', { where: { id: 50 }, data: { id: 60 }, select: { views: true } }),
    ).toEqual({ views: 0 });
    await call('membership/upsert', {
      where: { userId_team: { userId: 1, team: 'red' } },
      create: { userId: 1, team: 'red' },
      update: { team: 'green' },
    });
    expect(await backend.column(`SELECT id || ':' || views FROM "Post" ORDER BY id`)).toEqual([
      '1:1',
      '3:30',
      '4:40',
      '60:0',
    ]);
    expect(await backend.column('SELECT team FROM "Membership" ORDER BY 1')).toEqual([
      'blue',
      'green',
      'red',
    ]);
  });

  test('a scope that would mean every row by mistake means none', async () => {
    const count = async (scope) => {
      const { send } = await backend.start(kind, { post: { operations: 'all', scope } });
      const { status, json } = await send('POST', '/post/count', { where: { views: { gt: 0 } } });
      return status === 200 ? json : status;
    };
    expect([await count(() => ({})), await count(() => ({ AND: [{ OR: [] }] }))]).toEqual([4, 0]);
    const mistakes = [
      { authorId: undefined },
      { author: { id: { in: undefined } } },
      { authorId: {} },
      { owner: 1 },
      undefined,
    ];
    for (const scope of mistakes) expect(await count(() => scope)).toBe(403);
    expect(await count((request) => request.nobody.id)).toBe(403);
    expect(backend.errors).toHaveLength(6);
    const signedOut = Object.assign(new Error('Sign in'), { status: 401, statusCode: 401 });
    expect(await count(() => Promise.reject(signedOut))).toBe(401);
  });

  test('a list has at most 1,000 rows, and says if it goes on', async () => {
    const server = await backend.start(kind);
    await backend.query(
      `INSERT INTO "Post" (title, "authorId") SELECT n, 1 FROM generate_series(1, 1100) n`,
    );
    const page = async (route, args) => {
      const { json, headers } = await server.send('POST', route, args);
      return [json.length, headers.get('x-has-more')];
    };
    expect(await page('/post/findMany', {})).toEqual([1000, 'true']);
    expect(await page('/post/findMany', { skip: 104 })).toEqual([1000, null]);
    expect(await page('/post/groupBy', { by: 'id' })).toEqual([1000, 'true']);
    const user = await server.call('user/findUnique', {
      where: { id: 1 },
      include: { posts: true },
    });
    expect(user.posts).toHaveLength(1000);
    const nested = (depth, wrap) => (depth === 0 ? {} : wrap(nested(depth - 1, wrap)));
    const circle = { include: { tags: { include: { posts: true } } } };
    await expectRefused(server, [
      ['post/findMany', { take: 1001 }, '400 take'],
      ['user/findMany', { include: { posts: { take: -1001 } } }, '400 include.posts.take'],
      ['user/findMany', { where: nested(9, (NOT) => ({ NOT })) }, `413 where${'.NOT'.repeat(9)}`],
      [
        'user/findMany',
        nested(9, (mentor) => ({ include: { mentor } })),
        `413 ${'.include.mentor'.repeat(9).slice(1)}`,
      ],
      ['user/findMany', { where: { id: { in: Array(1001).fill(1) } } }, '413 where.id.in'],
      ['post/findMany', circle, '413 include.tags.include.posts'],
      ['tag/createMany', { data: Array(1001).fill({ name: '' }) }, '413 data[1000]'],
    ]);
    expect(await server.call('post/findMany', { ...circle, take: 1 })).toHaveLength(1);
    const small = await backend.start(kind, everything, { limits: { rows: 2 } });
    expect(await small.call('post/findMany')).toHaveLength(2);
  });

  test('a bulk write needs a real filter', async () => {
    const server = await backend.start(kind, scoped);
    const filters = [
      undefined,
      {},
      { AND: [] },
      { AND: [{ OR: [] }] },
      { title: {} },
      { NOT: { OR: [] } },
    ];
    filters.push(
      { title: { not: {} } },
      { id: { notIn: [] } },
      { title: { contains: '' } },
      { tags: { every: {} } },
    );
    filters.push(
      { title: { mode: 'insensitive' } },
      { author: {} },
      { author: { is: {} } },
      { author: { id: {} } },
      { OR: [{ id: 1 }, { id: { isNotNull: true } }] },
    );
    await expectRefused(server, [
      ...filters.flatMap((where) => [
        ['post/deleteMany', { where }, '400 where'],
        ['post/updateMany', { where, data: { views: 0 } }, '400 where'],
      ]),
      [
        'post/update',
        { where: { id: 1 }, data: { comments: { deleteMany: {} } } },
        '400 data.comments.deleteMany',
      ],
    ]);
    expect(await server.call('post/deleteMany', { where: { id: { in: [] } } })).toEqual({
      count: 0,
    });
    const untagged = { where: { tags: { none: {} } } };
    expect(await server.call('post/deleteMany', untagged)).toEqual({ count: 1 });
  });

  test('a nested write, and a read-only field, are refused unless the options allow them', async () => {
    const server = await backend.start(kind, {
      ...everything,
      user: { operations: 'all', readOnly: ['role'] },
      post: { operations: 'all', nestedWrites: { tags: ['connect'], author: ['update'] } },
    });
    const post = (data) => ['post/update', { where: { id: 2 }, data }];
    await expectRefused(server, [
      [...post({ comments: { create: { text: '' } } }), '403 data.comments'],
      [...post({ tags: { create: { name: 'x' } } }), '403 data.tags.create'],
      [...post({ author: { update: { role: 'USER' } } }), '403 data.author.update.role'],
      [...post({ author: { update: { posts: { set: [] } } } }), '403 data.author.update.posts'],
    ]);
    await server.call(...post({ tags: { connect: { name: 'sql' } } }));
    expect(await backend.column('SELECT "B" FROM "_PostToTag" WHERE "A" = 2')).toEqual([2]);
  });

  test('a nested write stays within the scope of the model that it changes', async () => {
    const server = await backend.start(kind, scoped);
    const tag = (posts) => ['tag/update', { where: { id: 1 }, data: { posts } }];
    const comment = (id, post) => ['comment/update', { where: { id }, data: { post } }];
    await expectRefused(server, [
      [...tag({ create: { title: 'x', authorId: 2 } }), '403 data.posts'],
      [...tag({ connect: { id: 4 } }), '404 where'],
      [...tag({ set: [{ id: 2 }] }), '403 data.posts'],
      [...tag({ update: { where: { id: 3 }, data: { views: 0 } } }), '404 where'],
      [...tag({ update: { where: { id: 1 }, data: { authorId: 3 } } }), '403 data.posts'],
      [
        ...tag({ updateMany: { where: { views: { gt: 0 } }, data: { authorId: null } } }),
        '403 data.posts',
      ],
      [...tag({ delete: { id: 3 } }), '404 where'],
      [...comment(2, { update: { views: 0 } }), '404 where'],
      [...comment(1, { connect: { id: 3 } }), '404 where'],
      [...comment(1, { update: { author: { disconnect: true } } }), '403 data.post'],
      [
        'user/update',
        { where: { id: 1 }, data: { posts: { disconnect: { id: 1 } } } },
        '403 data.posts',
      ],
      ['user/update', { where: { id: 3 }, data: { mentor: { delete: true } } }, '404 where'],
    ]);
    await server.call(
      ...tag({ deleteMany: { views: { gt: 0 } }, create: { title: 'new', authorId: 1, id: 70 } }),
    );
    expect(await backend.column('SELECT "A" FROM "_PostToTag" WHERE "B" = 1 ORDER BY 1')).toEqual([
      3, 70,
    ]);
    await server.call('user/update', {
      where: { id: 1 },
      data: {
        posts: {
          createMany: { data: [{ id: 80, title: 'a' }] },
          upsert: { where: { id: 2 }, create: { title: 'no' }, update: { title: 'b' } },
          connectOrCreate: { where: { id: 90 }, create: { id: 90, title: 'c' } },
        },
        profile: { upsert: { create: { bio: 'no' }, update: { bio: 'mine' } } },
      },
    });
    expect(
      await backend.column('SELECT title FROM "Post" WHERE "authorId" = 1 ORDER BY id'),
    ).toEqual(['b', 'new', 'a', 'c']);
    expect(await backend.column('SELECT bio FROM "Profile" ORDER BY id')).toEqual([
      'mine',
      'of Bob',
    ]);
  });

  test('linking a row does not take it from a partner outside the scope', async () => {
    const server = await backend.start(kind, { ...scoped, user: { operations: 'all' } });
    await expectRefused(server, [
      ['profile/update', { where: { id: 1 }, data: { user: { connect: { id: 2 } } } }, '404 where'],
    ]);
    await server.call('profile/update', {
      where: { id: 1 },
      data: { user: { connect: { id: 3 } } },
    });
    expect(await backend.column('SELECT "userId" FROM "Profile" ORDER BY id')).toEqual([3, 2]);
  });

  test('a row whose scope column is null counts as absent, whatever a filter asks of it', async () => {
    await backend.query(`INSERT INTO "Comment" (text, "postId") VALUES ('on 4', 4)`);
    const scopes = [
      { authorId: 1 },
      { NOT: { authorId: 2 } },
      { author: { age: { gt: 20 } } },
      { NOT: { author: { isNot: { age: 30 } } }, score: { not: null, lt: 2 } },
    ];
    for (const scope of scopes) {
      const post = { operations: 'all', scope: () => scope };
      const { call } = await backend.start(kind, { ...everything, post });
      for (const title of ['Orphan', 'Another'])
        for (const where of [{ NOT: { post: { title } } }, { post: { isNot: { title } } }])
          expect
            .soft(ids(await call('comment/findMany', { where })), JSON.stringify([scope, where]))
            .toEqual([1, 2, 3]);
    }
    const user = {
      operations: 'all',
      scope: () => ({ settings: { path: ['theme'], equals: 'dark' } }),
    };
    const { call } = await backend.start(kind, { ...everything, user });
    const without = (name) => call('post/count', { where: { id: 3, NOT: { author: { name } } } });
    expect(await without('Bob')).toBe(await without('Another'));
  });

  test('a write cannot hide a row from its scope by linking or unlinking it on the way', async () => {
    const server = await backend.start(kind, {
      ...scoped,
      user: { operations: 'all', nestedWrites: { posts: true, profile: true, pupils: true } },
    });
    const update = (model, id, data) => [`${model}/update`, { where: { id }, data }];
    const theirs = { title: 'x', authorId: 2 };
    const giveAway = { where: { id: 2 }, data: { authorId: 2 } };
    const newProfile = { profile: { create: { bio: 'new' } } };
    const inPupil = (data) => ({ where: { id: 2 }, data });
    await backend.query('DELETE FROM "_PostToTag" WHERE "A" = 3');
    await expectRefused(server, [
      [...update('tag', 1, { posts: { create: theirs, set: [] } }), '403 data.posts.set'],
      [
        ...update('tag', 1, { posts: { connect: { id: 2 }, update: giveAway, set: [] } }),
        '403 data.posts.set',
      ],
      [
        ...update('user', 1, { posts: { create: { id: 70, title: 'x' }, disconnect: { id: 70 } } }),
        '403 data.posts.disconnect',
      ],
      [
        ...update('comment', 1, { post: { create: theirs, connect: { id: 1 } } }),
        '403 data.post.connect',
      ],
      [
        ...update('user', 3, { pupils: { connect: { id: 2 }, update: inPupil(newProfile) } }),
        '403 data.pupils.update',
      ],
      [
        ...update('user', 1, {
          pupils: { update: inPupil({ posts: { create: { title: 'x' } } }), set: [] },
        }),
        '403 data.pupils.set',
      ],
    ]);
    const tagged = () => backend.column('SELECT "A" FROM "_PostToTag" WHERE "B" = 1 ORDER BY 1');
    await server.call(
      ...update('tag', 1, { posts: { connect: { id: 2 }, disconnect: { id: 1 } } }),
    );
    expect(await tagged()).toEqual([2]);
    await server.call(
      ...update('tag', 1, { posts: { set: [], create: { id: 70, title: 'x', authorId: 1 } } }),
    );
    expect(await tagged()).toEqual([70]);
    const tree = await backend.start(kind, {
      user: { operations: 'all', scope: () => ({ age: 30 }), nestedWrites: { pupils: true } },
    });
    const pupil = (email, more) => ({ pupils: { create: { email, age: 30, ...more } } });
    await tree.call('user/create', {
      data: { email: 'a', age: 30, mentorId: 1, ...pupil('b', pupil('c')) },
    });
    await tree.call(...update('user', 1, { mentorId: null, ...pupil('d') }));
    expect(await backend.column('SELECT count(*)::int FROM users')).toEqual([7]);
  });

  test('a read-only foreign key is not written from the other side either', async () => {
    const server = await backend.start(kind, {
      user: { operations: 'all', nestedWrites: { posts: true } },
      post: { operations: 'all', readOnly: ['authorId'] },
    });
    const user = (posts) => ['user/update', { where: { id: 1 }, data: { posts } }];
    await expectRefused(server, [
      [...user({ connect: { id: 3 } }), '403 data.posts.connect'],
      [...user({ set: [] }), '403 data.posts.set'],
    ]);
    await server.call(...user({ create: { title: 'new' } }));
  });

  test('% and _ are no wildcards', async () => {
    const { call } = await backend.start(kind);
    const found = async (title) => ids(await call('post/findMany', { where: { title } }));
    expect(await found({ contains: '%' })).toEqual([1]);
    expect(await found({ startsWith: '100%' })).toEqual([1]);
    expect(await found({ endsWith: 'a_b' })).toEqual([1]);
    expect(await found({ notContains: '_' })).toEqual([2, 3, 4]);
    expect(await found({ endsWith: '\\' })).toEqual([]);
    expect(await found({ equals: '100% A_B', mode: 'insensitive' })).toEqual([1]);
    expect(await found({ equals: '%', mode: 'insensitive' })).toEqual([]);
    const inJson = { settings: { path: ['theme'], string_contains: 'd_rk' } };
    expect(await call('user/count', { where: inJson })).toBe(0);
  });
}
