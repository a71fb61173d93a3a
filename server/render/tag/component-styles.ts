import type { Definition } from '../../../core/component/definition.js';
import { styleText } from '../../../core/component/style-sheets.js';
import { attribute } from '../output/escape.js';
import type { Settings } from '../settings.js';

const markupBySettings = new WeakMap<Settings, Map<Definition, string>>();

/** The elements that style a component before any script runs. Worked out once for each render. */
export function stylesOf(definition: Definition, settings: Settings): string {
  const known = markupBySettings.get(settings) ?? new Map<Definition, string>();
  let markup = known.get(definition);
  if (markup === undefined) {
    const nonce = attribute('nonce', settings.nonce);
    const sheets = definition.styles.map(styleText).map((text) => {
      const href = settings.linkStyle?.(text);
      return href === undefined
        ? `<style${nonce}>${text.replace(/<\/(style)/gi, '<\\/$1')}</style>`
        : `<link rel="stylesheet"${attribute('href', href)}${nonce}>`;
    });
    const usesPageStyles = definition.pageStyles && definition.shadow !== false;
    markup = (usesPageStyles ? (settings.pageStyles ?? '') : '') + sheets.join('');
    markupBySettings.set(settings, known.set(definition, markup));
  }
  return markup;
}
