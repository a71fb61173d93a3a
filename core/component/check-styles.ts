// Development only: warns of rules that a browser ignores in a component's styles.

import { warn } from '../reactive/report.js';
import type { Definition } from './definition.js';
import { styleText } from './style-sheets.js';

const COMMENT = /("(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|url\([^"')]*\))|\/\*[^]*?\*\//g;
/** A string comes first, so that nothing inside it passes for a rule. */
const RULE =
  /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(@import\b)|@property\s+(--[^\s{]+)|@font-face\s*\{[^}]*?font-family\s*:\s*["']?([^;"'}]+)["']?/gi;

function rulesIn({ styles }: Definition): RegExpExecArray[] {
  return styles.flatMap((style) => [...styleText(style).replace(COMMENT, '$1').matchAll(RULE)]);
}

/** The rules that are ignored wherever the element is. */
export function checkOwnRules(tag: string, definition: Definition): void {
  const texts = definition.styles.map((style) => styleText(style).replace(COMMENT, ''));
  if (definition.shadow === false && texts.some((text) => /:host\b/.test(text))) {
    warn(
      'ignored-rule',
      `<${tag}>: :host does not select a component that has shadow: false. Select it by its tag.`,
    );
  }
  if (rulesIn(definition).some(([, isImport]) => isImport)) {
    warn(
      'ignored-rule',
      `<${tag}>: browsers ignore @import in styles, though it applies in a server's HTML until hydration. ` +
        'Add the rules to styles, or put a <link rel="stylesheet"> in the template.',
    );
  }
}

/** `@font-face` and `@property` count only in the document. What the page declares too is no loss. */
export function checkDocumentRules(tag: string, definition: Definition, page: Document): void {
  const rules = rulesIn(definition);
  const families = [...page.fonts].map(({ family }) => family.replace(/^["']|["']$/g, ''));
  const fonts = rules.flatMap(([, , , name]) =>
    name && !families.includes(name.trim()) ? name.trim() : [],
  );
  const properties = rules.flatMap(([, , name]) => (name && !isRegistered(name, page) ? name : []));
  for (const [rule, names] of [
    ['@font-face', fonts],
    ['@property', properties],
  ] as const) {
    if (names.length > 0) {
      const shown = [...new Set(names)];
      warn(
        'ignored-rule',
        `<${tag}>: browsers ignore ${rule} in a shadow root (${shown.slice(0, 3).join(', ')}` +
          `${shown.length > 3 ? ', …' : ''}). Put that rule in a style sheet of the page.`,
      );
    }
  }
}

function isRegistered(name: string, page: Document): boolean {
  const declares = (parent: object): boolean => {
    try {
      const rules =
        (parent as CSSStyleSheet).cssRules ?? (parent as CSSImportRule).styleSheet?.cssRules ?? [];
      return [...rules].some((rule) => (rule as CSSPropertyRule).name === name || declares(rule));
    } catch {
      // Another origin's rules cannot be read.
      return false;
    }
  };
  return (
    [...page.styleSheets, ...page.adoptedStyleSheets].some(declares) ||
    // As after `CSS.registerProperty`.
    page.defaultView?.getComputedStyle(page.documentElement).getPropertyValue(name) !== ''
  );
}
