/** Asks for a key when there is none, and offers to save it once the service has accepted it. */
import { services, type Service } from '../../config/services.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { keyPath, saveKey } from '../../engine/saved-keys.js';
import type { Key, KeySource } from '../../network/services.js';
import { isWithin } from '../../project/files/paths.js';
import { projectPath } from '../../project/files/real-paths.js';
import { keyInEnvironment, keyOnDisk } from '../keys.js';
import { agrees, askSecret, tell } from './questions.js';

export class AskedKeys implements KeySource {
  private readonly typed = new Map<Service, string>();
  private readonly refused = new Set<Service>();
  private readonly offered = new Set<Service>();

  constructor(
    private readonly projectRoot: string,
    private readonly isDryRun: boolean,
  ) {}

  async keyFor(service: Service, server: string): Promise<Key> {
    const { title, keyName } = services[service];
    const given =
      keyInEnvironment(service) ??
      (this.refused.has(service) ? undefined : keyOnDisk(service, server));
    if (given) return given;
    const text = this.typed.get(service) ?? (await askSecret(`Your ${title} ${keyName}`));
    this.typed.set(service, text);
    return { text, hint: `Check what the ${keyName} has access to.` };
  }

  onRefused(service: Service): boolean {
    if (keyInEnvironment(service)) return false;
    const { title, keyName } = services[service];
    tell(`${title} does not accept ${this.typed.has(service) ? 'that' : 'the saved'} ${keyName}.`);
    this.refused.add(service);
    this.typed.delete(service);
    return true;
  }

  async onAccepted(service: Service, server: string): Promise<void> {
    const key = this.typed.get(service);
    if (key === undefined || this.isDryRun || this.offered.has(service)) return;
    this.offered.add(service);
    const { keyName, keyVariable } = services[service];
    const path = keyPath(service);
    const instead = `Set ${keyVariable} if you do not want to type it again.`;
    if (isWithin(this.projectRoot, projectPath(path)))
      return tell(`The ${keyName} is not saved, because ${path} is in the project. ${instead}`);
    if (!(await agrees(`Save the ${keyName} in ${path}? 'dartgen forget' deletes it.`))) return;
    try {
      saveKey(service, server, key);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      tell(`The ${keyName} is not saved, because ${error.message}. ${instead}`);
    }
  }
}
