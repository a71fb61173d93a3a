import { BlockList, isIPv6 } from 'node:net';

/** Only a peer in these can be a proxy of ours. */
const nearby = new BlockList();
for (const range of [
  '127.0.0.0/8',
  '10.0.0.0/8',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '100.64.0.0/10',
  '::1/128',
  'fc00::/7',
]) {
  const [network, prefix] = range.split('/');
  nearby.addSubnet(network, Number(prefix), isIPv6(network) ? 'ipv6' : 'ipv4');
}

/** Whether to believe a peer's `X-Forwarded-` headers. With no peer, the request came through the user's own server. */
export function isOwnProxy(peer: string | undefined): boolean {
  return !peer || nearby.check(peer, isIPv6(peer) ? 'ipv6' : 'ipv4');
}

/** Each proxy may add an entry, and the first is what the browser used. */
export function forwarded({ headers }: Request, name: 'proto' | 'host'): string | undefined {
  return headers.get(`x-forwarded-${name}`)?.split(',')[0].trim().toLowerCase();
}

/** Some proxies name a socket's own scheme. */
export function saysHttps(request: Request): boolean {
  return ['https', 'wss'].includes(forwarded(request, 'proto') ?? '');
}

/** The request with an `https:` URL, if our proxy received it over HTTPS. */
export function withForwardedScheme(request: Request, peer: string | undefined): Request {
  if (!request.url.startsWith('http:') || !saysHttps(request) || !isOwnProxy(peer)) {
    return request;
  }
  const { url, method, headers, body, signal } = request;
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(url.replace('http:', 'https:'), init);
}

/** The URL in the browser's address bar, as far as our proxy tells it. */
export function browserUrl(request: Request, peer: string | undefined): URL {
  const url = new URL(request.url);
  const host = forwarded(request, 'host') ?? '';
  const origin = `${url.protocol}//${host}`;
  return /^[\w.:[\]-]+$/.test(host) && URL.canParse(origin) && isOwnProxy(peer)
    ? new URL(origin + url.pathname + url.search)
    : url;
}
