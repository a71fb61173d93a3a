export { trusted } from './app/acting.js';
export { type App, type AppOptions, createApp } from './app/create-app.js';
export { serve, type ServeOptions, type Server } from './app/serve.js';
export {
  type Endpoint,
  endpoint,
  type EndpointContext,
  type EndpointOptions,
} from './endpoints/endpoint.js';
export { renderToStream, renderToString } from './render/render-to.js';
export type { RenderOptions, StreamOptions } from './render/settings.js';
