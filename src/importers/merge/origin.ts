/** Which earlier import in a folder this one continues. A label alone cannot tell two sources apart. */
import { resolve } from 'node:path';
import { isFetched } from '../../config/import-options.js';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import { isWithin, relativePath } from '../../project/paths.js';
import type { ReadContext } from '../reader.js';
import type { LockedImport } from './lock.js';

/** Undefined for a source that is no file or folder. */
export function originOf({ request }: ReadContext): LockedImport['origin'] {
  const { kind, source, out, given } = request;
  if (isFetched(source) || given?.has(source)) return undefined;
  return { kind, source: relativePath(out, source) };
}

/** With `--name`, the user has said which import is meant. */
export function checkOrigin(
  context: ReadContext,
  label: string,
  locks: Readonly<Record<string, LockedImport>>,
): void {
  const { request, view, isTaken, sourceFiles, warn } = context;
  const { kind, source, out, name } = request;
  if (name !== undefined || !originOf(context)) return;
  for (const [other, { origin }] of Object.entries(locks)) {
    const earlier = origin && resolve(out, origin.source);
    if (earlier === undefined || earlier === source) continue;
    const shown = view.relativePath(earlier);
    if (other === label && (sourceFiles(earlier) ?? isTaken(earlier))) {
      const message = `this takes the place of ${shown}, and its classes follow this source now`;
      const hint = "If you want both, run 'dartgen undo', and import this one with --name.";
      warn({ severity: 'warning', path: source, message, hint });
    }
    const overlaps = isWithin(earlier, source) || isWithin(source, earlier);
    if (overlaps && origin?.kind === kind && !Object.hasOwn(locks, label))
      throw problemWithFile(
        source,
        `overlaps ${shown}, which is imported into this folder already`,
        `Import ${shown} again. To have a second set of classes, give --name.`,
      );
  }
}
