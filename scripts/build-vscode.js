/** Builds editors/vscode/dartgen.vsix from the extension's source and the built dartgen. */
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { programFiles } from './build-program.js';
import { bundledFolders, noticesPage } from './notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const extension = 'editors/vscode';
const dist = join(extension, 'dist');

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [join(extension, 'src/extension.ts')],
  outfile: join(dist, 'extension.cjs'),
  bundle: true,
  external: ['vscode'],
  platform: 'node',
  // VS Code 1.101, the lowest that the manifest allows, has this Node.
  target: 'node22.15',
  format: 'cjs',
  minify: true,
  metafile: true,
  logLevel: 'warning',
});

for (const path of [...programFiles, 'dartgenerate.schema.json', 'NOTICES.md'])
  cpSync(path, join(dist, 'dartgen', path), { recursive: true });
cpSync('LICENSE', join(extension, 'LICENSE'));
const introduction =
  'The extension bundles these works, and those that `dist/dartgen/NOTICES.md` lists.';
writeFileSync(join(extension, 'NOTICES.md'), noticesPage(introduction, bundledFolders(metafile)));

// vsce brings hundreds of packages, so it has a lock file of its own and only this script installs it.
const run = (...args) => execFileSync(process.execPath, args, { cwd: extension, stdio: 'inherit' });
run(resolve('scripts/install.js'));
const flags = ['--no-dependencies', '--allow-missing-repository', '--out', 'dartgen.vsix'];
run('node_modules/@vscode/vsce/vsce', 'package', ...flags);
