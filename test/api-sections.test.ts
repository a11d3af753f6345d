/** A tag with very many operations is divided into mixins, each in a file of its own. */
import { expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { imported } from './support/round-trips.js';
import { serve } from './support/server.js';

/** A document with so many operations under each path, such as `getCards0`. */
function document(counts: Record<string, number>) {
  const paths = Object.entries(counts).flatMap(([name, count]) =>
    Array.from({ length: count }, (_, index) => [
      `/v1/${name}/n${index}`,
      { get: { operationId: `get ${name}${index}`, responses: { 204: { description: '' } } } },
    ]),
  );
  return JSON.stringify({ openapi: '3.0.3', paths: Object.fromEntries(paths) });
}

const whole = 'lib/m/client/default_api.dart';
const section = (name) => `lib/m/client/default_api/default_api_${name}.dart`;
const sectionsOf = (app) => app.dart.filter((path) => path.includes('/default_api/'));

test('a class that grows past the limit is divided, and keeps its names and your edits', async () => {
  const app = imported(
    { 'a.json': document({ cards: 97, payment_links: 2, ping: 1 }) },
    'openapi a.json',
  );
  expect(sectionsOf(app)).toEqual([]);
  app.edit(whole, 'getCards1(', 'myCard(');
  app.edit(whole, "'/v1/cards/n2'", "'/edited'");
  app.edit(whole, 'const GetCards3Result();', 'const GetCards3Result(); // Mine.');

  app.write('a.json', document({ cards: 97, payment_links: 2, payment_plans: 1, ping: 1, tax: 3 }));
  const line = ['import', 'openapi', 'a.json', '--out', 'lib/m', '--rename', 'get tax0=firstTax'];
  expect(app.cli(line).stderr).toMatch(/getCards2, which stays because you have changed it/);
  const divided = imported({}, 'openapi a.json', app);
  expect(sectionsOf(divided)).toEqual(['cards', 'payment', 'tax'].map(section));
  expect(app.read(whole)).not.toContain('getCards0(');
  expect(app.read(whole).match(/sealed class \w+/g)).toEqual(
    ['GetCards3Result', 'GetPing0Result'].map((name) => `sealed class ${name}`),
  );

  app.edit(section('tax'), 'getTax1(', 'myTax(');
  app.write('a.json', document({ cards: 4, payment_links: 2, ping: 1, tax: 4 }));
  expect(imported({}, 'openapi a.json', app).warnings).toEqual([]);
  expect(app.read(section('tax'))).toMatch(/firstTax\([^]*myTax\([^]*getTax3\(/);

  const { url, requests } = await serve();
  const code = `final DefaultApi api = ApiClient(baseUrl: '${url}').api;
    final results = [await api.myCard(), await api.getCards2(), await api.myTax(), await api.getPing0()];
    expect([results[0] is GetCards1Status204, results[2] is GetTax1Status204], [true, true]);`;
  await expectOnVm(app, code, {
    libraries: whole,
    imports: "import 'package:app/m/client/api_client.dart';",
  });
  expect(requests.map(({ line }) => line)).toEqual(
    ['/v1/cards/n1', '/edited', '/v1/tax/n1', '/v1/ping/n0'].map((path) => `GET ${path}`),
  );
});

test('a path with too many operations is divided further, except in a single file', async () => {
  const files = { 'a.json': document({ 'repos/issues': 60, 'repos/pulls': 41 }) };
  const app = imported(files, 'openapi a.json');
  expect(sectionsOf(app)).toEqual(['repos_issues', 'repos_pulls'].map(section));
  expect(app.read(whole)).not.toContain('Result');
  await expectAnalyzerClean(app);
  const single = imported(files, 'openapi a.json --single-file all.dart');
  expect(single.read('lib/m/all.dart')).toContain('class DefaultApi {');
});
