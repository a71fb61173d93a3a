export { renderElements } from './foreign/render-elements.js';
export { renderToStream, renderToString } from './render-to.js';
export type { RenderOptions, StreamOptions } from './settings.js';
