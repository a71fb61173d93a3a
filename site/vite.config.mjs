import { manual } from './build/manual-plugin.mjs';

const asFolder = (url) => url && url.replace(/\/?$/, '/');

export default {
  base: asFolder(process.env.SITE_BASE) || '/',
  plugins: [manual({ demosUrl: asFolder(process.env.SITE_DEMOS ?? '') })],
  build: {
    // The editor is large, and loads only on demand.
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    // For older browsers `light-dark()` would become a media query, which no button can switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
  },
};
