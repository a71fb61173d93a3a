import type { Plugin, ResolvedConfig } from 'vite';
import { findSource } from '../project/app-folder.js';
import { APP_CONTAINER_SCRIPT } from './app-container.js';
import { BACKEND } from './backend-module.js';
import { hasRelativeBase, RELATIVE_BASE_SCRIPT } from './relative-base.js';

export const CLIENT_ENTRY = '/@sconce/client';
export const SERVER_ENTRY = '/@sconce/server';
export const HOT_CLIENT = '/@sconce/hot';
const APP_CONTAINER = '/@sconce/container';
const BASE = '/@sconce/base';

/** The folder that the app is served under, from Vite's `base`. */
export function baseOf({ base }: ResolvedConfig): string {
  return base.startsWith('/') && !base.startsWith('//') ? base : '/';
}

const modules: Record<string, ((config: ResolvedConfig) => string) | undefined> = {
  // A module of its own, so that it runs before the app's.
  [BASE]: (config) =>
    hasRelativeBase(config)
      ? RELATIVE_BASE_SCRIPT
      : baseOf(config) === '/'
        ? ''
        : `import { configureRouter } from 'sconce/router'; configureRouter({ base: ${JSON.stringify(baseOf(config))} });`,

  [CLIENT_ENTRY]: ({ root, command }) => `
    ${command === 'serve' ? `import '${HOT_CLIENT}';` : ''}
    import { hydrate } from 'sconce/hydrate';
    import { withContainer } from '${APP_CONTAINER}';
    import '${BASE}';
    import App from '${findSource(root, 'app')}';

    withContainer((container) => hydrate(App, container));`,

  [APP_CONTAINER]: () => APP_CONTAINER_SCRIPT,

  [SERVER_ENTRY]: (config) => {
    const settings = findSource(config.root, 'options.server');
    return `
      import { createApp } from 'sconce/server';
      import '${BASE}';
      import backend from '${BACKEND}';
      import * as app from '${findSource(config.root, 'app')}';
      ${settings ? `import settings from '${settings}';` : 'const settings = {};'}

      const { default: view } = { ...app };
      if (typeof view !== 'function') {
        throw new TypeError("src/app.ts needs a default export: the app's root view, as a function.");
      }
      export { backend };
      export const create = (options) =>
        createApp({ ...settings, view, backend, ...options });`;
  },

  [HOT_CLIENT]: () => `
    const host = (globalThis[Symbol.for('sconce.hot')] = { isUpdating: false, reload: () => location.reload() });
    import.meta.hot.on('vite:beforeUpdate', () => (host.isUpdating = true));
    import.meta.hot.on('vite:afterUpdate', () => (host.isUpdating = false));
    const tell = (error) => import.meta.hot.send('sconce:error', { message: String(error), stack: error?.stack });
    addEventListener('error', (event) => event.error != null && tell(event.error));
    addEventListener('unhandledrejection', (event) => tell(event.reason));`,
};

/** The small modules that stand between Vite and an app. */
export function virtualModules(): Plugin {
  let config: ResolvedConfig;
  return {
    name: 'sconce:modules',
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved;
    },
    resolveId: (id) => (Object.hasOwn(modules, id) ? id : undefined),
    load: (id) => (Object.hasOwn(modules, id) ? modules[id]!(config) : undefined),
  };
}
