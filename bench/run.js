/** Prints whole-process medians as multiples of `node -e 0` from the same run. See docs/performance.md. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { timeSaves } from './editor.js';
import { measureLargeApi } from './imports.js';
import { timeFindMany } from './prisma.js';
import {
  dataClasses,
  freezedModels,
  jsonSample,
  modelPath,
  models,
  modelsInOneFile,
  specification,
  unmarked,
  writeProject,
} from './projects.js';

const program = fileURLToPath(new URL('../bin/dartgen.js', import.meta.url));
const probe = ['--require', fileURLToPath(new URL('probe.cjs', import.meta.url))];
const scratch = mkdtempSync(join(tmpdir(), 'dartgen-bench-'));
const root = join(scratch, 'project');
// Extra certificates slow every start of Node down, which would flatter the ratios.
const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  NO_COLOR: '1',
};
const stdio = ['ignore', 'pipe', 'inherit', 'pipe'];

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const median = (values) => percentile(values, 0.5);
const bareStarts = [];
const rows = [];

function node(args, expected) {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: root,
    env,
    stdio,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const time = performance.now() - started;
  if (status !== 0 || !output[1].includes(expected))
    throw new Error(`expected "${expected}":\n${output[1].slice(-300)}`);
  return { time, memory: Number(output[3]) };
}

function fresh(files) {
  rmSync(root, { recursive: true, force: true });
  writeProject(root, files);
}

/** The first few runs after an install leave the bytecode that all later ones start from. */
function warmUp(files) {
  const dist = fileURLToPath(new URL('../dist', import.meta.url));
  for (const name of readdirSync(dist)) if (name.endsWith('.bytecode')) rmSync(join(dist, name));
  fresh(files);
  node([program], 'written');
  for (let run = 0; run < 3; run++) {
    addField(files, 1, run);
    node([program], 'written');
  }
}

/** Bare starts are taken between the runs, so that both meet the same load. */
function measure(name, { runs, expected, prepare = () => {}, bar, args = [] }) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    prepare(run);
    spawnSync('sync');
    bareStarts.push(node(['-e', '0'], '').time);
    times.push(node([program, ...args], expected).time);
  }
  prepare(runs);
  rows.push({
    name,
    time: median(times),
    bar,
    memory: node([...probe, program, ...args], expected).memory,
  });
}

function edit(index, initial) {
  const path = join(root, modelPath(index));
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=int id\d+ = )\d+/, initial));
}

/** Gives a class of `files` one more field, in place of the one that an earlier call added. */
function addField(files, index, run) {
  const path = join(root, modelPath(index));
  const [place, field] = files[modelPath(index)].includes('@freezed')
    ? [/(?: {4}int\? added\d+,\n)?(?= {2}\}\))/, `    int? added${run},\n`]
    : [/(?: {2}final int\? added\d+;\n)?(?=\n {2}bool get)/, `  final int? added${run};\n`];
  writeFileSync(path, readFileSync(path, 'utf8').replace(place, field));
}

/** The runs that a team meets. `written` is how many files a first run and an edit write. */
function measureRuns(label, files, { runs, written, bars }) {
  measure(`${label}: first run`, {
    runs,
    expected: ` ${written.first} written`,
    prepare: () => fresh(files),
    bar: bars.first,
  });
  const check = { runs, args: ['--check'], expected: 'up to date' };
  const cache = join(root, '.dart_tool');
  const kept = join(scratch, 'cache');
  renameSync(cache, kept);
  measure(`${label}: --check on a fresh clone`, { ...check, bar: bars.check });
  renameSync(kept, cache);
  // A clone has the same bytes in other files, with other times.
  cpSync(root, join(scratch, 'clone'), { recursive: true });
  rmSync(root, { recursive: true });
  renameSync(join(scratch, 'clone'), root);
  measure(`${label}: the same with a restored cache`, check);
  measure(`${label}: no change`, { runs: 3 * runs, expected: 'up to date', bar: bars.same });
  measure(`${label}: one field added`, {
    runs: 3 * runs,
    expected: ` ${written.edit} written`,
    prepare: (run) => addField(files, 500, run),
    bar: bars.edit,
  });
}

/** From the start of a save to the moment that another process can read the generated file. */
async function timeSave(index, initial) {
  const path = join(root, modelPath(index));
  const written = resolvers();
  const watcher = watch(dirname(path), (event, name) => {
    const isDone =
      event === 'rename' &&
      name === basename(path) &&
      readFileSync(path, 'utf8').includes(`?? ${initial};`);
    if (isDone) written.resolve(performance.now());
  });
  const started = performance.now();
  edit(index, initial);
  const time = (await written.promise) - started;
  watcher.close();
  return time;
}

function resolvers() {
  const result = {};
  result.promise = new Promise((resolve) => (result.resolve = resolve));
  return result;
}

async function measureWatch() {
  fresh(models(1000));
  const child = spawn(process.execPath, ['--expose-gc', ...probe, program, 'watch'], {
    cwd: root,
    env,
    stdio,
  });
  const reports = createInterface(child.stdio[3]);
  await once(createInterface(child.stdout), 'line');
  await sleep(2000);
  const heaps = [];
  const times = [];
  for (let save = 1; save <= 2000; save++) {
    times.push(await timeSave((save * 37) % 1000, save));
    await sleep(save <= 100 ? 100 : 5);
    if (save % 500 !== 0) continue;
    child.kill('SIGUSR2');
    heaps.push((await once(reports, 'line'))[0]);
  }
  child.kill('SIGTERM');
  await once(child, 'exit');
  rows.push({ name: 'watch: save to written file', time: median(times.slice(0, 100)), bar: 0.3 });
  rows.push({
    name: 'watch: the same, 95th percentile',
    time: percentile(times.slice(0, 100), 0.95),
  });
  rows.push({ name: 'watch: 1,900 more saves, 5 ms apart', time: median(times.slice(100)) });
  return `The watcher's live memory after 500, 1,000, 1,500 and 2,000 saves: ${heaps.join(', ')} MB`;
}

const groups = {
  main: () =>
    measureRuns('1,000 data classes', dataClasses(1000), {
      runs: 7,
      written: { first: 1002, edit: 1 },
      bars: { first: 22, check: 12, same: 2, edit: 3.5 },
    }),
  models: () => {
    const projects = { model: models(1000), data: dataClasses(1000) };
    const times = { model: [], data: [] };
    for (let run = 0; run < 5; run++) {
      for (const kind of ['model', 'data']) {
        fresh(projects[kind]);
        spawnSync('sync');
        times[kind].push(node([program], ' written').time);
      }
    }
    rows.push({ name: '1,000 models: first run', time: median(times.model) });
    return `Data classes take ${(median(times.data) / median(times.model)).toFixed(2)} x the time of models (bar 1.3).`;
  },
  freezed: () => {
    warmUp(freezedModels(2));
    measureRuns('1,000 freezed classes with JSON', freezedModels(1000), {
      runs: 5,
      written: { first: 2000, edit: 2 },
      bars: { first: 68, edit: 6.1 },
    });
    warmUp(dataClasses(2));
  },
  dart: () => {
    fresh({
      'lib/models/order.dart': readFileSync(new URL('dart/order.dart', import.meta.url)),
      'main.dart': readFileSync(new URL('dart/main.dart', import.meta.url)),
    });
    node([program], ' written');
    const dart = readFileSync(new URL('../.toolchain/dart', import.meta.url), 'utf8');
    const ratios = execFileSync(dart, ['main.dart'], { cwd: root, encoding: 'utf8' });
    return `On the Dart VM, against hand-written casts (bar 1.2): ${ratios.trim()}.`;
  },
  split: () => {
    const path = modelPath(500);
    const files = models(1000);
    files[path] += ['One', 'Two', 'Three'].map((name) => `\nclass ${name} {}\n`).join('');
    files[modelPath(501)] += '\nOne? one;\n';
    const prepare = () => {
      fresh(files);
      node([program], ' written');
    };
    for (const flags of [[], ['--suffix', 'Entity']]) {
      measure(`1,000 files: split one${flags.length > 0 ? ', with renames' : ''}`, {
        runs: 5,
        args: ['split', path, ...flags],
        expected: ' files changed',
        prepare,
        bar: 25,
      });
    }
  },
  json: () => {
    for (const megabytes of [5, 10, 20]) {
      const files = {
        'rows.json': jsonSample(megabytes),
        'dartgenerate.json': '{"generators": []}',
      };
      measure(`import json, ${megabytes} MB`, {
        runs: 3,
        args: ['import', 'json', 'rows.json', '--out', 'lib/models'],
        expected: ' files changed',
        prepare: () => fresh(files),
      });
    }
  },
  openapi: () => {
    for (const [name, text] of Object.entries(specification(1000))) {
      measure(`import openapi, 1,000 schemas, ${name}`, {
        runs: 3,
        args: ['import', 'openapi', name, '--out', 'lib/api'],
        expected: ' files changed',
        prepare: () => fresh({ [name]: text, 'dartgenerate.json': '{"generators": []}' }),
      });
    }
  },
  largeApi: () => measureLargeApi({ measure, fresh, root }),
  embed: () => {
    const config = JSON.stringify({ generators: [{ dir: 'lib/assets', type: 'embed' }] });
    const timeFor = (kind, unit, megabytes) => {
      const content = Buffer.alloc(megabytes * 2 ** 20, unit);
      const files = { 'dartgenerate.json': config, 'lib/assets/file': content };
      const label = `embed, ${megabytes} MB of ${kind}`;
      const timing = { runs: 3, expected: '1 written' };
      measure(`${label}: first run`, { ...timing, prepare: () => fresh(files) });
      const change = (run) =>
        writeFileSync(join(root, 'lib/assets/file'), content.fill(`${run}`, 0, 1));
      measure(`${label}: edited`, { ...timing, prepare: change });
      return rows.at(-1).time + rows.at(-2).time;
    };
    const growth = (kind, unit) => {
      const [small, large] = [1, 4].map((megabytes) => timeFor(kind, unit, megabytes));
      return `${(large / small).toFixed(1)} x for ${kind}`;
    };
    const ratios = [growth('text', 'A line of text, with $5 in it.\n'), growth('bytes', '\0\x01')];
    return `Embedding 4 MB against 1 MB (linear is about 4): ${ratios.join(', ')}.`;
  },
  prisma: async () => {
    const ratios = (await timeFindMany(join(scratch, 'backend'), [1, 100, 1000])).map(
      ({ count, generated, written }) =>
        `${(median(generated) / median(written)).toFixed(2)} x for ${count}`,
    );
    return `findMany through the server, against a hand-written handler (bar 1.2): ${ratios.join(', ')} rows.`;
  },
  watch: measureWatch,
  editor: async () => {
    fresh(dataClasses(1000));
    node([program], ' written');
    const server = spawn(process.execPath, [program, 'lsp'], {
      env,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const paths = Array.from({ length: 200 }, (_, save) => modelPath((save * 37) % 1000));
    const times = await timeSaves(server, root, paths);
    node([program, '--check'], 'up to date');
    rows.push({ name: "editor: a save's edits, 1,000 files", time: median(times) });
    const slow = percentile(times, 0.95);
    rows.push({ name: 'editor: the same, 95th percentile', time: slow, bar: 0.5 });
  },
  large: () =>
    measureRuns('10,000 data classes', dataClasses(10_000), {
      runs: 3,
      written: { first: 10_002, edit: 1 },
      bars: { edit: 10 },
    }),
  single: () => {
    for (const count of [500, 1000]) {
      measure(`one file of ${count} models: first run`, {
        runs: 5,
        expected: '2 written',
        prepare: () => fresh(modelsInOneFile(count)),
      });
    }
  },
  unmarked: () => {
    const files = { ...unmarked(5000), ...models(50) };
    measure('5,000 unmarked files, 50 models: first run', {
      runs: 3,
      expected: '51 written',
      prepare: () => fresh(files),
    });
    measure('5,000 unmarked files, 50 models: no change', { runs: 9, expected: 'up to date' });
  },
};

try {
  warmUp(dataClasses(2));
  for (let run = 0; run < 5; run++) bareStarts.push(node(['-e', '0'], '').time);
  const notes = [];
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups))
    notes.push(await groups[name]());

  const bare = median(bareStarts);
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}. node -e 0: ${bare.toFixed(1)} ms\n`,
  );
  console.log(
    '| Case | Time | x bare start | Bar | Peak memory |\n| --- | --- | --- | --- | --- |',
  );
  for (const { name, time, bar, memory } of rows) {
    const ratio = time / bare;
    const verdict = bar === undefined ? '' : `${bar}${ratio > bar ? ', missed' : ''}`;
    const cells = [
      name,
      `${time.toFixed(time < 20 ? 1 : 0)} ms`,
      ratio.toFixed(ratio < 1 ? 2 : 1),
      verdict,
      memory ? `${Math.round(memory)} MB` : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
  console.log(`\n${notes.filter(Boolean).join('\n')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
