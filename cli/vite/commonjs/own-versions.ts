import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Plugin } from 'vite';
import { copyOf, isOfPackage, packageNameOf, withoutQuery } from './package-imports.js';

/**
 * A server's bundle holds the element packages, and leaves their imports to Node, which would find the
 * app's version of each. This bundles a package of which the importer has a copy of its own.
 */
export function keepOwnVersions(): Plugin {
  return {
    name: 'sconce:own-versions',
    enforce: 'pre',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'server',
    async resolveId(source, importer, options) {
      const config = this.environment.getTopLevelConfig();
      const { dedupe, external } = this.environment.config.resolve;
      const name = packageNameOf(source);
      if (name === undefined || !isOfPackage(config.root, importer)) {
        return;
      }
      const from = withoutQuery(importer);
      const [own, apps] = [copyOf(name, dirname(from)), copyOf(name, config.root)];
      const isChosen = dedupe.includes(name) || external === true || external.includes(name);
      if (!own || !apps || own === apps || isChosen) {
        return;
      }
      return options.kind === 'require-call'
        ? createRequire(from).resolve(source)
        : config.createResolver({ noExternal: true })(source, from, false, true);
    },
  };
}
