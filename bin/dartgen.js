#!/usr/bin/env node
/**
 * Runs the scripts in dist/ from bytecode that an earlier run left beside them, which saves most of
 * the time that compiling them takes. This file is CommonJS, because Node's loader of ES modules
 * would add a fifth to a run that has nothing to do. It is also the main script of the single
 * executable, which carries the scripts and their bytecode inside.
 */
'use strict';
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { getRawAsset, isSea } = require('node:sea');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

/**
 * Bytecode holds only the functions that have run, and a first run uses others than an edit does. So
 * it is saved again after each of the first few runs that generate. Its last byte counts those.
 */
const learningRuns = 4;

const scripts = new Map();
let hasGenerated = false;

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const packagePath = (path) => join(__dirname, '..', path);

function readOwnFile(path) {
  return isSea() ? Buffer.from(getRawAsset(path)) : readFileSync(packagePath(path));
}

/** Gives what dist/NAME.js exports. The scripts call this to reach each other. */
function loadScript(name) {
  if (scripts.has(name)) return scripts.get(name).module.exports;
  const filename = packagePath(`dist/${name}.js`);
  const bytecodePath = `dist/${name}.${process.arch}-${process.version}.bytecode`;
  const saved = attempt(() => readOwnFile(bytecodePath));
  const cachedData = saved?.subarray(0, -1);
  const code = readOwnFile(`dist/${name}.js`).toString('latin1');
  const script = new Script(code, { filename, cachedData });
  const runs = script.cachedDataRejected === false ? saved.at(-1) : 0;
  const module = {};
  scripts.set(name, { module, script, bytecodePath, runs });
  const url = pathToFileURL(filename).href;
  script.runInThisContext()(module, process.getBuiltinModule, url, loadScript);
  return module.exports;
}

/**
 * V8 optimizes hot code almost at once, on other threads, and waits for that work at exit. In a run
 * of seconds it does not pay back, so these flags make it inline less, leave most wasm alone, and
 * give short-lived objects their room sooner. V8 would also let the heap grow to four times what is
 * in use. The names change between versions.
 */
const flagsOfNode20 = [
  { name: 'semi-space-growth-factor', usual: 2, tuned: 16 },
  { name: 'max-inlined-bytecode-size-cumulative', usual: 920, tuned: 150 },
  { name: 'heap-growing-percent', usual: 0, tuned: 40 },
  { name: 'wasm-tiering-budget', usual: 1_800_000, tuned: 200_000_000 },
];

function setFlags(choice) {
  if (!process.version.startsWith('v20.')) return;
  const { setFlagsFromString } = require('node:v8');
  for (const flag of flagsOfNode20) setFlagsFromString(`--${flag.name}=${flag[choice]}`);
}

function onWork(work) {
  hasGenerated ||= work !== 'command';
  if (work !== 'light') setFlags('tuned');
}

function saveBytecode({ script, bytecodePath, runs }) {
  const scratch = packagePath(`${bytecodePath}.${process.pid}`);
  // Opened first, so that no time is spent on the bytecode where dist/ is read-only.
  writeFileSync(scratch, '');
  // Bytecode that is made under other flags would be refused at the next start.
  setFlags('usual');
  writeFileSync(scratch, Buffer.concat([script.createCachedData(), Buffer.of(runs + 1)]));
  renameSync(scratch, packagePath(bytecodePath));
}

const { main } = loadScript('start')['src/cli/main.ts']();
main(process.argv.slice(2), onWork).then((status) => {
  process.exitCode ||= status;
  if (isSea()) return;
  for (const [name, each] of scripts)
    if ((hasGenerated || name === 'commands') && each.runs < learningRuns)
      attempt(() => saveBytecode(each));
});
