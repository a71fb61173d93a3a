import { mount, settled } from 'sconce';
import { forgetResting, hearMismatches, probe, type Probe } from './internals.js';
import { after } from './real-timers.js';
import { fillAsServer } from './served-markup.js';
import { blaming, takeUncaughtErrors } from './uncaught-errors.js';

/** How often it looks whether all has loaded, in ms. */
const POLL_INTERVAL = 4;

/** The elements around `node`, innermost first, through shadow roots. */
function elementsAround(node: Node): Element[] {
  const parent = node.parentNode ?? (node as ShadowRoot).host;
  return parent
    ? [...(parent.nodeType === 1 ? [parent as Element] : []), ...elementsAround(parent)]
    : [];
}

/** A view in a container of its own, from its first render to its removal. */
export class StagedView {
  readonly container = document.createElement('div');
  readonly probe: Probe;
  #view: () => unknown;
  #onError: (error: unknown) => void;
  #removal = new AbortController();
  #unmount: (() => void) | undefined;
  /** What makes errors go to `onError`, and not to the runner. */
  #diversions: (() => void)[];
  #isOnServer = false;

  constructor(view: () => unknown, onError: (error: unknown) => void) {
    this.#view = view;
    this.#onError = onError;
    this.#diversions = [
      takeUncaughtErrors(onError),
      hearMismatches((node, subject) => this.#onMismatch(node, subject)),
    ];
    this.probe = probe(view, (error) => this.#diversions.length > 0 && (onError(error), true));
  }

  /** What it is waiting for, in words. */
  get waits(): string[] {
    return this.#isOnServer ? ["the data of the server's render"] : this.probe.waits();
  }

  /** Renders it, and resolves when nothing in it is loading. */
  async load(isHydrated: boolean): Promise<void> {
    const { container } = this;
    const { signal } = this.#removal;
    let show = mount;
    // A watch would show what an earlier test left in its cache, and count as loaded.
    forgetResting(0);
    if (isHydrated) {
      show = (await import('sconce/hydrate')).hydrate;
      this.#isOnServer = true;
      await fillAsServer(container, this.#view, signal);
      this.#isOnServer = false;
    }
    signal.throwIfAborted();
    blaming(this.#onError, () => {
      document.body.append(container);
      this.#unmount = show(this.probe.content, container);
    });
    do {
      // A whole task, so that what a load leads to has begun.
      await new Promise<void>((resolve) => after(POLL_INTERVAL, resolve));
      await settled();
      signal.throwIfAborted();
    } while (this.waits.length > 0);
  }

  /** From now on, its errors are reported as in any page. */
  releaseErrors(): void {
    this.#diversions.splice(0).forEach((stop) => stop());
  }

  async remove(): Promise<void> {
    this.#removal.abort();
    this.#unmount?.();
    if (document.activeElement === null) {
      // jsdom leaves the focus in a shadow root that has gone, and then throws on `:focus`.
      Object.assign(this.container, { tabIndex: -1 }).focus();
    }
    this.container.remove();
    // An element ends its effects in the next update, and its loads after that.
    await settled();
    await Promise.resolve();
    this.releaseErrors();
  }

  #onMismatch(node: Node, subject: string): void {
    const around = elementsAround(node);
    if (around.includes(this.container)) {
      const host = around.find(({ localName }) => localName.includes('-'));
      this.#onError(
        new Error(
          `fixture(): hydration mismatch in ${host ? `<${host.localName}>` : 'the template'}: ` +
            `${subject} is not what the browser renders. Render the same on ` +
            'both sides, and read what only a browser knows in connected(). [hydration-mismatch]',
        ),
      );
    }
  }
}
