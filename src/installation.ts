/** Where dartgen's own files are. This file and every bundle lie one folder below the package. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function programPath(): string {
  return packageFile('bin/dartgen.js');
}

export function grammarPath(name: string): string {
  return packageFile(`grammars/${name}`);
}

declare const BUILD_HASH: string | undefined;

/** Differs between any two builds that could generate different code. */
export const buildHash = typeof BUILD_HASH === 'string' ? BUILD_HASH : 'not bundled';

export function version(): string {
  const manifest = readFileSync(packageFile('package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
