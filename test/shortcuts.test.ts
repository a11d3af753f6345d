/** Each shortcut that is there for speed gives what the plain way gives. */
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import MagicString from 'magic-string';
import { beforeAll, expect, test, vi } from 'vitest';
import { runCommand } from '../src/cli/commands.js';
import { everydayFlags } from '../src/cli/main.js';
import * as runModule from '../src/cli/run.js';
import * as stencilled from '../src/codecs/stencilled.js';
import { codecFor } from '../src/codecs/table.js';
import { isPlainDirective } from '../src/dart/fast-path/directives.js';
import { canonical, isSameCode } from '../src/dart/lexical/canonical.js';
import {
  bracketChange,
  commentsIn,
  skipBraces,
  skipBrackets,
  tokensOf,
} from '../src/dart/lexical/scanner.js';
import { parseDeclarations } from '../src/dart/parser/parse-declarations.js';
import { loadParser } from '../src/dart/parser/parser.js';
import { withEdits } from '../src/project/files/splice.js';
import { emptyFolder, model, project, repository } from './support/project.js';
import { randomModels, shared } from './support/random-models.js';

beforeAll(loadParser);

const seed = Number(process.env.SEED ?? 1);
const textsOf = (pieces, maxLength = 14) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''));

test.each([40, 80, 200])(
  'fields that share a stencil get the code that each would get alone, %i columns wide',
  async (width) => {
    // These change how the support library, a local variable or a core type is spelled.
    const imports = ['', '', "import 'dart:io' as dartgen;\n", "import 'dart:io' as v;\n"];
    imports.push("import 'dart:core';\nimport 'dart:core' as e;\n", "import 'hides.dart';\n");
    const sources = fc
      .sample(randomModels, { seed, numRuns: 90 })
      .map(({ source }, index) => [
        `lib/m${index}.dart`,
        source.replace("import 'shared", `${imports[index % imports.length]}$&`),
      ]);
    const names = ['a', 'Upper', 'num_', '_Private'];
    const fields = names.map((name) => `  final Set<Uri?>? ${name}${'x'.repeat(width - 40)};\n`);
    const generated = async () => {
      const app = project({
        'analysis_options.yaml': `formatter:\n  page_width: ${width}\n`,
        'lib/shared.dart': shared,
        'lib/hides.dart': 'class MapEntry {}\n',
        'lib/names.dart': `@pragma('data')\nclass Names {\n${fields.join('')}}\n`,
        ...Object.fromEntries(sources),
      });
      expect((await app.generate()).messages).toEqual([]);
      return app.tree();
    };
    const withStencils = await generated();
    const plain = vi.spyOn(stencilled, 'fieldCodecFor').mockImplementation(codecFor);
    const without = await generated();
    expect(plain).toHaveBeenCalled();
    plain.mockRestore();
    expect(withStencils).toEqual(without);
  },
);

const lexical = [...'{}()[],.;?/*\'"\\$ra1 \n', "'''", '//', '/*', '*/', '${', "'x'", '\n  '];

test('the scanner finds the comments and the closing brackets that its tokens show', () => {
  fc.assert(
    fc.property(textsOf(lexical), (body) => {
      const text = `{${body}`;
      const tokens = tokensOf(text);
      const comments = tokens.filter(({ kind }) => kind === 'comment');
      expect(commentsIn(text)).toEqual(comments.map(({ start, end }) => ({ start, end })));
      let depth = 0;
      const closing = tokens.find(
        (token) => (depth += Number(token.text === '{') - Number(token.text === '}')) === 0,
      );
      expect(skipBraces(text, 0)).toBe(closing?.end);
      depth = 0;
      const parenthesis = { ...tokens[0], text: '(' };
      const balanced = tokens.find((token) => (depth += bracketChange(token)) === 0);
      expect(skipBrackets(text, parenthesis)).toBe(balanced?.end);
    }),
    { seed, numRuns: 10_000 },
  );
});

test('well-formed code is the same as its joined lines only if the canonical forms are', () => {
  const pieces = ['a', 'b', '(', ')', '.', '?.', 'a, ', 'a,\n', '\n', '\n  ', "'x y'", '// c\n'];
  fc.assert(
    fc.property(textsOf([...pieces, "'''x\n'''", '/* c\n */']), fc.nat(), (body, choices) => {
      const text = `x${body};`;
      const joined = text.replace(/,?\n */g, (gap, at) =>
        (choices >> (at % 30)) & 1 ? '' : gap.startsWith(',') ? ', ' : ' ',
      );
      expect(isSameCode(text, joined)).toBe(canonical(text) === canonical(joined));
    }),
    { seed, numRuns: 10_000 },
  );
});

test('a directive that skips the parser is one that the parser accepts', () => {
  const words = [
    "'a.dart'",
    '"b"',
    "'$a'",
    'as',
    'show',
    'hide',
    'of',
    'a',
    'B',
    'class',
    ',',
    '1',
  ];
  const directive = fc
    .tuple(
      fc.constantFrom("import 'a'", "import 'a' as b", "import 'a' show A", "export 'a'", 'part'),
      textsOf(
        words.map((word) => ` ${word}`),
        3,
      ),
    )
    .map(([start, rest]) => `${start}${rest};`);
  const plain = [...new Set(fc.sample(directive, { seed, numRuns: 10_000 }))].filter(
    isPlainDirective,
  );
  expect(plain).toEqual(expect.arrayContaining(["import 'a' as b show B;", "export 'a' hide a;"]));
  expect(plain.filter((text) => parseDeclarations({ path: '', text }, text, []).error)).toEqual([]);
});

test('edits that are joined without the library give what it gives', () => {
  const edit = fc.record({
    gap: fc.nat(2),
    length: fc.nat(2),
    text: fc.constantFrom('', 'X', 'YZ'),
  });
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (steps) => {
      const text = 'abcdefghijklmnop';
      let end = 0;
      const edits = steps.map(({ gap, length, text: put }) => {
        const start = end + gap;
        return { start, end: (end = start + length), text: put };
      });
      const expected = new MagicString(text);
      for (const each of edits)
        if (each.end > each.start) expected.update(each.start, each.end, each.text);
      for (const each of edits)
        if (each.end === each.start) expected.appendLeft(each.start, each.text);
      expect(withEdits(text, edits)).toBe(expected.toString());
    }),
    { seed, numRuns: 1000 },
  );
});

test('the flags of an everyday run are those that the argument parser gives', async () => {
  const words = [
    'run',
    '--check',
    '--staged',
    '--dry-run',
    '--json',
    '--quiet',
    '-q',
    '--no-cache',
  ];
  const run = vi.spyOn(runModule, 'run').mockResolvedValue(0);
  const lines = fc.sample(fc.array(fc.constantFrom(...words), { maxLength: 3 }), {
    seed,
    numRuns: 150,
  });
  const everyday = lines.filter((args) => everydayFlags(args));
  expect(everyday.length).toBeGreaterThan(100);
  for (const args of everyday) {
    await runCommand(args, () => undefined);
    expect(run.mock.lastCall.slice(0, 2)).toEqual([[], everydayFlags(args)]);
  }
  run.mockRestore();
});

test('a small edit that turns out to need the parser is generated and reported in full', () => {
  const data = (name, members = '') => `@pragma('data')\nclass ${name} {\n${members}}\n`;
  const [cached, fresh] = [0, 1].map(() =>
    project({ 'lib/a.dart': data('A'), 'lib/b.dart': data('B') }),
  );
  for (const app of [cached, fresh]) {
    expect(app.cli().status).toBe(0);
    app.edit('lib/a.dart', 'class A {', 'class A {\n  final int id;');
    // The fast path reads neither a list of fields nor a setter.
    app.edit('lib/b.dart', 'class B {', 'class B {\n  final int x, y;\n  set z(int value) {}');
  }
  const { stdout, stderr } = cached.cli();
  expect([stdout.split('\n').slice(0, 2), stderr]).toEqual([
    ['updated lib/a.dart', 'updated lib/b.dart'],
    '',
  ]);
  fresh.cli(['--no-cache']);
  expect(cached.tree()).toEqual(fresh.tree());
});

test.runIf(process.platform === 'linux')('no replaced file stays open or behind', async () => {
  const sources = Array.from({ length: 300 }, (_, index) => [
    `lib/m${index}.dart`,
    `@pragma('data')\nclass M${index} {}\n`,
  ]);
  const app = project(Object.fromEntries(sources));
  const openFiles = () => readdirSync('/proc/self/fd').length;
  const before = openFiles();
  expect((await app.generate()).messages).toEqual([]);
  expect(readdirSync(app.path('lib'))).toHaveLength(301);
  await vi.waitFor(() => expect(openFiles()).toBeLessThanOrEqual(before), 30_000);
});

test('a run loads no importer or server, and with nothing to do, no generator either', () => {
  const app = project({ 'lib/a.dart': model('A') });
  const runWith = (...scripts) => {
    const copy = emptyFolder();
    for (const path of ['bin', 'grammars', 'package.json', ...scripts])
      cpSync(join(repository, path), join(copy, path), { recursive: true });
    const options = { cwd: app.root, encoding: 'utf8' } as const;
    const { stdout, stderr } = spawnSync(process.execPath, [join(copy, 'bin/dartgen.js')], options);
    return stdout + stderr;
  };
  expect(runWith('dist/start.js', 'dist/program.js')).toContain(' written');
  expect(runWith('dist/start.js')).toContain('up to date');
});
