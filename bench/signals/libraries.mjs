/** Each library behind one small interface. `write` returns when effects have run. */
export const libraries = {
  async 'alien-signals'() {
    const { signal, computed, effect } = await import('alien-signals');
    return {
      signal,
      computed,
      effect,
      read: (node) => node(),
      write: (node, value) => node(value),
    };
  },
  async Preact() {
    const { signal, computed, effect } = await import('@preact/signals-core');
    const write = (node, value) => (node.value = value);
    return { signal, computed, effect, read: (node) => node.value, write };
  },
  async Sconce() {
    const { signal, computed, effect, flush } = await import('sconce');
    function write(node, value) {
      node.set(value);
      flush();
    }
    return { signal, computed, effect, read: (node) => node.get(), write };
  },
};
