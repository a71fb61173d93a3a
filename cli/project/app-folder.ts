import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { APP_COMMENT, findAppComment, whyNoAppComment } from '../../server/app/app-comment.js';
import { PageSource } from '../../server/app/page-source.js';
import { readText } from './read-text.js';

/** The file `src/<name>.ts` or `.js` of an app, as a path from its folder, if it has one. */
export function findSource(root: string, name: string): string | undefined {
  return [`/src/${name}.ts`, `/src/${name}.js`].find((path) => existsSync(join(root, path)));
}

/** Why `root` is not an app, or `undefined` if it is one. */
export function whyNoApp(root: string): string | undefined {
  if (findSource(root, 'app') === undefined) {
    return `There is no src/app.ts in ${root}. Its default export is the app's root view. \`sconce new\` makes an app.`;
  }
  const page = join(root, 'index.html');
  if (!existsSync(page)) {
    return `There is no index.html in ${root}. It is the page around the app, with ${APP_COMMENT} in it.`;
  }
  const source = new PageSource(readText(page));
  if (findAppComment(source) === undefined) {
    return whyNoAppComment(page, source);
  }
}

export function requireApp(root: string): void {
  const problem = whyNoApp(root);
  if (problem !== undefined) {
    throw new Error(problem);
  }
}
