import type { ChildPart } from 'lit-html';
import { ReadonlySignal } from '../reactive/live.js';
import type { Owner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';
import { Binding } from './binding.js';
import { createPart } from './lit-internals.js';

export type RowFunction<Item> = (item: Item, index: ReadonlySignal<number>) => unknown;

/** A row's position. Most rows never ask, so the signal behind it is made on first use. */
class RowIndex extends ReadonlySignal<number> {
  #position: number;
  #state: State<number> | undefined;

  constructor(position: number) {
    super();
    this.#position = position;
  }

  get(): number {
    return (this.#state ??= new State(this.#position)).get();
  }

  moveTo(position: number): void {
    this.#position = position;
    this.#state?.set(position);
  }
}

/** One item of an `each`: its nodes, and all that its row function made. */
export class Row<Item> extends Binding<RowFunction<Item>> {
  declare part: ChildPart;
  readonly key: unknown;
  #item!: Item;
  #index: RowIndex;

  constructor(owner: Owner, list: ChildPart, before: Node | null, key: unknown, position: number) {
    super();
    this.key = key;
    this.#index = new RowIndex(position);
    const parent = list.startNode!.parentNode!;
    const start = parent.insertBefore(document.createComment(''), before);
    const end = parent.insertBefore(document.createComment(''), before);
    this.place(owner, createPart(list, start, end));
  }

  get firstNode(): Node {
    return this.part.startNode!;
  }

  show(render: RowFunction<Item>, item: Item, position: number): void {
    this.#index.moveTo(position);
    if (render !== this.source || !Object.is(item, this.#item)) {
      this.source = render;
      this.#item = item;
      this.refresh();
    }
  }

  remove(): void {
    this.dispose();
    this.clear();
    (this.part.startNode as Comment).remove();
    (this.part.endNode as Comment).remove();
  }

  protected override compute(): unknown {
    const render = this.source;
    return render(this.#item, this.#index);
  }
}
