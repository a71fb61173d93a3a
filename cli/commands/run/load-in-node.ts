import { register } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installCommand } from '../../../server/peers/install-command.js';

/** Node takes an import's path as it is written, but TypeScript has `.js` stand for `.ts`. */
const FIND_TYPESCRIPT = `
export const resolve = (specifier, context, next) =>
  Promise.resolve(next(specifier, context)).catch((error) => {
    const others = /^[./]/.test(specifier) ? [specifier.replace(/(\\.(m?)js)?$/, '.$2ts')] : [];
    return Promise.any(others.map((other) => next(other, context))).catch(() => Promise.reject(error));
  });`;

/** Gives the function that runs a script where Vite is not installed, as on a server. */
export async function loadInNode(file: string): Promise<() => Promise<unknown>> {
  if ((process.features as { typescript?: unknown }).typescript) {
    register(`data:text/javascript,${encodeURIComponent(FIND_TYPESCRIPT)}`);
  } else if (!/\.[cm]?js$/.test(file)) {
    throw new Error(
      `${basename(file)} needs Vite, which is not installed, or Node 22.18 or later. ` +
        `Run \`${installCommand('vite@8')}\`, or write the script in JavaScript.`,
    );
  }
  process.setSourceMapsEnabled(true);
  return () => import(pathToFileURL(file).href);
}
