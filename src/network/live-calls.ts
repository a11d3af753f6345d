/** Calls a collection's endpoints, one after the other, to learn what they answer. */
import type { Answer } from '../config/import-options.js';
import { unlessProblem } from '../diagnostics/unless-problem.js';
import type { LoggedCall } from '../importers/postman/call-log.js';
import { planCall, sampleOf, type LiveRequest } from '../importers/postman/live.js';
import type { OpenedCollection } from '../importers/postman/open.js';
import { NetworkError, send } from './fetch.js';

export interface LiveOptions {
  readonly baseUrl: string;
  readonly methods: readonly string[];
  readonly timeout: number;
}

/** A call as it went. Its request and response hold secrets, and its `label` and `outcome` do not. */
export interface MadeCall extends LoggedCall {
  readonly label: string;
  /** The shape of the response, if that was a success in JSON. */
  readonly answer?: Answer;
}

export async function callLive(
  collection: OpenedCollection,
  { baseUrl, methods, timeout }: LiveOptions,
): Promise<MadeCall[]> {
  const token = process.env['DARTGEN_TOKEN'] || undefined;
  const calls: MadeCall[] = [];
  for (const entry of collection.chosen.filter(({ method }) => methods.includes(method))) {
    const { label, request } = planCall(collection, entry, baseUrl, token);
    const result =
      typeof request === 'string'
        ? { outcome: `not called, because ${request}` }
        : { request, ...(await resultOf(collection, request, timeout)) };
    calls.push({ id: entry.id, label, ...result });
  }
  return calls;
}

async function resultOf(
  collection: OpenedCollection,
  { url, method, headers: sent, body }: LiveRequest,
  timeout: number,
): Promise<Pick<MadeCall, 'outcome' | 'response' | 'answer'>> {
  const started = performance.now();
  try {
    const { status, headers, bytes } = await send(url, { method, headers: sent, body }, timeout);
    const line = `${status} in ${Math.round(performance.now() - started)} ms`;
    const response = { headers: [...headers], bytes };
    if (status >= 300) return { outcome: `${line}, not used`, response };
    const text = new TextDecoder().decode(bytes);
    const sample = unlessProblem(() => sampleOf(collection, text), undefined);
    if (sample === undefined) return { outcome: `${line}, not JSON`, response };
    return { outcome: line, response, answer: { status: String(status), sample } };
  } catch (error) {
    if (error instanceof NetworkError) return { outcome: error.message };
    throw error;
  }
}
