import { base } from './address.js';

/** The name of the `<meta>` in which a server gives a regular expression for the paths of its endpoints. */
export const ENDPOINTS_META = 'sconce-endpoints';

/** Whether an address in the app is an endpoint's, which no route may take. */
export function isEndpoint({ pathname }: URL): boolean {
  const paths = document.querySelector<HTMLMetaElement>(`meta[name=${ENDPOINTS_META}]`)?.content;
  return paths !== undefined && RegExp(paths).test(pathname.slice(base.length));
}
