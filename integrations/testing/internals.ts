// The public API cannot tell, without changing the DOM, which resources a view is waiting for, or
// which view an error came from. Nor does the production build tell of a hydration mismatch.
// eslint-disable-next-line sconce/layout -- the one way in, which adds nothing to an app's bundle
export { forgetResting, hearMismatches, probe, type Probe } from '../../core/probe.js';
// eslint-disable-next-line sconce/layout -- so that a fixture warns as the core does
export { warnAndExplain } from '../../core/warn-and-explain.js';
