/** Promise 2: it settles. The cases and the property tests check it with the real formatter. */
import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { config, model, project, settled } from '../support/project.js';

const body = "  @pragma('json:a b')\n  List<int> list = [1, 2];\n";

test('a second run touches no file', async () => {
  const app = project({
    'dartgenerate.json': config(
      { dir: 'lib', type: 'model' },
      { dir: 'lib', type: 'index' },
      { dir: 'lib/x', type: 'embed' },
    ),
    'lib/a.dart': model('A'),
    'lib/x/a.txt': 'a',
  });
  const { changed } = await app.generate();
  expect(changed).toEqual(['lib/a.dart', 'lib/index.dart', 'lib/x/index.dart']);
  const stamps = () => changed.map((path) => statSync(app.path(path), { bigint: true }).ctimeNs);
  const before = stamps();
  expect(await app.generate({ cache: false })).toEqual(settled);
  expect(stamps()).toEqual(before);
});

test.each([
  ['white space', / => /g, '\n\t=>  ', []],
  ['line ends', /\n/g, '\r\n', []],
  ['trailing commas', /list\}/g, 'list,}', []],
  ['white space in a string', /\{'a b'/, "{'a  b'", ['lib/a.dart']],
  ['a token', /\?\? *\n? *\[1, 2\]/, '?? [12]', ['lib/a.dart']],
])('a difference in %s', async (_, from, to, changed) => {
  const app = project({ 'lib/a.dart': model('A', body) });
  await app.generate();
  app.edit('lib/a.dart', from, to);
  expect((await app.generate()).changed).toEqual(changed);
});

test('a model that imports an index which does not exist yet takes one run', async () => {
  const app = project({
    'dartgenerate.json': config({ dir: 'lib', type: 'model' }, { dir: 'lib', type: 'index' }),
    'lib/a.dart': `import 'index.dart';\n${model('A', '  B? b;\n')}`,
    'lib/b.dart': model('B'),
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.dart')).toContain('b?.serialize()');
  expect(await app.generate({ cache: false })).toEqual(settled);
});
