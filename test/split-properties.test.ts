/** Any library can be split. SEED and RUNS in the environment widen the search. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareOnVm } from './support/before-after.js';
import { config, project, pubspec, settled } from './support/project.js';
import { randomLibraries } from './support/random-libraries.js';

test('random libraries give the same results after a split, which settles', async () => {
  const samples = fc.sample(randomLibraries, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
  });
  const pairs = {};
  let splits = 0;
  for (const [index, { files, options }] of samples.entries()) {
    const app = project({
      ...files,
      'pubspec.yaml': pubspec('app', '^3.3.0'),
      'dartgenerate.json': config({ type: 'split', dir: 'lib/src', options }),
    });
    const before = app.tree();
    const { messages, changed } = await app.generate();
    expect(messages, files['lib/src/all.dart']).toEqual([]);
    expect(await app.generate({ cache: false }), files['lib/src/all.dart']).toEqual(settled);
    splits += Math.sign(changed.length);
    pairs[index] = { before, after: app.tree() };
  }
  expect(splits).toBeGreaterThan(samples.length / 2);
  expect(Object.values(await compareOnVm(pairs))).toEqual(samples.map(() => 'ok'));
});
