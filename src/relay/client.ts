import type { Settings } from './options.ts';

/** What Node (through @hono/node-server), Deno and Bun hand to a fetch handler after the request. */
interface Platform {
  incoming?: { socket?: { remoteAddress?: string } };
  remoteAddr?: { hostname?: string };
  requestIP?: (request: Request) => { address: string } | null;
}

function peerAddress(request: Request, platform?: Platform): string | undefined {
  return (
    platform?.incoming?.socket?.remoteAddress ??
    platform?.remoteAddr?.hostname ??
    platform?.requestIP?.(request)?.address
  );
}

/** One name for all the addresses that one client can choose between: any port, and in IPv6 a whole /64. */
function networkOf(address: string): string {
  const ipv4 = /^(?:\[?::ffff:)?(\d+\.\d+\.\d+\.\d+)/i.exec(address)?.[1];
  if (ipv4) return ipv4;
  const url = `http://[${address.replace(/^\[|[\]%].*/g, '')}]`;
  if (!URL.canParse(url)) return 'unknown';
  const [head = [], tail = []] = new URL(url).hostname.split('::').map((half) => half.match(/\w+/g) ?? []);
  const zeros = Array<string>(8 - head.length - tail.length).fill('0');
  return [...head, ...zeros, ...tail].slice(0, 4).join(':');
}

/** Whom a request counts against. Clients that cannot be told apart share one allowance. */
export async function clientOf(request: Request, platform: unknown, settings: Settings): Promise<string> {
  const name = await settings.identify?.(request, platform);
  if (name) return `id:${name}`;
  // A proxy adds the address that it saw to the end. Whatever comes before that, the client wrote.
  const forwarded = settings.trustHeader && request.headers.get(settings.trustHeader)?.split(',').at(-1)?.trim();
  return networkOf(forwarded || (peerAddress(request, platform as Platform) ?? ''));
}
