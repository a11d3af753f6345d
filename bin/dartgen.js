#!/usr/bin/env node
/**
 * Runs the scripts in dist/ from bytecode that an earlier run left beside them, which saves most of
 * the time that compiling them takes. This file is CommonJS, because Node's loader of ES modules
 * would add a fifth to a run that has nothing to do.
 */
'use strict';
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

/**
 * Bytecode holds only the functions that have run, and a first run uses others than an edit does. So
 * it is saved again after each of the first few runs that generate. Its last byte counts those.
 */
const learningRuns = 4;

const scripts = new Map();
let hasGenerated = false;
let hasChangedFlags = false;

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Gives what dist/NAME.js exports. The scripts call this to reach each other. */
function loadScript(name) {
  if (scripts.has(name)) return scripts.get(name).module.exports;
  const filename = join(__dirname, '..', 'dist', `${name}.js`);
  const bytecodePath = filename.replace(/js$/, `${process.arch}-${process.version}.bytecode`);
  const saved = attempt(() => readFileSync(bytecodePath));
  const cachedData = saved?.subarray(0, -1);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const runs = script.cachedDataRejected === false ? saved.at(-1) : 0;
  const module = {};
  scripts.set(name, { module, script, bytecodePath, runs });
  const url = pathToFileURL(filename).href;
  script.runInThisContext()(module, process.getBuiltinModule, url, loadScript);
  return module.exports;
}

function learningScripts() {
  return [...scripts.values()].filter(({ runs }) => runs < learningRuns);
}

/**
 * V8 optimizes hot code almost at once, on other threads, and waits for that work at exit. In a run
 * of seconds it does not pay back, so these flags make it inline less and leave most wasm alone. Their
 * names change between versions.
 */
function tuneForLongRun() {
  if (hasChangedFlags || !process.version.startsWith('v20.')) return;
  hasChangedFlags = true;
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--wasm-tiering-budget=200000000');
}

function onWork(work) {
  hasGenerated ||= work !== 'command';
  // Bytecode that is made under other flags would be refused at the next start.
  const willSave = hasGenerated && learningScripts().length > 0;
  if (work !== 'changedFiles' && !willSave) tuneForLongRun();
}

function saveBytecode({ script, bytecodePath, runs }) {
  const scratch = `${bytecodePath}.${process.pid}`;
  // Opened first, so that no time is spent on the bytecode where dist/ is read-only.
  writeFileSync(scratch, '');
  writeFileSync(scratch, Buffer.concat([script.createCachedData(), Buffer.of(runs + 1)]));
  renameSync(scratch, bytecodePath);
}

loadScript('start')
  ['src/cli/main.ts']()
  .main(process.argv.slice(2), onWork)
  .then((status) => {
    process.exitCode ||= status;
    if (hasGenerated && !hasChangedFlags)
      for (const each of learningScripts()) attempt(() => saveBytecode(each));
  });
