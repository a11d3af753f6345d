/** The codes of diagnostics, and their fixes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../src/index.js';
import { project, repository } from './support/project.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const file = 'lib/a.dart';

test('the manual lists every code, and its example is what --json prints', () => {
  const manual = read('docs/diagnostics.md');
  expect(manual.match(/(?<=^\| `)[\w-]+/gm)).toEqual(
    read('src/diagnostics/codes.ts').match(/(?<=\| ')[\w-]+/g),
  );
  const app = project({ 'lib/user.dart': "@pragma('data', {'omitNul': true})\nclass User {}\n" });
  expect(JSON.parse(app.cli(['--json']).stdout).diagnostics).toEqual([
    JSON.parse(/```json\n([^]*?)```/.exec(manual)[1]),
  ]);
});

test.each([
  ['unknown-marker', "\uFEFF// 😀\r\n@pragma('dta')\r\nclass A {}\r\n"],
  ['unknown-marker', "@pragma('data')\nclass A {\n  @pragma('jsn:id')\n  final int n;\n}\n"],
  ['invalid-option', "@pragma('data', {'case': 'snak'})\nclass A {}\n"],
  [
    'damaged-region',
    "@pragma('data')\nclass A {\n  // #region dartgn\n  A();\n  // #endregion [new]\n}\n",
  ],
])('the fix of %s mends the file: %j', async (code, source) => {
  const app = project({ [file]: source });
  const { diagnostics } = await generate({ cwd: app.root });
  expect(diagnostics).toMatchObject([{ code }]);
  const [{ start, end, text }] = diagnostics[0].fix.edits;
  const withoutBom = source.replace('\uFEFF', '');
  app.write(file, withoutBom.slice(0, start) + text + withoutBom.slice(end));
  expect(await app.generate()).toMatchObject({
    messages: [],
    changed: expect.arrayContaining([file]),
  });
});

test('a typo in a constant of another file has no fix in this one', async () => {
  const app = project({
    'lib/options.dart': "const options = {'omitNul': true};",
    [file]: "import 'options.dart';\n@pragma('data', options)\nclass A {}\n",
  });
  expect((await generate({ cwd: app.root })).diagnostics).toMatchObject([
    { code: 'invalid-option', location: { line: 2, column: 17 }, fix: undefined },
  ]);
});

test('an unknown type is not taken for a much shorter name', async () => {
  const app = project({ 'lib/a.dart': "@pragma('data')\nclass A {\n  final User user;\n}\n" });
  expect((await app.generate()).hints).toEqual(['Import the library that declares User.']);
});
