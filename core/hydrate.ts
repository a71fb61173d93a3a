import { startHydrating } from './hydrate/hydrate.js';

export { hydrate } from './hydrate/hydrate.js';

startHydrating();
