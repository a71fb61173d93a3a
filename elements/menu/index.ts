export { SconceMenu } from './menu.js';
