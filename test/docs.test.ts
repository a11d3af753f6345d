/** Every piece of Dart in the manual, its links, and the example package. */
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { config, project, readTree, repository, settled } from './support/project.js';
import { imported, vmChecks } from './support/round-trips.js';
import { serve } from './support/server.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const paths = [
  'README.md',
  ...Object.keys(readTree(join(repository, 'docs'))).map((name) => `docs/${name}`),
];
const blocksIn = (path, language = 'dart') =>
  [...read(path).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    (match) => match[1],
  );

const unchecked = new Set(paths.flatMap((path) => blocksIn(path)));
const taken = (block) => (unchecked.delete(block), block);
const checks = vmChecks();

test("the README's class becomes what the README shows", async () => {
  const [before, after] = blocksIn('README.md').map(taken);
  const app = project({ 'lib/user.dart': before });
  await app.generate();
  expect(app.read('lib/user.dart')).toBe(after);
  checks.add('readme', app, "expect(User.fromJson({'full_name': 'a'}).fullName, 'a');");
});

test('the marked classes generate', async () => {
  const blocks = [...unchecked].filter((block) => block.startsWith('@pragma')).map(taken);
  const app = project({
    'lib/shared.dart': "enum Role { admin }\n@pragma('data')\nclass Address {}\n",
    ...Object.fromEntries(
      blocks.map((text, index) => [`lib/b${index}.dart`, `import 'shared.dart';\n${text}`]),
    ),
  });
  expect((await app.generate()).messages).toEqual([]);
  checks.add('marked', app, "expect(Status.onHold.toString(), 'on_hold');");
});

test('an embedded file looks as shown', async () => {
  const app = project({
    'lib/eula.txt': 'MIT License',
    'dartgenerate.json': config({ dir: 'lib', type: 'embed' }),
  });
  await app.generate();
  expect(app.read('lib/index.dart')).toContain(taken(blocksIn('docs/folders.md')[0]));
});

test('the client is called as shown', async () => {
  const { url } = await serve(() => [404, { message: '' }]);
  const document = read('test/sources/shop.yaml').replace(/- url: .*/, `- url: ${url}`);
  const app = imported({ 'openapi.yaml': document }, 'openapi openapi.yaml --out lib/api');
  app.write('lib/use.dart', taken(blocksIn('docs/openapi.md')[0]));
  checks.add('client', app, "expect(await nameOf('1', 't'), 'Status 404');", 'lib/use.dart');
});

test('a feature is written and put together as shown', () => {
  const app = project({ 's.json': blocksIn('docs/scaffolds.md', 'json')[0] });
  expect(app.cli(['new', 'feature', 'user', 's.json']).status).toBe(0);
  app.write('lib/use.dart', taken(blocksIn('docs/scaffolds.md')[0]));
  checks.add(
    'feature',
    app,
    "expect('${repository.runtimeType}', 'UserRepositoryImpl');",
    'lib/use.dart',
  );
});

test('the example package generates', async () => {
  const app = project();
  cpSync(join(repository, 'example'), app.root, { recursive: true });
  expect([(await app.generate()).messages, await app.generate()]).toEqual([[], settled]);
  app.write('lib/main.dart', app.read('bin/main.dart').replaceAll('package:shop/', ''));
  checks.add(
    'example',
    app,
    `final lines = <String>[];
    runZoned(example.main, zoneSpecification: ZoneSpecification(print: (a, b, c, line) => lines.add(line)));
    expect(lines.first, '{status: on_hold, placed_at: null, lines: [{sku: tea, unit_price: 4.0}]}');`,
    'none',
    "import 'dart:async'; import 'package:p/main.dart' as example;",
  );
});

test('that is all the Dart of the manual, and it runs on the VM', async () => {
  expect([...unchecked]).toEqual([]);
  await checks.run();
});

test('every link leads to a page and a heading', () => {
  const anchorsIn = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = paths.flatMap((path) =>
    [...read(path).matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        const exists =
          existsSync(join(repository, target)) && (!anchor || anchorsIn(target).includes(anchor));
        return exists ? [] : `${path}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
