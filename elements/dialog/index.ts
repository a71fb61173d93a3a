export { SconceDialog } from './dialog.js';
