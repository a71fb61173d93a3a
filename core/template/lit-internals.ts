// All that Sconce takes from lit-html's private parts; lit-internals.browser.test.ts pins it.
//
// A binding is both a directive and a node of the signal graph, so it cannot extend lit-html's
// class, and speaks its protocol instead. Lit keeps these names stable, so that directives work
// across its versions; its development build spells them out.

import type { ChildPart, Part } from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';

const minified = '_$AT' in AsyncDirective.prototype;

/** `directive[INITIALIZE](part, parent, index)`: called once, after construction. */
export const INITIALIZE = (minified ? '_$AT' : '_$initialize') as '_$AT';
/** `directive[RESOLVE](part, values)`: called on each render; returns what to commit. */
export const RESOLVE = (minified ? '_$AS' : '_$resolve') as '_$AS';
/** `directive[NOTIFY](connected, replaced = true)`: called when it leaves or comes back. */
export const NOTIFY = (minified ? '_$AO' : '_$notifyDirectiveConnectionChanged') as '_$AO';
/** The part, template instance or directive that holds this one. */
export const PARENT = (minified ? '_$AM' : '_$parent') as '_$AM';

export interface LitNode {
  [PARENT]?: LitNode;
}

export interface LitDirective {
  [INITIALIZE](part: Part, parent: object, index: number | undefined): void;
  [NOTIFY](connected: boolean): void;
}

/** What a directive function returns. lit-html hands `values` to RESOLVE as it is. */
export function directiveResult(type: object, values: unknown): object {
  return { _$litDirective$: type, values };
}

/** The part that holds the template in which `part` is a hole. */
export function containerOf(part: Part): unknown {
  return (part as LitNode)[PARENT]?.[PARENT];
}

/** Sets one hole of an attribute that has several. `directive` holds any nested directive. */
export function setAttributeHole(part: Part, values: unknown[], directive: object): void {
  type Setter = Record<string, (values: unknown[], directive: object, index: number) => void>;
  (part as unknown as Setter)[minified ? '_$AI' : '_$setValue'](values, directive, 0);
}

/** A part inside `parent`, between two nodes that exist already. */
export function createPart(parent: ChildPart, start: Node, end: Node | null): ChildPart {
  type Constructor = new (...parameters: unknown[]) => ChildPart;
  return new (parent.constructor as Constructor)(start, end, parent, parent.options);
}
