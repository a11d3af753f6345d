/** The package, installed outside the checkout. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { emptyFolder, project, repository } from './support/project.js';

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;

/** The working tree as a clone would have it, with nothing built. */
async function freshCopy() {
  const copy = join(emptyFolder(), '..', `clone-${Math.random().toString(36).slice(2)}`);
  const listed = await run(
    repository,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const path of listed
    .split('\0')
    .filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, path), join(copy, path));
  }
  return copy;
}

async function fromPack() {
  const copy = await freshCopy();
  symlinkSync(join(repository, 'node_modules'), join(copy, 'node_modules'));
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim());
}

async function fromGit() {
  const copy = await freshCopy();
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'test',
  );
  return `git+file://${copy}`;
}

test.each([
  ['npm pack', fromPack],
  ['a git URL', fromGit],
])(
  'installed from %s, it generates the example under both names and as a library',
  async (_, source) => {
    const app = project({ 'package.json': '{}' });
    cpSync(join(repository, 'example'), app.root, { recursive: true });
    await run(app.root, 'npm', 'install', '--prefer-offline', await source());
    const script =
      "import { generate } from 'dartgen'; console.log((await generate({ write: false })).changes.length)";
    const pending = Number(
      await run(app.root, process.execPath, '--input-type=module', '-e', script),
    );
    expect(await run(app.root, app.path('node_modules/.bin/dartgen'))).toContain(
      `${pending} written`,
    );
    expect(await run(app.root, app.path('node_modules/.bin/dartgenerate'), '--check')).toContain(
      'up to date',
    );
    expect(app.read('lib/models/order.dart')).toContain('// #region dartgen');
  },
);
