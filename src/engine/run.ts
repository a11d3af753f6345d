/** One run on a project. When the cache shows that nothing has changed, it loads no more than this. */
import type { ProjectPaths } from '../config/nearest.js';
import type { FileSystem } from '../project/files/file-system.js';
import { FileStateCache } from './cache/file-states.js';
import { loadCache, saveCache, type CacheKey } from './cache/store.js';
import type { Plan } from './plan/plan.js';
import type { CheckedCache, UpdateOptions } from './session.js';

export interface RunOptions extends UpdateOptions {
  readonly write: boolean;
  readonly cache: boolean;
  /** Called when the cache cannot answer. `light` work is a few files, and may need no parser. */
  readonly onWork?: (work: 'light' | 'heavy') => void;
}

export function cacheKeyOf({ root, configPath }: ProjectPaths, system: FileSystem): CacheKey {
  return { root, configPath, config: system.read(configPath)?.bytes };
}

/** Loads the cache and compares it with the files. `changeCount` is how many have changed. */
export function checkedCache(
  key: CacheKey,
  system: FileSystem,
): (CheckedCache & { changeCount: number }) | undefined {
  const loaded = loadCache(key);
  if (!loaded) return undefined;
  const fileStates = new FileStateCache(system, loaded.fileStates);
  const { files, folders } = fileStates.check();
  return { loaded, fileStates, changeCount: files.size + folders.size };
}

/** Plans one project, and with `write` writes the changes and saves the cache. */
export async function runOnce(
  project: ProjectPaths,
  system: FileSystem,
  options: RunOptions,
): Promise<Plan> {
  const key = cacheKeyOf(project, system);
  const cache = options.cache ? checkedCache(key, system) : undefined;
  const outcome = cache?.changeCount === 0 && !options.only ? cache.loaded.outcome : undefined;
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
  const { generateInSession } = await import('./session-run.js');
  return generateInSession(key, system, options, cache);
}
