import nodeModule from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installCommand } from '../../../server/peers/install-command.js';

type Resolve = (specifier: string, context: object) => object;

/** Node takes an import's path as it is written, but TypeScript has `.js` stand for `.ts`. */
function resolve(specifier: string, context: object, next: Resolve): object {
  try {
    return next(specifier, context);
  } catch (error) {
    try {
      return next(specifier.replace(/^(\..*?)(?:\.(m?)js)?$/, '$1.$2ts'), context);
    } catch {
      throw error;
    }
  }
}

/** Gives the function that runs a script where Vite is not installed, as on a server. */
export async function loadInNode(file: string): Promise<() => Promise<unknown>> {
  // Node 20 has neither of these.
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: object) => void };
  if ((process.features as { typescript?: unknown }).typescript && registerHooks) {
    registerHooks({ resolve });
  } else if (!/\.[cm]?js$/.test(file)) {
    throw new Error(
      `${basename(file)} needs Vite, which is not installed, or Node 22.18 or later. ` +
        `Run \`${installCommand('vite@8')}\`, or write the script in JavaScript.`,
    );
  }
  process.setSourceMapsEnabled(true);
  return () => import(pathToFileURL(file).href);
}
