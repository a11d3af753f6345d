/** Watch mode. Tests wait for a state, and never judge how long it took. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  ftruncateSync,
  symlinkSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FileEvents } from '../src/engine/watch/events.js';
import { watch } from '../src/index.js';
import { disk } from '../src/project/files/file-system.js';
import { badge, shape } from './support/builder-sources.js';
import {
  builderConfig,
  config,
  model,
  plainEnvironment,
  program,
  project,
  repository,
} from './support/project.js';
import { applyEdit, edits, startingFiles } from './support/random-edits.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const withId = (id) => model('A', `  @pragma('json:id')\n  int id = ${id};\n`);
const file = 'lib/models/a.dart';
const index = 'lib/models/index.dart';
const generators = [
  { dir: 'lib/models', type: 'model', recursive: true },
  { dir: 'lib/models', type: 'index', recursive: true },
];
const basics = { 'dartgenerate.json': config(...generators), [file]: withId(0) };

async function watched(files = {}, options = {}, app = project({ ...basics, ...files })) {
  const passes = [];
  const watcher = await watch({ cwd: app.root, onPass: (pass) => passes.push(pass), ...options });
  onTestFinished(() => watcher.close());
  return {
    ...app,
    passes,
    watcher,
    holds: (path, part) => until(() => expect(app.read(path)).toContain(part)),
    says: (...messages) =>
      until(() =>
        expect(passes.at(-1).diagnostics.map(({ message }) => message)).toEqual(messages),
      ),
    written: () =>
      passes.flatMap(({ changes }) => changes.map(({ path }) => relative(app.root, path))),
    isGenerated: () =>
      until(async () =>
        expect((await app.generate({ write: false, cache: false })).changed).toEqual([]),
      ),
  };
}

test('the parts of freezed classes follow each save, and come back when deleted', async () => {
  const app = await watched({
    'dartgenerate.json': builderConfig(),
    [file]: undefined,
    'lib/badge.dart': badge,
  });
  expect(app.passes.at(-1).diagnostics).not.toEqual([]);
  app.write('lib/shape.dart', shape);
  await app.holds('lib/badge.g.dart', 'Circle.fromJson');
  await app.says();
  app.edit('lib/shape.dart', 'radius', 'width');
  await app.holds('lib/shape.g.dart', "'width'");
  app.remove('lib/shape.freezed.dart');
  await app.holds('lib/shape.freezed.dart', 'width');
  await app.isGenerated();
});

describe.each([{ poll: false }, { poll: true }])('with %j', (options) => {
  test('a model follows the enum that it uses, and nothing else is written', async () => {
    const app = await watched(
      {
        'lib/tone.dart': 'enum Tone { low }',
        'lib/models/b.dart': `import '../tone.dart';\n${model('B', '  Tone? tone;\n')}`,
      },
      options,
    );
    expect(app.read('lib/models/b.dart')).toContain('tone?.name');
    app.write('lib/tone.dart', 'typedef Tone = DateTime;');
    await app.holds('lib/models/b.dart', 'tone?.toIso8601String()');
    expect(app.written().slice(3)).toEqual(['lib/models/b.dart']);
  });

  test('index and embed follow files and folders that come, move and go', async () => {
    const embed = {
      dir: 'assets',
      type: 'embed',
      recursive: true,
      output_file: '../lib/assets.dart',
    };
    const app = await watched(
      { 'dartgenerate.json': config(...generators, embed), 'assets/a.txt': 'one' },
      options,
    );
    app.write('lib/models/new/deep/b.dart', model('B'));
    await app.holds(index, "export 'new/deep/b.dart';");
    await app.holds('lib/models/new/deep/b.dart', 'B.build');
    renameSync(app.path('lib/models/new'), app.path('lib/models/moved'));
    await until(() =>
      expect(app.read(index)).toBe("export 'a.dart';\nexport 'moved/deep/b.dart';\n"),
    );
    app.write('lib/models/moved/deep/b.dart', model('Moved'));
    await app.holds('lib/models/moved/deep/b.dart', 'Moved.build');
    app.remove('lib/models/moved');
    await until(() => expect(app.read(index)).toBe("export 'a.dart';\n"));
    app.write('assets/a.txt', 'two');
    await app.holds('lib/assets.dart', "const atxt = 'two';");
    renameSync(app.path('assets/a.txt'), app.path('assets/b.txt'));
    await app.holds('lib/assets.dart', "const btxt = 'two';");
  });

  test.each(['lib/models', 'lib'])('%s may be deleted and come back', async (folder) => {
    const app = await watched({}, options);
    app.remove(folder);
    await app.says(...generators.map(() => 'the folder lib/models does not exist'));
    app.write(file, withId(1));
    await app.holds(file, '?? 1;');
    app.write(file, withId(2));
    await app.holds(file, '?? 2;');
    await app.says();
  });

  test('a changed config is loaded, and a broken or missing one keeps the last good one', async () => {
    const app = await watched({ 'other/b.dart': model('B') }, options);
    app.write('dartgenerate.json', config(...generators, { dir: 'other', type: 'model' }));
    await app.holds('other/b.dart', 'B.build');
    app.write('dartgenerate.json', '{"generators": [');
    await app.says('invalid JSON: close bracket expected');
    app.write('other/b.dart', model('Again'));
    await app.holds('other/b.dart', 'Again.build');
    app.remove('dartgenerate.json');
    await app.says('this file is gone');
    app.write('dartgenerate.json', config({ ...generators[0], options: { clone: true } }));
    await app.holds(file, 'static A clone');
    await app.says();
  });
});

test('it does not act on its own writes', async () => {
  const app = await watched();
  app.edit(file, 'id = 0', 'id = 1');
  await app.holds(file, '?? 1;');
  await sleep(700);
  expect(app.written()).toEqual([index, file, file]);
  expect(app.passes).toHaveLength(2);
});

test('a file that was only touched is not named as a cause beside a new one', async () => {
  const app = await watched();
  utimesSync(app.path(file), new Date(), new Date());
  app.write('lib/models/b.dart', model('B'));
  await app.holds('lib/models/b.dart', 'B.build');
  expect(app.passes.flatMap(({ causes }) => causes)).toEqual([app.path('lib/models/b.dart')]);
});

test('a new file is named as the cause even if it sent no event', async () => {
  const app = await watched();
  const deaf = vi.spyOn(FileEvents.prototype, 'covers').mockReturnValue(false);
  onTestFinished(() => deaf.mockRestore());
  app.write('lib/models/b.dart', model('B'));
  await app.holds('lib/models/b.dart', 'B.build');
  expect(app.passes.flatMap(({ causes }) => causes)).toEqual([app.path('lib/models/b.dart')]);
});

const saves = {
  'in place': (app, text) => app.write(file, text),
  'by renaming a new file over the old': (app, text) => {
    app.write(`${file}.tmp`, text);
    renameSync(app.path(`${file}.tmp`), app.path(file));
  },
  'by moving the old file away first': async (app, text) => {
    renameSync(app.path(file), app.path(`${file}~`));
    await sleep(1);
    app.write(file, text);
    app.remove(`${file}~`);
  },
  'by truncating, and writing later': async (app, text) => {
    const descriptor = openSync(app.path(file), 'w');
    await sleep(3);
    writeSync(descriptor, text);
    closeSync(descriptor);
  },
};

test.each(Object.keys(saves))(
  'of two saves %s at any gap, the later one ends up generated',
  async (way) => {
    const app = await watched();
    for (const gap of [0, 1, 2, 3, 5, 8, 13, 20, 35, 50, 70]) {
      await saves[way](app, withId(1000 + gap));
      await sleep(gap);
      await saves[way](app, withId(2000 + gap));
      await app.holds(file, `?? ${2000 + gap};`);
    }
    expect(app.read(index)).toBe("export 'a.dart';\n");
  },
);

test('a save that pauses where the file is valid loses nothing', async () => {
  const app = await watched();
  const descriptor = openSync(app.path(file), 'w');
  writeSync(descriptor, withId(1));
  await app.holds(file, '?? 1;');
  writeSync(descriptor, model('Second'));
  await app.holds(file, 'Second.build');
  writeSync(descriptor, model('Third'));
  closeSync(descriptor);
  await app.holds(file, 'Third.build');
  expect(app.read(file).match(/^class /gm)).toHaveLength(3);
});

test('a shorter save through a handle that stayed open wins too', async () => {
  const app = await watched();
  const descriptor = openSync(app.path(file), 'w');
  writeSync(descriptor, withId(1000));
  await app.holds(file, '?? 1000;');
  ftruncateSync(descriptor);
  writeSync(descriptor, withId(2), 0);
  closeSync(descriptor);
  await app.holds(file, '?? 2;');
});

test('it goes on when the whole project is replaced, past a link to itself', async () => {
  const made = project(basics);
  symlinkSync('self', made.path('lib/self'));
  const app = await watched({}, {}, made);
  renameSync(app.root, `${app.root}.old`);
  project({ ...basics, [file]: withId(1) }, app.root);
  await app.holds(file, '?? 1;');
});

test('a missing file of another package is seen when it comes', async () => {
  const outside = project({ 'lib/other.dart': '' });
  const app = await watched({
    'pubspec.yaml': `name: app\ndependencies:\n  core:\n    path: ${outside.root}\n`,
    [file]: `import 'package:core/tone.dart';\n${model('A', "  @pragma('json:t')\n  Tone? tone;\n")}`,
  });
  await app.says('unknown type Tone');
  outside.write('lib/tone.dart', 'enum Tone { low }');
  await app.holds(file, 'tone?.name');
});

test('a file that is read in the midst of its save is read again', async () => {
  const app = project({
    ...basics,
    'lib/tone.dart': 'enum Tone { low }',
    [file]: `import '../tone.dart';\n${model('A', '  Tone? tone;\n')}`,
  });
  const { read } = disk;
  const truncated = new Set([app.path('lib/tone.dart')]);
  const spy = vi
    .spyOn(disk, 'read')
    .mockImplementation((path) =>
      truncated.delete(path) ? { bytes: Buffer.alloc(0) } : read(path),
    );
  onTestFinished(() => spy.mockRestore());
  const { passes } = await watched({}, {}, app);
  expect([truncated.size, passes[0].diagnostics]).toEqual([0, []]);
});

test.each([{ cache: false }, { cache: true }])(
  'a file that is emptied before its time is set is read again, with %j',
  async (options) => {
    const made = project({
      ...basics,
      'lib/tone.dart': 'enum Tone { low }',
      [file]: `import '../tone.dart';\n${model('A', '  Tone? tone;\n')}`,
    });
    const tone = made.path('lib/tone.dart');
    await until(() => expect(disk.stamp(tone)).toBeDefined());
    await made.generate();
    const app = await watched({}, options, made);
    const { read } = disk;
    const truncated = new Set([tone]);
    const spy = vi
      .spyOn(disk, 'read')
      .mockImplementation((path) =>
        truncated.delete(path) ? { bytes: Buffer.alloc(0), stamp: '0 1 2 3' } : read(path),
      );
    onTestFinished(() => spy.mockRestore());
    app.write('lib/tone.dart', 'typedef Tone = DateTime;');
    await app.holds(file, 'tone?.toIso8601String()');
    expect([truncated.size, app.passes.flatMap(({ diagnostics }) => diagnostics)]).toEqual([0, []]);
  },
);

test('a half-typed file is reported and left, and the next save mends it', async () => {
  const app = await watched();
  app.edit(file, 'int id = 0;', 'int id = 0;\n  int other =');
  const typed = app.read(file);
  await until(() =>
    expect(app.passes.at(-1).diagnostics).toMatchObject([
      { path: app.path(file), severity: 'error' },
    ]),
  );
  expect(app.read(file)).toBe(typed);
  app.edit(file, 'int other =', 'int other = 1;');
  await app.holds(file, "'other': other");
  await app.says();
});

test('flutter clean changes nothing, and another package is watched too', async () => {
  const app = await watched({
    '.dart_tool/package_config.json': JSON.stringify({
      packages: [{ name: 'core', rootUri: '../core', packageUri: 'lib/' }],
    }),
    'core/lib/core.dart': 'enum Tone { low }',
    'lib/models/b.dart': `import 'package:core/core.dart';\n${model('B', "  @pragma('json:t')\n  Tone? tone;\n")}`,
  });
  app.remove('.dart_tool');
  app.remove(file);
  await until(() => expect(app.read(index)).toBe("export 'b.dart';\n"));
  app.write('core/lib/core.dart', 'typedef Tone = DateTime;');
  await app.holds('lib/models/b.dart', 'tone?.toIso8601String()');
  expect(app.passes.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
});

test('a checkout of 1,000 files goes through, and ends generated', async () => {
  const all = (field) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, n) => [
        `lib/models/f${n % 10}/m${n}.dart`,
        model(`M${n}`, field),
      ]),
    );
  const app = project({ ...basics, ...all('  int? before;\n') });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd: app.root,
      env: plainEnvironment,
      stdio: 'pipe',
    });
  git('init', '-b', 'generated');
  await app.generate();
  git('add', '.');
  git('commit', '-m', 'generated');
  git('checkout', '-b', 'stale');
  project(all('  int? after;\n'), app.root);
  git('commit', '-am', 'stale');
  git('checkout', 'generated');

  const watching = await watched({}, {}, app);
  const [status] = await once(
    spawn('git', ['checkout', '-q', 'stale'], { cwd: app.root, env: plainEnvironment }),
    'exit',
  );
  expect(status).toBe(0);
  await until(() => expect(new Set(watching.written()).size).toBe(1000));
  await watching.isGenerated();
  expect(app.read('lib/models/f9/m999.dart')).toContain("'after': after");
});

test('after any burst of edits, it ends where a fresh run would', async () => {
  const isSource = ({ path }) =>
    path.startsWith('lib/') || path.startsWith('other/') || path.endsWith('.yaml');
  const bursts = fc.sample(fc.array(edits.filter(isSource), { minLength: 1, maxLength: 3 }), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
  });
  const app = await watched(startingFiles);
  for (const burst of bursts) {
    for (const edit of burst) applyEdit(app, edit);
    await app.isGenerated();
  }
  expect(app.written().length).toBeGreaterThan(bursts.length / 2);
});

describe('the command', () => {
  function start(app, command = process.execPath, args = [program, 'watch']) {
    const child = spawn(command, args, { cwd: app.root, env: plainEnvironment });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].on('data', (data) => (output[name] += data));
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, output, exit: once(child, 'close') };
  }

  test('prints a line for each event, with errors as file:line:col', async () => {
    const app = project(basics);
    const { child, output, exit } = start(app);
    await until(() => expect(output.stdout).toContain('watching'));
    app.edit(file, 'id = 0', 'id = 1');
    await until(() => expect(output.stdout).toContain(`${file}: wrote`));
    app.edit(file, '  int id', '  Nope id');
    await until(() => expect(output.stdout).toContain('1 error'));
    child.kill('SIGINT');
    expect(await exit).toEqual([0, null]);
    expect(
      output.stdout.replace(/^\d\d:\d\d:\d\d (.*) \([\d.]+ ms\)$/gm, '$1').split('\n'),
    ).toEqual([
      `watching 2 files: wrote ${index}, ${file}`,
      `${file}: wrote ${file}`,
      `${file}: nothing to write, 1 error`,
      '',
    ]);
    expect(output.stderr).toMatch(/^lib\/models\/a.dart:6:3: error: unknown type Nope\n/);
  });

  test('says why a split leaves a class where it is', async () => {
    const app = project({
      'dartgenerate.json': config({ dir: 'lib/src', type: 'split' }),
      'lib/src/a.dart': 'sealed class A {}\nclass B extends A {}\nclass C {}\n',
    });
    const { output } = start(app);
    await until(() => expect(output.stdout).toContain('watching'));
    expect(output.stdout).toContain('B stays in lib/src/a.dart: B is a subtype of the sealed A.');
  });

  test('the problem matcher in the docs reads every pass', async () => {
    const page = readFileSync(join(repository, 'docs/watch.md'), 'utf8');
    const [{ command, problemMatcher }] = JSON.parse(/```json\n([^]*?)```/.exec(page)[1]).tasks;
    const app = project({ ...basics, 'lib/models/b.dart': model('B', '  Nope? a;\n') });
    const { output } = start(app, 'sh', [
      '-c',
      `exec "$0" "$1" ${command.replace('dartgen ', '')} 2>&1`,
      process.execPath,
      program,
    ]);
    await until(() => expect(output.stdout).toContain('watching'));
    app.edit(file, 'id = 0', 'id = 1');
    await until(() => expect(output.stdout).toContain(`${file}: wrote`));
    const { beginsPattern, endsPattern } = problemMatcher.background;
    const read = (line) =>
      line.match(beginsPattern)
        ? ['begin']
        : line.match(endsPattern)
          ? ['end']
          : (line.match(problemMatcher.pattern.regexp)?.slice(1) ?? []);
    const pass = ['begin', 'lib/models/b.dart', '3', '3', 'error', 'unknown type Nope', 'end'];
    expect(output.stdout.split('\n').flatMap(read)).toEqual([...pass, ...pass]);
  });

  test('SIGTERM in the midst of writing lets the writes finish', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 600 }, (_, n) => [`lib/models/m${n}.dart`, model(`M${n}`)]),
    );
    const app = project({ ...basics, ...files });
    const { child, exit } = start(app);
    await vi.waitFor(() => app.read(index), { timeout: 30_000, interval: 1 });
    child.kill('SIGTERM');
    expect(await exit).toEqual([0, null]);
    expect(app.cli(['--check', '--no-cache']).status).toBe(0);
    expect(Object.keys(app.tree()).filter((path) => path.endsWith('-tmp'))).toEqual([]);
  });

  test('one-shot runs beside it harm nothing', async () => {
    const app = project(basics);
    const { output } = start(app, process.execPath, [program, 'watch', '--json']);
    await until(() => expect(JSON.parse(output.stdout).changes).toHaveLength(2));
    for (let id = 1; id <= 4; id++) {
      const other = start(app, process.execPath, [program]);
      for (let save = 0; save < 10; save++)
        await sleep(25, app.write(file, withId(id * 100 + save)));
      await other.exit;
      await until(() => expect(app.read(file)).toContain(`?? ${id * 100 + 9};`));
    }
    expect(app.cli(['--check']).status).toBe(0);
  });

  test('says what to do at the limit of watches', async () => {
    const app = project({
      ...basics,
      'full.cjs': `require('node:fs').watch = () => {
        throw Object.assign(new Error('ENOSPC: System limit for number of file watchers reached, watch'), { code: 'ENOSPC' });
      };`,
    });
    mkdirSync(app.path('lib/empty'));
    const { output, exit } = start(app, process.execPath, [
      '--require',
      './full.cjs',
      program,
      'watch',
    ]);
    expect(await exit).toEqual([2, null]);
    expect(output.stderr).toMatch(
      /limit for number of file watchers reached\n.*--poll.*max_user_watches/,
    );
  });
});

test('a folder is kept split, with its index and its importers', async () => {
  const app = await watched({
    'dartgenerate.json': config({ dir: 'lib/models', type: 'split' }, ...generators),
    'lib/user.dart': "import 'models/a.dart';\n\nExtra? extra;\n",
  });
  app.edit(file, /$/, `\n${model('Extra')}`);
  await app.holds(index, "export 'extra.dart';");
  await app.holds('lib/models/extra.dart', 'Extra.build');
  await app.holds('lib/user.dart', "import 'models/extra.dart';");
  await app.isGenerated();
  expect(app.read(file)).not.toContain('Extra');
  app.edit('lib/models/extra.dart', 'id = 0', 'id = 5');
  await app.holds('lib/models/extra.dart', '?? 5');
});

test('a class name that is saved while half typed leaves no file behind', async () => {
  const app = await watched({
    'dartgenerate.json': config({ dir: 'lib/models', type: 'split' }),
    [file]: 'class A {}\n',
  });
  for (const name of ['Or', 'Orde', 'Order']) {
    const seen = app.passes.length;
    app.write(file, `class A {}\n\nclass ${name} {}\n`);
    await until(() => expect(app.passes.length).toBeGreaterThan(seen));
  }
  await app.holds('lib/models/order.dart', 'class Order');
  expect(app.written().sort()).toEqual([file, 'lib/models/order.dart']);
});

test.each([
  ['merge', ['merge', 'side'], false],
  ['squash merge', ['merge', '--squash', 'side'], false],
  ['rebase', ['rebase', 'side'], false],
  ['cherry-pick', ['cherry-pick', 'side'], true],
])('nothing is written while a %s is paused', async (name, command, isWorktree) => {
  const main = project({ ...basics, 'note.txt': 'base' });
  const git = ({ root }, ...args) =>
    spawnSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
      cwd: root,
    });
  const commit = (checkout, note) => {
    checkout.write('note.txt', note);
    git(checkout, 'add', '-A');
    git(checkout, 'commit', '-m', note);
  };
  await main.generate();
  git(main, 'init', '-b', 'main');
  commit(main, 'base');
  git(main, 'checkout', '-b', 'side');
  main.edit(file, 'int id = 0', 'int id = 7');
  commit(main, 'theirs');
  git(main, 'checkout', 'main');
  commit(main, 'ours');
  if (isWorktree) git(main, 'worktree', 'add', 'other');
  const app = await watched({}, {}, isWorktree ? project({}, main.path('other')) : main);

  expect(git(app, ...command).status).toBe(1);
  await until(() => expect(app.passes.at(-1).notes?.[0]).toContain(`A ${name} is under way`));
  app.write('lib/models/b.dart', model('B'));
  await sleep(500);
  expect(app.written()).toEqual([]);
  app.write('note.txt', 'resolved');
  git(app, 'add', '-A');
  const finish = command.includes('--squash') ? ['commit'] : [name, '--continue'];
  expect(git(app, '-c', 'core.editor=true', ...finish).status).toBe(0);
  await app.holds(file, '?? 7');
  await app.holds('lib/models/b.dart', 'B.build');
});
