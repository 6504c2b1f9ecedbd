import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE = 60_000;
export const ENTER = '\uE007';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Asks until the answer is truthy, and gives it. */
async function until(ask, description) {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${description}.`);
}

/** Starts WebKitGTK on a virtual screen, and gives the few WebDriver commands that a conversation takes. */
export async function startWebKit() {
  const port = await freePort();
  const TMPDIR = mkdtempSync(join(tmpdir(), 'webkit-'));
  // In a process group of its own, so that the screen, the driver and the browser end together.
  const child = spawn('xvfb-run', ['--auto-servernum', 'WebKitWebDriver', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, TMPDIR, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' },
  });
  await once(child, 'spawn').catch(() => Promise.reject(new Error('Install xvfb and webkit2gtk-driver.')));
  child.unref();
  process.once('exit', () => {
    if (child.exitCode === null) process.kill(-child.pid);
    rmSync(TMPDIR, { recursive: true, force: true });
  });

  let address = `http://127.0.0.1:${port}`;
  async function command(path, body = {}, method = 'POST') {
    const response = await fetch(address + path, { method, body: method === 'POST' ? JSON.stringify(body) : null });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await until(() => command('/status', null, 'GET').catch(() => false), 'WebKitWebDriver');
  address += `/session/${(await command('/session', { capabilities: {} })).sessionId}`;

  const evaluate = (work, ...args) => command('/execute/sync', { script: `return (${work})(...arguments)`, args });
  const lastInWidget = (selector, text) =>
    [...(document.querySelector('bot-automaton')?.shadowRoot?.querySelectorAll(selector) ?? [])].findLast(
      (element) => element.getClientRects().length && element.textContent.includes(text),
    );
  async function find(selector, text = '') {
    const found = await until(() => evaluate(lastInWidget, selector, text), `${selector} ${text}`);
    return `/element/${Object.values(found)[0]}`;
  }

  return {
    evaluate,
    find,
    goto: (url) => command('/url', { url }),
    reload: () => command('/refresh'),
    click: async (selector, text) => command(`${await find(selector, text)}/click`),
    type: async (selector, text) => command(`${await find(selector)}/value`, { text }),
    screenshot: async () => Buffer.from(await command('/screenshot', null, 'GET'), 'base64'),
    close: () => command('', null, 'DELETE'),
  };
}
