import { hooks } from '../../reactive/hooks.js';
import { ReadonlySignal } from '../../reactive/readonly-signal.js';
import { State } from '../../reactive/signal.js';
import { Binding } from '../binding.js';
import type { ContentHole } from '../holes/content-hole.js';
import { RowHole } from './row-hole.js';

export type RowFunction<Item> = (item: Item, index: ReadonlySignal<number>) => unknown;

/** What a row needs of its `each`. */
export interface RowList extends Binding {
  hole: ContentHole;
  /** Brings the position of every row up to date, now and after each edit. */
  numberRows(): void;
}

/** A row's position. Most rows never ask, so the signal behind it is made on first use. */
class RowIndex extends ReadonlySignal<number> {
  declare private list: RowList;
  declare private position: number;
  declare private state: State<number> | undefined;

  constructor(list: RowList, position: number) {
    super();
    this.list = list;
    this.position = position;
    this.state = undefined;
  }

  get(): number {
    if (this.state === undefined) {
      this.list.numberRows();
      this.state = new State(this.position);
    }
    return this.state.get();
  }

  moveTo(position: number): void {
    this.position = position;
    this.state?.set(position);
  }
}

/** One item of an `each`: its nodes, and all that its row function made. */
export class Row<Item> extends Binding<RowFunction<Item>> {
  declare hole: RowHole;
  declare readonly key: unknown;
  declare private item: Item;
  declare private index: RowIndex;

  constructor(list: RowList, before: ChildNode, key: unknown, position: number) {
    super();
    this.key = key;
    this.item = undefined!;
    this.index = new RowIndex(list, position);
    hooks.transitions?.enter(list, key, this);
    const served = hooks.hydration?.nextHole(list.hole, list, RowHole) as RowHole | undefined;
    this.place(list, served ?? new RowHole(list, undefined!, before));
  }

  moveTo(position: number): void {
    this.index.moveTo(position);
  }

  render(source: RowFunction<Item>, item: Item, position: number): void {
    this.index.moveTo(position);
    if (source === this.source && Object.is(item, this.item)) {
      return;
    }
    this.source = source;
    this.item = item;
    this.refresh();
    if (!this.hole.start) {
      // It has shown nothing, and must still keep its place.
      this.hole.mark();
    }
  }

  remove(): void {
    this.dispose();
    hooks.transitions?.leaveList(this.parent!, this.key, this.hole.nodes);
    this.removeNodes();
  }

  /** Removes its nodes wherever they are, unless they are playing an exit. */
  removeNodes(): void {
    const { hole } = this;
    hole.placements?.forEach((placement) => placement.dispose());
    if (!hooks.transitions?.isLeaving(hole.start)) {
      hole.remove();
    }
  }

  protected override compute(): unknown {
    const render = this.source;
    return render(this.item, this.index);
  }
}
