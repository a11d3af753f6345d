/** The keys for Postman and Apidog when nobody is asked, and `dartgen forget`. */
import { UsageError } from '../config/config.js';
import { serviceNames, services, type Service } from '../config/services.js';
import { forgetKey, hasSavedKey, keyPath, savedKey } from '../engine/saved-keys.js';
import { ServiceClient, type Key, type KeySource } from '../network/services.js';
import { count, report, type OutputFlags } from './report.js';
import { stderr } from './terminal.js';

export function keyInEnvironment(service: Service): Key | undefined {
  const { keyVariable } = services[service];
  const text = process.env[keyVariable]?.trim();
  return text ? { text, hint: `Check ${keyVariable}.` } : undefined;
}

export function keyOnDisk(service: Service, server: string): Key | undefined {
  const text = savedKey(service, server);
  const hint = `Check the id, or run 'dartgen forget ${service}' to delete the saved key.`;
  return text ? { text, hint } : undefined;
}

const givenKeys: KeySource = {
  keyFor(service, server) {
    const key = keyInEnvironment(service) ?? keyOnDisk(service, server);
    if (key) return Promise.resolve(key);
    const { keyVariable } = services[service];
    throw new UsageError(
      `set the environment variable ${keyVariable} to fetch this, or run 'dartgen import' on a terminal`,
    );
  },
};

export function serviceClient(
  { timeout = '15', json, quiet }: OutputFlags & { readonly timeout?: string },
  keys = givenKeys,
): ServiceClient {
  return new ServiceClient(keys, Number(timeout), (service, seconds) => {
    if (!json && !quiet)
      stderr.write(`Waiting ${seconds} s for ${services[service].title}'s rate limit\n`);
  });
}

export async function forget(only: Service | undefined, flags: OutputFlags): Promise<number> {
  const saved = (only ? [only] : serviceNames).filter(hasSavedKey);
  if (!flags.dryRun) saved.forEach(forgetKey);
  // These are notes and not changes, because a diff would show the key.
  const notes = saved.map((each) => `${flags.dryRun ? 'to delete' : 'deleted'} ${keyPath(each)}`);
  const summary =
    saved.length === 0
      ? 'No key is saved'
      : `${count(saved.length, 'key')} ${flags.dryRun ? 'to forget' : 'forgotten'}`;
  await report({ changes: [], diagnostics: [], notes, fileCount: 0 }, flags, 0, summary);
  return 0;
}
