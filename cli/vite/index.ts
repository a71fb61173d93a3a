export { sconce as default, sconce } from './sconce-plugin.js';
