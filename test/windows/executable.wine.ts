/** The single executable, as Node for Windows builds it. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from '../support/project.js';
import { windowsProject } from './wine.js';

test('it generates what the npm package would', async () => {
  const app = windowsProject({
    'lib/user.dart': "@pragma('data')\nclass User {\n  final int id;\n}\n",
  });
  const built = await app.script(join(repository, 'scripts/build-executable.js'), 'dartgen.exe');
  expect(built).toMatchObject({ status: 0 });
  expect(await app.executable('dartgen.exe')).toMatchObject({ status: 0 });
  expect(app.read('lib/user.dart')).toContain('User.fromJson');
  expect(await app.run('--check', '--no-cache')).toMatchObject({ status: 0 });
});
