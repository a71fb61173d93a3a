import type { ChildPart } from 'lit-html';
import { getCommittedValue, isTemplateResult } from 'lit-html/directive-helpers.js';
import { hooks } from '../../reactive/hooks.js';
import type { Owner } from '../../reactive/owner.js';
import { ReadonlySignal } from '../../reactive/readonly-signal.js';
import { State } from '../../reactive/signal.js';
import { Binding } from '../binding.js';
import { createPart, disconnectDropped, setEdges } from '../lit/lit-internals.js';

const BORROWED = 0;
const ELEMENT = 1;
const MARKERS = 2;

export type RowFunction<Item> = (item: Item, index: ReadonlySignal<number>) => unknown;

/** What a row needs of its `each`. */
export interface RowList extends Owner {
  /** Brings the position of every row up to date, now and after each edit. */
  numberRows(): void;
}

/** A row's position. Most rows never ask, so the signal behind it is made on first use. */
class RowIndex extends ReadonlySignal<number> {
  #list: RowList;
  #position: number;
  #state: State<number> | undefined;

  constructor(list: RowList, position: number) {
    super();
    this.#list = list;
    this.#position = position;
  }

  get(): number {
    if (this.#state === undefined) {
      this.#list.numberRows();
      this.#state = new State(this.#position);
    }
    return this.#state.get();
  }

  moveTo(position: number): void {
    this.#position = position;
    this.#state?.set(position);
  }
}

/**
 * One item of an `each`: its nodes, and all that its row function made.
 *
 * A row that is a single element has no markers, which makes it a tenth cheaper to build. Its part
 * borrows its neighbours for the first commit, and then has that element as both of its edges.
 */
export class Row<Item> extends Binding<RowFunction<Item>> {
  declare part: ChildPart;
  readonly key: unknown;
  #item!: Item;
  #index: RowIndex;
  #edges: typeof BORROWED | typeof ELEMENT | typeof MARKERS = BORROWED;

  constructor(
    owner: RowList,
    list: ChildPart,
    before: Node | null,
    key: unknown,
    position: number,
  ) {
    super();
    this.key = key;
    this.#index = new RowIndex(owner, position);
    const served = hooks.hydration?.nextPart(list) as ChildPart | undefined;
    if (served !== undefined) {
      this.#edges = MARKERS;
      this.place(owner, served);
      return;
    }
    const after = before === null ? list.startNode!.parentNode!.lastChild : before.previousSibling;
    this.place(owner, createPart(list, after!, before));
  }

  get firstNode(): Node {
    return this.part.startNode!;
  }

  moveTo(position: number): void {
    this.#index.moveTo(position);
  }

  show(render: RowFunction<Item>, item: Item, position: number): void {
    this.#index.moveTo(position);
    if (render === this.source && Object.is(item, this.#item)) {
      return;
    }
    this.source = render;
    this.#item = item;
    this.refresh();
    if (this.#edges === BORROWED) {
      const { startNode, endNode } = this.part;
      const first = startNode!.nextSibling;
      if (first !== endNode && first?.nextSibling === endNode && first.nodeType === 1) {
        setEdges(this.part, first, first);
        this.#edges = ELEMENT;
      } else {
        this.addMarkers();
      }
    }
  }

  remove(): void {
    this.dispose();
    const { part } = this;
    if (this.#edges === ELEMENT) {
      disconnectDropped(part, getCommittedValue(part));
    } else {
      this.clear();
      (part.endNode as Comment).remove();
    }
    (part.startNode as ChildNode).remove();
  }

  override clear(): void {
    if (this.#edges === ELEMENT) {
      this.addMarkers();
    }
    super.clear();
  }

  protected override compute(): unknown {
    const render = this.source;
    const content = render(this.#item, this.#index);
    if (this.#edges === BORROWED && !isTemplateResult(content)) {
      // A directive would hold on to the borrowed nodes.
      this.addMarkers();
    }
    return content;
  }

  private addMarkers(): void {
    const { startNode, endNode } = this.part as unknown as Record<string, ChildNode>;
    const start = document.createComment('');
    const end = document.createComment('');
    if (this.#edges === BORROWED) {
      startNode.after(start);
      startNode.parentNode!.insertBefore(end, endNode);
    } else {
      startNode.before(start);
      startNode.after(end);
    }
    setEdges(this.part, start, end);
    this.#edges = MARKERS;
  }
}
