/** An import breaks the head of a declaration where `dart format` does, however long the names are. */
import { expect, test } from 'vitest';
import { config, project, pubspec } from './support/project.js';
import { format } from './support/toolchain.js';

const nameOf = (length: number) => 'Name'.padEnd(length, 'x');
const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const object = { type: 'object', properties: { id: { type: 'integer' } } };
const answering = (schema) => ({
  200: { description: '', content: { 'application/json': { schema } } },
});
const document = (paths, schemas = {}) =>
  JSON.stringify({ openapi: '3.0.3', paths: Object.fromEntries(paths), components: { schemas } });

// Each kind of head reaches the end of the line at one of these lengths, with and without its brace.
const names = [...Array(62).keys()].map((index) => nameOf(index + 14));
const objects = document([], Object.fromEntries(names.map((name) => [name, object])));
const unions = document([], {
  A: object,
  ...Object.fromEntries(
    names.map((name) => [name, { oneOf: [{ type: 'string' }, reference('A')] }]),
  ),
});
const operations = document(
  names.map((name) => [`/${name}`, { get: { operationId: name, responses: answering(object) } }]),
);
const actions = JSON.stringify({
  info: {
    name: 'A',
    schema: 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json',
  },
  item: names.map((name) => ({
    name,
    request: { method: 'GET', url: `{{base}}/${name}` },
    response: [{ code: 200, body: `{"${name}": 1}` }],
  })),
});
/** A class with more than 100 operations gets a mixin for each of these paths. */
const divided = (...sections: string[]) =>
  document(
    [...Array(102).keys()].map((index) => [
      `/${sections[index % sections.length]}/n${index}`,
      { get: { responses: { 204: { description: '' } } } },
    ]),
  );

const imports = [
  [objects, 'openapi', { style: 'equatable' }],
  [objects, 'openapi', { style: 'freezed' }],
  [unions, 'openapi'],
  [operations, 'openapi'],
  [actions, 'postman', { mode: 'action' }],
  [divided('a', 'b'), 'openapi'],
  [divided('customers', 'subscriptions', 'taxes'), 'openapi'],
  [divided('customers', 'subscriptions', 'taxes', 'invoices'), 'openapi'],
] as const;

/** The declarations of an imported file, without their members. */
const headsIn = (text: string) =>
  text.match(/^@pragma\(\s*'import:[^]*?^(?:final|sealed|abstract|class|mixin) [^{]*\{\}?/gm) ?? [];

test('the heads of imported classes, with their marks, are as the formatter wants them', async () => {
  const texts: string[] = [];
  for (const [source, type, options] of imports) {
    const app = project({
      'pubspec.yaml': pubspec('app', '^3.8.0'),
      'a.json': source,
      'dartgenerate.json': config({
        type,
        source: 'a.json',
        dir: 'lib/m',

        options,
      }),
    });
    await app.generate();
    const heads = Object.values(app.tree()).flatMap(headsIn);
    expect(heads).not.toEqual([]);
    // A member keeps the formatter from closing the class on the same line.
    texts.push(`${heads.map((head) => head.replace(/\{$/, '{\n  int? a;\n}')).join('\n\n')}\n`);
  }
  const all = texts.join('');
  for (const form of ['\n    extends N', '\n    extends\n', '\n    with D', '\n    with\n', '(\n'])
    expect(all).toContain(form);
  expect(texts).toEqual(await format(texts.map((text) => ({ text, version: '3.8' }))));
});
