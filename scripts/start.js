// Serves the demo on loopback, from the project's root so that its pages reach ../dist/.
import { createServer } from 'node:http';
import { sendFile } from './lib/files.js';
import { fail, ROOT } from './lib/run.js';

const { PORT } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && PORT < 65536)) fail(`PORT is "${PORT}". Give a number from 0 to 65535.`);

/** What an embed snippet fetches, so that it runs when pasted into a page of another origin. */
const SHARED = /^\/(dist|demo\/bots)\/[\w.-]+(\?|$)/;

const server = createServer((request, response) => {
  if (SHARED.test(request.url)) response.setHeader('access-control-allow-origin', '*');
  if (/^\/(\?|$)/.test(request.url)) response.writeHead(302, { location: `/demo${request.url}` }).end();
  else sendFile(ROOT, request, response);
});

server.on('listening', () => console.log(`The demo is at http://127.0.0.1:${server.address().port}/demo/`));
server.on('error', (error) => {
  if (error.code === 'EADDRINUSE' && !PORT) server.listen(0, '127.0.0.1');
  else fail(`Cannot serve the demo: ${error.message}. Set PORT to a free port.`);
});
server.listen(Number(PORT || 8000), '127.0.0.1');
