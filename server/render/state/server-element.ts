import { SconceElement } from '../../../core/component/sconce-element.js';
import type { Output } from '../output/output.js';
import type { Tag } from '../tag/tag.js';
import type { Frame } from './frame.js';
import type { ServerSlots } from './server-slots.js';

export interface Place {
  readonly tag: Tag;
  readonly frame: Frame;
  /** What is being run for the element. `children` is only for one that has `slots` by then. */
  stage: 'constructor' | 'host' | 'children' | 'render';
  /** Set by its first `hasSlot`. */
  slots: ServerSlots | undefined;
  /** Kept if some of its code has yet to run, which may call `hasSlot`. */
  children: Output | undefined;
  /** The words that name the props which it was given as properties. */
  awaited: string;
}

const PLACE = Symbol();
/** The place of the element whose constructor is running. */
let constructing: Place | undefined;

export function placeOf(element: object): Place | undefined {
  return (element as { [PLACE]?: Place })[PLACE] ?? constructing;
}

export function construct(type: CustomElementConstructor, place: Place): SconceElement {
  constructing = place;
  try {
    const element = new type() as SconceElement & { [PLACE]?: Place };
    element[PLACE] = place;
    if (!(element instanceof ServerElement)) {
      // There is a DOM, as in a test. But the attributes are on the tag that is being written.
      const { getAttribute, hasAttribute } = ServerElement.prototype;
      Object.assign(element, { getAttribute, hasAttribute });
    }
    return element;
  } finally {
    constructing = undefined;
  }
}

/** All that a component has of an element where there is no DOM: its name and its attributes. */
class ServerElement extends EventTarget {
  get localName(): string {
    return placeOf(this)?.tag.name ?? '';
  }

  getAttribute(name: string): string | null {
    return placeOf(this)?.tag.attributes.get(name.toLowerCase()) ?? null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  setAttribute(name: string, value: unknown): void {
    placeOf(this)?.tag.setFromData(name.toLowerCase(), String(value));
  }

  removeAttribute(name: string): void {
    placeOf(this)?.tag.attributes.delete(name.toLowerCase());
  }

  /** Takes a role or a state that a constructor sets. HTML cannot say those. */
  attachInternals(): object {
    return { states: new Set() };
  }
}

for (const name of [
  'querySelector',
  'querySelectorAll',
  'closest',
  'matches',
  'getBoundingClientRect',
]) {
  Reflect.set(ServerElement.prototype, name, function (this: ServerElement) {
    throw new TypeError(
      `<${this.localName}> calls ${name}(), but a server has no DOM. Call it in connected().`,
    );
  });
}

if (Object.getPrototypeOf(SconceElement) === EventTarget) {
  Object.setPrototypeOf(SconceElement.prototype, ServerElement.prototype);
}
