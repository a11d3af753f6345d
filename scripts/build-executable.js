/**
 * Builds dartgen as one file that needs no Node, from the built package. The file is a copy of the
 * Node that runs this script with dartgen put inside, so it is for this system and processor.
 * The argument is the file to write, which is dist/dartgen by default.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { programFiles } from './build-program.js';

const require = createRequire(import.meta.url);
const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const defaultName = process.platform === 'win32' ? 'dartgen.exe' : 'dartgen';
const output = resolve(process.argv[2] ?? fromRoot(`dist/${defaultName}`));

/** Debian's and Homebrew's builds of Node load libraries that other machines would not have. */
function requireSelfContainedNode() {
  const isShared = ([name, value]) => name.startsWith('node_shared') && String(value) === 'true';
  if (!Object.entries(process.config.variables).some(isShared)) return;
  console.error(`${process.execPath} needs shared libraries. Use a Node from nodejs.org.`);
  process.exit(1);
}

/**
 * The executable cannot save bytecode as it runs, so it carries some. These runs leave it in the
 * staged dist/: a first run, a run after an edit, and another command.
 */
function recordBytecode(stage) {
  const cwd = join(stage, 'example');
  cpSync(fromRoot('example'), cwd, { recursive: true });
  const run = (...args) =>
    execFileSync(process.execPath, [join(stage, 'bin/dartgen.js'), ...args], { cwd });
  const model = join(cwd, 'lib/models/order.dart');
  run();
  appendFileSync(model, "\n@pragma('data')\nclass Added {\n  final int id;\n}\n");
  run();
  run('split', model, '--dry-run');
}

/** The native library behind `watch`'s safest writes. It is optional, and Windows does not use it. */
function koffiLibrary() {
  if (process.platform === 'win32') return undefined;
  require('koffi');
  return Object.keys(require.cache).find((path) => path.endsWith('koffi.node'));
}

/** Writes what Node calls the blob, and gives its path. It holds the main script, and the files that `readOwnFile` asks for. */
function packFiles(stage) {
  const paths = ['dist', 'grammars'].flatMap((folder) =>
    readdirSync(join(stage, folder)).map((name) => `${folder}/${name}`),
  );
  const assets = Object.fromEntries(['package.json', ...paths].map((path) => [path, path]));
  const settings = {
    main: 'bin/dartgen.js',
    output: 'blob',
    disableExperimentalSEAWarning: true,
    assets: { ...assets, 'koffi.node': koffiLibrary() },
  };
  writeFileSync(join(stage, 'settings.json'), JSON.stringify(settings));
  const flags = ['--experimental-sea-config', 'settings.json'];
  execFileSync(process.execPath, flags, { cwd: stage, stdio: 'pipe' });
  return join(stage, 'blob');
}

function writeExecutable(blob) {
  const isMac = process.platform === 'darwin';
  mkdirSync(dirname(output), { recursive: true });
  rmSync(output, { force: true });
  copyFileSync(process.execPath, output);
  chmodSync(output, 0o755);
  // Node's debugging symbols are a tenth of it. Where there is no `strip`, they stay.
  if (process.platform === 'linux') spawnSync('strip', [output]);
  if (isMac) execFileSync('codesign', ['--remove-signature', output]);
  const postject = [require.resolve('postject/dist/cli.js'), output, 'NODE_SEA_BLOB', blob];
  const fuse = ['--sentinel-fuse', 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'];
  // Its output shows only if it fails, because it warns of harmless things in every Node.
  execFileSync(process.execPath, [...postject, ...fuse, '--macho-segment-name', 'NODE_SEA'], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  if (isMac) execFileSync('codesign', ['--sign', '-', output]);
}

requireSelfContainedNode();
const stage = mkdtempSync(join(tmpdir(), 'dartgen-executable-'));
try {
  for (const path of programFiles) cpSync(fromRoot(path), join(stage, path), { recursive: true });
  recordBytecode(stage);
  writeExecutable(packFiles(stage));
} finally {
  rmSync(stage, { recursive: true });
}
console.log(`Wrote ${output} (${Math.round(statSync(output).size / 1e6)} MB).`);
