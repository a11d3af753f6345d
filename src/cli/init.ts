/** `dartgen init`. */
import { planHook } from '../engine/git/hook.js';
import { planInit } from '../engine/init.js';
import { writeChanges } from '../engine/write.js';
import { displayPath } from './diagnostics.js';
import { report, type OutputFlags } from './report.js';

export interface InitFlags extends OutputFlags {
  readonly hook?: boolean;
}

export async function init(flags: InitFlags): Promise<number> {
  const { root, configPath, change, generators } = planInit('.');
  const hook = flags.hook ? planHook(root) : undefined;
  const planned = [...(change ? [change] : []), ...(hook ?? [])];
  const { written, diagnostics } = flags.dryRun
    ? { written: planned, diagnostics: [] }
    : writeChanges(planned);
  const proposed =
    generators.map(({ type, dir }) => `${type} in ${dir}`).join(', ') ||
    'none, as there is no lib folder';
  const summary = change
    ? `Generators: ${proposed}`
    : `${displayPath(configPath)} exists, and is left as it is`;
  const status = diagnostics.length > 0 ? 1 : 0;
  await report(
    { changes: written, diagnostics, fileCount: 0 },
    flags,
    status,
    summary + (hook?.length === 0 ? '. The hook is installed already' : ''),
  );
  return status;
}
