import { once } from 'node:events';
import { createServer } from 'node:http';
import { contentType, sendFile } from '../../scripts/lib/files.js';
import { ROOT } from '../../scripts/lib/run.js';

/**
 * Starts a loopback server on a free port. It serves the files under `root` (the project), and before them `routes`.
 *
 *     const server = await serve({ '/': '<h1>Hi</h1>', '/bot.json': bot, '/api': (request, response) => … });
 *     server.route('/strict', '<h1>Hi</h1>', { 'content-security-policy': "default-src 'self'" });
 *     await page.goto(`${server.url}/strict`);
 *
 * A route is text or bytes (typed by the path's extension, else HTML), data (sent as JSON), or a node:http handler.
 * `headers` go on every response. `requests` lists the path and query of each request so far.
 */
export async function serve(routes = {}, { root = ROOT, headers = {} } = {}) {
  const table = new Map(Object.entries(routes).map(([path, answer]) => [path, { answer }]));
  const requests = [];

  const server = createServer((request, response) => {
    requests.push(request.url);
    const [path] = request.url.split('?');
    const { answer, extraHeaders } = table.get(path) ?? {};
    for (const [name, value] of Object.entries({ ...headers, ...extraHeaders })) response.setHeader(name, value);

    if (answer === undefined && path === '/favicon.ico') return response.writeHead(204).end();
    if (answer === undefined) return sendFile(root, request, response);
    if (typeof answer === 'function') return answer(request, response);
    const isData = typeof answer !== 'string' && !ArrayBuffer.isView(answer);
    if (!response.hasHeader('content-type')) {
      response.setHeader('content-type', isData ? 'application/json' : (contentType(path) ?? contentType('page.html')));
    }
    response.end(isData ? JSON.stringify(answer) : answer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    /** Adds or replaces a route. With no answer, the path goes back to the file. */
    route: (path, answer, extraHeaders) => void table.set(path, { answer, extraHeaders }),
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
