/**
 * Finds or gets the Dart SDK that the tests judge generated code with, and records its place in
 * .toolchain/dart.
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The layout tests compare with this release's formatter, so only its series will do. */
const version = '3.12.1';
const series = version.replace(/\d+$/, '');

const folder = fileURLToPath(new URL('../.toolchain', import.meta.url));
const installed = join(folder, 'sdk', 'bin', 'dart');

function fits(dart) {
  const { stdout, stderr } = spawnSync(dart, ['--version'], { encoding: 'utf8' });
  return `${stdout}${stderr}`.includes(`Dart SDK version: ${series}`);
}

function install() {
  console.log(`Getting Dart ${version} from conda-forge`);
  const [prefix, cache] = [join(folder, 'sdk'), join(folder, 'cache')];
  rmSync(prefix, { recursive: true, force: true });
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const { error } = spawnSync(
    'micromamba',
    [
      'create',
      '--yes',
      '--quiet',
      '--root-prefix',
      cache,
      '--prefix',
      prefix,
      ...channel,
      `dart-sdk=${version}`,
    ],
    { stdio: 'inherit' },
  );
  rmSync(cache, { recursive: true, force: true });
  if (fits(installed)) {
    // The analyzer reads this file of an SDK, and conda-forge's package lacks it.
    writeFileSync(join(prefix, 'version'), `${version}\n`);
    return installed;
  }
  console.error(
    error
      ? `The tests need Dart ${series}x or micromamba on the PATH, and there is neither.`
      : `micromamba could not install Dart. Put Dart ${series}x on the PATH.`,
  );
  process.exit(1);
}

mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'dart'), [installed, 'dart'].find(fits) ?? install());
