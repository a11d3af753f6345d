/** Samples that change at random, with so few keys that their shapes keep meeting and parting. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from './support/mutations.js';
import { config, project } from './support/project.js';
import { givesBack, vmChecks } from './support/round-trips.js';

const objectOf = (value) => fc.dictionary(fc.constantFrom('a', 'b', 'c'), value, { minKeys: 1 });
const leaf = fc.constantFrom({ zip: 1 }, { zip: 1 }, { zip: '' }, { id: 1 });
const sample = objectOf(fc.oneof(leaf, objectOf(leaf)));
const saves = fc.array(fc.tuple(fc.constantFrom('one', 'two'), sample), {
  minLength: 4,
  maxLength: 6,
});

test('each import settles, and the last reads its sample', async () => {
  const vm = vmChecks();
  let count = 0;
  const property = fc.asyncProperty(saves, fc.boolean(), async (steps, splits) => {
    const generators = splits
      ? [
          { type: 'json', source: 's', dir: 'lib/m', output_file: 'all.dart' },
          { type: 'split', dir: 'lib/m', options: { keep: ['One', 'Two'] } },
        ]
      : [{ type: 'json', source: 's', dir: 'lib/m' }];
    const app = project({ 'dartgenerate.json': config(...generators) });
    for (const [name, json] of steps) {
      app.write(`s/${name}.json`, JSON.stringify(json));
      const { messages } = await app.generate();
      expect(messages.filter((message) => !message.includes('no longer has'))).toEqual([]);
      expect((await app.generate({ cache: false })).changed).toEqual([]);
    }
    const [name, json] = steps.at(-1);
    vm.add(`run ${count++}`, app, givesBack(name === 'one' ? 'One' : 'Two', json));
  });
  await fc.assert(property, seeded(15));
  await vm.run();
});
