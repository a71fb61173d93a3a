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
 * Sconce's Vite plugin: edits to components without a reload, CSS files as their styles,
 * stubs for server files, and for a project with `src/app.ts`, rendering on the development server.
 * Under Vitest's browser mode, it runs the server files on a throwaway database.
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
