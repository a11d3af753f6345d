/** `dartgen import postman`. */
import { describe, expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { project, pubspec } from './support/project.js';
import { imported, refusedImport } from './support/round-trips.js';
import { serve } from './support/server.js';

const secrets = ['s3cret-T0ken', 'p4ss-w0rd', 'k3y-in-query', 'env-T0ken9', 'live-T0ken7'];
const saved = (code, body) => ({
  code,
  header: [{ key: 'Content-Type', value: 'application/json' }],
  body: JSON.stringify(body),
});
const json = (body) => ({ mode: 'raw', raw: body, options: { raw: { language: 'json' } } });

/** Format 2.0 has the attributes of `auth` as an object, and 2.1 as a list. */
function collection(version = '2.1.0') {
  const auth = (type, values) => ({
    type,
    [type]:
      version === '2.0.0' ? values : Object.entries(values).map(([key, value]) => ({ key, value })),
  });
  return {
    info: {
      name: 'Shop',
      schema: `https://schema.getpostman.com/json/collection/v${version}/collection.json`,
    },
    auth: auth('bearer', { token: '{{token}}' }),
    variable: [{ key: 'token', value: secrets[0] }],
    item: [
      {
        name: 'Users',
        item: [
          {
            name: 'Get user',
            request: {
              method: 'GET',
              description: `Try it with ${secrets[0]}.`,
              url: {
                raw: '{{base}}/users/:id?full=true',
                host: ['{{base}}'],
                path: ['users', ':id'],
                query: [{ key: 'full', value: 'true' }],
                variable: [{ key: 'id', value: '7' }],
              },
            },
            response: [saved(200, { id: 7, name: 'a' }), saved(404, { message: 'no' })],
          },
          {
            name: 'Add user',
            request: {
              method: 'POST',
              url: '{{base}}/users',
              body: json(`{"name": "a", "age": 3, "password": "${secrets[1]}"}`),
            },
            response: [saved(201, { id: 7, token: secrets[0] })],
          },
        ],
      },
      {
        name: 'Admin',
        auth: auth('basic', { username: 'root', password: secrets[1] }),
        item: [
          { name: 'Stats', request: { method: 'GET', url: '{{base}}/stats' } },
          {
            name: 'Ping',
            request: {
              method: 'GET',
              auth: { type: 'noauth' },
              url: `{{base}}/ping?api_key=${secrets[2]}`,
            },
          },
        ],
      },
    ],
  };
}

const environment = {
  values: [
    { key: 'base', value: 'https://shop.example/v1', enabled: true },
    { key: 'token', value: secrets[3], type: 'secret' },
  ],
};
const files = (version?) => ({
  'c.json': JSON.stringify(collection(version)),
  'e.json': JSON.stringify(environment),
});
const command = 'postman c.json --environment e.json';
const line = ['import', ...command.split(' '), '--out', 'lib/m'];
const barrel = 'lib/m/postman.dart';

function expectNoSecret(app, ...logs) {
  const written = Object.entries(app.tree()).filter(([path]) => !/^[ce]\.json$/.test(path));
  const all = JSON.stringify([written, logs]);
  expect(secrets.filter((secret) => all.includes(secret))).toEqual([]);
}

test('a collection gives a client that sends what Postman would', async () => {
  const app = imported(files(), command);
  expect(app.warnings).toEqual([]);
  expectNoSecret(app);
  const older = imported(files('2.0.0'), command);
  expect(older.dart.map(older.read)).toEqual(app.dart.map(app.read));
  const { url, requests } = await serve(({ line }) =>
    line.startsWith('POST') ? [201, { id: 1, token: 't' }] : [200, { id: 1, name: 'b' }],
  );
  await expectOnVm(
    app,
    `expect(ApiClient.server(), 'https://shop.example/v1');
    final api = ApiClient(baseUrl: '${url}', bearerToken: 't', login: (username: 'a', password: 'b'), apiKey: 'k');
    expect((await api.users.getUser(id: 'a b', full: true) as GetUser200).body.name, 'b');
    expect((await api.users.addUser(body: const AddUserRequest(name: 'n', age: 1, password: 'p')) as AddUser201).body.id, 1);
    expect((await api.admin.stats() as Stats2xx).body, {'id': 1, 'name': 'b'});
    await api.admin.ping();`,
    { libraries: barrel },
  );
  expect(requests.map(({ line, headers, body }) => [line, headers.authorization, body])).toEqual([
    ['GET /users/a%20b?full=true', 'Bearer t', ''],
    ['POST /users', 'Bearer t', '{"name":"n","age":1,"password":"p"}'],
    ['GET /stats', 'Basic YTpi', ''],
    ['GET /ping?api_key=k', undefined, ''],
  ]);
  await expectAnalyzerClean(app);
});

test('credentials in descriptions and paths stay out of the code', () => {
  const hidden = [
    'YWRtaW46SHVudGVyMjI=',
    'Hunter22',
    '7f3k9s2m',
    '9d8s7f6g',
    'opensesame',
    'xKqLmNpRsTuVwYzAbCdEfGh3',
    'k3Yz81Qp',
  ];
  const description = `curl -H 'Authorization: Basic ${hidden[0]}' -u admin:${hidden[1]} -H "X-Api-Key: ${hidden[2]}"
    ?api_key=${hidden[3]} https://me:${hidden[4]}@a.example. Token expiry: 3600. See getUserAccountById.`;
  const item = [
    {
      name: 'Hook',
      request: { description, url: `https://a.example/hooks/${hidden[5]}/key/${hidden[6]}` },
    },
  ];
  const code = imported({ 'c.json': JSON.stringify({ item }) }, 'postman c.json').read(
    'lib/m/client/default_api.dart',
  );
  expect(hidden.filter((each) => code.includes(each))).toEqual([]);
  expect(code).toContain('Token expiry: 3600. See getUserAccountById.');
});

test('Accept, one of two credentials, and the body of a GET are sent', async () => {
  const { url, requests } = await serve();
  const request = {
    url: '{{base}}/find?api_key=a',
    header: [{ key: 'Accept', value: 'application/vnd.shop.v2+json' }],
    body: json('{"q": "a"}'),
  };
  const item = [{ name: 'Find', protocolProfileBehavior: { disableBodyPruning: true }, request }];
  await expectOnVm(
    imported({ 'c.json': JSON.stringify({ ...collection(), item }) }, 'postman c.json'),
    `expect(await ApiClient(baseUrl: '${url}', bearerToken: 't').api.find(body: const FindRequest(q: 'b')) is Find2xx, true);`,
    { libraries: barrel },
  );
  expect(requests).toMatchObject([
    {
      line: 'GET /find',
      headers: { accept: 'application/vnd.shop.v2+json', authorization: 'Bearer t' },
      body: '{"q":"b"}',
    },
  ]);
});

test('keys and credentials are sent as Postman sends them, by the client and by a live call', async () => {
  const { url, requests } = await serve(() => [200, { id: 1 }]);
  const pairs = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));
  const withAuth = (type, values) => ({
    url: `{{base}}/${type}`,
    auth: { type, [type]: pairs(values) },
  });
  const find = {
    url: {
      host: ['{{base}}'],
      path: ['find'],
      query: pairs({ 'by%5Bname%5D': 'a%20b', '{{unknown}}': 'x' }),
    },
    header: pairs({ '{{team}}': 'red', 'X.Dot': 'dot', api_key: 'k' }),
  };
  const item = Object.entries({
    find,
    inQuery: { url: '{{base}}/query?api_key=k' },
    prefixed: withAuth('oauth2', { accessToken: 't', headerPrefix: 'Zoho-oauthtoken ' }),
    bare: withAuth('oauth2', { accessToken: 't', headerPrefix: '' }),
    signed: withAuth('jwt', { token: 't', addTokenTo: 'queryParam', queryParamKey: 'jwt' }),
  }).map(([name, request]) => ({ name, request }));
  const app = imported(
    { 'c.json': JSON.stringify({ item, variable: pairs({ team: 'X-Team' }) }) },
    'postman c.json',
  );
  expect(app.warnings).toEqual([expect.stringContaining('has an unknown or secret variable')]);
  await expectOnVm(
    app,
    `final api = ApiClient(baseUrl: '${url}', apiKey: 'k', bearerToken: 't').api;
    expect(await api.find(byName: 'a b', xTeam: 'red', xDot: 'dot') is Find2xx, true);
    for (final call in [api.inQuery, api.prefixed, api.bare, api.signed]) {
      await call();
    }`,
    { libraries: barrel },
  );
  await app.cliAsync([
    'import',
    'postman',
    'c.json',
    '--out',
    'lib/m',
    '--live',
    '--base-url',
    url,
  ]);
  const wanted = [
    ['GET /find?by%5Bname%5D=a%20b', { 'x-team': 'red', 'x.dot': 'dot', api_key: 'k' }],
    ['GET /query?api_key=k', {}],
    ['GET /oauth2', { authorization: 'Zoho-oauthtoken t' }],
    ['GET /oauth2', { authorization: 't' }],
    ['GET /jwt?jwt=t', {}],
  ];
  expect(
    requests.map(({ line, headers }) => [
      line.replace('+', '%20'),
      { ...headers, accept: undefined },
    ]),
  ).toEqual([...wanted, ...wanted]);
});

test('a project with api_request gets actions', async () => {
  const app = imported(
    { ...files(), 'pubspec.yaml': `${pubspec()}dependencies:\n  api_request: any\n` },
    command,
  );
  expectNoSecret(app);
  expect(app.dart.filter((path) => path.includes('dartgen_http'))).toEqual([]);
  await expectOnVm(
    app,
    `final get = GetUserAction(id: 'a/b', full: true);
    expect([get.method.name, get.path, get.sentQuery, get.authRequired], ['GET', '/users/a%2Fb', {'full': true}, true]);
    expect(get.responseBuilder({'id': 1, 'name': 'b'}).name, 'b');
    expect(AddUserAction(body: const AddUserRequest(name: 'n', age: 1, password: 'p')).toMap, {'name': 'n', 'age': 1, 'password': 'p'});`,
    { libraries: barrel },
  );
});

describe('live calls', () => {
  const answer = ({ line }) =>
    line.includes('ping')
      ? undefined
      : [200, { id: 1, email: 'ann@shop.example', token: secrets[4] }];

  test('use only GET, have a time-out, and come before saved examples', async () => {
    const { url, requests } = await serve(answer);
    const app = project(files());
    const { status, stdout, stderr } = await app.cliAsync([
      ...line,
      '--live',
      '--base-url',
      url,
      '--timeout',
      '2',
    ]);
    expect(status, stderr).toBe(0);
    expect(requests.map(({ line, headers }) => [line, headers.authorization])).toEqual([
      ['GET /users/7?full=true', `Bearer ${secrets[3]}`],
      ['GET /stats', `Basic ${btoa(`root:${secrets[1]}`)}`],
      [`GET /ping?api_key=${secrets[2]}`, undefined],
    ]);
    expect(stdout + stderr).toContain('GET /ping?api_key=*** -> no answer within 2 s');
    expect(app.read('lib/m/get_user_response.dart')).toContain('final String email;');
    expectNoSecret(app, stdout, stderr);
    const after = app.tree();
    expect(JSON.stringify(after)).not.toContain('ann@');
    expect([(await app.cliAsync(line)).status, app.tree(), requests.length]).toEqual([0, after, 3]);
  });

  test.each([
    ['GET', 'no live call has given a response type (the first: 404 in'],
    ['PATCH', '--live has called nothing, because no request is a PATCH'],
  ])('that give no type at all get a warning, with --methods %s', async (method, warning) => {
    const { url } = await serve(() => [404]);
    const { stderr } = await project(files()).cliAsync([
      ...line,
      '--live',
      '--base-url',
      url,
      '--methods',
      method,
    ]);
    expect(stderr).toContain(warning);
  });

  test('use other methods and another token when told', async () => {
    const { url, requests } = await serve(answer);
    await project(files()).cliAsync([...line, '--live', '--base-url', url, '--methods', 'post'], {
      DARTGEN_TOKEN: 'mine',
    });
    expect(requests).toMatchObject([
      { line: 'POST /users', headers: { authorization: 'Bearer mine' } },
    ]);
  });

  test('--log writes each call, without the secrets that were sent or received', async () => {
    const { url } = await serve(({ line, headers }) => {
      if (line.includes('stats'))
        return [500, `<e><sent>${headers.authorization}</sent><pwd>open up</pwd></e>`];
      const body = { author: 'ann', token_type: 'Bearer', session: { id: 12 }, token: secrets[4] };
      const echo = { ...body, echo: [line, headers.authorization, secrets[4], 'crumb-of-mine'] };
      return [200, echo, { 'set-cookie': 'a=crumb-of-mine; Path=/' }];
    });
    const app = project(files());
    const live = ['--live', '--base-url', url, '--methods', 'get,post', '--log', 'logs'];
    const result = await app.cliAsync([...line, ...live]);
    expectNoSecret(app, result);
    const log = (name) =>
      app
        .read(`logs/${name}.log`)
        .replace(url, '')
        .replace(/ in \d+ ms|^(connection|date|keep-alive|transfer-encoding): .*\n/gm, '');
    expect(log('users_add_user').replace(/\n */g, ' ')).toBe(
      'Users/Add user  POST /users Authorization: *** Content-Type: application/json  ' +
        '{ "name": "a", "age": 3, "password": "***" }  200 content-type: application/json set-cookie: ***  ' +
        '{ "author": "ann", "token_type": "Bearer", "session": { "id": "***" }, "token": "***", ' +
        '"echo": [ "POST /users", "Bearer ***", "***", "***" ] } ',
    );
    expect(log('users_get_user')).toContain('GET /users/7?full=true\n');
    expect(log('admin_ping')).toContain('GET /ping?api_key=***\n');
    expect(log('admin_stats')).toContain(
      '500, not used\n\n<e><sent>Basic ***</sent><pwd>***</pwd></e>',
    );
  });

  test('an answer is still found if it was stored under a name with a mask', () => {
    const item = [{ name: 'Get refresh_token', request: '{{base}}/a' }];
    const answers = { 'postman Get ***': { status: '200', sample: '{"id":0}' } };
    const stored = {
      'c.json': JSON.stringify({ item }),
      'lib/m/.dartgen-fetched.json': JSON.stringify({ version: 1, documents: {}, answers }),
    };
    expect(
      imported(stored, 'postman c.json').fields('lib/m/get_refresh_token_response.dart'),
    ).toEqual(['int id']);
  });

  test.each([
    ['--log logs', '--log is for --live'],
    ['--live', '--live needs --base-url'],
    ['--base-url http://127.0.0.1', 'are for --live'],
    ['--live --base-url http://127.0.0.1 --methods POST --dry-run', 'only GET'],
    ['--interactive', 'needs a terminal'],
  ])('%s is refused', (flags, message) => {
    expect(refusedImport(files(), `${command} ${flags}`, 2)).toContain(message);
  });
});

test('--interactive saves the choice, which later runs follow', async () => {
  const app = project(files());
  const { status, stdout } = await app.onTerminal([...line, '--interactive'], 'Ping', ' \r');
  expect(status, stdout).toBe(0);
  expect(JSON.parse(app.read('dartgenerate.json')).generators.at(-1)).toEqual({
    type: 'postman',
    source: 'c.json',
    dir: 'lib/m',
    options: { environment: 'e.json', endpoints: ['Users/Get user', 'Users/Add user'] },
  });
  expect(Object.keys(app.tree()).filter((path) => path.endsWith('_api.dart'))).toEqual([
    'lib/m/client/users_api.dart',
  ]);
  expect(app.cli(['--check']).status).toBe(0);
  expectNoSecret(app, stdout);
});

describe('Apidog', () => {
  const schema = { type: 'object', required: ['id'], properties: { id: { type: 'string' } } };

  test('its own format: a schema comes before an example, unless it is empty', async () => {
    const api = (path, jsonSchema) => ({
      method: 'get',
      path,
      responses: [{ id: '1', code: 200, contentType: 'json', jsonSchema }],
      responseExamples: [{ responseId: 1, data: '{"id": 1}' }],
      parameters: { query: [{ name: 'zip', type: 'string', example: '123' }] },
    });
    const exported = {
      info: { name: 'Shop' },
      schemaCollection: [
        {
          name: 'Root',
          items: [{ name: 'Pet', id: '#/definitions/5', schema: { jsonSchema: schema } }],
        },
      ],
      apiCollection: [
        {
          name: 'Root',
          items: [
            {
              name: 'Pets',
              items: [
                { name: 'One', api: api('/one', { type: 'object', properties: {} }) },
                { name: 'Two', api: api('/two', { $ref: '#/definitions/5' }) },
              ],
            },
          ],
        },
      ],
    };
    const app = imported({ 'c.json': JSON.stringify(exported) }, 'postman c.json');
    expect([app.fields('lib/m/one_response.dart'), app.fields('lib/m/pet.dart')]).toEqual([
      ['int id'],
      ['String id'],
    ]);
    expect(app.read('lib/m/client/pets_api.dart')).toContain('two({String? zip');
    await expectOnVm(app, `expect(const Two200(body: Pet(id: 'a')).body.id, 'a');`, {
      libraries: barrel,
    });
  });

  test('an export as OpenAPI keeps its cookies, and the prefix of its token', async () => {
    const get = { summary: 'Me', parameters: [{ name: 'sid', in: 'cookie', required: true }] };
    const components = { securitySchemes: { own: { type: 'http', scheme: 'DPoP' } } };
    const document = {
      openapi: '3.1.0',
      paths: { '/me': { get } },
      components,
      security: [{ own: [] }],
    };
    const { url, requests } = await serve();
    await expectOnVm(
      imported({ 'c.json': JSON.stringify(document) }, 'postman c.json'),
      `expect(await ApiClient(baseUrl: '${url}', bearerToken: 't').api.me(sid: '7') is Me2xx, true);`,
      { libraries: barrel },
    );
    expect(requests[0].headers).toMatchObject({ cookie: 'sid=7', authorization: 'DPoP t' });
  });

  test('a project is fetched as OpenAPI', async () => {
    const token = { type: 'string', default: secrets[1], description: `Try Bearer ${secrets[0]}` };
    const media = {
      schema: { ...schema, properties: { ...schema.properties, token } },
      example: { id: 1 },
    };
    const get = {
      summary: 'One',
      responses: { 200: { content: { 'application/json': media } } },
    };
    const { url, requests } = await serve(() => [
      200,
      { openapi: '3.1.0', paths: { '/one': { get } } },
    ]);
    const app = project();
    const result = await app.cliAsync(['import', 'postman', 'apidog:42', '--out', 'lib/m'], {
      APIDOG_API_URL: url,
      APIDOG_ACCESS_TOKEN: secrets[0],
    });
    expect(requests).toMatchObject([
      {
        line: 'POST /v1/projects/42/export-openapi',
        headers: { authorization: `Bearer ${secrets[0]}`, 'x-apidog-api-version': '2024-03-28' },
      },
    ]);
    expect(app.read('lib/m/one_response.dart')).toContain('final String id;');
    expectNoSecret(app, result);
  });
});

test("Postman's API takes its key from the environment", async () => {
  const { url, requests } = await serve(({ line, headers }) =>
    headers['x-api-key'] !== secrets[4]
      ? [401]
      : [200, line.includes('collections') ? { collection: collection() } : { environment }],
  );
  const app = project();
  const run = (key) =>
    app.cliAsync(
      ['import', 'postman', 'postman:1-a', '--environment', 'postman:2-b', '--out', 'lib/m'],
      { POSTMAN_API_URL: url, POSTMAN_API_KEY: key },
    );
  const results = [await run(''), await run(secrets[0]), await run(secrets[4])];
  expect(results).toMatchObject([
    { status: 2, stderr: expect.stringContaining('POSTMAN_API_KEY') },
    { status: 1, stderr: expect.stringContaining('status 401') },
    { status: 0 },
  ]);
  expect(requests.map(({ line }) => line).slice(1)).toEqual([
    'GET /collections/1-a',
    'GET /environments/2-b',
  ]);
  expect(app.read('lib/m/client/api_client.dart')).toContain('https://shop.example/v1');
  expectNoSecret(app, results);
});

test('an error does not show the line, which may hold a token', () => {
  const message = refusedImport(
    { 'c.json': `{"item": [], "token": "${secrets[0]}" ]` },
    'postman c.json',
  );
  expect(message).toMatch(/^c\.json:1:\d+: error/);
  expect(message).not.toContain(secrets[0]);
});

describe('a flawed request', () => {
  const flawed = [
    { name: 'Method', request: { method: 'GE T', header: [{ key: 'X-Key', value: secrets[0] }] } },
    { name: 'Bare' },
    null,
    { name: 'Query', request: { url: { raw: '/a', query: 7 } } },
    { name: 'Folder', item: 'none' },
  ];

  test('costs only itself, with a warning', () => {
    const sound = { name: 'Ping', request: { url: '{{base}}/ping', description: secrets[0] } };
    const app = imported(
      { 'c.json': JSON.stringify({ item: [...flawed, sound] }) },
      'postman c.json',
    );
    expect(app.warnings).toEqual([
      "c.json:1: 'Method' is left out: this is not an HTTP method, at #/item/0/request/method",
      "c.json:1: 'Bare' is left out: 'request' is missing, at #/item/1",
      'c.json:1: a request is left out: expected an object, at #/item/2',
      "c.json:1: 'Query' is left out: expected a list, at #/item/3/request/url/query",
      "c.json:1: 'Folder' is left out: expected a list, at #/item/4/item",
    ]);
    expect(app.read('lib/m/client/default_api.dart')).toContain('> ping(');
    expectNoSecret(app);
  });

  test('is an error if no other is left', () => {
    const message = refusedImport({ 'c.json': JSON.stringify({ item: flawed }) }, 'postman c.json');
    expect(message).toContain('error: this is not an HTTP method');
  });
});

describe("api_to_dart's YAML", () => {
  test('a request gives an action', async () => {
    const yaml = `base_url: https://shop.example/api
path: /auth/register
method: POST
action_name: RegisterAction
output_dir: lib/actions
auth: {type: bearer, token: ${secrets[0]}}
query_params: {source: app}
body: {mode: urlencoded, data: {phone: 555, password: ${secrets[1]}}}
`;
    const app = imported({ 'c.yaml': yaml }, 'postman c.yaml --mode action');
    expect([
      app.warnings,
      secrets.filter((each) => app.dart.map(app.read).join().includes(each)),
    ]).toEqual([[], []]);
    await expectOnVm(
      app,
      `final action = RegisterAction(source: 'web', body: const RegisterRequest(phone: '1', password: 'p'));
      expect([action.method.name, action.path, action.authRequired], ['POST', '/auth/register', true]);
      expect(action.toMap, {'phone': '1', 'password': 'p'});`,
      { libraries: barrel },
    );
  });

  test('a list of requests is called live as it is written', async () => {
    const yaml = `- {path: /users/me, auth: {type: basic, token: ${btoa('ann:a:b')}}, query_params: {id: [1, 2]}}
- {path: /notes, method: put, body: {mode: raw, data: {text: a}}, header: {}}
- {path: /other, auth: {type: digest}}
`;
    const { url, requests } = await serve(() => [200, { id: 1 }]);
    const app = project({ 'a.yaml': yaml });
    const live = ['--live', '--base-url', url, '--methods', 'get,put'];
    const { stderr } = await app.cliAsync([
      'import',
      'postman',
      'a.yaml',
      '--out',
      'lib/m',
      ...live,
    ]);
    expect(requests.map(({ line, headers, body }) => [line, headers.authorization, body])).toEqual([
      ['GET /users/me?id=1&id=2', `Basic ${btoa('ann:a:b')}`, ''],
      ['PUT /notes', undefined, '{"text":"a"}'],
    ]);
    expect(stderr).toMatch(/a\.yaml:2:\d+: warning: 'header' has no effect.*\n.*'headers'/);
    expect(stderr).toMatch(/a\.yaml:3:\d+: warning: 'other' is left out: 'digest' is not/);
    expect(app.read('lib/m/me_response.dart')).toContain('final int id;');
  });
});
