/**
 * Bundles the command line as three scripts. dist/start.js has just what a run needs when no file has
 * changed, dist/program.js has what generates, and dist/commands.js has the rest, such as importers.
 * They are scripts, because V8 can cache a script's bytecode and not a module's.
 *
 * Each of our modules is in one of the three, so that its classes and its state exist once. Where
 * another imports it, a stand-in fetches it through `loadScript`, which bin/dartgen.js provides. A library
 * is copied into each script that imports it, so one with state must have a single importer.
 */
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';

/** What the command line needs at run time, as paths in the package. */
export const programFiles = [
  'bin',
  'dist/start.js',
  'dist/program.js',
  'dist/commands.js',
  'grammars',
  'package.json',
];

const entry = 'src/cli/main.ts';
const generating = [
  'src/cli/commands.ts',
  'src/config/locate.ts',
  'src/config/projects.ts',
  'src/engine/session-run.ts',
  'src/engine/plan/named-paths.ts',
  'src/engine/git/staged.ts',
];
const quoted = JSON.stringify;
const isOurs = (path) => /^src\/.*\.ts$/.test(path);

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
  const { inputs } = metafile;
  const atStart = loadedWith([entry], inputs);
  const library = [...atStart].find((path) => !isOurs(path));
  if (library) throw new Error(`every run would load ${library}. Import it on demand.`);
  const toGenerate = loadedWith(generating, inputs);
  const scriptOf = (path) =>
    atStart.has(path) ? 'start' : toGenerate.has(path) ? 'program' : 'commands';
  const shared = Object.entries(inputs).flatMap(([importer, { imports }]) =>
    imports
      .map(({ path }) => path)
      .filter((path) => isOurs(path) && scriptOf(path) !== scriptOf(importer)),
  );
  const exported = await exportedNames([...new Set([entry, ...shared])]);
  for (const name of ['start', 'program', 'commands'])
    await writeScript(name, { scriptOf, exported }, settings);
  return metafile;
}

/** The modules that are loaded with `roots`, which leaves out those that they name in an `import()`. */
function loadedWith(roots, inputs) {
  const loaded = new Set(roots);
  for (const current of loaded)
    for (const { path, kind, external } of inputs[current].imports)
      if (!external && kind !== 'dynamic-import') loaded.add(path);
  return loaded;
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

/** A script exports a function for each module that the others use, which runs it and gives its exports. */
async function writeScript(name, { scriptOf, exported }, settings) {
  const table = [...exported.keys()]
    .filter((path) => scriptOf(path) === name)
    .map((path) => `${quoted(path)}: () => require(${quoted(`./${path}`)})`);
  const standIn = (path) =>
    `export const { ${exported.get(path).join()} } = loadScript('${scriptOf(path)}')[${quoted(path)}]();`;
  const standIns = {
    name: 'stand-ins',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, (file) => {
        const path = relative('.', file.path).replaceAll(sep, '/');
        return isOurs(path) && scriptOf(path) !== name ? { contents: standIn(path) } : undefined;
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
