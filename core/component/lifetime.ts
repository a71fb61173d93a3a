import type { Part } from 'lit-html';
import { Effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { PAUSED, WATCHING } from '../reactive/flags.js';
import { hooks } from '../reactive/hooks.js';
import { runWithOwner } from '../reactive/owner.js';
import { warn } from '../reactive/report.js';
import { afterCommit, endCommit, startCommit } from '../template/after-commit.js';
import { Binding } from '../template/binding.js';
import { ELEMENT } from '../template/lit/part-types.js';
import { Root } from '../template/root.js';
import { Consumer } from './context/consumer.js';
import type { ReactiveController } from './controller.js';
import type { Definition } from './definition.js';
import { PageStyles } from './page-styles.js';
import type { PropSignal } from './prop-signal.js';
import { adoptStyles, dropStyles } from './style-sheets.js';

/** The attribute of an element whose DOM came from a server, until it has adopted that. */
export const SERVED = 'sconce-ssr';

/** What a lifetime needs of its element. */
export interface Host extends HTMLElement {
  readonly $: Record<string, PropSignal>;
  render(): unknown;
  host?(): unknown;
  connected?(): unknown;
}

/** The lifetime whose element's `render` is running. */
let rendering: Lifetime | undefined;

class HostBinding extends Binding {
  protected override compute(): unknown {
    return (this.parent as Lifetime).host.host!();
  }
}

/** Development only, for `successor`. */
const hostBindings = /* @__PURE__ */ new WeakMap<Lifetime, Binding>();

class RenderBinding extends Binding {
  protected override compute(): unknown {
    return (this.parent as Lifetime).render();
  }
}

/** Owns all that an element renders and runs. Paused while the element is out of the document. */
export class Lifetime extends Root {
  declare host: Host;
  readonly definition: Definition;
  #content: Binding | undefined;
  #container: Element | ShadowRoot | undefined;
  hasConnected = false;
  // Few elements need these, and only those that do get the room for them.
  declare internals?: ElementInternals;
  /** Props that were set before the upgrade. They win over attributes and class fields. */
  declare earlyProps?: Map<string, boolean>;
  /** Follows the required props, for a class that has some. */
  declare private gate?: Effect;
  declare private pageStyles?: PageStyles;
  declare private connected?: Effect;
  declare private controllers?: Set<ReactiveController>;
  declare private consumers?: Map<unknown, Consumer>;

  constructor(host: Host, definition: Definition) {
    super();
    this.host = host;
    this.definition = definition;
    this.flags |= PAUSED;
  }

  connect(): void {
    if (this.#content === undefined) {
      this.enter();
    } else {
      // A parent that sets an attribute brings this call forward, ahead of its other bindings.
      afterCommit(this, () => this.enter());
    }
  }

  /** Waits for the next update: a move is a removal followed at once by an insertion. */
  disconnect(): void {
    this.invalidate();
  }

  /** Its turn in the queue comes before any of its bindings, which is what keeps them from running. */
  override perform(): void {
    this.flags |= WATCHING;
    if (!this.host.isConnected) {
      this.sync();
    }
  }

  protected execute(): void {}

  override renewOrder(): void {
    this.gate?.renewOrder();
    super.renewOrder();
  }

  /** One for each context, since `inject` may be called in every render. */
  consumerOf(context: unknown): Consumer {
    const consumer = this.consumers?.get(context) ?? new Consumer(this, context, () => [this.host]);
    (this.consumers ??= new Map()).set(context, consumer);
    return consumer;
  }

  addController(controller: ReactiveController): void {
    (this.controllers ??= new Set()).add(controller);
    if (!(this.flags & PAUSED)) {
      controller.hostConnected?.();
      this.requestUpdate();
    }
  }

  removeController(controller: ReactiveController): void {
    this.controllers?.delete(controller);
  }

  requestUpdate(): void {
    // As in Lit, the render that is under way covers it.
    if (rendering !== this) {
      this.#content?.invalidate();
    }
  }

  /** Starts in a container that a server has filled, or with `undefined` in an empty one. */
  adopt(container: Element | ShadowRoot | undefined): void {
    this.#container = container;
    this.enter();
  }

  /** Development only: takes back all that it did, and returns the lifetime of an edited class. */
  successor(definition: Definition): Lifetime | undefined {
    if (__DEV__) {
      if (!(this.flags & PAUSED)) {
        this.stop();
      }
      this.gate?.dispose();
      this.#content?.clear();
      hostBindings.get(this)?.clear();
      const next = new Lifetime(this.host, definition);
      next.hasConnected = this.hasConnected;
      next.internals = this.internals;
      next.#container = this.#container;
      next.pageStyles = this.pageStyles?.attach(next);
      next.renderBefore = this.renderBefore;
      next.part = this.part && Object.assign(this.part, { options: next });
      if (this.definition.shadow === false && this.host.isConnected) {
        dropStyles(
          this.host.getRootNode() as Document,
          this.definition.styles,
          this.host.ownerDocument,
        );
      }
      return next;
    }
  }

  private enter(): void {
    const { host } = this;
    const { shadow = true, required, styles, pageStyles } = this.definition;
    // Callbacks are queued, so it may have gone again already.
    if (!host.isConnected) {
      return;
    }
    if (this.#container === undefined && host.hasAttribute(SERVED)) {
      if (__DEV__) {
        warnIfNeverHydrated(host);
      }
      hooks.hydration?.offer(host);
      return;
    }
    const isNew = this.#content === undefined;
    this.#container ??= shadow ? emptyShadowRoot(host, shadow) : host;
    const styleRoot = (shadow ? this.#container : host.getRootNode()) as ShadowRoot;
    adoptStyles(styleRoot, styles, host.ownerDocument, isNew && !!shadow);
    if (shadow && pageStyles) {
      (this.pageStyles ??= new PageStyles(styleRoot).attach(this)).run();
    }
    if (required.length > 0) {
      this.gate ??= new Effect(() => this.sync());
    }
    // A move changes nothing, except whom it updates after.
    this.renewOrder();
    if (this.gate !== undefined) {
      this.gate.run();
    } else {
      this.sync();
    }
  }

  /** Runs it while it is in the document with all its required props, and pauses it otherwise. */
  private sync(): void {
    const { host } = this;
    const missing = this.definition.required.find((name) => host.$[name].get() === undefined);
    const shouldRun = host.isConnected && missing === undefined;
    if (shouldRun === !!(this.flags & PAUSED)) {
      runWithOwner(undefined, () => (shouldRun ? this.start() : this.stop()));
    }
    if (missing !== undefined) {
      if (__DEV__) {
        warnIfStillMissing(host, missing);
      }
      // Elements left inside would run on, with props that nothing updates.
      this.#content?.clear();
      this.requestUpdate();
    }
  }

  private start(): void {
    const { host } = this;
    this.tellControllers('hostConnected');
    this.settle();
    startCommit();
    this.resume();
    endCommit();
    if (this.#content === undefined) {
      const part = this.createPart(this.#container!, this.#container === host);
      if (host.host !== undefined) {
        const hostPart = { type: ELEMENT, element: host, options: this } as unknown as Part;
        const binding = new HostBinding().place(this, hostPart);
        if (__DEV__) {
          hostBindings.set(this, binding);
        }
        binding.run();
      }
      (this.#content = new RenderBinding().place(this, part)).run();
    }
    if (host.connected !== undefined) {
      (this.connected = new Effect(() => untrack(() => host.connected!())).attach(this)).run();
    }
  }

  private stop(): void {
    // Made anew each time: resumed with the rest, it would run before the DOM had caught up.
    this.connected?.dispose();
    this.pause();
    this.tellControllers('hostDisconnected');
  }

  render(): unknown {
    const { host } = this;
    if (__DEV__ && typeof host.render !== 'function') {
      throw new TypeError(`<${host.localName}> has no render() method.`);
    }
    const outer = rendering;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `rendering`
    rendering = this;
    try {
      this.tellControllers('hostUpdate');
      return host.render();
    } finally {
      rendering = outer;
      if (this.controllers !== undefined) {
        // As in Lit, controllers hear of every change to a prop.
        Object.values(host.$).forEach((prop) => prop.get());
        afterCommit(this, () => this.tellControllers('hostUpdated'));
      }
    }
  }

  private tellControllers(callback: keyof ReactiveController): void {
    this.controllers?.forEach((controller) => {
      try {
        controller[callback]?.();
      } catch (error) {
        this.fail(error);
      }
    });
  }
}

function emptyShadowRoot(host: Host, options: true | Partial<ShadowRootInit>): ShadowRoot {
  // A clone of an element with a clonable root comes with a copy of it.
  host.shadowRoot?.replaceChildren();
  return host.shadowRoot ?? host.attachShadow({ mode: 'open', ...(options as object) });
}

function warnIfStillMissing(host: Host, name: string): void {
  // Frameworks and scripts often set props just after inserting the element.
  queueMicrotask(() => {
    if (host.isConnected && host.$[name].peek() === undefined) {
      warn(
        'missing-prop',
        `<${host.localName}> waits to render: its required prop "${name}" is not set.`,
      );
    }
  });
}

function warnIfNeverHydrated(host: Host): void {
  const check = (): void => {
    if (hooks.hydration === undefined) {
      warn(
        'not-hydrated',
        `<${host.localName}> came from a server, and does nothing until 'sconce/hydrate' is imported.`,
      );
    }
  };
  if (hooks.hydration === undefined) {
    setTimeout(check, 3000);
  }
}
