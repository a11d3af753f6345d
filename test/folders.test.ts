/** `index` and `embed` as their folders and outputs change. */
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { config, project, settled } from './support/project.js';

const output = 'lib/index.dart';

async function generated(type, files, more = {}) {
  const app = project({ 'dartgenerate.json': config({ dir: 'lib', type, ...more }), ...files });
  const again = async () => {
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
    return app.read(output);
  };
  return { ...app, again };
}

describe('index', () => {
  const libraries = { 'lib/z.dart': '', 'lib/a.dart': '', 'lib/m/b.dart': '' };

  test('is sorted, and follows the folder until it is empty', async () => {
    const app = await generated('index', libraries, { recursive: true });
    expect(await app.again()).toBe("export 'a.dart';\nexport 'm/b.dart';\nexport 'z.dart';\n");
    Object.keys(libraries).forEach(app.remove);
    expect(await app.again()).toBe('');
  });

  test.each([
    [
      "export 'z.dart'; // Last.\nexport 'a.dart';\nexport 'a.dart';\n",
      "export 'a.dart';\nexport 'z.dart'; // Last.\n",
    ],
    [
      "// Note.\nexport 'gone.dart'; // Why.\n",
      "// Note.\nexport 'a.dart';\nexport 'z.dart'; // Why.\n",
    ],
    [
      "// Title.\n// ignore: z\nexport 'z.dart';\n// About a.\nexport 'a.dart';\n",
      "// Title.\n// About a.\nexport 'a.dart';\n// ignore: z\nexport 'z.dart';\n",
    ],
    ["export 'gone.dart';\nexport 'z.dart';\n", "export 'a.dart';\nexport 'z.dart';\n"],
    ["export 'z.dart' show Z;\n", "export 'a.dart';\nexport 'z.dart' show Z;\n"],
    ["export 'package:app/z.dart';\n", "export 'package:app/z.dart';\n\nexport 'a.dart';\n"],
    [
      "export './a.dart';\r\nexport 'm/b.dart';\r\n",
      "export './a.dart';\r\nexport 'm/b.dart';\r\nexport 'z.dart';\r\n",
    ],
    [
      '/// Doc.\nlibrary;\n\nconst x = 1;',
      "/// Doc.\nlibrary;\n\nexport 'a.dart';\nexport 'z.dart';\n\nconst x = 1;",
    ],
    ['// Only a comment.', "// Only a comment.\n\nexport 'a.dart';\nexport 'z.dart';\n"],
  ])('keeps all but its own exports in %j', async (before, after) => {
    expect(await (await generated('index', { ...libraries, [output]: before })).again()).toBe(
      after,
    );
  });

  test.each([
    [
      { [output]: "export 'a.dart'\nexport 'z.dart';\n" },
      /^lib\/index.dart:\d+:\d+: error: syntax error/,
    ],
    [
      { [output]: "<<<<<<< a\nexport 'a.dart';\n>>>>>>> b\n" },
      /^lib\/index.dart:1:1: error: unresolved merge conflict/,
    ],
    [
      { 'lib/a.dart': 'class A {}', 'lib/z.dart': 'enum A { a }' },
      /^lib\/z.dart:1:6: error: .* both this A and the one in lib\/a.dart/,
    ],
    [
      {
        'lib/a.dart': "export 'm/b.dart';",
        'lib/m/b.dart': 'class B {}',
        'lib/z.dart': 'class B {}',
      },
      /both this B and the one in lib\/m\/b.dart/,
    ],
  ])('refuses %j', async (files, message) => {
    const app = await generated('index', { ...libraries, ...files });
    expect(await app.generate()).toMatchObject({
      changed: [],
      messages: [expect.stringMatching(message)],
    });
  });

  test('does not follow a link round in a circle', async () => {
    const app = await generated('index', libraries, { recursive: true });
    symlinkSync('..', app.path('lib/m/up'));
    expect(await app.again()).not.toContain('up/');
  });

  test.each([
    [['m'], ['a', 'z']],
    [['b.*'], ['a', 'z']],
    [['lib/m/**', 'z.dart'], ['a']],
    [
      ['m/*.dart', 'lib'],
      ['a', 'z'],
    ],
  ])('excludes %j', async (exclude, names) => {
    const app = await generated('index', libraries, { recursive: true, exclude });
    expect(await app.again()).toBe(names.map((name) => `export '${name}.dart';\n`).join(''));
  });
});

describe('embed', () => {
  const names = (text) =>
    Object.fromEntries(
      [...text.matchAll(/of `(.*)`\.\n\w+ (\w+)/g)].map(([, path, name]) => [path, name]),
    );

  test('names are legal, and stay as files come', async () => {
    const paths = [
      'a-b.txt',
      'ab.txt',
      'x/ab.txt',
      'Ünï.txt',
      'Straße',
      'Жук',
      '日本',
      'in',
      '_p',
      '.DS_Store',
    ];
    const app = await generated(
      'embed',
      Object.fromEntries(paths.map((path) => [`lib/${path}`, 'x'])),
      { recursive: true },
    );
    const first = names(await app.again());
    expect(first).toEqual({
      'a-b.txt': 'abtxt',
      'ab.txt': expect.stringMatching(/^abtxt_[\da-f]{8}$/),
      'x/ab.txt': 'x_abtxt',
      'Ünï.txt': 'unitxt',
      Straße: 'strasse',
      Жук: 'zhuk',
      日本: expect.stringMatching(/^file_[\da-f]{8}$/),
      in: 'filein',
      _p: 'file_p',
    });
    app.write('lib/a/ab.txt', 'x');
    expect(names(await app.again())).toEqual({ ...first, 'a/ab.txt': 'a_abtxt' });
  });

  test("takes over dartgenerate's output", async () => {
    const app = await generated('embed', {
      'lib/a.txt': 'new',
      [output]: "final ds_store = '';\nfinal atxt =\n    'old';\n",
    });
    expect(await app.again()).toBe(
      "// #region dartgen\n/// The contents of `a.txt`.\nconst atxt = 'new';\n// #endregion\n",
    );
  });

  test.each(["final mine = 'x';\n", "final atxt = 'x'; // Mine.\n", 'class Mine {}'])(
    'never overwrites %j',
    async (text) => {
      const app = await generated('embed', { 'lib/a.txt': 'a', [output]: text });
      const messages = [
        `${output}:1:1: error: embed will not overwrite a file that it did not write`,
      ];
      expect(await app.generate()).toMatchObject({ changed: [], messages });
    },
  );

  test('keeps what was typed between a caption and its declaration, or inside that', async () => {
    const app = await generated('embed', { 'lib/b.txt': 'b', 'lib/d.txt': 'd' });
    await app.again();
    app.edit(
      output,
      "const btxt = 'b';",
      "const mine = 'm';\nconst btxt = // Inside.\n 'b'; // Behind.",
    );
    for (const name of 'abc') app.write(`lib/${name}.txt`, 'new');
    app.remove('lib/d.txt');
    expect(await app.again()).toBe(`// #region dartgen
/// The contents of \`a.txt\`.
const atxt = 'new';

/// The contents of \`b.txt\`.
const mine = 'm';
// Inside.
const btxt = 'new'; // Behind.

/// The contents of \`c.txt\`.
const ctxt = 'new';

// #endregion
`);
  });

  test('keeps what was typed in its output, and gives way to its names', async () => {
    const app = await generated('embed', { 'lib/a.txt': 'a', 'lib/b.txt': 'b' });
    await app.again();
    app.edit(
      output,
      '// #endregion',
      "const inside = 'i';\n// #endregion\nconst ctxt = 'outside';",
    );
    app.remove('lib/a.txt');
    app.write('lib/c.txt', Buffer.from([0xff]));
    const text = await app.again();
    expect(text).toMatch(/^import 'dart:convert';\n\n\/\/ #region dartgen\n/);
    expect(text).toContain("const inside = 'i';\n// #endregion\nconst ctxt = 'outside';");
    expect(names(text)).toEqual({ 'b.txt': 'btxt', 'c.txt': expect.stringMatching(/^ctxt_/) });
  });
});
