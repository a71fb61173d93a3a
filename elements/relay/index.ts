export { SconceRelay } from './relay.js';
