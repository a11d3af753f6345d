/** The built program, as people and scripts call it. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  config,
  model,
  plainEnvironment,
  program,
  project,
  readTree,
  repository,
} from './support/project.js';

const models = { 'lib/a.dart': model('A'), 'lib/deep/b.dart': model('B') };
const timeless = (text) => text.replace(/\(\d+ ms\)/, '(time)');

describe('run', () => {
  test('without a config, acts on every marker under lib, from any folder of the package', () => {
    const app = project(models);
    const { status, stdout } = app.cli([], { cwd: app.path('lib') });
    expect([status, timeless(stdout)]).toEqual([
      0,
      'updated a.dart\nupdated deep/b.dart\n2 files read, 2 written (time)\n',
    ]);
    expect(timeless(app.cli(['run']).stdout)).toBe('2 files read, all up to date (time)\n');
  });

  test('outside a package, prints an example config', () => {
    const { status, stderr } = project({ 'pubspec.yaml': undefined }).cli();
    expect([status, stderr]).toEqual([2, expect.stringContaining('"type": "model"')]);
  });

  test('--check names stale files and writes nothing', () => {
    const app = project(models);
    const before = app.tree();
    expect(app.cli(['--check'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('stale   lib/a.dart'),
    });
    expect(app.tree()).toEqual(before);
    expect(app.cli(['--quiet'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(app.cli(['--check']).status).toBe(0);
  });

  test('--dry-run prints the very diff that a run makes', () => {
    const files = {
      ...models,
      'dartgenerate.json': config(
        { dir: 'lib', type: 'model', recursive: true },
        { dir: 'lib', type: 'index' },
      ),
    };
    const [patched, generated] = [project(files), project(files)];
    const { status, stdout } = patched.cli(['--dry-run', '--quiet']);
    expect([status, patched.tree()]).toEqual([0, generated.tree()]);
    execFileSync('git', ['apply'], { cwd: patched.root, input: stdout });
    generated.cli();
    expect(patched.tree()).toEqual(generated.tree());
  });

  test('colour is for terminals, and NO_COLOR has the last word', () => {
    const colored = (env) =>
      project(models)
        .cli(['--dry-run'], { env: { ...plainEnvironment, ...env } })
        .stdout.includes('\x1b[32m+');
    expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(colored)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test('paths narrow the run to those files and the index that lists them', () => {
    const app = project({
      ...models,
      'dartgenerate.json': config(
        { dir: 'lib', type: 'model', recursive: true },
        { dir: 'lib/deep', type: 'index' },
      ),
    });
    expect(app.cli(['lib/a.dart']).stdout).toMatch(/^updated lib\/a.dart\n1 file/);
    expect(app.cli(['run', 'lib/deep/b.dart']).stdout).toMatch(
      /^created lib\/deep\/index.dart\nupdated lib\/deep\/b.dart\n1 file/,
    );
  });

  test('an error reads like a compiler’s', () => {
    const { status, stderr } = project({
      'lib/a.dart': `class Money {}\n${model('A', "\t@pragma('json:t')\n\tMoney? total;\n")}`,
    }).cli();
    expect([status, stderr]).toEqual([
      1,
      `lib/a.dart:5:2: error: Money has no JSON form
    5 | \tMoney? total;
      | \t^^^^^^
  Mark Money with @pragma('model'), or give it fromMap and toMap.\n`,
    ]);
  });

  test('--json has the changes and the diagnostics', () => {
    const { stdout, stderr } = project({
      'lib/a.dart': model('A'),
      'lib/b.dart': model('B', '', 'x'),
    }).cli(['--json']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({
      status: 1,
      written: true,
      changes: [{ path: 'lib/a.dart', action: 'update' }],
      diagnostics: [
        { severity: 'error', path: 'lib/b.dart', line: 1, column: 19, message: "unknown flag 'x'" },
      ],
    });
  });

  test('a closed pipe is no fault', async () => {
    const app = project(models);
    const child = spawn(process.execPath, [program], { cwd: app.root });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, stderr.join('')]).toEqual([0, '']);
    expect(app.read('lib/a.dart')).toContain('toMap');
  });

  test.each([
    [['--chek'], 'Did you mean --check?'],
    [['inti'], "Did you mean 'init'?"],
    [['lib/gone.dart'], 'there is no file or folder at lib/gone.dart'],
    [['--config', 'gone.json'], 'there is no config file at gone.json'],
  ])('%j is wrong usage', (args, message) => {
    expect(project(models).cli(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('config', () => {
  const text =
    '// A comment.\r\n{"formatter_version": "3.7.0", "generators": [{"dir": "lib/", "type": "model", "recursive": null, "options": {"clone": true}},],}';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');

  test.each([
    ['UTF-8 with a BOM', `\uFEFF${text}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['UTF-16 without a BOM', utf16.subarray(2)],
  ])('may be %s', (_, content) => {
    const app = project({ 'lib/a.dart': model('A'), 'other.json': content });
    expect(app.cli(['--config', 'other.json']).status).toBe(0);
    expect(app.read('lib/a.dart')).toContain('static A clone(');
  });

  test.each([
    ['', '1:1: error: invalid JSON: value expected'],
    ['{"generators": [}', '1:17: error: invalid JSON'],
    ['[]', "1:1: error: missing key 'generators'"],
    [
      '{"generators": [{"dir": "lib", "type": "data"}]}',
      "1:40: error: unknown generator type 'data'",
      "covered by the type 'model'",
    ],
    [
      '{"generators": [{"dir": "lib", "type": "index", "options": {"output_file": "a.dart"}}]}',
      "1:61: error: unknown key 'output_file'",
      "It goes beside 'options'.",
    ],
    [
      '{"generators": [{"dir": "a", "type": "openapi", "source": "a.yaml", "options": {"package": "My"}}]}',
      "1:92: error: 'package' is not the name of a package",
    ],
    ['{"generator": []}', "1:2: error: unknown key 'generator'", "Did you mean 'generators'?"],
    [
      '{"generators": [{"dir": "lib", "type": "modle"}]}',
      "1:40: error: unknown generator type 'modle'",
      "Did you mean 'model'?",
    ],
    [
      '{"generators": [{"dir": "lib", "type": "model", "recursiv": true}]}',
      "1:49: error: unknown key 'recursiv'",
      "'recursive'?",
    ],
    [
      '{"generators": [{"dir": "lib", "type": "model", "recursive": 1}]}',
      "1:62: error: expected true or false for 'recursive'",
    ],
    ['{"generators": [{"type": "model"}]}', "1:17: error: missing key 'dir'"],
    [
      '{"generators": [{"dir": "lib/gone", "type": "index"}]}',
      '1:25: error: the folder lib/gone does not exist',
    ],
    [
      '{"generators": [{"dir": "lib", "type": "index"}, {"dir": "lib", "type": "embed"}]}',
      '1:50: error: two generators write the same file',
    ],
  ])('%s is refused', (content, error, hint = '') => {
    const { status, stderr } = project({ 'lib/a.dart': '', 'dartgenerate.json': content }).cli();
    expect([status, stderr.match(/error: /g).length]).toEqual([2, 1]);
    expect(stderr).toContain(`dartgenerate.json:${error}`);
    expect(stderr).toContain(hint);
  });

  test('a top-level dir that is missing gets a warning until it is there, unless it is lib', async () => {
    const withDir = (dir) => JSON.stringify({ dir, generators: [{ dir: 'src', type: 'index' }] });
    const app = project({ 'src/a.dart': '', 'dartgenerate.json': withDir('lob') });
    const messages = async () => (await app.generate()).messages;
    expect(await messages()).toEqual([
      'dartgenerate.json:1:8: warning: the folder lob does not exist',
    ]);
    app.write('lob/a.dart', '');
    expect(await messages()).toEqual([]);
    app.write('dartgenerate.json', withDir('lib'));
    expect(await messages()).toEqual([]);
  });

  test.each(['split', 'index', 'embed'])('the files that %s takes count as read', (type) => {
    const app = project({
      'src/a.dart': 'class A {}',
      'src/b.dart': 'class B {}',
      'dartgenerate.json': JSON.stringify({ generators: [{ dir: 'src', type }] }),
    });
    expect(app.cli().stdout).toMatch(/^2 files read/m);
  });

  test('the example that ships is valid', () => {
    const app = project({
      'dartgenerate.json': readFileSync(join(repository, 'dartgenerate.json.example')),
      ...Object.fromEntries(
        ['models', 'constants', 'svgs'].map((name) => [`lib/${name}/a.txt`, '']),
      ),
    });
    expect(app.cli()).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('init', () => {
  test('proposes what the project has, and the result runs', () => {
    const app = project({
      'lib/models/a.dart': model('A'),
      'lib/models/deep/b.dart': model('B'),
      'lib/models/index.dart': "export 'a.dart';\n",
      'lib/constants/c.dart': "@pragma('enum')\nclass C {}",
      'lib/curated/index.dart': "export 'shown.dart';\n",
      'lib/curated/shown.dart': '',
      'lib/curated/hidden.dart': '',
      'lib/icons/a.svg': '<svg/>',
    });
    const before = app.tree();
    expect(app.cli(['init', '--dry-run']).stdout).toContain('+++ b/dartgenerate.json');
    expect(app.tree()).toEqual(before);
    expect(app.cli(['init']).status).toBe(0);
    expect(JSON.parse(app.read('dartgenerate.json')).generators).toEqual([
      { dir: 'lib', type: 'model', recursive: true },
      { dir: 'lib', type: 'constant', recursive: true },
      { dir: 'lib', type: 'dto', recursive: true },
      { dir: 'lib', type: 'mapper', recursive: true },
      { dir: 'lib/models', type: 'index' },
      { dir: 'lib/icons', type: 'embed' },
    ]);
    expect(app.cli()).toMatchObject({ status: 0, stderr: '' });
  });

  test('covers a marker of another kind in a folder that is made later', () => {
    const app = project({ 'lib/models/a.dart': model('A') });
    app.cli(['init']);
    app.write('lib/later/b.dart', "@pragma('enum')\nenum B { one }\n");
    expect(app.cli()).toMatchObject({ status: 0, stderr: '' });
    expect(app.read('lib/later/b.dart')).toContain('#region dartgen');
  });

  test('leaves a config that is there', () => {
    const app = project({ 'dartgenerate.json': '// Mine.' });
    expect(app.cli(['init'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('exists'),
    });
    expect(app.read('dartgenerate.json')).toBe('// Mine.');
  });
});

test('--version, and a --help with an example and documented flags for every command', () => {
  const app = project();
  expect(app.cli(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8')).version,
  );
  const manual = Object.values(readTree(join(repository, 'docs'))).join('');
  const seen = [];
  const check = (command) => {
    const { status, stdout } = app.cli([...command, '--help']);
    const [head, examples = ''] = stdout.split('\nExamples:\n');
    const name = ['dartgen', ...command].join(' ');
    seen.push(name);
    expect([status, examples], name).toEqual([0, expect.stringContaining(`  ${name}`)]);
    const [options, commands = ''] = head.split('\nCommands:\n');
    const flags = [...options.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map((match) => match[1]);
    expect(
      flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual)),
      name,
    ).toEqual([]);
    const below = [...commands.matchAll(/^ {2}(?!help)(\w+)/gm)].map((match) => match[1]);
    // These two print nothing but a protocol and a script.
    if (below.length === 0 && !['dartgen lsp', 'dartgen completion'].includes(name))
      expect(flags, name).toEqual(
        expect.arrayContaining([
          '--json',
          '--quiet',
          ...(name === 'dartgen watch' ? [] : ['--dry-run']),
        ]),
      );
    for (const each of below) check([...command, each]);
  };
  check([]);
  expect(seen).toEqual(
    expect.arrayContaining(['dartgen import postman', 'dartgen refactor sizes']),
  );
});

test('bash completes commands, flags and their choices, and leaves files to the shell', () => {
  const script = project().cli(['completion', 'bash']).stdout;
  const completed = (line) => {
    const words = `dartgen ${line}`.split(' ');
    const ask = `COMP_WORDS=("$@"); COMP_CWORD=${words.length - 1}; _dartgen; echo "\${COMPREPLY[*]}"`;
    return execFileSync('bash', ['-c', `${script}${ask}`, '-', ...words], {
      encoding: 'utf8',
    }).trim();
  };
  const lines = [
    'wat',
    '--che',
    'import p',
    'import prisma a --ser',
    'import prisma --server ',
    'split ',
    'import json --out ',
  ];
  expect(lines.map(completed)).toEqual([
    'watch',
    '--check',
    'prisma postman',
    '--server',
    'express nestjs',
    '',
    '',
  ]);
});

test.each([
  ['build', "unknown command 'build'. Did you mean 'dartgen'?\n"],
  ['check', "unknown command 'check'. Did you mean 'dartgen --check'?\n"],
  ['--watch', "unknown option '--watch'. Did you mean 'dartgen watch'?\n  'dartgen --help'"],
  ['watch --delete-conflicting-outputs', 'dartgen needs no such flag'],
  ['new data', "missing required argument 'file'\n  'dartgen new data --help' shows the usage"],
])('`dartgen %s` is told what to type', (line, message) => {
  const { status, stderr } = project().cli(line.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("`dartgen build` beside Flutter's build folder says that it named a path", () => {
  const { stderr } = project({ 'build/app.txt': '' }).cli(['build']);
  expect(stderr).toContain("'build' is taken for the folder");
});
