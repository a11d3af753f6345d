/** The routes that clients of prisma-generator-nestjs call. */
import { expect, test } from 'vitest';
import { scoped } from './guards.js';
import { operators } from './operations.js';

export function testNestRoutes(backend) {
  const finder = async (models = undefined) => {
    const { send } = await backend.start('nestjs', models);
    return async (path, modelFilter = undefined) => {
      const { status, json } = await send('POST', path, modelFilter && { modelFilter });
      if (status >= 400) return `${status} ${json.error?.path ?? ''}`.trim();
      return Array.isArray(json) ? json.map(({ id }) => id).sort() : (json?.id ?? null);
    };
  };

  test('rows are found by a field, or by the ids of related rows', async () => {
    const find = await finder();
    expect(await find('/user')).toEqual([1, 2, 3]);
    expect(await find('/user/byEmail/bob%40example.com')).toBe(2);
    expect(await find('/user/byId/2', { age: { gte: 18 } })).toBe(null);
    expect(await find('/user/byRole/USER')).toEqual([2, 3]);
    expect(await find('/user/byPoints/9007199254740993')).toEqual([1]);
    expect(await find('/user/byLabels/b')).toEqual([1, 3]);
    expect(await find('/post/byPublished/true')).toEqual([1, 3]);
    expect(await find('/user/byPostsIds/2,3')).toEqual([1, 2]);
    expect(await find('/tag/byPostsIds/1')).toEqual([1]);
    expect(await find('/user/byAge/old')).toBe('400 age');
    expect(await find('/user/byPasswordHash/SECRET-a')).toBe('404');
    expect(await find('/user', { passwordHash: 'x' })).toBe('400 modelFilter.passwordHash');
  });

  test('modelFilter has its 16 operators', async () => {
    const find = await finder();
    for (const [filter, wanted] of operators)
      expect(await find('/user', { AND: [filter] }), JSON.stringify(filter)).toEqual(wanted);
    const both = { AND: [{ age: { gte: 17 } }], OR: [{ name: { startsWith: 'A' } }, { id: 3 }] };
    expect(await find('/user', both)).toEqual([1]);
  });

  test('these routes are under the guards too', async () => {
    const find = await finder({ ...scoped, tag: { operations: ['create'] } });
    expect(await find('/post')).toEqual([1, 2]);
    expect(await find('/post/byId/3')).toBe(null);
    expect(await find('/user/byPostsIds/3')).toEqual([]);
    expect(await find('/tag')).toBe('403');
  });

  test("Express's middleware is refused at the start, because it would never run", async () => {
    const started = backend.start('nestjs', { user: { operations: 'all', before: [] } });
    await expect(started).rejects.toThrow('user.before is no option');
  });

  test("a service serves the application's own code", async () => {
    const { app } = await backend.start('nestjs', scoped);
    const users = app.get(backend.generated.UserService);
    const request = { user: { id: 2 } };
    expect(await users.count({}, request)).toBe(2);
    expect(await users.getByFieldValues({ id: 1 }, undefined, request)).toBe(null);
  });
}
