/**
 * dartgen's own files. In the npm package they lie on the disk, one folder above this file and above
 * every bundle. The single executable carries them inside, under the same relative paths.
 */
import { readFileSync } from 'node:fs';
import { getRawAsset, isSea } from 'node:sea';
import { fileURLToPath } from 'node:url';

/** Whether this is the single executable, which Node calls a "single executable application". */
export const isExecutable = isSea();

function packagePath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** `path` is relative to the package, as in `grammars/tree-sitter-dart.wasm`. */
export function readOwnFile(path: string): Buffer {
  if (!isExecutable) return readFileSync(packagePath(path));
  return Buffer.from(getRawAsset(path) as ArrayBuffer);
}

/** The executable, or the script that Node runs. */
export function programPath(): string {
  return isExecutable ? process.execPath : packagePath('bin/dartgen.js');
}

declare const BUILD_HASH: string | undefined;

/** Differs between any two builds that could generate different code. */
export const buildHash = typeof BUILD_HASH === 'string' ? BUILD_HASH : 'not bundled';

export function version(): string {
  return (JSON.parse(readOwnFile('package.json').toString()) as { version: string }).version;
}
