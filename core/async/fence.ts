import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { Binding } from '../template/binding.js';
import { addItemHole } from '../template/holes/add-hole.js';
import type { ContentHole } from '../template/holes/content-hole.js';
import { CHILD } from '../template/lit/part-types.js';
import { Region } from '../template/region.js';
import { enclosingRegion, registerRegion } from './enclosing.js';

export type FenceSource<Fallback> = [content: () => unknown, fallback: Fallback];

/** What `suspense` and `boundary` share: a hole with a region for content and one for a fallback. */
export abstract class Fence<Fallback> extends Binding<FenceSource<Fallback>> {
  declare hole: ContentHole;
  content: Region | undefined;
  protected fallback: Region | undefined;

  override clear(): void {
    super.clear();
    this.content = this.fallback = undefined;
  }

  /** A new, empty region at the end of the hole. */
  protected openRegion(): Region {
    const { hole } = this;
    if (hole.type !== CHILD) {
      throw new TypeError(named('suspense() and boundary() go between tags, not in an attribute.'));
    }
    hooks.enclosing = enclosingRegion;
    hole.served?.list(hole, this);
    const region = new Region().place(this, addItemHole(this, hole));
    registerRegion(region);
    return region;
  }

  protected renderContent(): void {
    (this.content ??= this.openRegion()).render(this.source[0]);
  }

  protected renderFallback(content: unknown): void {
    (this.fallback ??= this.openRegion()).render(content);
  }

  protected removeFallback(): void {
    this.fallback?.remove();
    this.fallback = undefined;
  }
}
