/** The single executable, run where there is no Node on the PATH and no package beside it. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, startEditor } from './support/editor.js';
import { emptyFolder, fixture, project, repository } from './support/project.js';

const executable = join(emptyFolder(), 'new-folder', 'dartgen');
const env = { PATH: emptyFolder(), HOME: emptyFolder() };
const user = (field = '') => `@pragma('data')\nclass User {\n  final String name;\n${field}}\n`;

function run(app, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: app.root,
    env,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

beforeAll(() => {
  execFileSync(process.execPath, [join(repository, 'scripts/build-executable.js'), executable]);
  const git = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  symlinkSync(git, join(env.PATH, 'git'));
  expect(spawnSync('node', { env }).error?.message).toContain('ENOENT');
});

test('it prints no warning under the V8 flags that CI machines set', () => {
  const { status, stderr } = spawnSync(executable, ['--version'], {
    env: { ...env, NODE_OPTIONS: '--max-old-space-size=4096' },
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('it writes what the npm package writes, with each of the three grammars', () => {
  const [app, twin] = [0, 1].map(() => {
    const each = project({ 'shop.prisma': fixture('shop.prisma') });
    cpSync(join(repository, 'example'), each.root, { recursive: true });
    cpSync(join(repository, 'test/django/shop'), each.path('shop'), { recursive: true });
    return each;
  });
  for (const args of [
    [],
    ['import', 'prisma', 'shop.prisma', '--out', 'lib/prisma'],
    ['import', 'django', 'shop', '--out', 'lib/django'],
  ]) {
    const before = app.tree();
    expect(spawnSync(executable, args, { cwd: app.root, env }).status).toBe(0);
    twin.cli(args);
    expect(app.tree()).not.toEqual(before);
    expect(app.tree()).toEqual(twin.tree());
  }
  expect(run(app, executable, '--version')).toBe(twin.cli(['--version']).stdout);
});

test.each([
  ['outside the repository', () => executable],
  ['in the repository', (app) => app.path('dartgen')],
])('its commit hook needs no Node when it lies %s', (_, placeFor) => {
  const app = project({ 'lib/user.dart': user(), '.gitignore': '/dartgen\n' });
  const program = placeFor(app);
  renameSync(executable, program);
  onTestFinished(() => renameSync(program, executable));
  run(app, 'git', 'init', '--quiet', '--initial-branch=main');
  run(app, program, 'init', '--hook');
  run(app, 'git', 'add', '.');
  run(app, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'A');
  expect(run(app, 'git', 'show', 'HEAD:lib/user.dart')).toContain('User.fromJson');

  // The npm package knows those lines for dartgen's own, and replaces them.
  app.cli(['init', '--hook']);
  expect(app.read('.git/hooks/pre-commit')).toContain('bin/dartgen.js');
});

test('it watches, and has the native library that swaps files', async () => {
  const app = project({ 'lib/user.dart': user() });
  const watcher = spawn(executable, ['watch'], { cwd: app.root, env });
  onTestFinished(() => void watcher.kill());
  await eventually(() => expect(app.read('lib/user.dart')).toContain("'name': name"));
  app.write('lib/user.dart', user('  final int age;\n'));
  await eventually(() => expect(app.read('lib/user.dart')).toContain("'age': age"));
  expect(readFileSync(`/proc/${watcher.pid}/maps`, 'utf8')).toContain('koffi.node');
});

test('it serves an editor', async () => {
  const app = project({ 'lib/user.dart': user() });
  const editor = await startEditor(app, { command: [executable], env });
  await editor.open('lib/user.dart');
  await editor.save('lib/user.dart');
  expect(app.read('lib/user.dart')).toContain('User.fromJson');
});
