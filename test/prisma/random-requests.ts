/**
 * Random requests, most of them valid. The same one is sent to two databases that differ only in what
 * the caller may not know, so equal answers show that nothing was read, not even through an order or
 * a count.
 */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scoped } from './guards.js';

const number = fc.constantFrom(1, 2, 3, 4, 17, 30);
const text = fc.constantFrom('', 'B', 'o', '%', 'SECRET-', 'SECRET-a', 'of Bob', 'By Bob', 'red');
const models = {
  user: {
    fields: { id: number, name: text, age: number, mentorId: number, passwordHash: text },
    one: { mentor: 'user', profile: 'profile' },
    many: { posts: 'post', pupils: 'user', memberships: 'membership' },
  },
  post: {
    fields: { id: number, title: text, views: number, authorId: number },
    one: { author: 'user' },
    many: { tags: 'tag', comments: 'comment' },
  },
  tag: { fields: { id: number, name: text }, one: {}, many: { posts: 'post' } },
  comment: { fields: { id: number, text, postId: number }, one: { post: 'post' }, many: {} },
  profile: { fields: { id: number, bio: text, userId: number }, one: { user: 'user' }, many: {} },
  membership: {
    fields: { team: text, level: number, userId: number },
    one: { user: 'user' },
    many: {},
  },
};

const one = (key, value) => value.map((each) => ({ [key]: each }));
const keyed = (keys, value) => fc.constantFrom(...keys).chain((key) => one(key, value));
const some = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const each = (entries, make) =>
  Object.entries(entries).map(([key, inner]) => one(key, make(inner)));
const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom({}, [], [{}], { OR: [] }, 1e99, '\0'),
);
const orJunk = (value) => fc.oneof({ arbitrary: value, weight: 40 }, junk);
const direction = fc.constantFrom('asc', 'desc');

/** Builds each arbitrary once for a model and a depth. */
function memoized(make) {
  const made = new Map();
  return (name, depth) => {
    const key = `${name} ${depth}`;
    if (!made.has(key)) made.set(key, orJunk(make(models[name], name, depth)));
    return made.get(key);
  };
}

const where = memoized(({ fields, one: single, many }, name, depth) => {
  const operators = (value) => [
    'equals',
    'not',
    'gt',
    'lte',
    ...(value === text ? ['contains', 'startsWith'] : []),
  ];
  const plain = each(fields, (value) =>
    fc.oneof(
      value,
      keyed(operators(value), value),
      keyed(['in', 'notIn'], fc.array(value, { maxLength: 2 })),
    ),
  );
  if (depth === 0) return fc.oneof(fc.constant({}), ...plain);
  const inner = (target) => where(target, depth - 1);
  return fc.oneof(
    fc.oneof(...plain),
    keyed(['AND', 'OR', 'NOT'], fc.array(inner(name), { maxLength: 2 })),
    ...each(single, (target) => fc.oneof(inner(target), keyed(['is', 'isNot'], inner(target)))),
    ...each(many, (target) => keyed(['some', 'every', 'none'], inner(target))),
  );
});

const order = memoized(({ fields, one: single, many }, _name, depth) =>
  fc.oneof(
    { arbitrary: keyed(Object.keys(fields), direction), weight: 4 },
    ...(depth > 0 ? each(single, (target) => order(target, depth - 1)) : []),
    ...each(many, () => one('_count', direction)),
  ),
);

/** The last order is by a key, since rows that tie may come in any order. */
const list = memoized((_model, name, depth) =>
  fc
    .tuple(
      some({
        where: where(name, depth),
        take: fc.constantFrom(-1, 1, 5),
        select: selection(name, depth),
      }),
      fc.array(order(name, 1), { maxLength: 1 }),
    )
    .map(([rest, first]) => ({
      ...rest,
      orderBy: [...first, name === 'membership' ? { team: 'asc' } : { id: 'asc' }],
    })),
);

const selection = memoized(({ fields, one: single, many }, _name, depth) =>
  fc.oneof(
    keyed(Object.keys(fields), fc.constant(true)),
    one(
      '_count',
      fc.oneof(
        fc.constant(true),
        ...each(many, (target) => one('where', where(target, 1))).map((count) =>
          one('select', count),
        ),
      ),
    ),
    ...(depth > 0 ? each(single, (target) => some({ select: selection(target, depth - 1) })) : []),
    ...(depth > 0 ? each(many, (target) => list(target, depth - 1)) : []),
  ),
);

const key = (name) =>
  name === 'membership'
    ? one('userId_team', fc.record({ userId: number, team: text }))
    : one('id', number);

const data = memoized(({ fields, one: single, many }, _name, depth) => {
  const plain = fc.oneof(...each(fields, (value) => value));
  if (depth === 0) return plain;
  const inner = (target) => data(target, depth - 1);
  const upsert = (target, more) =>
    one('upsert', fc.record({ ...more, create: inner(target), update: inner(target) }));
  const common = (target) => [
    one('connect', key(target)),
    one('create', inner(target)),
    one('connectOrCreate', fc.record({ where: key(target), create: inner(target) })),
  ];
  return fc.oneof(
    plain,
    ...each(single, (target) =>
      fc.oneof(
        ...common(target),
        upsert(target, {}),
        one('update', inner(target)),
        keyed(['delete', 'disconnect'], fc.constant(true)),
      ),
    ),
    ...each(many, (target) =>
      fc.oneof(
        ...common(target),
        upsert(target, { where: key(target) }),
        keyed(['set', 'delete', 'disconnect'], fc.array(key(target), { maxLength: 2 })),
        one('deleteMany', where(target, 0)),
        one('update', fc.record({ where: key(target), data: inner(target) })),
        one('updateMany', fc.record({ where: where(target, 0), data: data(target, 0) })),
      ),
    ),
  );
});

function requests(argumentsOf) {
  return fc.oneof(
    ...Object.keys(models).flatMap((name) =>
      Object.entries(argumentsOf(name, Object.keys(models[name].fields))).map(([operation, args]) =>
        fc.tuple(fc.constant(`/${name}/${operation}`), args),
      ),
    ),
  );
}

const reads = requests((name, fields) => ({
  findMany: list(name, 2),
  findFirst: fc
    .tuple(
      list(name, 1),
      some({ cursor: key(name), distinct: fc.subarray(fields, { maxLength: 1 }) }),
    )
    .map((parts) => Object.assign({}, ...parts)),
  findUnique: fc.record({ where: key(name), select: selection(name, 2) }),
  count: one('where', where(name, 3)),
  aggregate: fc.record({ where: where(name, 1), _max: keyed(fields, fc.constant(true)) }),
  groupBy: fc
    .constantFrom(...fields)
    .chain((field) =>
      fc.record({
        by: fc.constant([field]),
        orderBy: one(field, direction),
        where: where(name, 1),
        _count: fc.constant(true),
      }),
    ),
}));

const writes = requests((name) => ({
  create: fc.record({ data: data(name, 2) }),
  update: fc.record({ where: key(name), data: data(name, 2) }),
  upsert: fc.record({ where: key(name), create: data(name, 0), update: data(name, 2) }),
  updateMany: fc.record({ where: where(name, 2), data: data(name, 0) }),
  deleteMany: one('where', where(name, 2)),
}));

/** It changes the hidden field, and the rows that are outside the scopes of the user 1. */
const otherSecrets = `
  UPDATE users SET "passwordHash" = 'other' || (9 - id);
  UPDATE users SET name = 'A', age = 99 WHERE id = 2;
  UPDATE "Post" SET title = 'red', views = 1 WHERE id > 2;
  INSERT INTO "Post" (title, "authorId") VALUES ('B', 3);
  INSERT INTO "_PostToTag" VALUES (5, 2);
  INSERT INTO "Membership" VALUES (3, 'o', 4);`;

const outsideOfScopes = `
  SELECT (id, name, age, "passwordHash")::text FROM users WHERE id = 2
  UNION ALL SELECT p::text FROM "Post" p WHERE "authorId" IS DISTINCT FROM 1
  UNION ALL SELECT (id, bio)::text FROM "Profile" WHERE bio = 'of Bob'
  UNION ALL SELECT m::text FROM "Membership" m WHERE "userId" <> 1
  ORDER BY 1`;

export function testRandomRequests(backend, kind) {
  const seed = kind === 'express' ? 1 : 2;
  const runs = Number(process.env.REQUESTS ?? 400);

  test('no answer depends on a hidden field, or on a row outside the scope', async () => {
    const { send } = await backend.start(kind, scoped);
    const samples = fc.sample(reads, { seed, numRuns: runs });
    const answers = async () => {
      const all = [];
      for (const [route, args] of samples) {
        const { status, text: body } = await send('POST', route, JSON.stringify(args));
        all.push({ route, args: JSON.stringify(args), status, body });
      }
      return all;
    };
    const first = await answers();
    await backend.query(otherSecrets);
    const second = await answers();
    for (const [index, answer] of first.entries()) expect(second[index]).toEqual(answer);
    expect(
      first.filter(({ status, body }) => status >= 500 || /SECRET|Bob|Orphan/.test(body)),
    ).toEqual([]);
    expect(first.filter(({ status }) => status === 200).length).toBeGreaterThan(runs / 2);
  });

  test('no write touches a row outside the scope, and one that fails changes nothing', async () => {
    // Deleting a user or changing its id reaches other rows through the schema's own ON DELETE and ON UPDATE.
    const user = {
      ...scoped.user,
      operations: ['findMany', 'create', 'update', 'upsert', 'updateMany'],
      readOnly: ['id'],
    };
    const { send } = await backend.start(kind, { ...scoped, user });
    const [start, outside] = [await backend.dump(), await backend.column(outsideOfScopes)];
    let changes = 0;
    for (const [route, args] of fc.sample(writes, { seed, numRuns: runs })) {
      const { status, text: body } = await send('POST', route, JSON.stringify(args));
      const request = `${route} ${JSON.stringify(args)}: ${body}`;
      expect(status, request).toBeLessThan(500);
      expect(body, request).not.toMatch(/passwordHash":|SECRET-(?:b|c|default|token)|Orphan/);
      if ((await backend.dump()) === start) continue;
      changes++;
      expect([status, await backend.column(outsideOfScopes)], request).toEqual([200, outside]);
      await backend.reset();
    }
    expect(changes).toBeGreaterThan(runs / 20);
  });
}
