/** The servers' core by itself, for what the databases of the other tests cannot show. */
import { expect, test } from 'vitest';
import { PrismaApi } from '../../src/support/prisma/core/api.js';
import { allOf, anyOf, not } from '../../src/support/prisma/core/conditions.js';

const note = {
  keys: { id: ['id'] },
  fields: {
    id: { type: 'Int' },
    text: { type: 'String' },
    due: { type: 'DateTime', isOptional: true },
    size: { type: 'BigInt', isOptional: true },
  },
  relations: {},
};

/** Runs a `findMany` on a client that answers with `findMany`, and gives the result or the error. */
async function found(provider, args, findMany) {
  const errors = [];
  const api = new PrismaApi(
    { provider, enums: {}, models: { note } },
    { note: { operations: 'all' } },
    { onError: (error) => errors.push(error) },
  );
  const call = {
    prisma: { note: { findMany } },
    model: 'note',
    operation: 'findMany',
    args,
    request: {},
  } as const;
  return { answer: await api.run(call).catch((error) => error), errors };
}

test('a filter that is always true or false never stands within another', () => {
  const [a, b] = [{ id: 1 }, { id: 2 }];
  expect([allOf([a, true, undefined]), allOf([a, anyOf([])]), allOf([a, b]), allOf([])]).toEqual([
    a,
    false,
    { AND: [a, b] },
    undefined,
  ]);
  expect([anyOf([a, false]), anyOf([a, not(false)]), not(a), not(undefined)]).toEqual([
    a,
    true,
    { NOT: a },
    undefined,
  ]);
});

test.each([
  ['postgresql', String.raw`5\%\_[\\`],
  ['mysql', String.raw`5\%\_[\\`],
  ['sqlserver', '5[%][_][[]\\'],
])('the wildcards of %s are escaped in its own way', async (provider, contains) => {
  const asked = [];
  await found(
    provider,
    { where: { text: { contains: '5%_[\\' } } },
    async ({ where }) => (asked.push(where), []),
  );
  expect(asked).toEqual([{ text: { contains } }]);
});

test.each([
  ['due', '2023-02-30T00:00:00Z'],
  ['due', '2023-02-01T00:00:00'],
  ['size', '9223372036854775808'],
  ['size', 2 ** 53],
  ['id', 2 ** 31],
  ['text', '\ud800'],
])('%s does not take %j, and Prisma is not called', async (field, value) => {
  const { answer } = await found('postgresql', { where: { [field]: value } }, () =>
    expect.unreachable(),
  );
  expect([answer.status, answer.path]).toEqual([400, `where.${field}`]);
});

test.each([
  [{ name: 'PrismaClientKnownRequestError', code: 'P1001' }, 503, 1],
  [{ name: 'PrismaClientKnownRequestError', code: 'P2021' }, 500, 1],
  [{ name: 'PrismaClientKnownRequestError', code: 'P2034' }, 409, 0],
  [{ name: 'PrismaClientValidationError' }, 400, 0],
  [{ name: 'TypeError' }, 500, 1],
])('the error %j becomes a %i without its text', async (cause, status, reported) => {
  const { answer, errors } = await found('postgresql', {}, () =>
    Promise.reject(Object.assign(new Error('SECRET'), cause)),
  );
  expect([answer.status, errors.length]).toEqual([status, reported]);
  expect(JSON.stringify(answer.body)).not.toContain('SECRET');
});
