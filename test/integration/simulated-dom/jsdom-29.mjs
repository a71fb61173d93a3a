// A Vitest environment. Its own always takes the package that is named jsdom.
import { JSDOM } from 'jsdom-newest';
import { populateGlobal } from 'vitest/runtime';

export default {
  name: 'jsdom-29',
  viteEnvironment: 'client',
  setup(global) {
    const { window } = new JSDOM('', { url: 'https://example.com/', pretendToBeVisual: true });
    populateGlobal(global, window, {
      bindFunctions: true,
      additionalKeys: ['AbortController', 'AbortSignal'],
    });
    return { teardown: () => window.close() };
  },
};
