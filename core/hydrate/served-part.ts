import { type ChildPart, noChange, nothing } from 'lit-html';
import {
  getCommittedValue,
  setChildPartValue,
  setCommittedValue,
} from 'lit-html/directive-helpers.js';
import { _$LH } from 'lit-html/private-ssr-support.js';
import { bindValue } from '../template/binding.js';
import { marker } from '../template/holes/content-hole.js';
import { isList } from '../template/is-list.js';
import { SET_VALUE, type Settable } from '../template/lit/lit-internals.js';
import { insertBefore } from '../template/native-calls.js';
import { beforeRows, discardNodes, hasRest } from './discard-nodes.js';
import { markersAfter } from './markup.js';

/** What lit-html offers to hydrators. hydrate.browser.test.ts fails when a new version changes it. */
const lit = _$LH as unknown as {
  ChildPart: new (start: Node, end: Node, parent: object, options: unknown) => ChildPart & Settable;
  resolveDirective(part: ChildPart, value: unknown, parent: object): unknown;
};

/**
 * A part for one of lit-html's directives, over nodes from a server. It divides a list among parts
 * of its own kind, as `repeat` expects, and has a binding adopt anything else.
 */
export class ServedPart extends lit.ChildPart {
  isFresh = false;
  /** Holds the binding that adopted the nodes, for as long as this part shows nothing else. */
  #inner: ServedPart | undefined;

  static between(start: Node, end: Node, parent: object, options: unknown): ServedPart {
    const part = new ServedPart(start, end, parent, options);
    part.isFresh = true;
    return part;
  }

  override [SET_VALUE](given: unknown, directiveParent: object = this): void {
    // A bridge takes the nodes over by itself, and then answers `noChange`.
    const value = lit.resolveDirective(this, given, directiveParent);
    if (value === noChange) {
      // If the server showed nothing either, as for `until` with no placeholder, the next value is an update.
      this.isFresh &&= this.startNode!.nextSibling !== this.endNode;
      return;
    }
    if (this.isFresh) {
      this.isFresh = false;
      if (isList(value)) {
        this.#adoptList([...value]);
        return;
      }
      const end = insertBefore(this.startNode!.parentNode!, marker(), this.endNode);
      this.#inner = ServedPart.between(this.startNode!, end, this, this.options);
      setCommittedValue(this, this.#inner);
    }
    const inner = this.#inner;
    if (inner !== undefined && getCommittedValue(this) === inner && !isList(value)) {
      setChildPartValue(inner, bindValue(value));
      return;
    }
    if (inner !== undefined) {
      this.#inner = undefined;
      setChildPartValue(inner, nothing);
    }
    // With a parent of its own, so that the directives that gave the value stay in place.
    super[SET_VALUE](value, {});
  }

  #adoptList(items: unknown[]): void {
    const rows = markersAfter(this.startNode!);
    const served = rows.slice(0, items.length);
    beforeRows(rows);
    const rest = (served.at(-1)?.[1] ?? this.startNode!).nextSibling;
    if (hasRest(served, this.startNode!, this.endNode) || served.length < items.length) {
      discardNodes(this.options, this.startNode!, rest, this.endNode);
    }
    setCommittedValue(
      this,
      served.map((markers) => ServedPart.between(...markers, this, this.options)),
    );
    super[SET_VALUE](items, {});
  }
}
