/** One run on a project. When the cache shows that nothing has changed, it loads no more than this. */
import type { ProjectPaths } from '../config/nearest.js';
import type { FileSystem } from '../project/files/file-system.js';
import { FileStateCache } from './cache/file-states.js';
import { loadCache, saveCache, type CacheKey, type LoadedCache } from './cache/store.js';
import type { Plan } from './plan/plan.js';
import type { UpdateOptions } from './session.js';

export interface RunOptions extends UpdateOptions {
  readonly write: boolean;
  readonly cache: boolean;
  /** Called when the cache cannot answer, with the files that have to be planned. */
  readonly onWork?: (work: 'allFiles' | 'changedFiles') => void;
}

export function cacheKeyOf({ root, configPath }: ProjectPaths, system: FileSystem): CacheKey {
  return { root, configPath, config: system.read(configPath)?.bytes };
}

/** Loads the cache and compares it with the files. `isCurrent` says that none has changed. */
export function checkedCache(
  key: CacheKey,
  system: FileSystem,
): { loaded: LoadedCache; fileStates: FileStateCache; isCurrent: boolean } | undefined {
  const loaded = loadCache(key);
  if (!loaded) return undefined;
  const fileStates = new FileStateCache(system, loaded.fileStates);
  const { files, folders } = fileStates.check();
  return { loaded, fileStates, isCurrent: files.size === 0 && folders.size === 0 };
}

/** Plans one project, and with `write` writes the changes and saves the cache. */
export async function runOnce(
  project: ProjectPaths,
  system: FileSystem,
  options: RunOptions,
): Promise<Plan> {
  const key = cacheKeyOf(project, system);
  const cache = options.cache ? checkedCache(key, system) : undefined;
  const outcome = cache?.isCurrent && !options.only ? cache.loaded.outcome : undefined;
  if (cache && outcome) {
    const { fileStates, loaded } = cache;
    if (options.write && fileStates.isModified)
      saveCache(
        key,
        { fileStates: fileStates.toJSON(), outcome },
        loaded.savedState.map((bytes) => [bytes]),
      );
    return { ...outcome, changes: [] };
  }
  const { Session } = await import('./session.js');
  options.onWork?.(cache ? 'changedFiles' : 'allFiles');
  const session = await Session.open(key, system, cache);
  if (!options.write) return session.plan(system, { ...options, changedPaths: [] });
  const plan = session.update(options);
  if (options.cache) session.saveCache();
  return plan;
}
