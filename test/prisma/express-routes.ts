/** What an application that was written for prisma-generator-express relies on. */
import express from 'express';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { everything, listen } from './servers.js';

const ids = (rows) => rows.map(({ id }) => id);

export function testExpressRoutes(backend) {
  const start = (models = everything, more = {}) => backend.start('express', models, more);

  test('a GET reads its arguments from the query string', async () => {
    const { send } = await start();
    const get = async (path, args = undefined) => {
      const query = args ? `?${backend.generated.encodeQueryParams(args)}` : '';
      const { status, json, text } = await send('GET', path + query);
      expect(status, text).toBe(200);
      return json;
    };
    expect(ids(await get('/post', { orderBy: [{ views: 'desc' }], take: 2 }))).toEqual([4, 3]);
    expect(ids(await get('/post?where[views][gt]=25&orderBy[id]=asc'))).toEqual([3, 4]);
    expect(ids(await get('/post?where={"id":{"in":[2]}}'))).toEqual([2]);
    const falseOrNull = { OR: [{ published: false, authorId: null }, { score: 2.5 }] };
    expect(ids(await get('/post', { where: falseOrNull, orderBy: { id: 'asc' } }))).toEqual([3, 4]);
    expect(await get('/post', { where: { id: { in: [] } } })).toEqual([]);
    for (const name of ['null', '{}'])
      expect(await get('/user', { where: { name, points: { gte: 0n } } })).toEqual([]);
    // The field's type decides what a text that looks like a number is.
    expect(ids(await get('/post', { where: { title: { startsWith: '1000' } } }))).toEqual([2]);
    expect(ids(await get('/user', { where: { points: 9007199254740993n } }))).toEqual([1]);
    expect(await get('/user/2?select[name]=true')).toEqual({ name: 'Bob' });
    expect((await get('/user/x?where[email]=cy@example.org')).id).toBe(3);
    expect(await get('/user/99')).toBe(null);
    expect((await get('/post/first', { where: { authorId: 2 } })).id).toBe(3);
    expect(await get('/post/count', { where: { published: true } })).toBe(2);
    expect(await get('/post/aggregate', { _sum: { views: true } })).toEqual({
      _sum: { views: 100 },
    });
    expect(
      await get('/post/groupby', {
        by: ['published'],
        _count: true,
        orderBy: { published: 'asc' },
      }),
    ).toEqual([
      { published: false, _count: 2 },
      { published: true, _count: 2 },
    ]);
    const refusal = async (path) => {
      const { status, json } = await send('GET', path);
      return `${status} ${json.error.path}`;
    };
    expect(await refusal('/user/abc')).toBe('400 where.id');
    expect(await refusal('/user/%E0')).toBe('400 id');
    expect(await refusal('/user?where[passwordHash][startsWith]=S')).toBe('400 where.passwordHash');
    expect(await refusal('/user?where=1&where[id]=1')).toBe('400 where.id');
    expect(await refusal('/user?where={')).toBe('400 where');
    expect(await refusal('/user?where[__proto__][id]=1')).toBe('400 where.__proto__');
  });

  test('POST, PUT, PATCH and DELETE write', async () => {
    const { send } = await start();
    const steps = [
      ['POST', '/tag', { data: { name: 'a' } }, 201, 'a dart sql'],
      ['POST', '/tag/many', { data: [{ name: 'b' }, { name: 'c' }] }, 201, 'a b c dart sql'],
      ['PUT', '/tag', { where: { name: 'a' }, data: { name: 'A' } }, 200, 'A b c dart sql'],
      ['PUT', '/tag/many', { where: { name: 'b' }, data: { name: 'B' } }, 200, 'A B c dart sql'],
      [
        'PATCH',
        '/tag',
        { where: { name: 'e' }, create: { name: 'e' }, update: {} },
        200,
        'A B c dart e sql',
      ],
      ['DELETE', '/tag', { where: { name: 'e' } }, 200, 'A B c dart sql'],
      ['DELETE', '/tag/many', {}, 400, 'A B c dart sql'],
      ['DELETE', '/tag/many', { where: { id: { gt: 2 } } }, 200, 'dart sql'],
    ];
    for (const [method, path, body, status, names] of steps) {
      const answer = await send(method, path, body);
      const stored = await backend.column('SELECT name FROM "Tag"');
      expect([answer.status, stored.sort().join(' ')], answer.text).toEqual([status, names]);
    }
  });

  test('middleware and validators run in order, on both kinds of route', async () => {
    const seen = [];
    const note = (name) => (request, _response, next) => {
      seen.push(name);
      request.passToNext = true;
      next();
    };
    const { send, refusal } = await start({
      user: {
        operations: ['findFirst', 'findMany'],
        path: '/v1/people',
        before: [note('model')],
        routes: {
          findFirst: {
            before: [note('route')],
            input: {
              schema: z.object({ where: z.object({ id: z.number().max(2) }).loose() }),
              allow: ['where.id'],
            },
            output: { schema: z.object({ name: z.string() }) },
            after: [
              (request, _response, next) => {
                request.locals.data = { greeting: `Hello, ${request.locals.data.name}` };
                next();
              },
            ],
          },
          findMany: { output: { schema: z.array(z.object({ name: z.string() })) } },
        },
      },
    });
    const answers = [
      await send('GET', '/v1/people/first?where[id]=2'),
      await send('POST', '/v1/people/findFirst', { where: { id: 2 } }),
    ];
    expect(answers.map(({ json }) => json)).toEqual(Array(2).fill({ greeting: 'Hello, Bob' }));
    expect(seen).toEqual(['model', 'route', 'model', 'route']);
    expect(await refusal('v1/people/findFirst', { where: { id: 3 } })).toBe('400 where.id');
    expect(await refusal('v1/people/findFirst', { where: { id: 1, age: 30 } })).toBe(
      '403 where.age',
    );
    expect((await send('GET', '/user')).status).toBe(404);
    // Cy has no name, which the application's own schema does not allow.
    const { status, text } = await send('GET', '/v1/people');
    expect([status, text.includes('example')]).toEqual([500, false]);
  });

  test('middleware can refuse a request, or narrow its filter', async () => {
    const { send } = await start({
      tag: { operations: 'all', before: [(_request, response) => response.sendStatus(401)] },
      post: {
        operations: ['findMany'],
        before: [
          (request, _response, next) => {
            request.query.where = { published: true, authorId: 2 };
            next();
          },
        ],
      },
    });
    expect((await send('DELETE', '/tag', { where: { id: 1 } })).status).toBe(401);
    expect(await backend.column('SELECT id FROM "Tag" ORDER BY id')).toEqual([1, 2]);
    expect(ids((await send('GET', '/post')).json)).toEqual([3]);
  });

  test("one handler serves a route of the application's own", async () => {
    const { prismaHandler, createValidatorMiddleware, forbid } = backend.generated;
    const options = { models: { user: { operations: ['findUnique', 'update'] } } };
    const app = express().use(express.json(), (request, _response, next) => {
      request.prisma = backend.prisma;
      next();
    });
    app.get(
      '/people/:id',
      createValidatorMiddleware({ forbiddenPaths: ['include'], target: 'query' }),
      (request, _response, next) => {
        request.outputValidation = z.object({ email: z.string() });
        request.passToNext = true;
        next();
      },
      prismaHandler(options, 'user', 'findUnique'),
      (request, response) => response.json({ wrapped: request.locals.data }),
    );
    app.put(
      '/people',
      createValidatorMiddleware({ schema: forbid(z.any(), ['data.role']) }),
      prismaHandler(options, 'user', 'update'),
    );
    const { send } = await listen(app);
    expect((await send('GET', '/people/2')).json).toEqual({
      wrapped: { email: 'bob@example.com' },
    });
    expect((await send('GET', '/people/2?include[mentor]=true')).status).toBe(403);
    const put = async (data) => (await send('PUT', '/people', { where: { id: 2 }, data })).status;
    expect([await put({ role: 'ADMIN' }), await put({ age: 18 })]).toEqual([403, 200]);
    expect(await backend.query('SELECT role, age FROM users WHERE id = 2')).toEqual([
      { role: 'USER', age: 18 },
    ]);
  });

  test('options that name what the schema does not have fail at the start', () => {
    const wrong = (models) => () =>
      backend.generated.prismaRouter({ prisma: backend.prisma, models });
    expect(wrong({ usr: { operations: 'all' } })).toThrow('no model usr');
    expect(wrong({ session: { operations: 'all' } })).toThrow('no model session');
    expect(wrong({ author: { operations: ['create'] } })).toThrow('has no create');
    expect(wrong({ user: { operations: 'all', nestedWrites: { posts: true } } })).toThrow(
      'name the model post',
    );
  });

  test('an option that nothing reads fails at the start, since it may be meant as a guard', () => {
    const wrong =
      (user, more = {}) =>
      () =>
        backend.generated.prismaRouter({
          models: { user: { operations: 'all', ...user } },
          ...more,
        });
    expect(wrong({ scopes: () => ({ id: 1 }) })).toThrow('user.scopes is no option');
    expect(wrong({ routes: { FindFirst: {} } })).toThrow('user.routes.FindFirst is no option');
    expect(wrong({ routes: { count: { allow: [] } } })).toThrow('user.routes.count.allow is no');
    expect(wrong({ routes: { count: { input: { allowedPaths: [] } } } })).toThrow(
      'input.allowedPaths',
    );
    expect(wrong({}, { limits: { row: 5 } })).toThrow('limits.row is no option');
  });
}
