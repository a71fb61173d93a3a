import type { RunnableDevEnvironment, ViteDevServer } from 'vite';

/**
 * `ssrLoadModule` has a runner of its own, so it would run each of the app's modules a second time.
 * And only the first runner that asks for an edited module hears of the edit: the other keeps the old one.
 */
export function loadWithAppsRunner(server: ViteDevServer): void {
  const environment = server.environments.ssr as RunnableDevEnvironment;
  if ('runner' in environment) {
    server.ssrLoadModule = (url) => environment.runner.import(url);
  }
}
