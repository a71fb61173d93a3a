import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { DevEnvironment, Plugin, ResolvedConfig, Rollup } from 'vite';
import { isModulePackage } from '../../project/element-packages.js';
import { isWithin } from '../../project/is-within.js';
import { findPackage } from '../../project/packages.js';
import { slashed } from '../../project/slashed.js';
import { copyOf, isOfPackage, packageNameOf, withoutQuery } from './package-imports.js';

function isCommonJs(context: Rollup.PluginContext, file: string): boolean {
  if (!file.endsWith('.js') || isModulePackage(findPackage(dirname(file)))) {
    return file.endsWith('.cjs');
  }
  try {
    const { body } = context.parse(readFileSync(file, 'utf8'));
    return !body.some(({ type }) => type.startsWith('Import') || type.startsWith('Export'));
  } catch {
    // Only a script may do what a module may not.
    return true;
  }
}

/**
 * Vite turns a CommonJS package into a module only if the app's own code imports it. An element package
 * is served as it is, so that its CSS and server files get our plugins, and this asks for what it imports.
 */
export function prebundleCommonJs(): Plugin {
  let config: ResolvedConfig;
  let resolveFile: ReturnType<ResolvedConfig['createResolver']>;
  const kinds = new Map<string, boolean>();
  return {
    name: 'sconce:prebundle',
    enforce: 'pre',
    apply: 'serve',
    applyToEnvironment: ({ name }) => name === 'client',
    configResolved(resolved) {
      config = resolved;
      resolveFile = config.createResolver();
    },
    async resolveId(source, importer, options) {
      const { root, cacheDir } = config;
      const optimizer = (this.environment as DevEnvironment).depsOptimizer;
      const isScan = 'scan' in options && options.scan === true;
      if (!optimizer || optimizer.options.noDiscovery || isScan || !importer) {
        return;
      }
      const name = packageNameOf(source);
      const { exclude = [] } = optimizer.options;
      const isWanted =
        name !== undefined &&
        !exclude.includes(name) &&
        !exclude.includes(source) &&
        !isWithin(importer, cacheDir) &&
        isOfPackage(root, importer);
      const from = withoutQuery(importer);
      const file = isWanted && (await resolveFile(source, from));
      if (!file) {
        return;
      }
      if (!kinds.has(file)) {
        kinds.set(file, isOfPackage(root, file) && isCommonJs(this, file));
      }
      if (kinds.get(file)) {
        // The app may have another version under the plain name.
        const isShared = copyOf(name, dirname(from)) === copyOf(name, root);
        const key = isShared ? source : `${slashed(relative(root, file))} > ${source}`;
        await optimizer.scanProcessing;
        // It may be in `include` as `vitest > expect-type`. A second name would reload the page.
        const known = optimizer.metadata.depInfoList.find(({ src }) => src === file);
        return optimizer.getOptimizedDepId(known ?? optimizer.registerMissingImport(key, file));
      }
    },
  };
}
