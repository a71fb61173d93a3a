import { type Definition, hasScopedRegistry } from '../../../core/component/definition.js';
import { styleText } from '../../../core/component/style-sheets.js';
import { OPEN } from '../../../core/hydrate/markup.js';
import { attribute, flat } from '../output/escape.js';
import type { Settings } from '../settings.js';

const markupBySettings = new WeakMap<Settings, Map<Definition, string>>();

/**
 * What a component's own markup starts with: its shadow root, if it has one, and the elements that
 * style it before any script runs. Worked out once for each render.
 */
export function openingOf(definition: Definition, settings: Settings): string {
  const known = markupBySettings.get(settings) ?? new Map<Definition, string>();
  let markup = known.get(definition);
  if (markup === undefined) {
    const nonce = attribute('nonce', settings.nonce);
    const sheets = definition.styles.map(styleText).map((text) => {
      const href = settings.linkStyle?.(text, definition);
      return href === undefined
        ? `<style${nonce}>${text.replace(/<\/(style)/gi, '<\\/$1')}</style>`
        : `<link rel="stylesheet"${attribute('href', href)}${nonce}>`;
    });
    const { shadow = true, pageStyles } = definition;
    markup = sheets.join('');
    if (shadow !== false) {
      const ofPage = (pageStyles && settings.pageStyles) || '';
      markup = flat(shadowTemplate(definition) + ofPage + markup + OPEN);
    }
    markupBySettings.set(settings, known.set(definition, markup));
  }
  return markup;
}

function shadowTemplate(definition: Definition): string {
  const shadow: Partial<ShadowRootInit> & { referenceTarget?: string | null } =
    typeof definition.shadow === 'object' ? definition.shadow : {};
  const flags = [
    ...(['delegatesFocus', 'clonable', 'serializable'] as const).filter((name) => shadow[name]),
    ...(hasScopedRegistry(definition) ? ['customElementRegistry'] : []),
  ];
  const mode = shadow.mode === 'closed' ? 'closed' : 'open';
  return (
    `<template shadowrootmode="${mode}"` +
    flags.map((name) => ` shadowroot${name.toLowerCase()}`).join('') +
    attribute('shadowrootslotassignment', shadow.slotAssignment) +
    attribute('shadowrootreferencetarget', shadow.referenceTarget ?? undefined) +
    '>'
  );
}
