// All that a wrapper needs in a browser beyond the public API, which has no way to list a class's
// props and events, or to keep a new element from rendering until it has its props.
/* eslint-disable sconce/layout -- see above */
export { DEFINITION, type Definition } from '../../core/component/definition.js';
export { setterOf } from '../../core/component/own-setters.js';
export { DEFER, SERVED } from '../../core/component/served.js';
export { serverClassOf } from '../../core/component/server-classes.js';
export { startHydrating } from '../../core/hydrate/hydrate.js';
export { warn } from '../../core/reactive/report.js';
export { callDom } from '../../core/template/native-calls.js';
