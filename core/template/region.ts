import { Binding } from './binding.js';
import type { ContentHole } from './holes/content-hole.js';
import { snapshot } from './snapshot.js';

/** A binding between two markers of its own, which belong to no template. */
export class Region extends Binding {
  declare hole: ContentHole;

  render(content: unknown): void {
    this.source = snapshot(content);
    this.refresh();
  }

  remove(): void {
    this.dispose();
    this.clear();
    this.hole.remove();
  }
}
