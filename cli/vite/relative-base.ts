import { join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { PageSource } from '../../server/app/page-source.js';
import { whyNoApp } from '../project/app-folder.js';
import { readText } from '../project/read-text.js';
import { isOwnScript } from './script-files.js';

/** Vite turns `''` into `'./'` too, and both into `'/'` for anything but a browser's build. */
export function hasRelativeBase({ base }: ResolvedConfig): boolean {
  return base === './';
}

/** For a browser: the app is in whichever folder its page came from. */
export const RELATIVE_BASE_SCRIPT = String.raw`
import { configureRouter } from 'sconce/router';

configureRouter({ base: new URL(document.baseURI).pathname.replace(/\/(?!index\.html$)[^/]*$/, '') });
// A component with pageStyles copies these, perhaps after a navigation has changed what they would mean.
for (const link of document.querySelectorAll('link[href^="./"]')) link.href = link.href;`;

/** Warns of the routes that a build with a relative base cannot open. */
export function relativeBaseCheck(): Plugin {
  let hasRoutes = false;
  let mayUseHash = false;
  return {
    name: 'sconce:relative-base',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: (environment) => hasRelativeBase(environment.getTopLevelConfig()),
    transform(code, id) {
      if (isOwnScript(id) && code.includes('sconce/router')) {
        hasRoutes ||= /\boutlet\b/.test(code);
        mayUseHash ||= /\bconfigureRouter\s*\([^)]*\bhash\b(?!\s*:\s*false)/.test(code);
      }
    },
    buildEnd() {
      const { root, logger } = this.environment.getTopLevelConfig();
      if (hasRoutes && !mayUseHash && whyNoApp(root) === undefined && !hasBaseElement(root)) {
        logger.warnOnce(
          "With Vite's base './', a route such as /users/7 cannot be reloaded or opened directly, since the page " +
            "would look for its scripts in /users/. Call configureRouter({ hash: true }), or set base to the app's folder, such as '/shop/'.",
        );
      }
    },
  };
}

function hasBaseElement(root: string): boolean {
  const base = new PageSource(readText(join(root, 'index.html'))).first('base');
  return (
    base?.attrs.some(({ name, value }) => name === 'href' && /^(\/|\w+:)/.test(value)) ?? false
  );
}
