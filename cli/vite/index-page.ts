import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import {
  APP_COMMENT,
  defuseMarkers,
  findAppComment,
  withAppInPlace,
} from '../../server/app/app-comment.js';
import { type Edit, insertion, PageSource, spanOf } from '../../server/app/page-source.js';
import { attributeOf } from '../../server/render/foreign/parse-page.js';
import { findSource } from '../project/app-folder.js';
import { readText } from '../project/read-text.js';
import { mask, unmask } from './mask-page.js';
import { CLIENT_ENTRY } from './virtual-modules.js';

const CHARSET = '<meta charset="utf-8">';

/** Pages are written in UTF-8 with no byte order mark, and a static host may not say so. */
function declareUtf8(page: PageSource): Edit[] {
  const declared = page.elements.find(
    (element) =>
      element.tagName === 'meta' &&
      (attributeOf(element, 'charset') !== undefined ||
        attributeOf(element, 'http-equiv')?.toLowerCase() === 'content-type'),
  );
  if (declared === undefined) {
    return [insertion(page.headSpan().start, CHARSET)];
  }
  const isUtf8 = declared.attrs.some(({ value }) => /utf-?8/i.test(value));
  return isUtf8 ? [] : [{ ...spanOf(declared.sourceCodeLocation!), text: CHARSET }];
}

/** Vite bundles a script only if its type is in lower case. */
function lowerModuleTypes({ elements }: PageSource): Edit[] {
  return elements
    .filter(
      (each) => each.tagName === 'script' && /^module$/i.test(attributeOf(each, 'type') ?? ''),
    )
    .map((each) => ({ ...spanOf(each.sourceCodeLocation!.attrs!.type), text: 'type="module"' }));
}

/** An app's `index.html`, ready for Vite. What Vite makes of it must go through `unmask`. */
export function readIndexPage(root: string): string {
  const file = join(root, 'index.html');
  const page = withAppInPlace(file, readText(file));
  return mask(
    page.edited([...declareUtf8(page), ...lowerModuleTypes(page), ...defuseMarkers(page.comments)]),
  );
}

function needsEntry(page: PageSource): boolean {
  const hasEntry = page.elements.some((element) => attributeOf(element, 'src') === CLIENT_ENTRY);
  return !hasEntry && findAppComment(page) !== undefined;
}

/** The hooks that take `index.html` through Vite, and add the app's script to it. */
export function indexPageHooks(project: () => { root: string; isApp: boolean }): Partial<Plugin> {
  return {
    load(id) {
      const { root, isApp } = project();
      if (resolve(id) === join(root, 'index.html')) {
        return isApp ? readIndexPage(root) : readText(id);
      }
    },
    // Vite takes each inline module out of the page.
    transform: (code, id) =>
      /[?&]html-proxy\b.*\.js$/.test(id) ? { code: unmask(code), map: null } : undefined,
    transformIndexHtml: {
      order: 'pre',
      handler: (text) =>
        findSource(project().root, 'app') && needsEntry(new PageSource(text))
          ? [{ tag: 'script', attrs: { type: 'module', src: CLIENT_ENTRY }, injectTo: 'head' }]
          : [],
    },
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const page = bundle['index.html'];
        if (project().isApp && page?.type === 'asset') {
          page.source = unmask(Buffer.from(page.source).toString());
          if (findAppComment(new PageSource(page.source)) === undefined) {
            this.error(
              `A Vite plugin has removed ${APP_COMMENT} from index.html. Set it to keep that comment.`,
            );
          }
        }
      },
    },
  };
}
