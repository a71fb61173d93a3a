import { CALL_PATH, SOCKET_PATH } from '../../core/live/protocol.js';

/** Under it, each page has a folder that leads to its own backend. */
export const TEST_PATH = '/_sconce/test/';
/** The address of the module below. Each server file's stubs import it. */
export const PAGE_SCRIPT = '/@sconce/test-page';

/**
 * Gets a test page its backend before any test's time runs, and sends its calls and its socket
 * there. The backend lasts as long as the first socket, and so as long as the page.
 */
export const pageScript = `
const { config } = globalThis.__vitest_worker__ ?? {};
if (config?.isolate === false || config?.browser?.isolate === false) {
  throw new Error('Test files that use live data would share their rows. Remove "isolate: false".');
}
const folder = '${TEST_PATH}' + crypto.getRandomValues(new Uint32Array(4)).join('-');
const lifeline = new WebSocket(location.origin.replace(/^http/, 'ws') + folder);
const problem = await new Promise((resolve) => {
  lifeline.onmessage = ({ data }) => resolve(data);
  lifeline.onclose = () => resolve('The test runner closed the connection.');
});
if (problem) throw new Error('The server files could not be started. ' + problem);

function reroute(address) {
  const url = URL.canParse(address, location.href) && new URL(address, location.href);
  const own = url.host === location.host && url.pathname.match('(${CALL_PATH}.*|${SOCKET_PATH})$');
  return own ? url.origin + folder + own[0] : address;
}
const { fetch } = globalThis;
globalThis.fetch = (address, ...rest) => fetch(reroute(address), ...rest);
globalThis.WebSocket = new Proxy(WebSocket, {
  construct: (type, [address, ...rest], target) =>
    Reflect.construct(type, [reroute(address), ...rest], target),
});
`;
