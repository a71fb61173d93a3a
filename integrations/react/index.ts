export { wrap } from './wrap.js';
export type { WrappedElement } from './wrapper-types.js';
