#!/usr/bin/env node
/**
 * Starts dist/program.js from bytecode that an earlier run left beside it, which saves most of the
 * time that compiling it takes. Node's modules are not imported, because that loads all they offer.
 */
const { readFileSync, renameSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');

const bundle = new URL('../dist/program.js', import.meta.url);
const bytecode = new URL(`program.${process.arch}-${process.version}.bytecode`, bundle);

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const cachedData = attempt(() => readFileSync(bytecode));
const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle.href, cachedData });
const program = {};
script.runInThisContext()(program, process.getBuiltinModule, bundle.href);

const needsBytecode = !cachedData || script.cachedDataRejected;
let hasWorked = false;

/**
 * V8 optimizes hot code almost at once, on other threads, and waits for that work at exit. In a run
 * of seconds it does not pay back, so these flags make it inline less and leave most wasm alone. Their
 * names change between versions, and bytecode that is made under them would be refused at the next start.
 */
function onWork(isUsual = true) {
  hasWorked = isUsual;
  if ((needsBytecode && isUsual) || !process.version.startsWith('v20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--wasm-tiering-budget=200000000');
}

const status = await program.exports.main(process.argv.slice(2), onWork);
process.exitCode ||= status;

// Only functions that have run are in the bytecode, so it is taken after a run that did real work.
if (needsBytecode && hasWorked) {
  const scratch = new URL(`${bytecode.href}.${process.pid}`);
  attempt(() => {
    writeFileSync(scratch, script.createCachedData());
    renameSync(scratch, bytecode);
  });
}
