import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RunnableDevEnvironment } from 'vite';
import { COLLECTOR, type ModelCollector } from '../../../server/data/model/registry.js';
import type { TableSpec } from '../../../server/data/schema/table-spec.js';
import { installedVersion } from '../../../server/peers/installed-version.js';
import { loadVite } from '../../project/load-vite.js';
import { slashed } from '../../project/slashed.js';
import { sconce } from '../../vite/sconce-plugin.js';
import { dataFiles } from '../../vite/server-files.js';

/** A module may use the database as it loads, and that would apply the schema. It stops there. */
const STOPPED = new Error('The database is not open while `sconce db` reads the models.');

function passOverStop(error: unknown): void {
  if (error !== STOPPED) {
    throw error;
  }
}

/** The tables of the app in the current folder: from its source, or on a server from its build. */
export async function loadModels(): Promise<TableSpec[]> {
  const specs: (() => TableSpec)[] = [];
  const collector: ModelCollector = {
    add: (spec) => specs.push(spec),
    refuseDatabase() {
      throw STOPPED;
    },
  };
  Object.assign(globalThis, { [COLLECTOR]: collector });
  process.on('unhandledRejection', passOverStop);
  const files = dataFiles(slashed(process.cwd()));
  const built = resolve('dist/server/bundle.js');
  if (files.length === 0 && !existsSync(built)) {
    throw new Error(
      `There are no models in ${process.cwd()}: no src/*.server.ts uses sconce/data, and there is no build.`,
    );
  }
  // A Vite of the wrong version is an error, since the build may be older than the source.
  if (files.length === 0 || (existsSync(built) && installedVersion('vite') === undefined)) {
    await import(pathToFileURL(built).href).catch(passOverStop);
    return specs.map((spec) => spec());
  }
  const vite = await loadVite();
  const server = await vite.createServer({
    plugins: [sconce()],
    logLevel: 'warn',
    server: { middlewareMode: true, hmr: false, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    for (const file of files) {
      await (server.environments.ssr as RunnableDevEnvironment).runner
        .import(file)
        .catch(passOverStop);
    }
    return specs.map((spec) => spec());
  } finally {
    await server.close();
  }
}
