import { SAMPLE_URL } from '../src/samples/sample.js';
import { print, send } from './send.js';

const url = new URL(SAMPLE_URL);
const entries: { href: string; state: unknown }[] = [{ href: url.href, state: null }];
let position = 0;

const shortened = (href: string): string => href.replace(SAMPLE_URL, '/');

function showEntry(): void {
  const { href } = entries[position];
  if (href !== url.href) send({ type: 'url', url: shortened(href) });
  url.href = href;
}

function refusePageLoad(to: string | URL = url): void {
  const target = shortened(new URL(to, url).href);
  print('log', `A browser would load ${target} here. A sample stays on its page.`);
}

const sampleHistory: History = {
  scrollRestoration: 'auto',
  get length() {
    return entries.length;
  },
  get state() {
    return entries[position].state;
  },
  pushState(state, _title, to) {
    entries.splice(++position, Infinity, { href: new URL(to ?? url, url).href, state });
    showEntry();
  },
  replaceState(state, _title, to) {
    entries[position] = { href: new URL(to ?? url, url).href, state };
    showEntry();
  },
  go(steps = 0) {
    if (steps === 0 || entries[position + steps] === undefined) return;
    position += steps;
    showEntry();
    dispatchEvent(new PopStateEvent('popstate', { state: entries[position].state }));
  },
  back: () => sampleHistory.go(-1),
  forward: () => sampleHistory.go(1),
};

function followLink(event: Event): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link?.href) return;
  event.preventDefault();
  const [page, fragment] = new URL(link.getAttribute('href')!, url).href.split('#');
  if (fragment === undefined || page !== url.href.split('#')[0]) return refusePageLoad(link.href);
  sampleHistory.pushState(null, '', `#${fragment}`);
  dispatchEvent(new PopStateEvent('popstate'));
  dispatchEvent(new HashChangeEvent('hashchange'));
  document.getElementById(fragment)?.scrollIntoView({ block: 'nearest' });
}

function submitForm(event: Event): void {
  const { target, submitter } = event as SubmitEvent;
  const form = target as HTMLFormElement;
  if ((submitter?.getAttribute('formmethod') ?? form.getAttribute('method')) === 'dialog') return;
  event.preventDefault();
  const fields = [...new FormData(form, submitter)].map(
    ([name, value]) => `${name}=${typeof value === 'string' ? value : value.name}`,
  );
  print('log', `The form would send: ${fields.join(', ') || 'no fields'}`);
}

/** Does what the browser would, once every listener of the sample and its router has had its say. */
function replaceDefault(type: string, action: (event: Event) => void): void {
  const unlessPrevented = (event: Event): unknown => event.defaultPrevented || action(event);
  const listenLast = (): void => {
    removeEventListener(type, unlessPrevented);
    addEventListener(type, unlessPrevented);
  };
  addEventListener(type, listenLast, { capture: true });
}

/**
 * Gives the frame a URL and a history of its own. Its real URL is `about:srcdoc`, which no route
 * matches, and its real history is the manual's. `location` cannot be replaced, so the library is
 * built to read `sampleLocation` instead.
 */
export function simulateNavigation(): void {
  const methods = { assign: refusePageLoad, replace: refusePageLoad, reload: refusePageLoad };
  Object.defineProperties(window, {
    sampleLocation: { value: Object.assign(url, methods) },
    history: { value: sampleHistory },
  });
  replaceDefault('click', followLink);
  replaceDefault('submit', submitForm);
  // The router asks the server whether it has a file at a URL that no route is sure of.
  const realFetch = fetch;
  window.fetch = async (input, options) =>
    options?.method === 'HEAD' && input === url.href
      ? new Response(null, { status: 404 })
      : realFetch(input, options);
}
