/** What `dartgen import openapi` makes of operations: flaws, OpenAPI 3.2, uploads and options. */
import { expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { imported, refusedImport } from './support/round-trips.js';
import { serve } from './support/server.js';

const libraries = 'lib/m/openapi.dart';
const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const file = { type: 'string', format: 'binary' };
const list = (items) => ({ type: 'array', items });
const object = (properties, required = []) => ({ type: 'object', required, properties });
const ref = (name, kind = 'schemas') => ({ $ref: `#/components/${kind}/${name}` });
const done = { 204: { description: '' } };
const content = (type, schema) => ({ content: { [type]: { schema } } });
const document = (parts) => ({ 'a.json': JSON.stringify({ openapi: '3.1.0', ...parts }, null, 1) });

/** Paths with a POST for each of these operations, which are called after their key. */
const posts = (operations) =>
  Object.fromEntries(
    Object.entries(operations).map(([id, parts]) => [
      `/${id}`,
      { post: { operationId: id, responses: done, ...parts } },
    ]),
  );

const methodsOf = (app) =>
  [...app.read('lib/m/client/default_api.dart').matchAll(/'operation', '(.*)'/g)].map((m) => m[1]);

/** Each warning must have a line. This gives what stands between that and the JSON pointer. */
const messagesOf = (app) => app.warnings.map((each) => /^a\.json:\d+: (.*), at #/.exec(each)[1]);

/** Each part of a multipart body, as its key, the name of its file or else `-`, and its value. */
const partsIn = (body) =>
  [...body.matchAll(/; name="(\w+)"(?:; filename="(.*)")?[^]*?\r\n\r\n(.*)/g)].map(
    ([, key, name, value]) => `${key} ${name ?? '-'} ${value}`,
  );

test('a flaw costs the smallest part that a call can do without', async () => {
  const paths = {
    ...posts({
      undeclared: { security: [{ nobody: [], key: [] }] },
      noList: { security: { key: [] } },
      optional: {
        parameters: [
          { name: 'a', in: 'body' },
          { name: 'b', in: 'query' },
        ],
      },
      needed: { parameters: [{ name: 'a', in: 'header', required: true, style: 'form' }] },
      dangling: { parameters: [ref('gone', 'parameters')] },
      body: { requestBody: ref('gone', 'requestBodies') },
      status: { responses: { ok: {}, '2xx': {}, '2XX': {} } },
      header: { responses: { 204: { headers: { 'X-A': ref('gone', 'headers') } } } },
      server: { servers: [{}] },
      tags: { tags: 'pets' },
    }),
    nowhere: { get: {} },
    '/item': ref('gone', 'pathItems'),
    '/empty': { get: null },
  };
  const securitySchemes = { key: { type: 'apiKey', in: 'header', name: 'K' }, odd: { type: 'x' } };
  const app = imported(
    document({ paths, servers: [{}], components: { securitySchemes } }),
    'openapi a.json',
  );
  expect(methodsOf(app)).toEqual(['undeclared', 'noList', 'optional', 'status', 'header']);
  expect(
    messagesOf(app)
      .map((each) => each.split(' is left out: ')[0])
      .sort(),
  ).toEqual(
    [
      ...['a credential', 'this security', 'a parameter of optional', 'needed', 'dangling', 'body'],
      ...['a response of status', 'a response of status', 'the header X-A', 'server', 'POST /tags'],
      ...['nowhere', '/item', 'GET /empty', 'a server', 'the security scheme odd'],
    ].sort(),
  );
  const { url, requests } = await serve();
  const code = `final api = ApiClient(baseUrl: '${url}', key: 'k').api;
    expect([await api.undeclared() is Undeclared204, await api.optional(b: 'b') is Optional204], [true, true]);`;
  await expectOnVm(app, code, { libraries });
  expect(requests.map(({ line, headers }) => [line, headers])).toEqual([
    ['POST /undeclared', { k: 'k' }],
    ['POST /optional?b=b', {}],
  ]);
});

test('in Swagger 2 too, a flaw costs one operation', () => {
  const paths = posts({ good: {}, bad: { parameters: [{ $ref: '#/parameters/gone' }] } });
  const app = imported({ 'a.json': JSON.stringify({ swagger: '2.0', paths }) }, 'openapi a.json');
  expect([methodsOf(app), messagesOf(app)]).toEqual([
    ['good'],
    ["bad is left out: '#/parameters/gone' leads nowhere"],
  ]);
});

test('an operation with a remote $ref is no flaw, and asks for --fetch-refs', () => {
  const paths = posts({ far: { requestBody: { $ref: 'https://a.example/body.json' } } });
  expect(refusedImport(document({ paths }), 'openapi a.json')).toContain('--fetch-refs');
});

test('OpenAPI 3.2', async () => {
  const query = (type, schema) => ({
    parameters: [{ name: 'q', in: 'querystring', ...content(type, schema) }],
  });
  const items = (type) => ({ required: true, content: { [type]: ref('Lines', 'mediaTypes') } });
  const paths = {
    ...posts({
      form: query('application/x-www-form-urlencoded', object({ foo: text, n: list(integer) })),
      json: query('application/json', list(integer)),
      jsonPath: query('application/jsonpath', text),
      lines: {
        requestBody: items('application/jsonl'),
        responses: { 200: items('application/jsonl') },
      },
      sequence: {
        requestBody: items('application/json-seq'),
        responses: { 200: items('application/json-seq') },
      },
      events: { responses: { 200: { content: { 'text/event-stream': { itemSchema: {} } } } } },
      mixed: { requestBody: { content: { 'multipart/mixed': { itemEncoding: {} } } } },
    }),
    '/{id}': {
      parameters: [
        { name: 'id', in: 'path', allowReserved: true },
        { name: 'c', in: 'cookie', style: 'cookie', schema: list(text) },
      ],
      query: { operationId: 'search', security: [{ '#/components/securitySchemes/token': [] }] },
      additionalOperations: { COPY: { operationId: 'copy' }, QUERY: {}, lock: {} },
    },
  };
  const components = {
    schemas: { Row: object({ n: integer }) },
    mediaTypes: {
      Lines: { itemSchema: { $ref: 'https://a.example/api#/components/schemas/Row' } },
    },
    securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
  };
  const servers = ['live', 'test'].map((name) => ({ name, url: `https://${name}.example` }));
  const app = imported(
    document({ openapi: '3.2.0', $self: 'https://a.example/api', servers, paths, components }),
    'openapi a.json',
  );
  expect(messagesOf(app).sort()).toEqual([
    "the client has no code for 'itemEncoding' here",
    "the client has no code for 'itemSchema' here",
    'the method QUERY is left out: this path has that method already',
    'the method lock is left out: a method must be one word in upper case',
  ]);
  const { url, requests } = await serve(({ body }) => [200, body]);
  const code = `final api = ApiClient(baseUrl: '${url}', token: 't').api;
    expect(ApiClient.testServer(), 'https://test.example');
    await api.form(q: const FormQ(foo: 'a + b', n: [1, 2]));
    await api.form();
    await api.json(q: [1, 2]);
    await api.jsonPath(q: r'$.a[1:1]');
    const rows = [Row(n: 1), Row(n: 2)];
    expect((await api.lines(body: rows) as Lines200).body, rows);
    expect((await api.sequence(body: rows) as Sequence200).body, rows);
    await api.search(id: 'a:b/c', c: ['x=%', 'y']);
    await api.copy(id: 'a');
    expect(await api.copy(id: 'a', c: ['x; y=z']) is CopyFailure, true);
    final canceller = CallCanceller()..cancel();
    expect((await canceller.run(() => api.copy(id: 'a')) as CopyFailure).failure.isCancelled, true);`;
  await expectOnVm(app, code, { libraries });
  await expectAnalyzerClean(app);
  expect(requests.map(({ line, body }) => `${line} ${body}`.trimEnd())).toEqual([
    'POST /form?foo=a%20%2B%20b&n=1&n=2',
    'POST /form',
    'POST /json?%5B1%2C2%5D',
    'POST /jsonPath?%24.a%5B1%3A1%5D',
    'POST /lines {"n":1}\n{"n":2}',
    'POST /sequence \x1E{"n":1}\n\x1E{"n":2}',
    'QUERY /a:b%2Fc',
    'COPY /a',
  ]);
  expect(requests[6].headers).toEqual({ authorization: 'Bearer t', cookie: 'c=x=%; c=y' });
});

test('a file inside anyOf or oneOf is uploaded, and text beside it stays text', async () => {
  const schemas = {
    Any: { anyOf: [file, text] },
    One: { oneOf: [file, list(file), integer] },
    Fields: object({
      any: ref('Any'),
      one: ref('One'),
      many: list(ref('Any')),
      maybe: { anyOf: [file, { type: 'null' }] },
      absent: { anyOf: [ref('Any'), { type: 'null' }] },
    }),
    ByFile: object({ data: file }, ['data']),
    ByName: object({ data: text, name: text }, ['data', 'name']),
    Inner: { oneOf: [ref('ByFile'), ref('ByName')] },
    Whole: { anyOf: [ref('Inner'), object({ other: text })] },
  };
  const upload = (name) => ({
    requestBody: { required: true, ...content('multipart/form-data', ref(name)) },
  });
  const paths = posts({ sendFields: upload('Fields'), sendWhole: upload('Whole') });
  const app = imported(
    document({ paths, components: { schemas } }),
    'openapi a.json --keep-absent',
  );
  const { url, requests } = await serve();
  const code = `final api = ApiClient(baseUrl: '${url}').api;
    final bytes = Uint8List.fromList([0, 255]);
    final (file, text) = (Any(string: bytes), const Any(string2: 'AP8='));
    final results = [
      await api.sendFields(body: Fields(any: file, one: OneString(bytes), many: [text, file], maybe: (bytes,), absent: (file,)), files: {'many': [(name: 'a.png', type: null)]}),
      await api.sendFields(body: Fields(any: text, one: OneList([bytes, bytes]))),
      await api.sendFields(body: const Fields(one: OneInteger(1))),
      await api.sendWhole(body: Whole(inner: InnerByFile(ByFile(data: bytes)))),
      await api.sendWhole(body: const Whole(inner: InnerByName(ByName(data: 'AP8=', name: 'n')))),
    ];
    expect(results.every((each) => each is SendFields204 || each is SendWhole204), true);`;
  await expectOnVm(app, code, { libraries });
  await expectAnalyzerClean(app);
  expect(requests.map(({ body }) => partsIn(body))).toEqual([
    [
      'any any \0ÿ',
      'one one \0ÿ',
      'many - AP8=',
      'many a.png \0ÿ',
      'maybe maybe \0ÿ',
      'absent absent \0ÿ',
    ],
    ['any - AP8=', 'one one \0ÿ', 'one one \0ÿ'],
    ['one - 1'],
    ['data data \0ÿ'],
    ['data - AP8=', 'name - n'],
  ]);
});

test('bytes are a file in a field without a type, and under a key that the schema does not list', async () => {
  const upload = (schema, type = 'multipart/form-data') => ({
    requestBody: { required: true, ...content(type, schema) },
  });
  const paths = posts({
    untyped: upload(object({ one: {}, many: list({}), ids: list(integer) })),
    byKey: upload({ type: 'object', additionalProperties: file }, 'multipart/*'),
    beside: upload({ ...object({ name: text }), additionalProperties: list(file) }),
    flat: upload(file),
  });
  const app = imported(document({ paths }), 'openapi a.json');
  expect(messagesOf(app)).toEqual([expect.stringContaining('without a boundary')]);
  const { url, requests } = await serve();
  const code = `final api = ApiClient(baseUrl: '${url}').api;
    final bytes = Uint8List.fromList([65, 66]);
    expect(await api.untyped(body: UntypedRequest(one: bytes, many: [bytes, 'text'], ids: [1, 2])) is Untyped204, true);
    await api.byKey(body: {'a': bytes}, files: {'a': [(name: 'a.txt', type: null)]});
    await api.beside(body: BesideRequest(name: 'QUI=', additionalProperties: {'b': [bytes]}));`;
  await expectOnVm(app, code, { libraries });
  expect(requests.map(({ body }) => partsIn(body))).toEqual([
    ['one one AB', 'many many AB', 'many - text', 'ids - 1', 'ids - 2'],
    ['a a.txt AB'],
    ['b b AB', 'name - QUI='],
  ]);
  expect(requests[1].headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
});

test("a call goes to its operation's own server, and a server's query is kept", async () => {
  const { url, requests } = await serve(({ line }) =>
    line.startsWith('GET') ? [200, { swagger: '2.0', paths: posts({ plain: {} }) }] : [204],
  );
  const at = (version) => ({
    servers: [{ url: `${url}/{v}`, variables: { v: { default: version } } }],
  });
  const paths = posts({
    same: at('v1'),
    other: { ...at('v2'), parameters: [{ name: 'a', in: 'query' }] },
  });
  const app = imported(document({ ...at('v1'), paths }), 'openapi a.json');
  const code = `expect(await ApiClient().api.same() is Same204, true);
    await ApiClient().api.other();
    await ApiClient(baseUrl: '${url}/?code=1').api.other(a: 'b');`;
  await expectOnVm(app, code, { libraries });
  expect(requests.map(({ line }) => line)).toEqual([
    'POST /v1/same',
    'POST /v2/other',
    'POST /other?code=1&a=b',
  ]);

  // Without a host, Swagger 2 means the root of the server that the document came from.
  const fetchFrom = (address) =>
    app.cliAsync(['import', 'openapi', `${address}/docs/a.json?token=t`, '--out', 'lib/s']);
  expect((await fetchFrom(url)).status).toBe(0);
  expect(app.read('lib/s/client/api_client.dart')).toContain(`server() => '${url}/';`);
  const { status, stderr } = await fetchFrom(url.replace('//', '//me:hunter2@'));
  expect([status, stderr.includes('hunter2')]).toEqual([1, false]);
  expect(stderr).toContain('the address has a user or a password');
});

test('an action says what of its operation api_request cannot send', () => {
  const parameters = [
    { name: 'plain', in: 'query', schema: list(text) },
    { name: 'joined', in: 'query', explode: false, schema: list(text) },
    { name: 'id', in: 'cookie' },
  ];
  const app = imported(
    document({ paths: posts({ find: { parameters } }) }),
    'openapi a.json --mode action',
  );
  expect(app.warnings.map((each) => each.split("'find' ")[1])).toEqual([
    "cannot encode 'joined' as the API asks",
    "does not send the cookie 'id'",
  ]);
});

test('--content-types handles a content type as another, and still sends its own name', async () => {
  const echo = (type, schema = ref('Row')) => ({
    requestBody: { required: true, ...content(type, schema) },
    responses: { 200: content(type, schema) },
  });
  const files = document({
    paths: posts({
      asJson: echo('application/x-amz-xml'),
      asForm: echo('x-own/pairs'),
      asText: echo('application/json'),
      asBytes: echo('text/csv', text),
      asLines: echo('application/stream'),
    }),
    components: { schemas: { Row: object({ n: integer }) } },
  });
  const pairs = [
    ...['application/x-amz-xml=application/json', 'x-own/*=form', 'application/json=text'],
    ...['text/csv=bytes', 'application/stream=application/jsonl', 'text/unused=json'],
  ];
  const app = imported(files, `openapi a.json --content-types ${pairs.join()}`);
  expect(app.warnings).toEqual([expect.stringContaining("the content type 'text/unused'")]);
  const { url, requests } = await serve(({ body }) => [200, body]);
  const code = `final api = ApiClient(baseUrl: '${url}').api;
    const row = Row(n: 1);
    expect((await api.asJson(body: row) as AsJson200).body, row);
    expect((await api.asForm(body: row) as AsForm200).body, row);
    expect((await api.asText(body: '{') as AsText200).body, '{');
    expect((await api.asBytes(body: [97]) as AsBytes200).body, [97]);
    expect((await api.asLines(body: [row]) as AsLines200).body, [row]);`;
  await expectOnVm(app, code, { libraries });
  expect(requests.map(({ headers, body }) => `${headers['content-type']} ${body}`)).toEqual([
    'application/x-amz-xml {"n":1}',
    'x-own/pairs n=1',
    'application/json {',
    'text/csv a',
    'application/stream {"n":1}\n',
  ]);
  expect(refusedImport(files, 'openapi a.json --content-types text/csv=table', 2)).toContain(
    "'table' is not a content type",
  );
});

test.each([
  ['', 'now old', 'dated hook part row', true],
  ['--without-deprecated', 'now', 'hook part row', false],
  ['--used-schemas', 'now old', 'dated part row', true],
  ['--used-schemas --without-deprecated --schemas Hook', 'now', 'hook part row', false],
])('the flags "%s" leave %s and %s', (flags, methods, models, hasOptional) => {
  const deprecated = true;
  const parameters = [
    { name: 'gone', in: 'query', deprecated },
    { name: 'needed', in: 'query', deprecated, required: true },
  ];
  const paths = posts({
    now: { parameters, requestBody: content('application/json', ref('Row')) },
    old: { deprecated, requestBody: content('application/json', ref('Dated')) },
  });
  const plain = object({ n: integer });
  const schemas = {
    Row: object({ part: ref('Part') }),
    Part: plain,
    Hook: plain,
    Dated: { ...plain, deprecated },
  };
  const webhooks = { hook: { post: { requestBody: content('application/json', ref('Hook')) } } };
  const app = imported(
    document({ paths, webhooks, components: { schemas } }),
    `openapi a.json ${flags}`.trim(),
  );
  const code = app.read('lib/m/client/default_api.dart');
  expect([
    methodsOf(app).join(' '),
    app.dart.flatMap((path) => /^lib\/m\/(?!openapi)(\w+)\.dart/.exec(path)?.[1] ?? []).join(' '),
    [code.includes("'gone'"), code.includes("'needed'")],
    app.notes.some((note) => note.startsWith('Webhooks get no code')),
  ]).toEqual([methods, models, [hasOptional, true], flags === '']);
});
