// Not exported. It is all that `sconce/testing` needs and the public API does not tell.
export { probe, type Probe } from './async/probe.js';
export { hearMismatches } from './hydrate/mismatches.js';
export { forgetResting } from './live/feeds.js';
