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

/**
 * An argument of the tag function of a void element, such as `input`, which cannot have children.
 */
export type VoidPart<Attributes> = (Attributes & NoChild) | Modifier | false | null | undefined;

/**
 * The result of a tag function. It is a lit-html template, so you can use it wherever you can use
 * an `html` template. You can also pass it to `extend`.
 *
 * @see docs/tags.md#mixing-tag-functions-with-html
 */
export type TagResult<Part = never> = TemplateResult & { readonly [accepts]: (part: Part) => void };

/**
 * A tag function, such as `div`, which creates the template of one element.
 *
 * @see docs/tags.md#creating-elements
 */
export interface Tag<Part = TagPart> {
  /**
   * Creates the template of the element.
   *
   * @param parts - Objects of attributes, modifiers and children, in any order.
   * @returns A template of the element.
   */
  (...parts: Part[]): TagResult<Part>;
  /**
   * Creates a tag function for the same element, with some parts filled in. If a class is given
   * twice, the element gets both classes. For any other attribute, the last value wins.
   *
   * @param parts - The parts to put before the arguments of each call.
   * @returns The new tag function.
   * @see docs/tags.md#reusing-parts-with-with
   */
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
 * Creates the tag function for any HTML element, such as a custom element.
 *
 * The tag function accepts any attribute, unless you give the type of the attributes as a type
 * argument.
 *
 * @param name - The element's tag name.
 * @returns The tag function.
 * @throws A `TypeError` if `name` is not a valid element name, or is `script` or `plaintext`.
 * @see docs/tags.md#custom-elements
 *
 * @example
 * tag('x-counter')({ label: 'Clicks' }, properties({ count }));
 */
export function tag<Attributes = AnyAttributes>(name: string): Tag<TagPart<Attributes>> {
  return makeTag(checked(name).toLowerCase());
}

/**
 * Creates the tag function for an SVG element.
 *
 * The element is created in the SVG namespace, and the letter case of its name is kept.
 *
 * @param name - The element's name, such as `circle` or `linearGradient`.
 * @returns The tag function.
 * @throws A `TypeError` if `name` is not a valid element name, or is `script` or `plaintext`.
 * @see docs/tags.md#svg-elements
 *
 * @example
 * svgTag('svg')({ viewBox: '0 0 8 8' }, svgTag('circle')({ cx: 4, cy: 4, r: 4 }));
 */
export function svgTag<Attributes = AnyAttributes>(name: string): Tag<TagPart<Attributes>> {
  return makeTag(/^style$/i.test(checked(name)) ? 'style' : name, true);
}

/**
 * Adds attributes, modifiers or children to the result of a tag function.
 *
 * `result` itself is not changed. New children go after the existing children, and classes are
 * combined. For any other attribute, the last value wins.
 *
 * @param result - What a tag function returned.
 * @param parts - The parts to add.
 * @returns A new template of the element, with all of the parts.
 * @throws A `TypeError` if `result` did not come from a tag function.
 * @see docs/tags.md#adding-parts-to-an-element-with-extend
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
