export { SconceField } from './field.js';
