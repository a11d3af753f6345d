/** The real Dart VM and the real formatter. A test that needs one fails without it. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { emptyFolder, repository } from './project.js';

function start(tool: 'dart' | 'node', args: string[], input = ''): Promise<string> {
  const commands = JSON.parse(readFileSync(join(repository, '.toolchain/commands.json'), 'utf8'));
  const [command, ...first] = commands[tool];
  return new Promise((resolve, reject) => {
    const child = execFile(
      command,
      [...first, ...args],
      { maxBuffer: 1 << 28 },
      (error, stdout, stderr) =>
        error
          ? reject(new Error(`${tool} failed:\n${stderr.slice(0, 6000)}${stdout.slice(-2000)}`))
          : resolve(stdout),
    );
    child.stdin.end(input);
  });
}

function languageVersionOf(root) {
  const pubspec = join(root, 'pubspec.yaml');
  return (
    (existsSync(pubspec) && /sdk: \^(\d+\.\d+)/.exec(readFileSync(pubspec, 'utf8'))?.[1]) || '3.0'
  );
}

/**
 * Compiles and runs each program's `main`, all in one start of the VM, and gives 'ok' or what it
 * threw. `packages` maps names to folders. Their language version is that of their pubspec.yaml.
 */
export async function runDart(
  programs: Record<string, string>,
  packages: Record<string, string> = {},
) {
  const folder = emptyFolder();
  const doubles = Object.fromEntries(
    readdirSync(join(repository, 'test/packages')).map((name) => [
      name,
      join(repository, 'test/packages', name),
    ]),
  );
  const entries = Object.entries({ ...doubles, ...packages }).map(([name, root]) => ({
    name,
    rootUri: pathToFileURL(root).href,
    packageUri: 'lib/',
    languageVersion: languageVersionOf(root),
  }));
  writeFileSync(
    join(folder, 'packages.json'),
    JSON.stringify({ configVersion: 2, packages: entries }),
  );
  const names = Object.keys(programs);
  writeFileSync(
    join(folder, 'main.dart'),
    `import 'package:checks/checks.dart';
${names.map((name, index) => `import '${pathToFileURL(programs[name]).href}' as p${index};`).join('\n')}
void main() => runAll({${names.map((name, index) => `'${name}': p${index}.main`).join(', ')}});`,
  );
  const output = await start('dart', [
    `--packages=${join(folder, 'packages.json')}`,
    join(folder, 'main.dart'),
  ]);
  return JSON.parse(output.trim().split('\n').at(-1)) as Record<string, string>;
}

/** Language versions before 3.7 get the short style. */
export async function format(
  jobs: { text: string; version: string; width?: number }[],
): Promise<string[]> {
  return JSON.parse(
    await start(
      'node',
      ['--no-warnings', join(repository, 'test/support/format.js')],
      JSON.stringify(jobs),
    ),
  );
}
