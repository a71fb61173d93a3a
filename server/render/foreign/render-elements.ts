import { lazyTags } from '../../../core/component/lazy-define.js';
import { allowRedefinition } from '../../../core/component/server-classes.js';
import { type RenderOptions, toSettings } from '../settings.js';
import { classOfTag } from '../write/write-component.js';
import { findUses, walkCustomElements } from './find-uses.js';
import { type Additions, ForeignRender } from './foreign-render.js';
import { pageStylesOf } from './page-styles.js';
import { parsePage } from './parse-page.js';
import { applyEdits, editsOf } from './source-edits.js';

/**
 * Renders the Sconce elements in HTML that another framework or template engine has produced.
 *
 * Each element whose tag is defined on the server gets its declarative shadow DOM. Lazy elements are
 * loaded first. The rest of the HTML stays exactly as it was written.
 *
 * @param markup - The HTML of a whole document, or of a fragment.
 * @param options - The page's URL, the time limit and other settings of this render.
 * @returns A promise of the new HTML. It rejects with any error that no error boundary catches.
 * @see docs/frameworks/servers.md#rendering-elements-in-a-page
 *
 * @example
 * const page = await renderElements('<x-counter count="3"></x-counter>', { url: request.url });
 */
export async function renderElements(markup: string, options: RenderOptions = {}): Promise<string> {
  if (typeof markup !== 'string') {
    const given = Object.prototype.toString.call(markup).slice('[object '.length, -1);
    throw new TypeError(`renderElements() takes HTML as a string, but got: ${given}.`);
  }
  const settings = toSettings(options, false);
  settings.signal?.throwIfAborted();
  if (globalThis.process?.env?.NODE_ENV === 'development') {
    allowRedefinition();
  }
  const page = parsePage(markup);
  settings.pageStyles = pageStylesOf(page, markup);
  const foreign = new ForeignRender(settings);
  try {
    const unloaded = new Set<string>();
    walkCustomElements(page, ({ tagName }) => {
      if (lazyTags.has(tagName) && classOfTag(tagName) === undefined) {
        unloaded.add(tagName);
      }
    });
    await foreign.waitFor(Promise.all([...unloaded].map((tag) => lazyTags.get(tag)!.load())));

    const { all, outermost } = findUses(page);
    foreign.start(outermost);
    const additions: Additions[] = [];
    for (const use of all) {
      additions.push(await foreign.additionsOf(use));
    }
    foreign.sendValues(additions[0]);
    return applyEdits(
      markup,
      all.flatMap((use, index) => editsOf(markup, use, additions[index])),
    );
  } finally {
    foreign.render.abort();
  }
}
