import { runWithOwner } from '../../reactive/owner.js';
import { signal } from '../../reactive/signal.js';
import { html } from '../html.js';
import { mount } from '../mount.js';
import type { each } from './each.js';

let specimen: unknown;

/**
 * Keeps one typical row alive, outside the page. When the last object of a kind is collected, V8
 * forgets its shape and drops all code optimised for it. A list that was emptied would then take
 * a quarter longer to fill again.
 */
export function keepSpecimen(list: typeof each): void {
  if (specimen === undefined) {
    specimen = null;
    const value = signal(0);
    const row = (item: number): unknown =>
      html`<p title=${value} @click=${() => item}>${value}</p>`;
    const content = list([0], (item) => item, row);
    specimen = [
      content,
      row(0),
      runWithOwner(undefined, () => mount(content, new DocumentFragment())),
    ];
  }
}
