/** Calls the APIs of Postman and Apidog, with the user's key and within their rate limits. */
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '../config/config.js';
import { services, type Service } from '../config/services.js';
import { Problem } from '../diagnostics/diagnostic.js';
import { NetworkError, send, type Fetched } from './fetch.js';
import { isMonthSpent, isWindowSpent, secondsToWait } from './rate-limits.js';

export interface Key {
  readonly text: string;
  /** What to do if the service refuses it. */
  readonly hint: string;
}

/** Where the keys come from. `server` is the address that a key will be sent to. */
export interface KeySource {
  readonly keyFor: (service: Service, server: string) => Promise<Key>;
  readonly onAccepted?: (service: Service, server: string) => Promise<void>;
  /** Returns whether `keyFor` will now give another key. */
  readonly onRefused?: (service: Service) => boolean;
}

export interface ServiceCall {
  readonly service: Service;
  readonly path: string;
  /** What an error names as the thing that could not be fetched. */
  readonly label: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** With a body, the call is a POST. */
  readonly body?: object;
  /** The service does not document this call, so its refusal says nothing about the key. */
  readonly isUndocumented?: boolean;
}

const mostRetries = 4;

/** In seconds. Postman's limit starts anew each minute. */
const longestWait = 65;

export function cannotFetch(label: string, reason: string, hint: string): Problem {
  const message = `this cannot be fetched: ${reason}`;
  return new Problem({ code: 'unreadable-file', severity: 'error', path: label, message, hint });
}

export class ServiceClient {
  /** For each service whose limit is used up, the time at which it starts anew. */
  private readonly blockedUntil = new Map<Service, number>();

  constructor(
    private readonly keys: KeySource,
    /** In seconds, for each request. */
    readonly timeout: number,
    private readonly onWait: (service: Service, seconds: number) => void,
  ) {}

  async call(call: ServiceCall): Promise<Buffer> {
    const { service, label, isUndocumented } = call;
    const { serverVariable, usualServer } = services[service];
    const server = (process.env[serverVariable] || usualServer).replace(/\/$/, '');
    if (!URL.canParse(server + call.path))
      throw new UsageError(`the address in ${serverVariable} is not valid`);
    for (;;) {
      const key = await this.keys.keyFor(service, server);
      const { status, bytes } = await this.withinRateLimit(call, server, key.text);
      if (status === 200) {
        await this.keys.onAccepted?.(service, server);
        return bytes;
      }
      if (status === 401 && !isUndocumented && this.keys.onRefused?.(service)) continue;
      const hint = status === 401 || status === 403 ? key.hint : 'Check the address.';
      throw cannotFetch(label, `the server answered with status ${status}`, hint);
    }
  }

  /** Sends a request, and again after each answer of 429, as late as that answer asks. */
  private async withinRateLimit(call: ServiceCall, server: string, key: string): Promise<Fetched> {
    const { service, label } = call;
    const { title } = services[service];
    for (let retries = 0; ; retries++) {
      await this.waitFor(call);
      const fetched = await this.fetchFrom(
        new URL(server + call.path),
        initOf(call, key),
        call.label,
      );
      const { status, headers } = fetched;
      const seconds = secondsToWait(headers, Date.now()) ?? 2 ** retries;
      if (status === 429 || isWindowSpent(headers))
        this.blockedUntil.set(service, Date.now() + seconds * 1000);
      if (status !== 429) return fetched;
      if (isMonthSpent(headers)) {
        const reason = `your plan's calls to ${title} are used up for this month`;
        throw cannotFetch(label, reason, 'Export the source to a file, and import that.');
      }
      if (retries === mostRetries)
        throw cannotFetch(label, `${title} keeps answering with status 429`, 'Try again later.');
    }
  }

  private async waitFor({ service, label }: ServiceCall): Promise<void> {
    const seconds = Math.ceil(((this.blockedUntil.get(service) ?? 0) - Date.now()) / 1000);
    if (seconds <= 0) return;
    if (seconds > longestWait) {
      const reason = `${services[service].title}'s rate limit is reached`;
      throw cannotFetch(label, reason, `Try again in ${Math.ceil(seconds / 60)} minutes.`);
    }
    this.onWait(service, seconds);
    await sleep(seconds * 1000);
  }

  /** Sends one request to any address. A failure of the network is an error in `label`. */
  async fetchFrom(url: URL, init: RequestInit, label: string): Promise<Fetched> {
    try {
      return await send(url, init, this.timeout);
    } catch (error) {
      throw error instanceof NetworkError
        ? cannotFetch(label, error.message, 'Check the address and the connection.')
        : error;
    }
  }
}

function initOf({ service, headers, body }: ServiceCall, key: string): RequestInit {
  const access: Record<string, string> =
    service === 'postman'
      ? { 'X-API-Key': key }
      : { Authorization: `Bearer ${key}`, 'X-Apidog-Api-Version': '2024-03-28' };
  return {
    method: body ? 'POST' : 'GET',
    headers: { ...access, ...headers, ...(body && { 'Content-Type': 'application/json' }) },
    body: body && JSON.stringify(body),
  };
}
