/** The part of a run that follows when the cache cannot answer: it opens a session, and plans. */
import { ParserNotLoaded } from '../dart/parser/parser.js';
import type { FileSystem } from '../project/files/file-system.js';
import type { CacheKey } from './cache/store.js';
import { combinedChanges } from './plan/combined-plan.js';
import type { Plan } from './plan/plan.js';
import { checkedCache, type RunOptions } from './run.js';
import { Session } from './session.js';

/**
 * After an edit of a few files, loading the parser is a fifth of the run, and the fast path often
 * reads all that is needed. So such a run tries without the parser, and starts again if it has to.
 */
const fewChanges = 5;

export async function generateInSession(
  key: CacheKey,
  system: FileSystem,
  options: RunOptions,
  cache: ReturnType<typeof checkedCache>,
): Promise<Plan> {
  const withParser = async (checked: typeof cache): Promise<Plan> => {
    options.onWork?.('heavy');
    return generate(await Session.open(key, system, checked), system, options);
  };
  if (!cache || cache.changeCount > fewChanges) return withParser(cache);
  options.onWork?.('light');
  const first = await Session.openWithoutParser(key, system, cache);
  try {
    return generate(first, system, options);
  } catch (error) {
    if (!(error instanceof ParserNotLoaded)) throw error;
  }
  const plan = await withParser(checkedCache(key, system));
  return { ...plan, changes: combinedChanges([{ changes: [...first.written.values()] }, plan]) };
}

function generate(session: Session, system: FileSystem, options: RunOptions): Plan {
  if (!options.write) return session.plan(system, { ...options, changedPaths: [] });
  const plan = session.update(options);
  if (options.cache) session.saveCache();
  return plan;
}
