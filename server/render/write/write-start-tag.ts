// The start tag of a component, with the marks that hydration reads.
import type { Host } from '../../../core/component/host.js';
import type { SconceElement } from '../../../core/component/sconce-element.js';
import {
  AWAITED,
  AWAITED_PRESET,
  DEFER,
  HOST_PROVIDES,
  SERVED,
  WAITS_FOR_CONTEXT,
  WAITS_FOR_TEMPLATE,
  WRITTEN_BY_HOST,
} from '../../../core/hydrate/markup.js';
import { attribute, flat } from '../output/escape.js';
import type { Output } from '../output/output.js';
import { ownFrame, type Provided } from '../state/frame.js';
import type { Place } from '../state/server-element.js';
import { settle } from '../state/settle.js';
import { Modifiers } from '../tag/apply-modifiers.js';
import type { Tag } from '../tag/tag.js';
import { modifiersIn } from './write-element.js';

const USUAL_TAG_END = flat(` ${SERVED}>`);

/** The words that name the props among `properties`. Call it before the element is given those. */
export function awaitedProps(element: SconceElement, properties: Map<string, unknown>): string {
  let words = '';
  for (const name of properties.keys()) {
    if (Object.hasOwn(element.$, name)) {
      const { options } = element.$[name].definition;
      const isPreset = options.reflect || element.$[name].peek() !== options.default;
      words += ` ${isPreset ? AWAITED_PRESET : AWAITED}${name}`;
    }
  }
  return words;
}

/** Returns what is provided inside the element. */
export function writeStartTag(out: Output, place: Place, element: Host): Provided | undefined {
  const { frame, tag } = place;
  let { provided } = frame;
  const write = (inner: Output, host: Tag): void => {
    provided = host.provided;
    const written = host !== tag && host.written ? JSON.stringify(host.written) : undefined;
    const provides = provided === frame.provided ? '' : ` ${HOST_PROVIDES}`;
    writeMarked(inner, tag, host, waitsOf(place, '') + provides, written);
  };
  if (element.host === undefined) {
    write(out, tag);
  } else {
    const evaluate = (): Tag => {
      const host = tag.copy();
      new Modifiers(host, false).apply(modifiersIn(element.host!())).finish();
      host.noteChanges(tag.boundAttributes());
      return host;
    };
    // Whatever fails, the start tag must be written: its end tag will be.
    const orPlain = (): [Tag, unknown[]] => {
      try {
        return [evaluate(), []];
      } catch (error) {
        return [tag, [error]];
      }
    };
    const own = ownFrame(frame, tag.name);
    const later = settle(out, own, orPlain, (inner, _frame, [host, errors]) => {
      errors.forEach((error) => inner.fail(error));
      write(inner, host);
    });
    if (later !== undefined) {
      later.isStartTag = true;
    }
  }
  return provided;
}

/** For an element that renders nothing, because it could not be made or lacks the `missing` props. */
export function writeBareStartTag(out: Output, place: Place, missing: string[]): void {
  const { tag } = place;
  if (tag.onAttributes === undefined && !tag.attributes.has(DEFER)) {
    out.text += `${tag.open()}>`;
  } else {
    writeMarked(
      out,
      tag,
      tag,
      waitsOf(place, missing.map((name) => ` ${AWAITED}${name}`).join('')),
    );
  }
}

/** What the element waits for in the browser. `missing` names the required props that it lacks. */
function waitsOf({ frame, tag, awaited }: Place, missing: string): string {
  const forContext = frame.provided ? ` ${WAITS_FOR_CONTEXT}` : '';
  if (frame.waitsForTemplate) {
    return WAITS_FOR_TEMPLATE + forContext;
  }
  if (tag.onAttributes !== undefined && tag.attributes.has(DEFER)) {
    // The framework that wrote the tag says when the element has its props.
    return forContext;
  }
  return (tag.properties || missing ? WAITS_FOR_TEMPLATE + awaited + missing : '') + forContext;
}

/** `host` is `tag` with what the element's `host()` has done to it. */
function writeMarked(out: Output, tag: Tag, host: Tag, words: string, written?: string): void {
  if (tag.onAttributes !== undefined) {
    const attributes = new Map(host.shownAttributes()).set(SERVED, words.trim());
    tag.onAttributes(written === undefined ? attributes : attributes.set(WRITTEN_BY_HOST, written));
  } else if (words === '' && written === undefined) {
    out.text += host.open() + USUAL_TAG_END;
  } else {
    out.text += `${host.open()}${attribute(SERVED, words.trim())}${attribute(WRITTEN_BY_HOST, written)}>`;
  }
}
