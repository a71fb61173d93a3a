export { sconce as default, sconce } from './web-test-runner-plugin.js';
