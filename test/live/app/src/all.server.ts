export * from './data/notes.server.js';
