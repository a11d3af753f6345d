/**
 * A made OpenAPI document with the size and shape of GitHub's. That one has about 1,200 operations
 * in 47 tags. Most of its classes are objects and enums that are written inline, deep inside the
 * schemas of webhooks, which no operation uses. A third of its bytes are examples.
 */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const range = (count) => Array.from({ length: count }, (_, index) => index);

const nouns = `account action alert app asset author base branch build check code comment commit
  content default deploy event file fork gist head hook issue job key label license member merge node
  note owner package page parent plan project pull release repo review rule run scan secret source
  star status tag team thread token topic tree user version watch workflow`.split(/\s+/);

/** The same number always gives the same word, and neighbours give unrelated ones. */
const noun = (number) => nouns[(Math.imul(number + 1, 2654435761) >>> 8) % nouns.length];

const sentence = (number, length) =>
  `The ${range(length)
    .map((word) => noun(number * 31 + word))
    .join(' ')}.`;

const reference = (kind, name) => ({ $ref: `#/components/${kind}/${name}` });
const json = (schema, more) => ({ 'application/json': { schema, ...more } });

const scalars = [
  ['url', { type: 'string', format: 'uri' }],
  ['name', { type: 'string' }],
  ['id', { type: 'integer' }],
  ['link', { type: 'string', format: 'uri-template' }],
  ['text', { type: 'string', nullable: true }],
  ['enabled', { type: 'boolean' }],
  ['html_url', { type: 'string', format: 'uri' }],
  ['at', { type: 'string', format: 'date-time', nullable: true }],
  ['sha', { type: 'string' }],
  ['names', { type: 'array', items: { type: 'string' } }],
];

/** An object with `count` scalars, a third of them described, and the properties in `more`. */
function object(seed, count, more = {}) {
  const own = range(count).map((index) => {
    const [suffix, schema] = scalars[(seed + index) % scalars.length];
    const about = index % 3 === 0 && { description: sentence(seed + index, 8), example: 'text' };
    return [`${noun(seed * 100 + index)}_${suffix}`, { ...schema, ...about }];
  });
  const properties = { ...Object.fromEntries(own), ...more };
  const required = Object.keys(properties).filter((_, index) => index % 2 === 0);
  return { type: 'object', description: sentence(seed, 10), properties, required };
}

const choice = (seed, count) => ({
  type: 'string',
  enum: [...new Set(range(count).map((index) => noun(seed * 7 + index)))],
});

/** A webhook spells out the same few users and repositories again and again. */
function webhook(index, shared) {
  const user = (seed) => object(seed % 3, 20, { type: choice(1, 3) });
  const repository = object(5 + (index % 4), 70, { owner: user(index), license: object(9, 5) });
  const subject = object(10 + (index % 40), 22, {
    state: choice(index % 9, 2),
    lock_reason: choice(3, 4),
    state_reason: choice(4, 3),
    author_association: choice(2, 8),
    assignee: user(index + 1),
    reviewers: { type: 'array', items: user(index + 2) },
    labels: { type: 'array', items: object(60, 7) },
    ...(index % 4 === 0 && { head: object(61, 3, { repository, user: user(index) }) }),
  });
  return object(index, 1, {
    action: choice(index, 1),
    scope: choice(5, 2),
    changes: object(62 + (index % 20), 1, { body: object(90, 1) }),
    [noun(index)]: subject,
    sender: shared(index),
    organization: shared(index + 1),
  });
}

function resource(index, shared) {
  return object(100 + index, 4 + (index % 14), {
    ...(index % 3 > 0 && { state: choice(index, 4) }),
    ...(index % 2 === 0 && { details: object(2000 + index, 4) }),
    ...(index % 20 === 0 && { subject: { oneOf: [shared(index + 3), shared(index + 5)] } }),
    creator: shared(index % 7),
    related: { type: 'array', items: shared(index + 11) },
  });
}

function operation(index, method, shared) {
  const tag = nouns[index % 47];
  const query = range(index % 4).map((each) => ({
    name: `${noun(index)}_${each}`,
    in: 'query',
    description: sentence(index + each, 14),
    schema: each === 2 ? choice(index, 3) : { type: 'string' },
  }));
  const body = object(5000 + index, 5, index % 4 === 1 ? { visibility: choice(index, 3) } : {});
  const answer = index % 3 === 0 ? { type: 'array', items: shared(index) } : shared(index);
  const examples = { default: reference('examples', `example-${index >> 1}`) };
  return {
    operationId: `${tag}/${method}-${noun(index)}-${index}`,
    summary: sentence(index, 5),
    description: sentence(index, 70),
    tags: [tag],
    parameters: [reference('parameters', 'owner'), reference('parameters', 'repo'), ...query],
    ...(method !== 'get' && index % 3 > 0 && { requestBody: { content: json(body) } }),
    responses: {
      200: { description: 'Response', content: json(answer, { examples }) },
      404: reference('responses', 'failed'),
      ...(index % 2 === 0 && { 422: reference('responses', 'failed') }),
    },
  };
}

const example = (index) => ({
  value: Object.fromEntries(
    range(80).map((key) => [`${noun(key)}_${key}`, `https://example.com/${noun(index)}/${key}`]),
  ),
});

/** The document as JSON. A `scale` of 0.1 gives a tenth of it. */
export function largeApi(scale = 1) {
  const [resources, webhooks, paths] = [650, 280, 600].map((count) => Math.ceil(count * scale));
  const shared = (index) => reference('schemas', `resource-${index % resources}`);
  const table = (count, entry) => Object.fromEntries(range(count).map(entry));
  const inPath = (name) => ({ name, in: 'path', required: true, schema: { type: 'string' } });
  const document = {
    openapi: '3.0.3',
    info: { title: 'Large API', version: '1' },
    servers: [{ url: 'https://api.example.com' }],
    paths: table(paths, (index) => [
      `/repos/{owner}/{repo}/${noun(index)}-${index}`,
      { get: operation(2 * index, 'get', shared), post: operation(2 * index + 1, 'post', shared) },
    ]),
    'x-webhooks': table(webhooks, (index) => [
      `event-${index}`,
      { post: { requestBody: { content: json(reference('schemas', `webhook-${index}`)) } } },
    ]),
    components: {
      schemas: {
        'basic-error': object(0, 3),
        ...table(resources, (index) => [`resource-${index}`, resource(index, shared)]),
        ...table(webhooks, (index) => [`webhook-${index}`, webhook(index, shared)]),
      },
      parameters: { owner: inPath('owner'), repo: inPath('repo') },
      responses: {
        failed: { description: 'Failed', content: json(reference('schemas', 'basic-error')) },
      },
      examples: table(paths, (index) => [`example-${index}`, example(index)]),
    },
  };
  return JSON.stringify(document, undefined, 2);
}

/** The benchmark's group for that document. `fresh` makes a project at `root`. */
export function measureLargeApi({ measure, fresh, root }) {
  const write = (name, text) => writeFileSync(join(root, name), text);
  const document = largeApi();
  const args = ['import', 'openapi', 'api.json', '--out', 'lib/api'];
  const label = "import openapi, GitHub's size";
  const first = {
    runs: 1,
    expected: ' files changed',
    prepare: () => fresh({ 'api.json': document, 'dartgenerate.json': '{"generators": []}' }),
  };
  measure(`${label}: --used-schemas`, { ...first, args: [...args, '--used-schemas'] });
  measure(`${label}: first import`, { ...first, args });
  measure(`${label}: unchanged`, { runs: 3, args, expected: 'Nothing to change' });
  const withProperty = (run) =>
    document.replace('"properties": {', `$&"added_${run}": {"type": "string"},`);
  measure(`${label}: one property added`, {
    runs: 1,
    args,
    expected: ' files changed',
    prepare: (run) => write('api.json', withProperty(run)),
  });
  const generator = { type: 'openapi', source: 'api.json', dir: 'lib/api' };
  write('dartgenerate.json', JSON.stringify({ generators: [generator] }));
  measure(`${label}: --check on a fresh clone`, {
    runs: 1,
    args: ['--check'],
    expected: 'up to date',
    prepare: () => rmSync(join(root, '.dart_tool'), { recursive: true, force: true }),
  });
}
