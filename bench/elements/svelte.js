import { tick } from 'svelte';
import Item from './Item.svelte';

customElements.define('bench-item', Item.element);

// An element makes its component, and destroys it, a microtask after it is connected or removed.
export const done = () => tick();
