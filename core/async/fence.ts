import type { ChildPart } from 'lit-html';
import { setCommittedValue } from 'lit-html/directive-helpers.js';
import { hooks } from '../reactive/hooks.js';
import { Binding } from '../template/binding.js';
import { createPart } from '../template/lit/lit-internals.js';
import { CHILD } from '../template/lit/part-types.js';
import { Region } from '../template/region.js';
import { enclosingRegion, registerRegion } from './enclosing.js';

export type FenceSource<Fallback> = [content: () => unknown, fallback: Fallback];

/** What `suspense` and `boundary` share: a hole with a region for content and one for a fallback. */
export abstract class Fence<Fallback> extends Binding<FenceSource<Fallback>> {
  declare part: ChildPart;
  content: Region | undefined;
  protected fallback: Region | undefined;
  /** Holds the regions' parts for lit-html. */
  #holder: ChildPart | undefined;

  override clear(): void {
    super.clear();
    this.#holder = this.content = this.fallback = undefined;
  }

  /** A new, empty region at the end of the hole. */
  protected openRegion(): Region {
    const { part } = this;
    if (part.type !== CHILD) {
      throw new TypeError('suspense() and boundary() go between tags, not in an attribute.');
    }
    if (this.#holder === undefined) {
      hooks.enclosing = enclosingRegion;
      this.clear();
      setCommittedValue(part, (this.#holder = createPart(part, part.startNode!, part.endNode)));
      hooks.hydration?.openList(this, part);
    }
    const region = new Region().open(this, this.#holder, part.startNode!.parentNode!, part.endNode);
    registerRegion(region);
    return region;
  }

  protected renderContent(): void {
    // Opening the first region clears the fields.
    const region = this.content ?? this.openRegion();
    (this.content = region).show(this.source[0]);
  }

  protected renderFallback(content: unknown): void {
    (this.fallback ??= this.openRegion()).show(content);
  }

  protected removeFallback(): void {
    this.fallback?.remove();
    this.fallback = undefined;
  }
}
