// All that a wrapper needs on a server beyond the public API. `renderToString` is always async, which
// React's own `renderToString` refuses, and it cannot hand one element's context on to the next.
/* eslint-disable sconce/layout -- see above */
export { allowRedefinition } from '../../core/component/server-classes.js';
export type { Additions } from '../../server/render/foreign/foreign-render.js';
export { renderUse } from '../../server/render/foreign/render-use.js';
export { splitDeclarations } from '../../server/render/tag/inline-styles.js';
