// All that Sconce takes from lit-html's private parts; lit-internals.browser.test.ts pins it.
//
// A binding is both a directive and a node of the signal graph, so it cannot extend lit-html's
// class, and speaks its protocol instead. Lit keeps these names stable, so that directives work
// across its versions; its development build spells them out.

import type { ChildPart, ElementPart, Part } from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import { getCommittedValue, setCommittedValue } from 'lit-html/directive-helpers.js';

const minified = '_$AT' in AsyncDirective.prototype;

/** `directive[INITIALIZE](part, parent, index)`: called once, after construction. */
export const INITIALIZE = (minified ? '_$AT' : '_$initialize') as '_$AT';
/** `directive[RESOLVE](part, values)`: called on each render; returns what to commit. */
export const RESOLVE = (minified ? '_$AS' : '_$resolve') as '_$AS';
/** `directive[NOTIFY](connected, replaced = true)`: called when it leaves or comes back. */
export const NOTIFY = (minified ? '_$AO' : '_$notifyDirectiveConnectionChanged') as '_$AO';
/** The part, template instance or directive that holds this one. */
export const PARENT = (minified ? '_$AM' : '_$parent') as '_$AM';

/** `part[SET_VALUE](value, directiveParent, index)`: commits a value. */
export const SET_VALUE = (minified ? '_$AI' : '_$setValue') as '_$AI';
/** `part[GET_TEMPLATE](result)`: the parsed template, with its `el` and `parts`. */
export const GET_TEMPLATE = (minified ? '_$AC' : '_$getTemplate') as '_$AC';
/** A template instance's list of parts. */
export const PARTS = (minified ? '_$AV' : '_$parts') as '_$AV';

export interface LitNode {
  [PARENT]?: LitNode;
}

export interface LitDirective extends LitNode {
  [INITIALIZE](part: Part, parent: object, index: number | undefined): void;
  [NOTIFY](connected: boolean, replaced?: boolean): void;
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
  (part as unknown as Setter)[SET_VALUE](values, directive, 0);
}

type PartClass<Type> = new (...parameters: unknown[]) => Type;

/** A part inside `parent`, between two nodes that exist already. */
export function createPart(parent: ChildPart, start: Node, end: Node | null): ChildPart {
  return new (parent.constructor as PartClass<ChildPart>)(start, end, parent, parent.options);
}

/** A second part on the element of `outer`. An element's part cannot nest directives. */
export function innerElementPart(outer: ElementPart & { inner?: ElementPart }): ElementPart {
  const Type = outer.constructor as PartClass<ElementPart>;
  return (outer.inner ??= new Type(outer.element, outer, outer.options));
}

/** Gives a part other nodes to stand between. */
export function setEdges(part: ChildPart, start: Node, end: Node): void {
  const fields = part as unknown as Record<string, Node>;
  fields[minified ? '_$AA' : '_$startNode'] = start;
  fields[minified ? '_$AB' : '_$endNode'] = end;
}

/**
 * Makes lit-html's list of an attribute's directives before it does, with room for one where it
 * would get 17. This name is not a stable one, but a wrong guess costs only memory.
 */
export function reserveDirectives(holder: object): void {
  (holder as Record<string, unknown>)[minified ? '_$Co' : '__directives'] ??= [undefined];
}

/**
 * Disconnects the directives in `dropped`, which `part` showed before. lit-html forgets to when
 * `keyed` resets a part, and when an array follows a template.
 */
export function disconnectDropped(part: ChildPart, dropped: unknown): void {
  type Notifier = Record<string, ((connected: boolean, isClearing: boolean) => void) | undefined>;
  const shown = getCommittedValue(part);
  setCommittedValue(part, dropped);
  (part as unknown as Notifier)[minified ? '_$AP' : '_$notifyConnectionChanged']?.(false, true);
  setCommittedValue(part, shown);
}

/** The parts of the template in which `part` is a hole. */
export function partsAround(part: Part): Part[] {
  return ((part as LitNode)[PARENT] as Record<string, Part[]>)[PARTS];
}

/** Gives up the spare room in a new template instance's list of parts, which is made for 17. */
export function trimParts(instance: unknown): void {
  const fields = instance as Record<string, unknown[] | undefined>;
  fields[PARTS] = fields[PARTS]!.slice();
}
