/**
 * Bundles the command line as two scripts. dist/start.js has just what a run needs when no file has
 * changed, and dist/program.js has the rest. They are scripts, because V8 can cache a script's
 * bytecode and not a module's.
 *
 * Each module is in one of the two, so that its classes and its state exist once. Where the other
 * imports it, a stand-in fetches it through `loadScript`, which bin/dartgen.js provides.
 */
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';

const entry = 'src/cli/main.ts';
const quoted = JSON.stringify;

/** `options` are esbuild's. Returns its metafile for the whole program. */
export async function buildProgram(options) {
  const settings = {
    ...options,
    format: 'cjs',
    define: { ...options.define, 'import.meta.url': 'bundleUrl', __dirname: '""' },
    alias: { 'web-tree-sitter': createRequire(import.meta.url).resolve('web-tree-sitter') },
    write: false,
  };
  const { metafile } = await build({ ...settings, entryPoints: [entry], metafile: true });
  const { atStart, onDemand } = modulesOfStart(metafile);
  const start = { name: 'start', modules: atStart };
  const program = { name: 'program', modules: onDemand };
  await writeScript(start, program, settings);
  await writeScript(program, start, settings);
  return metafile;
}

/** The modules that are loaded with the entry, and those that they name in an `import()`. */
function modulesOfStart({ inputs }) {
  const atStart = new Set([entry]);
  const imported = new Set();
  for (const current of atStart)
    for (const { path, kind, external } of inputs[current].imports)
      if (!external) (kind === 'dynamic-import' ? imported : atStart).add(path);
  const library = [...atStart].find((path) => !path.startsWith('src/'));
  if (library) throw new Error(`every run would load ${library}. Import it on demand.`);
  return { atStart, onDemand: new Set([...imported].filter((path) => !atStart.has(path))) };
}

async function exportedNames(entryPoints) {
  const { metafile } = await build({
    entryPoints,
    format: 'esm',
    outdir: 'dist',
    write: false,
    metafile: true,
  });
  return new Map(Object.values(metafile.outputs).map((each) => [each.entryPoint, each.exports]));
}

/** The script exports a function for each of its `modules`, which runs that one and gives its exports. */
async function writeScript({ name, modules }, other, settings) {
  const table = [...modules].map(
    (path) => `${quoted(path)}: () => require(${quoted(`./${path}`)})`,
  );
  const exported = await exportedNames([...other.modules]);
  const standIn = (path) =>
    `export const { ${exported.get(path).join()} } = loadScript('${other.name}')[${quoted(path)}]();`;
  const standIns = {
    name: 'stand-ins',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, (file) => {
        const path = relative('.', file.path).replaceAll(sep, '/');
        return exported.has(path) ? { contents: standIn(path) } : undefined;
      });
    },
  };
  const { outputFiles } = await build({
    ...settings,
    plugins: [...settings.plugins, standIns],
    supported: { 'dynamic-import': false },
    stdin: { contents: `module.exports = { ${table.join()} };`, resolveDir: '.' },
    banner: { js: '(function (module, require, bundleUrl, loadScript) { "use strict";' },
    footer: { js: '})' },
  });
  // It is read as Latin-1, which is faster. esbuild escapes all else, but not in regular expressions.
  const escaped = outputFiles[0].text.replace(
    /[\x80-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(`dist/${name}.js`, escaped);
}
