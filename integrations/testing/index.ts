export { fixture } from './fixture.js';
