export { type App, type AppOptions, createApp } from './app/create-app.js';
export { serve, type ServeOptions, type Server } from './app/serve.js';
export { renderToStream, renderToString } from './render/render-to.js';
export type { RenderOptions, StreamOptions } from './render/settings.js';
