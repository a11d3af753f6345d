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
  ['a tarball', fromPack],
  ['a git URL', fromGit],
])(
  'installed with -g from %s, it generates the example under both names and as a library',
  async (_, source) => {
    const app = project();
    const prefix = emptyFolder();
    cpSync(join(repository, 'example'), app.root, { recursive: true });
    await run(
      app.root,
      'npm',
      'install',
      '-g',
      '--prefix',
      prefix,
      '--prefer-offline',
      await source(),
    );
    const script = `import { generate } from 'dartgen';
    console.log((await generate({ cwd: process.argv[1], write: false })).changes.length)`;
    const pending = Number(
      await run(
        join(prefix, 'lib'),
        process.execPath,
        '--input-type=module',
        '-e',
        script,
        app.root,
      ),
    );
    expect(await run(app.root, join(prefix, 'bin/dartgen'))).toContain(`${pending} written`);
    expect(await run(app.root, join(prefix, 'bin/dartgenerate'), '--check')).toContain(
      'up to date',
    );
    expect(app.read('lib/models/order.dart')).toContain('// #region dartgen');
  },
);
