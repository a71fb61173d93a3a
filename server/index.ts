export { type App, type AppOptions, createApp } from './app/create-app.js';
export { serve, type ServeOptions, type Server } from './app/serve.js';
export * from './render/index.js';
