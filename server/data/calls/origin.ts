import { forwarded, saysHttps } from '../../app/forwarded.js';

/** Whether `address` is on this site, as the browser knows it. A proxy may have changed the host. */
export function isOwnAddress(
  request: Request,
  address: string,
  origins: readonly string[],
): boolean {
  if (!URL.canParse(address)) {
    return false;
  }
  const { host, origin, protocol } = new URL(address);
  const own = new URL(request.url);
  const hosts = [own.host, forwarded(request, 'host')];
  const isSecure = own.protocol === 'https:' || saysHttps(request);
  return origins.includes(origin) || (hosts.includes(host) && !(isSecure && protocol === 'http:'));
}

/** A request with neither header is no browser's, and so carries nobody else's cookies. */
export function isFromOwnPage(request: Request, origins: readonly string[]): boolean {
  const site = request.headers.get('sec-fetch-site');
  const origin = request.headers.get('origin');
  if (site !== null) {
    return site === 'same-origin' || site === 'none' || origins.includes(origin!);
  }
  return origin === null || isOwnAddress(request, origin, origins);
}
