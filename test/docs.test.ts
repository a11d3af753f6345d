/**
 * Follows each page of the manual from top to bottom in a project of its own, as a reader would.
 * A new example needs no test code. The opening fence of a block says what is done with it:
 *
 * | Fence             | What the test does                                                        |
 * | ----------------- | ------------------------------------------------------------------------- |
 * | dart              | Saves it, generates and compiles it. `// lib/a.dart` on top names the file |
 * | dart generated    | Looks for it in the project's files. A line `// ...` stands for a gap      |
 * | dart usage        | Runs it after the last saved file. `print(x); // 1` must print `1`         |
 * | console           | Runs each `$ command`, and compares what it prints, except for times       |
 * | json file=a.json  | Saves it under that name, in any language                                  |
 *
 * `$ dartgen watch` keeps running until a line `^C`, and a console block without a command holds
 * what it prints next. Other blocks, such as `sh`, are not checked.
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  emptyFolder,
  fixture,
  plainEnvironment,
  program,
  project,
  pubspec,
  readTree,
  repository,
  settled,
} from './support/project.js';
import { serve } from './support/server.js';
import { packageConfig, runDart } from './support/toolchain.js';

interface Block {
  /** The page and line, for the message of a failure. */
  place: string;
  language: string;
  role: string | undefined;
  text: string;
}

const read = (path) => readFileSync(join(repository, path), 'utf8');
const pages = [
  'README.md',
  'editors/vscode/README.md',
  ...Object.keys(readTree(join(repository, 'docs')))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function blocksIn(page: string): Block[] {
  const source = read(page);
  return [...source.matchAll(/^( *)```(\w*)(?: (.+))?\n([^]*?)^\1```/gm)].map((match) => ({
    place: `${page}:${source.slice(0, match.index).split('\n').length}`,
    language: match[2],
    role: match[3],
    text: match[4].replace(new RegExp(`^${match[1]}`, 'gm'), ''),
  }));
}

/** An OpenAPI document whose server, on the loopback, knows no pet. */
async function shopDocument() {
  const { url } = await serve(() => [404, { message: '' }]);
  return { 'openapi.yaml': fixture('shop.yaml').replace(/- url: .*/, `- url: ${url}`) };
}

/** The files that a page takes for granted, and does not show as a file to save. */
const givenFiles = {
  'docs/angel3.md': () => ({ '.dart_tool/package_config.json': packageConfig({}) }),
  'docs/clients.md': shopDocument,
  'docs/commands.md': () => ({
    'lib/main.dart': 'void main() {}\n',
    'test/fixtures.dart': "@pragma('data')\nclass Fixture {}\n",
  }),
  'docs/config.md': () => ({ 'lib/main.dart': 'void main() {}\n' }),
  'docs/converters.md': () => ({ '.dart_tool/package_config.json': packageConfig({}) }),
  'docs/data.md': () => ({ '.dart_tool/package_config.json': packageConfig({}) }),
  'docs/folders.md': () => ({
    'lib/models/order.dart': 'class Order {}\n',
    'lib/models/user.dart': 'class User {}\n',
    'lib/legal/eula.txt': 'MIT License',
  }),
  'docs/openapi.md': shopDocument,
  'docs/postman.md': () => ({ 'shop.postman_collection.json': fixture('collection.json') }),
  'docs/refactors.md': () => ({
    'pubspec.yaml': `${pubspec()}dependencies:\n  easy_localization: any\n`,
  }),
  'docs/scaffolds.md': () => ({
    'user_schema.json': blocksIn('docs/scaffolds.md').find((each) => each.language === 'json').text,
  }),
  'docs/workspaces.md': () => ({
    'app/pubspec.yaml': `${pubspec('app')}dependencies:\n  core: any\n`,
    'app/lib/order.dart': "@pragma('enum')\nenum Status { open }\n",
    'packages/core/pubspec.yaml': pubspec('core'),
    'packages/core/lib/money.dart': "@pragma('enum')\nenum Currency { euro }\n",
  }),
};

/** A shell's environment with `dartgen` on the PATH, and an author for git. */
function shellEnvironment() {
  const folder = emptyFolder();
  writeFileSync(join(folder, 'dartgen'), `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"`);
  chmodSync(join(folder, 'dartgen'), 0o755);
  writeFileSync(join(folder, '.gitconfig'), '[user]\nname = test\nemail = test@example.com\n');
  return { HOME: folder, PATH: folder + delimiter + plainEnvironment.PATH };
}

const withoutTimes = (output: string) =>
  output
    .replace(/^\d\d:\d\d:\d\d /gm, '')
    .replace(/\([\d.]+ m?s\)/g, '(time)')
    .trimEnd();

/** Runs the console blocks of one page in the folder `cwd`. */
function terminal(cwd: string) {
  const options = { cwd, env: shellEnvironment() };
  let watcher;
  let printed = '';
  onTestFinished(() => void watcher?.kill());

  async function expectFromWatcher(shown: string, place: string) {
    await expect
      .poll(() => withoutTimes(printed), { timeout: 30_000, message: place })
      .toBe(withoutTimes(shown.replace('^C\n', '')));
    printed = '';
    if (shown.endsWith('^C\n')) await Promise.all([once(watcher, 'close'), watcher.kill('SIGINT')]);
  }

  return async ({ text, place }: Block) => {
    for (const step of text.split(/^(?=\$ )/m)) {
      const [, command, shown] = /^(?:\$ (.*)\n)?([^]*)/.exec(step);
      if (command?.startsWith('dartgen watch')) {
        watcher = spawn('sh', ['-c', `exec ${command} 2>&1`], options);
        watcher.stdout.on('data', (data) => (printed += data));
      }
      if (!command || command.startsWith('dartgen watch')) {
        await expectFromWatcher(shown, place);
      } else {
        const { stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], options);
        expect.soft(withoutTimes(`${stdout}`), `${place}: ${command}`).toBe(withoutTimes(shown));
      }
    }
  };
}

/** Whether `file` has the lines of `excerpt` in a row, at any indentation, but for its gaps. */
function holds(file: string, excerpt: string) {
  const unindented = (text) => `\n${text.trim().replace(/^ +/gm, '')}\n`;
  let rest = unindented(file);
  return excerpt.split(/^ *\/\/ \.\.\.\n/m).every((piece) => {
    const start = rest.indexOf(unindented(piece));
    rest = rest.slice(start + unindented(piece).length - 1);
    return start >= 0;
  });
}

/** A Dart program that runs `statements`, and expects them to print `lines`. */
const programThatPrints = (lines: string[], imports: string[], statements: string) => `
import 'dart:async';
import 'dart:convert';
import 'package:checks/checks.dart';
${imports.join('\n')}

Future<void> main() async {
  final printedLines = <String>[];
  await runZoned(
    () async {\n${statements}\n},
    zoneSpecification: ZoneSpecification(print: (_, __, ___, line) => printedLines.add(line)),
  );
  expect(printedLines, ${JSON.stringify(lines).replaceAll('$', '\\$')});
}`;

/** The program for a usage block. What a `print` shows is the comment beside it or below it. */
function usageProgram(usage: string, lastSaved: string | undefined) {
  const directive = /^import .*\n/gm;
  const lines = [...usage.matchAll(/^ *print\(.*\);\s+\/\/ (.*)/gm)].map((match) => match[1]);
  const imports: string[] = [...(usage.match(directive) ?? [])];
  if (lastSaved) imports.push(`import '${lastSaved.slice('lib/'.length)}';`);
  return programThatPrints(lines, imports, usage.replace(directive, ''));
}

async function follow(page: string) {
  const app = project(await givenFiles[page]?.());
  const runInTerminal = terminal(app.root);
  const programs: Record<string, string> = {};
  let lastSaved: string | undefined;
  let needsRun = false;

  /** Generates what was saved, unless the page has shown a command for that. */
  async function generate(place: string) {
    if (needsRun) expect.soft((await app.generate()).messages, place).toEqual([]);
    needsRun = false;
  }

  /**
   * The program gets a copy of `lib`, because the page may go on to change the files. It is named
   * after its place, so that a compiler error points at the example.
   */
  function addProgram(place: string, text: string) {
    const name = `lib/${place.replace(/\W/g, '_')}.dart`;
    const copy = project({ [name]: text });
    cpSync(app.path('lib'), copy.path('lib'), { recursive: true });
    programs[place] = copy.path(name);
  }

  for (const [index, block] of blocksIn(page).entries()) {
    const { place, language, role, text } = block;
    if (language === 'console') {
      await runInTerminal(block);
      needsRun = false;
    } else if (role?.startsWith('file=')) {
      app.write(role.slice('file='.length), text);
      needsRun = true;
    } else if (role === 'generated') {
      await generate(place);
      const files = readTree(app.root);
      const isHeld = Object.values(files).some((file) => holds(file, text));
      expect.soft(isHeld, `${place} is in no file.\n${files[lastSaved] ?? ''}`).toBe(true);
    } else if (role === 'usage') {
      await generate(place);
      addProgram(place, usageProgram(text, lastSaved));
    } else if (language === 'dart' && !role) {
      const [header = '', name = `lib/example_${index}.dart`] =
        /^\/\/ (\S+\.dart)\n/.exec(text) ?? [];
      app.write(name, text.slice(header.length));
      lastSaved = name;
      needsRun = true;
    } else {
      expect.soft(role, `${place} has an unknown role`).toBeUndefined();
    }
  }
  await generate(page);

  const libraries = Object.entries(app.tree())
    .filter(([path, text]) => /^lib\/.*\.dart$/.test(path) && !/^part of /m.test(text))
    .map(([path], index) => `import 'package:app/${path.slice('lib/'.length)}' as l${index};`);
  if (libraries.length === 0) return;
  addProgram(page, programThatPrints([], libraries, ''));
  for (const [place, outcome] of Object.entries(await runDart(programs, { app: app.root }))) {
    expect.soft(outcome, place).toBe('ok');
  }
}

for (const page of pages) test(`the examples of ${page} work`, () => follow(page));

test('no Dart example escapes those tests under another language', () => {
  const looksLikeDart = /@pragma\(|^import '|^(?:final|await|class) /m;
  const escaped = pages
    .flatMap(blocksIn)
    .filter(
      ({ language, text }) => language === '' || (language === 'text' && looksLikeDart.test(text)),
    );
  expect(escaped.map(({ place }) => place)).toEqual([]);
});

test('the example package generates and runs', async () => {
  const app = project();
  cpSync(join(repository, 'example'), app.root, { recursive: true });
  expect([(await app.generate()).messages, await app.generate()]).toEqual([[], settled]);
  app.write(
    'check.dart',
    `import 'dart:async';
    import 'package:checks/checks.dart';
    import 'bin/main.dart' as example;

    void main() {
      final lines = <String>[];
      runZoned(example.main, zoneSpecification: ZoneSpecification(print: (a, b, c, line) => lines.add(line)));
      expect(lines.first, '{status: on_hold, placed_at: null, lines: [{sku: tea, unit_price: 4.0}], delivery: {kind: 2, days: 3, address: 1 High Street}}');
      expect(lines[1], 'Parcel(days: 1, address: 1 High Street)');
    }`,
  );
  const outcomes = await runDart({ example: app.path('check.dart') }, { shop: app.root });
  expect(outcomes).toEqual({ example: 'ok' });
});

test('every link leads to a page and a heading', () => {
  const anchorsIn = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((path) =>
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
