import { attributeOf, closest } from './selectors.js';
import { rootOf } from './shown-tree.js';

/** The nearest `lang`, through shadow roots. Failing that it is English, whose rules are Unicode's plain ones. */
export function languageOf(element: Element): string {
  const marked = closest(element, '[lang]');
  if (marked === null) {
    const { host } = rootOf(element) as Partial<ShadowRoot>;
    return host?.nodeType ? languageOf(host) : 'en';
  }
  try {
    const tag = attributeOf(marked, 'lang')!;
    return Intl.Collator.supportedLocalesOf(tag.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}
