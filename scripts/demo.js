/** Runs dartgen on a copy of example/, and shows what it writes. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const copy = mkdtempSync(join(tmpdir(), 'dartgen-demo-'));
cpSync(fromRoot('example'), copy, { recursive: true });

for (const args of [['--dry-run', '--quiet'], [], ['--check']]) {
  console.log(`\n$ ${['dartgen', ...args].join(' ')}`);
  execFileSync(process.execPath, [fromRoot('bin/dartgen.js'), ...args], {
    cwd: copy,
    stdio: 'inherit',
  });
}
console.log(`\nThe generated copy is in ${copy}`);
