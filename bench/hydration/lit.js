import '@lit-labs/ssr-client/lit-element-hydrate-support.js';

export { done } from '../elements/lit.js';
