// A stand-in for GitHub on a free loopback port.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * `routes` maps `METHOD /path` to a function of the request, which gives `{ status, headers, body }`.
 * A body that is no string is sent as JSON.
 */
export async function startGitHub(routes) {
  const received = [];
  const server = createServer(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const { pathname, searchParams: query } = new URL(url, baseUrl);
    const request = {
      line: `${method} ${url}`,
      headers,
      query,
      body: JSON.parse((await text(incoming)) || 'null'),
    };
    received.push(request);
    const reply = routes[`${method} ${pathname}`]?.(request) ?? {
      status: 404,
      body: { message: 'Not Found' },
    };
    const { status = 200, body = {} } = reply;
    const isText = typeof body === 'string';
    response.writeHead(status, {
      'content-type': isText ? 'text/plain' : 'application/json',
      ...reply.headers,
    });
    response.end(isText ? body : JSON.stringify(body));
  });
  const { url: baseUrl, stop } = await listen(server);
  return { server, baseUrl, received, stop, lines: () => received.map(({ line }) => line) };
}

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
