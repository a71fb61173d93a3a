import type { Plugin } from 'vite';
import { appPlugin } from './app-plugin.js';
import { backendModule } from './backend-module.js';
import { commonJsPlugins } from './commonjs/commonjs-plugins.js';
import { computedImports } from './computed-imports.js';
import { cssImports } from './css-imports.js';
import { hotComponents } from './hot-components.js';
import { relativeBaseCheck } from './relative-base.js';
import { serverStubs } from './server-stubs.js';
import { settingsPlugin } from './settings-plugin.js';
import { versionCheck } from './version-check.js';
import { virtualModules } from './virtual-modules.js';
import { vitestBackends, withoutPagesInVitest } from './vitest-backends.js';

/**
 * Creates Sconce's Vite plugin, for a Vite project that does not use the `sconce` command.
 *
 * The plugin gives components hot module replacement (HMR), and makes the default import of a CSS file
 * usable as a component's `styles`. In browser code, it replaces each `*.server.ts` file with stubs
 * that call the server. If the project has a `src/app.ts`, the development server also renders the app
 * with server-side rendering (SSR). In Vitest's browser mode, the plugin runs the server files on a
 * temporary database.
 *
 * @returns The plugins to put in Vite's `plugins` option.
 * @see docs/command.md#using-the-vite-plugin
 *
 * @example
 * export default defineConfig({ plugins: [sconce()] });
 */
export function sconce(): Plugin[] {
  return [
    versionCheck(),
    settingsPlugin(),
    withoutPagesInVitest(appPlugin()),
    virtualModules(),
    relativeBaseCheck(),
    backendModule(),
    ...serverStubs(),
    cssImports(),
    computedImports(),
    hotComponents(),
    vitestBackends(),
    ...commonJsPlugins(),
  ];
}
