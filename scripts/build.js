/** Builds dist/, and writes the files that follow from the source: grammars, schema and notices. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import { buildProgram } from './build-program.js';
import { bundledFolders, noticesPage } from './notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);

/** `import text from './a.dart?raw'`, which the test runner understands by itself. */
const rawText = {
  name: 'raw text',
  setup(bundler) {
    bundler.onLoad({ filter: /\.(?:dart|ts)$/ }, ({ path, suffix }) =>
      suffix === '?raw'
        ? { contents: readFileSync(path, 'utf8').replaceAll('\r\n', '\n'), loader: 'text' }
        : undefined,
    );
  },
};

const common = {
  plugins: [rawText],
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'esm',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

/** Of all that decides what is generated. A cache from another build is not used. */
function buildHash() {
  const sources = readdirSync('src', { recursive: true }).filter((path) =>
    /\.(?:ts|dart)$/.test(path),
  );
  const hash = createHash('sha1');
  for (const path of ['package.json', ...sources.sort().map((name) => join('src', name))])
    hash.update(readFileSync(path));
  return hash.digest('hex');
}

async function bundle() {
  rmSync('dist', { recursive: true, force: true });
  const define = { BUILD_HASH: JSON.stringify(buildHash()) };
  await build({
    ...common,
    define,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    // Some bundled packages are CommonJS, and ask for Node's modules with `require`.
    banner: {
      js: "import { createRequire as $createRequire } from 'node:module'; const require = $createRequire(import.meta.url);",
    },
  });
  return bundledFolders(await buildProgram({ ...common, define, minify: true }));
}

/** Gives the folders of their packages. */
function copyGrammars() {
  const files = [
    ['@lumis-sh/wasm-dart', 'tree-sitter-dart.wasm'],
    ['web-tree-sitter', 'web-tree-sitter.wasm'],
    ['tree-sitter-python', 'tree-sitter-python.wasm'],
    ['@prisma/prisma-schema-wasm', 'src/prisma_schema_build_bg.wasm'],
    ['@prisma/prisma-schema-wasm', 'src/prisma_schema_build.js', 'prisma.cjs'],
  ];
  return files.map(([name, file, copy = basename(file)]) => {
    const folder = `node_modules/${name}`;
    copyFileSync(join(folder, file), join('grammars', copy));
    return folder;
  });
}

function writeNotices(folders) {
  const introduction = 'The built package bundles these works. `npm run build` writes this file.';
  writeFileSync('NOTICES.md', noticesPage(introduction, folders));
}

async function writeSchema() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['src/config/schema.ts'],
    write: false,
  });
  const code = Buffer.from(outputFiles[0].contents).toString('base64');
  const { configSchema } = await import(`data:text/javascript;base64,${code}`);
  const { $schema, ...rest } = toJsonSchema(configSchema, { ignoreActions: ['excludes'] });
  const schema = {
    $schema,
    title: 'dartgenerate.json',
    allowComments: true,
    allowTrailingCommas: true,
    ...rest,
  };
  writeFileSync('dartgenerate.schema.json', `${JSON.stringify(schema, undefined, 2)}\n`);
}

function writeTypes() {
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags], {
    stdio: 'inherit',
  });
}

writeNotices([...(await bundle()), ...copyGrammars()]);
await writeSchema();
writeTypes();
