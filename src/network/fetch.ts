/** The one place where dartgen uses the network. Only `dartgen import` does, and only when it is asked to. */
import { buffer } from 'node:stream/consumers';
import { maximumFileSize } from '../project/files/file-system.js';

/** A request that failed. The message never holds a header or a query, which may be secret. */
export class NetworkError extends Error {}

export async function* withinLimit(
  stream: AsyncIterable<Uint8Array>,
  tooLarge: () => Error,
): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > maximumFileSize) throw tooLarge();
    yield chunk;
  }
}

export interface Fetched {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Buffer;
}

/** Sends a request. Unless `init` says so, it follows no redirect, which would take credentials along. */
export async function send(url: URL, init: RequestInit, seconds: number): Promise<Fetched> {
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    const { status, headers, body } = await fetch(url, { redirect: 'manual', ...init, signal });
    const tooLarge = (): Error => new NetworkError('the response is too large');
    const bytes = body ? await buffer(withinLimit(body, tooLarge)) : Buffer.alloc(0);
    return { status, headers, bytes };
  } catch (error) {
    if (error instanceof NetworkError) throw error;
    if (signal.aborted) throw new NetworkError(`no answer within ${seconds} s`);
    const { code } = ((error instanceof Error && error.cause) || {}) as { code?: unknown };
    throw new NetworkError(
      typeof code === 'string'
        ? `the request failed with ${code}`
        : 'the request could not be sent',
    );
  }
}
