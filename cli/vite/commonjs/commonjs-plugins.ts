import type { Plugin } from 'vite';
import { earlyCrawl } from './early-crawl.js';
import { namedImports } from './named-imports.js';
import { keepOwnVersions } from './own-versions.js';
import { prebundleCommonJs } from './prebundle.js';

/** Let an element package depend on CommonJS packages, in the browser and on the server. */
export const commonJsPlugins = (): Plugin[] => [
  prebundleCommonJs(),
  earlyCrawl(),
  namedImports(),
  keepOwnVersions(),
];
