/** Reads .dart_tool/package_config.json, in which `pub get` records where each package lies. */
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import { decodeSettings } from '../files/encoding.js';
import { at, textAt } from '../files/parsed-values.js';

/** From each package's name to its `lib` folder. */
export function readPackageConfig(path: string, bytes: Buffer): Map<string, string> {
  try {
    const entries = at(JSON.parse(decodeSettings(path, bytes).text), 'packages') as unknown[];
    return new Map(
      entries.map((entry) => {
        const rootUri = (textAt(entry, 'rootUri') ?? '').replace(/\/?$/, '/');
        const root = new URL(rootUri, pathToFileURL(path));
        const lib = new URL(textAt(entry, 'packageUri') ?? '', root);
        return [textAt(entry, 'name') ?? '', resolve(fileURLToPath(lib))];
      }),
    );
  } catch {
    const hint = "Run 'dart pub get'.";
    throw problemWithFile('invalid-config', path, 'is not a valid package list', hint);
  }
}
