import type { Plugin } from 'vite';
import { findSource } from '../project/app-folder.js';
import { readServerFile } from './read-server-file.js';
import { dataFiles, endpointFiles, isServerFile, moduleName } from './server-files.js';
import { isUnderTest } from './under-test.js';

/** Its default export is the app's backend, or `undefined` if it needs none. */
export const BACKEND = '/@sconce/backend';

export function backendModule(): Plugin {
  return {
    name: 'sconce:backend',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'server',
    resolveId: (id) => (id === BACKEND ? id : undefined),
    async load(id) {
      if (id !== BACKEND) {
        return;
      }
      const { root } = this.environment.config;
      const withTests = isUnderTest(this.environment.getTopLevelConfig());
      const withEndpoints = await endpointFiles(this, root, withTests);
      const files = [...new Set([...dataFiles(root, withTests), ...withEndpoints])];
      if (files.length === 0) {
        return 'export default undefined;';
      }
      const text = JSON.stringify;
      const modules = files.map((file, at) => {
        // Exactly what the browser has stubs for is served, each under one name.
        const own = [...readServerFile(this, file).named].filter(
          ([exported, value]) => value && 'kind' in value && value.name === exported,
        );
        const fields = own.map(([name]) => `[${text(name)}]: module${at}[${text(name)}]`);
        if (withEndpoints.includes(file)) {
          // Any code may have made an endpoint. One level down, nothing else is served.
          fields.push(`'*': module${at}`);
        }
        return `[${text(moduleName(root, file))}]: { ${fields.join(', ')} }`;
      });
      const optional = (name: string): string => {
        const source = findSource(root, `${name}.server`);
        return source ? `import * as ${name} from '${source}';` : `const ${name} = {};`;
      };
      return `
        import { createBackend } from 'sconce/data';
        ${files.map((file, at) => `import * as module${at} from ${text(file)};`).join('\n')}
        ${optional('auth')}
        ${optional('options')}

        ${findSource(root, 'auth.server') ? `if (!('default' in auth)) console.warn('src/auth.server.ts has no default export, so nobody is ever signed in.');` : ''}
        const { limits, isolation, origins, onError } = { ...options }.default ?? {};
        const modules = { ${modules.join(', ')} };
        const backend = createBackend({ modules, auth: { ...auth }.default, limits, isolation, origins, onError });
        backend.endpoints.warnOfUnserved();
        export default backend;`;
    },
    hotUpdate({ file, modules }) {
      const backend = this.environment.moduleGraph.getModuleById(BACKEND);
      if (backend !== undefined && isServerFile(file)) {
        // The list of files and exports is in its code.
        this.environment.moduleGraph.invalidateModule(backend);
        return [...modules, backend];
      }
    },
  };
}
