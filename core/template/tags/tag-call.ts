import type { TemplateResult } from 'lit-html';
import { named } from '../../reactive/naming.js';
import { read } from '../../reactive/readonly-signal.js';
import type { Adaptable } from '../binding.js';
import type { SingleModifier } from '../modifiers/modifier.js';
import { ListenerAttachment } from '../modifiers/on.js';
import { setAttribute, type SortedParts, sortParts } from '../tag-arguments.js';
import { addValues, fits } from './hole-values.js';
import { type Layout, type LayoutStrings, templateFor } from './layout.js';
import type { TagKind } from './tag-kind.js';

/** By a template's holes: the elements that a later render has put something else in the place of. */
const replacements = /* @__PURE__ */ new WeakMap<object, Set<Layout>>();

/** What a tag function returns: a lit-html template, worked out when it is first asked for. */
export class TagCall implements TemplateResult<1 | 2>, Adaptable {
  readonly _$litType$: 1 | 2;
  readonly kind: TagKind;
  readonly parts: readonly unknown[];
  readonly sorted: SortedParts;
  #strings: LayoutStrings | undefined;

  constructor(kind: TagKind, parts: readonly unknown[]) {
    this._$litType$ = kind.isSvg ? 2 : 1;
    this.kind = kind;
    this.parts = parts;
    const sorted = (this.sorted = sortParts(kind.label, parts));
    if (sorted.childCount > 0 && !kind.takesChildren) {
      if (sorted.children.flat().some((child) => child != null && child !== false)) {
        const reason = kind.isVoid
          ? 'it is a void element'
          : 'the browser would not treat them as plain text';
        throw new TypeError(named(`${kind.label} takes no children: ${reason}.`));
      }
      sorted.children = [];
      sorted.childCount = 0;
    }
    if (sorted.childCount > 0 && kind.name === 'textarea') {
      // A hole in a textarea needs markers in its text, and lit-html warns of it.
      const texts = sorted.children.flat();
      setAttribute(sorted, '.textContent', () => texts.map(read).join(''));
      sorted.children = [];
      sorted.childCount = 0;
    }
    if (sorted.modifiers !== undefined) {
      liftListeners(sorted);
    }
  }

  /** Keeps Vue's proxies off it, as for a signal. */
  get [Symbol.toStringTag](): string {
    return 'TagCall';
  }

  get strings(): LayoutStrings {
    return (this.#strings ??= templateFor(this));
  }

  get values(): unknown[] {
    return this.#fill(this.strings, undefined).values;
  }

  adaptTo(shown: unknown, holes: object | undefined): TemplateResult {
    const layout = (shown as LayoutStrings | undefined)?.layout;
    if (layout === undefined || holes === undefined || !fits(layout, this)) {
      return this.#fill(this.strings, undefined);
    }
    const replaced = replacements.get(holes) ?? new Set();
    const result = this.#fill(shown as LayoutStrings, replaced);
    if (replaced.size > 0) {
      replacements.set(holes, replaced);
    }
    return result;
  }

  #fill(strings: LayoutStrings, replaced: Set<Layout> | undefined): TemplateResult<1 | 2> {
    const values: unknown[] = [];
    addValues(values, strings.layout, this, replaced);
    return { _$litType$: this._$litType$, strings, values };
  }
}

/** Turns each plain `on` into an `@event` hole, which costs a third as much. Listeners keep their order. */
function liftListeners(sorted: SortedParts): void {
  const modifiers = sorted.modifiers as (SingleModifier<[string, unknown, unknown]> | null)[];
  for (let index = 0; index < modifiers.length; index++) {
    const modifier = modifiers[index];
    if (modifier !== null) {
      if ((modifier.kind as unknown) !== ListenerAttachment) {
        return;
      }
      const [type, listener, options] = modifier.input;
      const name = `@${type}`;
      if (options !== undefined || !/^[\w:-]+$/.test(type) || sorted.names.includes(name)) {
        return;
      }
      setAttribute(sorted, name, listener);
      modifiers[index] = null;
    }
  }
  sorted.modifiers = undefined;
}
