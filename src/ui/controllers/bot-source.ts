import { asData, isText, type Data } from '../../common/data.ts';
import { BotError } from '../../common/error.ts';
import { sleep } from '../../common/sleep.ts';
import type { BotAutomaton } from '../element.ts';
import { plainChat } from '../features.ts';

/** How long a framework has to hand over the bot before its absence is an error, in milliseconds. */
const CONFIG_WAIT = 1000;

/** Resolves once the page's own scripts, deferred ones too, have had their chance to add listeners and modules. */
export async function documentParsed(): Promise<void> {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (document.readyState === 'complete' || navigation?.domContentLoadedEventStart) return;
  await new Promise((resolve) => {
    addEventListener('DOMContentLoaded', resolve, { capture: true });
    addEventListener('load', resolve);
  });
  await sleep();
}

/** The bot as the page gives it: `config`, else a child script, else what `src` holds, else a plain chat with its agent. */
export async function readSource(host: BotAutomaton, signal?: AbortSignal): Promise<string | object> {
  // An empty `config` says that one is on its way.
  const isAgentChat = bareAgentOf(host) && host.config === undefined;
  if (!sourceInPage(host) && !host.src && !isAgentChat) await sleep(CONFIG_WAIT);
  const source = sourceInPage(host);
  if (source) return source;
  if (host.src) return fetchSource(host.src, signal);
  const agent = bareAgentOf(host);
  if (agent) return (await plainChat.load()).agentChat(agent);
  throw new BotError('no_config', 'There is no bot. Set config or src, or add a JSON script child.');
}

function sourceInPage(host: BotAutomaton) {
  return host.config || host.querySelector('script[type="application/json"]')?.textContent;
}

export function parseIfJson(given: unknown): unknown {
  try {
    return isText(given) ? JSON.parse(given) : given;
  } catch {
    return given;
  }
}

/** The element's agent, if it has no bot. */
function bareAgentOf(host: BotAutomaton): Data | undefined {
  if (host.src || sourceInPage(host)) return undefined;
  return asData(parseIfJson(host.modules)).agent as Data | undefined;
}

async function fetchSource(src: string, signal?: AbortSignal): Promise<Uint8Array> {
  let cause: unknown;
  try {
    const response = await fetch(src, { signal });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    cause = `status ${response.status}`;
  } catch (error) {
    cause = error;
  }
  throw new BotError('src_failed', `Could not fetch ${src} (${cause}). Check the address and its CORS headers.`);
}

/** The same for equal bots, whether given as text or as objects. */
function fingerprint(config: unknown): unknown {
  try {
    return JSON.stringify(isText(config) ? JSON.parse(config) : config);
  } catch {
    return config;
  }
}

/** Tells when the element has been given another bot, or another place to keep its conversation. */
export class BotIdentity {
  #config: unknown;
  #fingerprint: unknown;
  #identity: unknown[] = [];

  /** Gives whether anything differs from the last call. */
  update(host: BotAutomaton): boolean {
    const { config, src = '', storage, storageKey = '' } = host;
    const agent = bareAgentOf(host);
    // A bot may be large, and this runs at every drawing.
    if (config !== this.#config) {
      this.#config = config;
      this.#fingerprint = fingerprint(config);
    }
    const before = this.#identity;
    this.#identity = [this.#fingerprint, src, storage, storageKey, agent?.url, agent?.protocol];
    return this.#identity.some((value, index) => value !== before[index]);
  }
}
