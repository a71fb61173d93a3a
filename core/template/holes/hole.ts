import { nothing, type RenderOptions } from 'lit-html';
import type { Binding } from '../binding.js';
import type { ContentHole } from './content-hole.js';
import type { TagHole } from './tag-hole.js';

/** What a hole belongs to: the binding that shows its template or list, a root, or a bridge. */
export interface Holder {
  /** Gives listeners and modifiers their host. */
  readonly options: RenderOptions | undefined;
  /** Called when other code has removed the markers of one of its holes. */
  rebuild(): void;
}

export const LOST_MARKERS = 'Other code has removed the comments that Sconce renders between.';

/** A place in the DOM that takes a value. It writes plain values, and needs a binding for others. */
export abstract class BaseHole {
  /** As lit-html numbers its parts. */
  declare readonly type: number;
  declare readonly holder: Holder;
  /** What it last wrote. */
  declare value: unknown;
  /** The binding that its template's last value needed. */
  declare binding: Binding | undefined;

  constructor(holder: Holder, type: number) {
    this.type = type;
    this.holder = holder;
    this.value = nothing;
    this.binding = undefined;
  }

  abstract write(value: unknown): void;
}

export type Hole = ContentHole | TagHole;
