import { warnAndExplain } from './internals.js';
import type { StagedView } from './staged-view.js';

const HTML = 'http://www.w3.org/1999/xhtml';

const reported = new Set<string>();

/** SVG and MathML have tags with a hyphen too. */
export function isUndefined(
  { localName: tag, namespaceURI }: Element,
  { probe }: StagedView,
): boolean {
  return (
    namespaceURI === HTML && tag.includes('-') && !customElements.get(tag) && !probe.isLazy(tag)
  );
}

/** Only warns, because a test may leave a tag undefined on purpose, or define it later. */
export function warnOfUndefinedTags(staged: StagedView): void {
  for (const element of staged.container.querySelectorAll('*')) {
    const tag = element.localName;
    if (isUndefined(element, staged) && !reported.has(tag)) {
      reported.add(tag);
      warnAndExplain(
        'undefined-tag',
        `fixture(): <${tag}> is not defined, so it does nothing. ` +
          'Check its spelling, and import the file that defines it.',
      );
    }
  }
}
