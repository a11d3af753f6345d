/** The check of generated code, which stands in for the parser where the code is plain. */
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { loadParser } from '../src/dart/parser/parser.js';
import { isPlainlyWellFormed, isRecognized } from '../src/dart/fast-path/quick-syntax.js';
import { findRegions } from '../src/regions/find.js';
import { tokensOf } from '../src/dart/lexical/scanner.js';
import { parseDeclarations } from '../src/dart/parser/parse-declarations.js';
import { toString } from '../src/generators/data/value-members.js';
import { project, readTree, repository } from './support/project.js';

beforeAll(loadParser);

const members = Object.entries(readTree(join(repository, 'test/cases')))
  .filter(([path]) => /wanted.*\.dart$/.test(path))
  .flatMap(([path, text]) =>
    findRegions({ path, text }).flatMap(({ entries, record }) =>
      entries
        .filter(({ generated }) => generated !== undefined)
        .map(({ start, end, generated }) => ({
          code: text.slice(start, end),
          place: record.get(generated) ? 'library' : 'class',
        })),
    ),
  );

function parses({ code, place }) {
  const text = place === 'class' ? `class A {\n${code}\n}` : code;
  return parseDeclarations({ path: '', text }, text, []).error === undefined;
}

test('it accepts nearly all that the generators write, so the parser is seldom needed', () => {
  const accepted = members.filter(({ code, place }) => isPlainlyWellFormed(code, place));
  expect(members.length).toBeGreaterThan(500);
  expect(accepted.length / members.length).toBeGreaterThan(0.95);
});

test('it accepts no damaged member that the parser refuses', () => {
  const pieces = [
    '',
    ...`, ; : . ? ! ( ) [ ] { } < > = => == ?? ' $ @ const final this as is x 1`.split(' '),
  ];
  const damage = fc.tuple(
    fc.constantFrom(...members),
    fc.nat(),
    fc.nat(2),
    fc.constantFrom(...pieces),
  );
  const samples = fc.sample(damage, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 10_000),
  });
  const accepted = samples
    .map(([{ code, place }, position, length, piece]) => {
      const tokens = tokensOf(code);
      const at = position % tokens.length;
      const [start, end] = [tokens[at].start, tokens[at + length]?.start ?? code.length];
      return { place, code: `${code.slice(0, start)} ${piece} ${code.slice(end)}` };
    })
    .filter(({ code, place }) => isPlainlyWellFormed(code, place));
  expect(accepted.length).toBeGreaterThan(100);
  expect(accepted.filter((member) => !parses(member))).toEqual([]);
});

test('a member with the shape of an accepted one gets the verdict that it would get alone', () => {
  for (const { code, place } of members) isPlainlyWellFormed(code, place);
  const words = 'x X_1 $ a$ $9 r 1 1e5 9x # é final get Function is await \\u \\x'.split(' ');
  const renaming = fc.tuple(fc.constantFrom(...members), fc.nat(), fc.constantFrom(...words));
  const verdicts = fc
    .sample(renaming, { seed: Number(process.env.SEED ?? 1), numRuns: 10_000 })
    .map(([{ code, place }, position, word]) => {
      const found = [...code.matchAll(/\w+/g)];
      const { index, 0: old } = found[position % found.length];
      const renamed = code.slice(0, index) + word + code.slice(index + old.length);
      return [isPlainlyWellFormed(renamed, place), isRecognized(renamed, place), renamed];
    });
  expect(verdicts.filter(([remembered, alone]) => remembered !== alone)).toEqual([]);
  expect(verdicts.filter(([remembered]) => !remembered).length).toBeGreaterThan(1000);
});

test.each(['String toString() => const const [];', "String toString() => '$';", 'int f( => 1;'])(
  'a generator that writes %s fails with an internal error, and leaves the file alone',
  async (code) => {
    const build = vi.spyOn(toString, 'build').mockReturnValue(code);
    const app = project({ 'lib/a.dart': "@pragma('data')\nclass A {}\n" });
    const { changed, messages, hints } = await app.generate();
    build.mockRestore();
    expect([changed, messages]).toEqual([[], [expect.stringContaining('is not valid Dart')]]);
    expect(hints[0]).toContain('a fault in dartgen');
  },
);
