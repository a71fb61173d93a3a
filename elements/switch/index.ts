export { SconceSwitch } from './switch.js';
