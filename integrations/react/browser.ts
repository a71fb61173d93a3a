// What a bundler gets for `sconce/react` in a browser: the same exports, without the server's renderer.
export { wrapForBrowser as wrap } from './browser-wrapper.js';
