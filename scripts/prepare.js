/** What npm runs before it packs a clone, also one that it has made itself for a git URL. */
import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * For `npm install -g` from a git URL, npm first runs `npm install` in its temporary clone. That inherits
 * the `-g`, and so puts a link to the clone where the package belongs. npm would then unpack the package
 * through the link, and delete it with the clone.
 */
function removeLinkToTemporaryClone() {
  const { npm_config_global, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_ } = process.env;
  const isPacking = npm_config_global === 'true' && _PACOTE_NO_PREPARE_ === undefined;
  if (!isPacking || !prefix || !basename(process.cwd()).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/dartgen');
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink()) return;
  if (realpathSync(place) !== realpathSync('.')) return;
  rmSync(place);
  mkdirSync(place);
}

removeLinkToTemporaryClone();
await import('./install.js');
await import('./build.js');
