import type { Owner } from './owner.js';

/** Where later layers reach into the core. Each is set on first use, so that a bundle can omit it. */
export const hooks: {
  /** The owner that stands around `root` in the page, though it does not own it. */
  enclosing?(root: Owner): Owner | undefined;
  /** Called when an owner that stands for DOM has run. */
  afterRun?(owner: Owner): void;
} = {};
