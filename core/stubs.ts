// Not exported: the Vite plugin imports it, in place of each `*.server.ts`.
export { functionStub, modelStub } from './live/stub.js';
