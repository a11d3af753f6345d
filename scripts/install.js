/** Installs the locked packages of each folder that is named, or of this one, unless it already has them. */
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const packagesIn = (path) =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};

for (const cwd of process.argv.length > 2 ? process.argv.slice(2) : ['.']) {
  const installed = packagesIn(join(cwd, 'node_modules/.package-lock.json'));
  const isCurrent = Object.entries(packagesIn(join(cwd, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || optional || installed[path]?.version === version,
  );
  // Under `npm install -g` from a git URL, npm hands its `global` on, and installs nothing in the clone.
  const command = 'npm ci --include=dev --ignore-scripts --global=false --location=project';
  if (!isCurrent) execSync(command, { cwd, stdio: ['ignore', 2, 2] });
}
