/** `dartgen run`. */
import { isError } from '../diagnostics/diagnostic.js';
import { generateOnce, type GenerateOptions, type GenerateResult } from '../engine/generate.js';
import { isCoverageWarning } from '../engine/plan/coverage-warnings.js';
import { onlyChangesRecords } from '../engine/plan/plan.js';
import { progressBar } from './progress.js';
import { count, report, type OutputFlags } from './report.js';

export interface RunFlags extends OutputFlags {
  readonly config?: string;
  readonly cache: boolean;
}

export async function run(
  paths: readonly string[],
  flags: RunFlags,
  onWork: GenerateOptions['onWork'],
): Promise<number> {
  const write = !flags.check && !flags.dryRun;
  const bar = progressBar(0);
  const onProgress = flags.quiet || flags.json ? undefined : bar.show;
  const planned = await generateOnce({ ...flags, paths, write, onProgress, onWork }).finally(
    bar.clear,
  );
  const result = flags.check ? withoutNewRecords(planned) : planned;
  const errors = result.diagnostics.filter(isError);
  const changed = result.changes.length;
  const isStale = flags.check === true && changed > 0;
  const configs = [result, ...result.projects].map(({ configPath }) => configPath);
  const status = errors.some(({ path }) => configs.includes(path))
    ? 2
    : errors.length > 0 || isStale
      ? 1
      : 0;
  const outcome = flags.check
    ? 'stale'
    : write
      ? flags.staged
        ? 'staged'
        : 'written'
      : 'to write';
  const hasSkipped = errors.length > 0 || result.diagnostics.some(isCoverageWarning);
  const nothing = hasSkipped ? `none ${outcome}` : 'all up to date';
  await report(
    result,
    flags,
    status,
    `${count(result.fileCount, 'file')} read, ${changed > 0 ? `${changed} ${outcome}` : nothing}`,
  );
  return status;
}

/**
 * Drops the changes that only add a region's record. Such code is not stale, so an upgrade of
 * dartgen does not fail CI.
 */
function withoutNewRecords(result: GenerateResult): GenerateResult {
  const changes = result.changes.filter((change) => !onlyChangesRecords(change));
  const unrecorded = result.changes.length - changes.length;
  if (unrecorded === 0) return result;
  const note = `Run dartgen to record on the end markers of ${count(unrecorded, 'file')} what is generated.`;
  return { ...result, changes, notes: [...(result.notes ?? []), note] };
}
