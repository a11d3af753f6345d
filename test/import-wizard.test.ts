/** `dartgen import` without a source, the saved keys, and the limits of Postman's and Apidog's APIs. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Tree } from '../src/cli/wizard/tree.js';
import { secondsToWait } from '../src/network/rate-limits.js';
import { dialogue, down, enter, interrupt, up } from './support/dialogue.js';
import { emptyFolder, project, readTree } from './support/project.js';
import { serve } from './support/server.js';

const key = 'PMAK-t0p-s3cret';
const request = (name) => ({ name, request: { url: `{{base}}/${name.toLowerCase()}` } });
const collection = {
  item: [
    { name: 'Pets', item: [request('Cats'), request('Dogs')] },
    { name: 'Shop', item: [request('Orders')] },
  ],
};
const responses = { 204: { description: 'done' } };
const document = {
  openapi: '3.1.0',
  paths: {
    '/cats': { get: { operationId: 'listCats', tags: ['pets'], responses } },
    '/orders': { get: { operationId: 'listOrders', tags: ['shop'], responses } },
  },
};

/** An account whose workspaces and collections take two pages each. `before` may answer in its place. */
async function postman(before: (line: string) => unknown[] | undefined = () => undefined) {
  const collections = Array.from({ length: 51 }, (_, n) => ({ uid: `7-c${n}`, name: `API ${n}` }));
  const { url, requests } = await serve(({ line, headers }) => {
    const { pathname, searchParams: query } = new URL(line.slice(4), 'http://127.0.0.1');
    const [offset, limit] = ['offset', 'limit'].map((name) => Number(query.get(name)));
    const all = query.get('workspace') === 'w2' ? collections : [];
    const answer = {
      '/workspaces': query.has('cursor')
        ? { workspaces: [{ id: 'w2', name: 'Team' }], meta: { nextCursor: null } }
        : { workspaces: [{ id: 'w1', name: 'Empty' }], meta: { nextCursor: 'a=' } },
      '/collections': {
        collections: all.slice(offset, offset + limit),
        meta: { total: all.length, offset, limit },
      },
      '/environments': { environments: [{ id: 'e', uid: '7-e', name: 'Production' }] },
      '/collections/7-c50': { collection },
      '/environments/7-e': {
        environment: { values: [{ key: 'base', value: 'https://shop.example' }] },
      },
    }[pathname];
    return before(line) ?? (headers['x-api-key'] !== key ? [401] : answer ? [200, answer] : [404]);
  });
  const env = { POSTMAN_API_URL: url, HOME: emptyFolder() };
  return { env, lines: () => requests.map(({ line }) => line) };
}

const imports = (app) =>
  JSON.parse(app.read('dartgenerate.json')).generators.filter((each) => each.source);
const groups = (app) =>
  Object.keys(app.tree()).flatMap((path) => /(\w+)_api\.dart$/.exec(path)?.[1] ?? []);
const done = { status: 0, unasked: [] };
const fetchLine = ['import', 'postman', 'postman:7-c50', '--out', 'lib/api'];

test('browses Postman, remembers the choice, and keeps the key until it is forgotten', async () => {
  const [app, { env, lines }] = [project(), await postman()];
  const first = await dialogue(
    app,
    ['import'],
    [
      ['Import from where?', enter],
      ['Your Postman API key', `wrong${enter}`],
      ['Your Postman API key', key + enter],
      ['Save the API key', 'y'],
      ['Which workspace?', enter],
      ['Which workspace?', enter],
      ['Which collection?', `api 50${enter}`],
      ['Which environment?', enter],
      ['The folder', enter],
      ['3 endpoints', down + enter],
      ['Which endpoints?', ` ${enter}`],
    ],
    env,
  );
  expect(first).toMatchObject(done);
  expect(lines()).toEqual([
    'GET /workspaces?limit=100',
    'GET /workspaces?limit=100',
    'GET /workspaces?limit=100&cursor=a%3D',
    'GET /collections?workspace=w1&limit=50&offset=0',
    'GET /collections?workspace=w2&limit=50&offset=0',
    'GET /collections?workspace=w2&limit=50&offset=50',
    'GET /environments?workspace=w2',
    'GET /collections/7-c50',
    'GET /environments/7-e',
  ]);
  const entry = { type: 'postman', source: 'postman:7-c50', dir: 'lib/api' };
  const environment = 'postman:7-e';
  expect([imports(app), groups(app)]).toEqual([
    [{ ...entry, options: { environment, endpoints: ['Pets/Cats', 'Pets/Dogs'] } }],
    ['pets'],
  ]);
  expect(app.read('lib/api/client/api_client.dart')).toContain('https://shop.example');
  expect(JSON.stringify([app.tree(), first.screen])).not.toContain(key);
  const saved = join(env.HOME, '.config/dartgen/postman-key.json');
  expect([saved, join(saved, '..')].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o600, 0o700,
  ]);

  const again = [
    ['postman:7-c50 into lib/api, as before', enter],
    ['3 endpoints', up + enter],
  ];
  expect(await dialogue(app, ['import', 'postman'], again, env)).toMatchObject(done);
  expect([imports(app), groups(app)]).toEqual([
    [{ ...entry, options: { environment } }],
    ['pets', 'shop'],
  ]);

  // The key serves a plain command too, but only for the server that accepted it.
  const other = await postman();
  const results = [
    await app.cliAsync(['forget', '--dry-run'], env),
    await app.cliAsync(fetchLine, env),
    await app.cliAsync(fetchLine, { ...other.env, HOME: env.HOME }),
    await app.cliAsync(['forget', 'postman'], env),
    await app.cliAsync(fetchLine, env),
  ];
  expect(results.map(({ status }) => status)).toEqual([0, 0, 2, 0, 2]);
  expect([other.lines(), readTree(env.HOME)]).toEqual([[], {}]);
  expect(JSON.stringify(results)).not.toContain(key);
});

describe('a key is not saved', () => {
  const start = [
    ['Import from where?', enter],
    ['Your Postman API key', key + enter],
  ];
  const cancel = ['Which workspace?', interrupt];

  test('unless the user says yes, and cancelling changes nothing', async () => {
    const [app, { env }] = [project(), await postman()];
    const result = await dialogue(app, ['import'], [...start, ['Save the', enter], cancel], env);
    expect(result).toMatchObject({ status: 2, unasked: [] });
    expect([readTree(env.HOME), app.tree()]).toEqual([{}, project().tree()]);
  });

  test('inside the project', async () => {
    const [app, { env }] = [project(), await postman()];
    const inside = { ...env, XDG_CONFIG_HOME: app.path('settings') };
    const { screen } = await dialogue(app, ['import'], [...start, cancel], inside);
    expect([screen, app.tree()]).toEqual([
      expect.stringContaining('is in the project'),
      project().tree(),
    ]);
  });
});

describe('Apidog', () => {
  async function apidog(lists) {
    const { url, requests } = await serve(({ line }) => {
      if (line.startsWith('POST')) return [200, document];
      return lists ? [200, { data: lists[line.split('/').at(-1)] }] : [403];
    });
    return { requests, env: { APIDOG_API_URL: url, APIDOG_ACCESS_TOKEN: key } };
  }
  const [start, end] = [
    ['Import from where?', down + enter],
    ['2 endpoints', enter],
  ];

  test('lists projects and environments', async () => {
    const { env, requests } = await apidog({
      'user-projects': [
        { id: 41, name: 'Old' },
        { id: 42, name: 'Shop' },
      ],
      environments: [{ id: 5, name: 'Develop' }],
    });
    const app = project();
    const steps = [start, ['Which project?', down + enter], ['Which environment?', enter], end];
    expect(await dialogue(app, ['import', '--out', 'lib/a'], steps, env)).toMatchObject(done);
    const { line, body } = requests.find((each) => each.body !== '');
    expect([line, JSON.parse(body).environmentIds]).toEqual([
      'POST /v1/projects/42/export-openapi',
      [5],
    ]);
    expect(imports(app)).toEqual([
      { type: 'postman', source: 'apidog:42', dir: 'lib/a', options: { environment: 'apidog:5' } },
    ]);
  });

  test("asks for the project's id if it gets no list", async () => {
    const [app, { env }] = [project(), await apidog(undefined)];
    const steps = [start, ["project's id", `42${enter}`], end];
    expect(await dialogue(app, ['import', '--out', 'lib/a'], steps, env)).toMatchObject(done);
    expect(groups(app)).toEqual(['pets', 'shop']);
  });
});

test('picks operations of an OpenAPI file, and goes on when one of them is gone', async () => {
  const app = project({ 'api.json': JSON.stringify(document) });
  const steps = [
    ['Its path', `api.json${enter}`],
    ['The folder', `lib/shop${enter}`],
    ['2 endpoints', down + enter],
    ['Which endpoints?', `${down + down} ${enter}`],
  ];
  expect(await dialogue(app, ['import', 'openapi'], steps)).toMatchObject(done);
  expect([imports(app)[0].options, groups(app)]).toEqual([
    { operations: ['listOrders'] },
    ['shop'],
  ]);
  expect(app.cli(['--check']).status).toBe(0);

  app.edit('api.json', 'listOrders', 'getOrders');
  const again = [
    ['as before', enter],
    ['2 endpoints', enter],
  ];
  expect(await dialogue(app, ['import', 'openapi'], again)).toMatchObject({
    ...done,
    screen: expect.stringContaining('no longer has: listOrders'),
  });
  expect(imports(app)[0].options).toEqual({});
});

test.each([
  ['space', 'a b', 2],
  ['right down right down space', 'a', 5],
  ['right down down left space', 'a b', 2],
  ['a up space', 'a b', 2],
  ['a n', '', 2],
])('in the tree of endpoints, the keys `%s` pick `%s`', (keys, picked, rows) => {
  const folders = { a: ['Pets', 'Cats'], b: ['Pets'], c: [] };
  const leaves = Object.entries(folders).map(([value, folders]) => ({
    value,
    label: value,
    folders,
  }));
  const tree = new Tree(leaves, [], 3);
  for (const name of keys.split(' ')) tree.press(name);
  expect([[...tree.picked].join(' '), tree.visible().length]).toEqual([picked, rows]);
});

test('does not remember an address that holds a secret', async () => {
  const [app, { url }] = [project(), await serve(() => [200, document])];
  const steps = [
    ['Its path', `${url}/api.json?token=${key}${enter}`],
    ['2 endpoints', enter],
  ];
  expect(await dialogue(app, ['import', 'openapi', '--out', 'lib/a'], steps)).toMatchObject(done);
  expect(groups(app)).toEqual(['pets', 'shop']);
  expect(JSON.stringify(app.tree())).not.toContain(key);
});

test.each([
  ['import', "missing required argument 'source'"],
  ['import openapi --out lib/a', "missing required argument 'source'"],
  ['import postman c.json', "required option '--out <dir>'"],
  ['import postmen', "unknown command 'postmen'"],
])('without a terminal, `%s` is wrong usage', (line, message) => {
  expect(project().cli(line.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe('rate limits', () => {
  const now = Date.UTC(2030, 0, 1);

  test.each([
    [{ 'X-RateLimit-RetryAfter': '7', 'X-RateLimit-Reset': '30' }, 7],
    [{ RetryAfter: '8' }, 8],
    [{ 'Retry-After': 'Tue, 01 Jan 2030 00:00:09 GMT' }, 9],
    [{ RateLimit: 'limit=300, remaining=0, reset=12' }, 12],
    [{ 'X-RateLimit-Reset': `${now / 1000 + 13}` }, 13],
    [{ 'RateLimit-Reset': '14' }, 14],
    [{ 'Retry-After': 'soon' }, undefined],
  ])('%j means a wait of %s seconds', (headers, seconds) => {
    expect(secondsToWait(new Headers(headers), now)).toBe(seconds);
  });

  const fetched = async (answers) => {
    const { env, lines } = await postman(() => answers.shift());
    const line = [...fetchLine, '--environment', 'postman:7-e'];
    const result = await project().cliAsync(line, { ...env, POSTMAN_API_KEY: key });
    return [result.status, lines().length, result.stderr];
  };

  test('a request waits after a refusal, and after the last one that is allowed', async () => {
    const answers = [
      [429, '', { 'Retry-After': '1' }],
      [200, { collection }, { RateLimit: 'limit=300, remaining=0, reset=2' }],
    ];
    expect(await fetched(answers)).toEqual([
      0,
      3,
      expect.stringMatching(/^(Waiting \d s .*\n){2}$/),
    ]);
  });

  test.each([
    [{ 'Retry-After': '0' }, 5, 'keeps answering with status 429'],
    [{ 'Retry-After': '3600' }, 1, 'Try again in 60 minutes'],
    [{ 'RateLimit-Remaining-Month': '0' }, 1, 'used up for this month'],
  ])('it gives up on %j', async (headers, count, message) => {
    const answers = Array(9).fill([429, '', headers]);
    expect(await fetched(answers)).toEqual([1, count, expect.stringContaining(message)]);
  });
});
