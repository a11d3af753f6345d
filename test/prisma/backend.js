/** Makes a backend with the real Prisma, whose packages are installed in this folder. The benchmark uses it too. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const fixture = (name) => readFileSync(here(name), 'utf8');

/** Writes `files` into the folder `root`, which finds the packages of this one. */
export function makeBackend(root, files) {
  symlinkSync(here('node_modules'), join(root, 'node_modules'));
  const all = { 'package.json': '{ "type": "module" }', '.tools/engine': '', ...files };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  symlinkSync(here('../../bin/dartgen-prisma.js'), join(root, '.tools/dartgen-prisma'));
}

/** Runs `prisma generate`, with no network. It needs no schema engine, but would download one. */
export function prismaGenerate(root, schema = 'schema.prisma') {
  const prisma = here('node_modules/prisma/build/index.js');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [prisma, 'generate', '--no-hints', '--schema', schema],
    {
      cwd: root,
      encoding: 'utf8',
      env: {
        PATH: [join(root, '.tools'), process.env.PATH].join(delimiter),
        HOME: root,
        NO_COLOR: '1',
        CHECKPOINT_DISABLE: '1',
        PRISMA_SCHEMA_ENGINE_BINARY: join(root, '.tools/engine'),
      },
    },
  );
  return { status, output: stdout + stderr };
}

/** Compiles the TypeScript `source`, which stands in `root`, and returns the path of the result. */
export async function compile(root, source, name = 'app') {
  const outfile = join(root, `${name}.js`);
  await build({
    stdin: { contents: source, resolveDir: root, loader: 'ts' },
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    logLevel: 'error',
  });
  return outfile;
}

/** What `tsc --strict` finds in all the TypeScript below `root`, each as `file:line message`. */
export function typeErrors(root) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    isolatedModules: true,
    target: 'es2022',
    module: 'nodenext',
  };
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = here('../../node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: root, encoding: 'utf8' });
  return (stdout + stderr)
    .split('\n')
    .filter((line) => /^\S/.test(line))
    .map((line) => line.replace(/\((\d+),\d+\):/, ':$1'));
}
