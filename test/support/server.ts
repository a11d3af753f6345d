/** A server on the loopback interface that records what it is asked. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

/** These differ from one HTTP library to the next. */
const incidental =
  /^(host|connection|user-agent|content-length|accept-(encoding|language)|sec-fetch-mode)$/;

/**
 * `answer` gets a request and gives `[status, body, headers]`, or nothing to leave it waiting. A body
 * that is no string or Buffer is sent as JSON.
 */
export async function serve(answer: (request) => unknown[] | undefined = () => [204]) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const request = {
      line: `${incoming.method} ${incoming.url}`,
      headers: Object.fromEntries(
        Object.entries(incoming.headers).filter(([name]) => !incidental.test(name)),
      ),
      body: (await buffer(incoming)).toString('latin1'),
    };
    requests.push(request);
    const [status, body = '', headers = {}] = answer(request) ?? [];
    if (status === undefined) return;
    const isJson = typeof body !== 'string' && !Buffer.isBuffer(body);
    response.writeHead(status, {
      ...(isJson && { 'content-type': 'application/json' }),
      ...headers,
    });
    response.end(isJson ? JSON.stringify(body) : body);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}
