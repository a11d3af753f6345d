import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** What each folder of src/ may import, beside `diagnostics`. See docs/architecture.md. */
const reading = ['code', 'dart', 'interop', 'lints', 'regions', 'project'];
const layers = {
  diagnostics: [],
  code: [],
  dart: ['code'],
  interop: ['code', 'dart'],
  lints: ['code', 'dart'],
  regions: ['code', 'dart', 'interop', 'lints'],
  project: reading,
  config: ['code', 'project'],
  schema: ['code', 'project'],
  support: ['code', 'config', 'dart', 'lints', 'project'],
  classes: reading,
  codecs: [...reading, 'classes'],
  generators: [...reading, 'classes', 'codecs', 'config', 'support'],
  importers: [...reading, 'config', 'refactors', 'schema', 'support'],
  refactors: [...reading, 'classes', 'config', 'schema', 'support'],
  scaffolds: [...reading, 'classes', 'config', 'generators', 'schema', 'support'],
  network: ['config', 'importers', 'project'],
  engine: [...reading, 'config', 'generators', 'importers', 'refactors'],
  lsp: [...reading, 'classes', 'config', 'engine', 'refactors', 'scaffolds'],
  cli: [
    'code',
    'config',
    'engine',
    'importers',
    'lsp',
    'network',
    'project',
    'refactors',
    'scaffolds',
    'schema',
  ],
};

/** The rule reads an import's path from the file's own place, which a pattern on its text cannot. */
const layering = {
  create(context) {
    const folderOf = (path) =>
      relative(fileURLToPath(new URL('src', import.meta.url)), path).split(sep)[0];
    const own = folderOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const other = folderOf(join(dirname(context.filename), source.value));
      if (![own, 'diagnostics', 'installation.js', ...(layers[own] ?? [])].includes(other))
        context.report({ node: source, message: `${own}/ may not import ${other}/` });
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check };
  },
};

const readsOnly = [
  'existsSync',
  'statSync',
  'lstatSync',
  'fstatSync',
  'readFileSync',
  'readdirSync',
  'realpathSync',
  'openSync',
  'readSync',
  'closeSync',
];

export default defineConfig(
  { ignores: ['**/dist', '.toolchain', 'grammars'] },
  js.configs.recommended,
  {
    files: ['src/**/*.ts', 'editors/vscode/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['src/*/**/*.ts'],
    plugins: { dartgen: { rules: { layering } } },
    rules: { 'dartgen/layering': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    // The terminal writes only to the standard streams.
    ignores: ['src/engine/**', 'src/cli/terminal.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: 'node:fs',
          allowImportNames: readsOnly,
          allowTypeImports: true,
          message: 'Only engine/ writes.',
        },
        { name: 'node:fs/promises', message: 'Only engine/ writes.' },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    // The server's core runs in the user's application, where it logs what no client may see.
    ignores: ['src/cli/**', 'src/support/prisma/core/api.ts'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['stdout', 'stderr', 'exit'].map((property) => ({
          object: 'process',
          property,
          message: 'Only cli/ prints and exits.',
        })),
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/network/**'],
    rules: { 'no-restricted-globals': ['error', 'fetch'] },
  },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['bin/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
  },
  {
    files: ['**/*.js', '**/*.cjs'],
    languageOptions: {
      globals: {
        Buffer: 'readonly',
        console: 'readonly',
        performance: 'readonly',
        process: 'readonly',
        setTimeout: 'readonly',
        URL: 'readonly',
      },
    },
  },
);
