// Not exported. Where no bundler is at work, each entry with form controls imports it first.
import { withSimulatedInternals } from './forms/simulated/control.js';
import { simulation } from './forms/simulation.js';

simulation.extend = withSimulatedInternals;
