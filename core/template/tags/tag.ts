import type { TemplateResult } from 'lit-html';
import { named } from '../../reactive/naming.js';
import type { brand } from '../content.js';
import type { Modifier } from '../modifiers/modifier.js';
import type { AnyAttributes, TagPart } from '../tag-arguments.js';
import { TagCall } from './tag-call.js';
import { type TagKind, tagKind } from './tag-kind.js';

declare const accepts: unique symbol;

/** Without this, any object would pass for attributes, all of which are optional. */
type NoChild = Partial<
  Record<'_$litType$' | 'peek' | 'then' | 'length' | 'nodeType' | typeof brand, never>
>;

/** An argument of the tag function of an element that has no children. */
export type VoidPart<Attributes> = (Attributes & NoChild) | Modifier | false | null | undefined;

/** What a tag function returns. It is a lit-html template. */
export type TagResult<Part = never> = TemplateResult & { readonly [accepts]: (part: Part) => void };

/** Makes an element of its parts: objects of attributes, modifiers and children, in any order. */
export interface Tag<Part = TagPart> {
  (...parts: Part[]): TagResult<Part>;
  /** The same tag, with `parts` filled in. Classes add up; of other attributes, the last wins. */
  with(...parts: Part[]): Tag<Part>;
}

const TAG_NAME = /^[a-z][\w.\u00b7-\ufdcf-]*$/i;

export function makeTag<Part>(name: string, isSvg = false, filled: unknown[] = []): Tag<Part> {
  let kind: TagKind | undefined;
  const call = (...parts: unknown[]): TagCall =>
    new TagCall((kind ??= tagKind(name, isSvg)), filled.length > 0 ? [...filled, ...parts] : parts);
  call.with = (...parts: unknown[]) => makeTag(name, isSvg, [...filled, ...parts]);
  return call as unknown as Tag<Part>;
}

function checked(name: string): string {
  if (typeof name !== 'string' || !TAG_NAME.test(name)) {
    throw new TypeError(named(`${JSON.stringify(name)} is not the name of an element.`));
  }
  if (/^(script|plaintext)$/i.test(name)) {
    throw new TypeError(named(`<${name}> cannot be made by name, since names may come from data.`));
  }
  return name;
}

/**
 * The tag function of any HTML element, such as a custom one.
 *
 * @example
 * tag('x-counter')({ label: 'Clicks' }, properties({ count }));
 */
export function tag<Attributes = AnyAttributes>(name: string): Tag<TagPart<Attributes>> {
  return makeTag(checked(name).toLowerCase());
}

/**
 * The tag function of an SVG element.
 *
 * @example
 * svgTag('svg')({ viewBox: '0 0 8 8' }, svgTag('circle')({ cx: 4, cy: 4, r: 4 }));
 */
export function svgTag<Attributes = AnyAttributes>(name: string): Tag<TagPart<Attributes>> {
  return makeTag(/^style$/i.test(checked(name)) ? 'style' : name, true);
}

/**
 * The same element with more parts. `result` itself is not changed.
 *
 * @example
 * extend(card('a'), ' and b');
 */
export function extend<Part>(result: TagResult<Part>, ...parts: NoInfer<Part>[]): TagResult<Part> {
  if (!(result instanceof TagCall)) {
    throw new TypeError(named('extend() takes what a tag function returned, such as div(…).'));
  }
  const extended = new TagCall(result.kind, [...result.parts, ...parts]);
  return extended as unknown as TagResult<Part>;
}
