/** What the config says about a key or a value that it does not take. */
import { expect, test } from 'vitest';
import { config, project } from './support/project.js';

const prisma = (options) => config({ type: 'prisma', source: 'a.prisma', dir: 'lib', options });

test.each([
  ['{"generators": [], "l10n": {"widget": []}}', "Did you mean 'widgets'?"],
  [prisma({ nest: { gaurd: 'A' } }), "Did you mean 'guard'?"],
  [prisma({ version: 'new' }), "'version' is not a version"],
])('%s', async (text, words) => {
  const error = await project({ 'dartgenerate.json': text })
    .generate()
    .catch((thrown) => thrown);
  const [{ message, hint }] = error.diagnostics;
  expect(`${message} ${hint}`).toContain(words);
});
