/** The elements in which a `suspense` hides content that is still waiting. */
export const covers = /* @__PURE__ */ new WeakSet<Node>();
