import { join, relative } from 'node:path';
import type { Package } from 'custom-elements-manifest';
import type { Ts } from '../../../project/describe/project.js';
import { slashed } from '../../../project/slashed.js';
import { BANNER } from '../generated-text.js';
import type { Places } from '../manifest-files.js';
import { angularSupport } from './angular-support.js';
import { angularWrapper } from './angular-wrapper.js';
import { elementsToWrap } from './element-to-wrap.js';
import { reactWrapper } from './react-wrapper.js';

const FRAMEWORKS = { react: reactWrapper, angular: angularWrapper };

/**
 * The wrappers for each framework, by their paths in `out`. Each element has a file of its own, and
 * these have no side effects, so an app's bundle holds only the elements that the app imports.
 */
export function wrapperFiles(
  ts: Ts,
  manifest: Package,
  { root, out, publicNameOf }: Places,
): Map<string, string> {
  const files = new Map<string, string>();
  for (const [framework, wrapperOf] of Object.entries(FRAMEWORKS)) {
    const folder = `wrappers/${framework}`;
    const elements = elementsToWrap(
      manifest,
      (path) =>
        publicNameOf?.(path) ??
        slashed(relative(join(out, folder), join(root, path))).replace(/^(?!\.\.\/)/, './'),
    );
    for (const element of elements) {
      const [script, types] = wrapperOf(element);
      files.set(`${folder}/${element.file}.js`, BANNER + script);
      files.set(`${folder}/${element.file}.d.ts`, BANNER + types);
    }
    const index = elements
      .map(({ name, file }) => `export { ${name} } from "./${framework}/${file}.js";\n`)
      .join('');
    files.set(`${folder}.js`, BANNER + index).set(`${folder}.d.ts`, BANNER + index);
    // A bundler reads the nearest package.json. It would keep a package from importing itself by name.
    if (publicNameOf === undefined) {
      files.set(`${folder}/package.json`, '{ "type": "module", "sideEffects": false }\n');
    }
  }
  for (const [name, text] of angularSupport(ts)) {
    files.set(`wrappers/angular/support/${name}`, BANNER + text);
  }
  return files;
}
