import type { Part } from 'lit-html';
import { Effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { PAUSED, PLACED, WATCHING } from '../reactive/flags.js';
import { Owner, runWithOwner } from '../reactive/owner.js';
import { warn } from '../reactive/report.js';
import { afterCommit } from '../template/after-commit.js';
import { Binding, ELEMENT } from '../template/binding.js';
import { Root } from '../template/root.js';
import type { ReactiveController } from './controller.js';
import type { Definition } from './definition.js';
import { copyPageStyles } from './page-styles.js';
import type { PropSignal } from './prop-signal.js';
import { adoptStyles } from './style-sheets.js';

/** What a lifetime needs of its element. */
export interface Host extends HTMLElement {
  readonly $: Record<string, PropSignal>;
  render(): unknown;
  host?(): unknown;
  connected?(): unknown;
}

/** Owns all that an element renders and runs. Paused while the element is out of the document. */
export class Lifetime extends Root {
  declare host: Host;
  readonly definition: Definition;
  #content: Binding | undefined;
  #container: Element | ShadowRoot | undefined;
  /** Follows the required props, for a class that has some. */
  #gate: Effect | undefined;
  #controllers: Set<ReactiveController> | undefined;
  #isRendering = false;

  constructor(host: Host, definition: Definition) {
    super();
    this.host = host;
    this.definition = definition;
    this.flags |= PAUSED;
  }

  connect(): void {
    const { host, definition } = this;
    // Callbacks are queued, so it may have gone again already.
    if (!host.isConnected) {
      return;
    }
    const { shadow = true, props, styles } = definition;
    this.#container ??= shadow
      ? host.attachShadow({ mode: 'open', ...(shadow as Partial<ShadowRootInit>) })
      : host;
    const styleRoot = shadow ? this.#container : host.getRootNode();
    adoptStyles(styleRoot as ShadowRoot, styles, host.ownerDocument);

    if (this.#gate === undefined && props.some((prop) => prop.options.required)) {
      this.#gate = new Effect(() => this.#sync());
    }
    // A move changes nothing, except whom it updates after.
    this.#gate?.renewOrder();
    this.renewOrder();
    if (this.#gate !== undefined) {
      this.#gate.run();
    } else {
      this.#sync();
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
      this.#sync();
    }
  }

  protected execute(): void {}

  addController(controller: ReactiveController): void {
    (this.#controllers ??= new Set()).add(controller);
    if (!(this.flags & PAUSED)) {
      controller.hostConnected?.();
    }
  }

  removeController(controller: ReactiveController): void {
    this.#controllers?.delete(controller);
  }

  requestUpdate(): void {
    // As in Lit, the render that is under way covers it.
    if (!this.#isRendering) {
      this.#content?.invalidate();
    }
  }

  /** Runs it while it is in the document with all its required props, and pauses it otherwise. */
  #sync(): void {
    const { host } = this;
    const missing = this.definition.props.find(
      ({ name, options }) => options.required && host.$[name].get() === undefined,
    );
    if (__DEV__ && missing !== undefined) {
      warnIfStillMissing(host, missing.name);
    }
    const shouldRun = host.isConnected && missing === undefined;
    if (shouldRun === !!(this.flags & PAUSED)) {
      runWithOwner(undefined, () => (shouldRun ? this.#start() : this.#stop()));
    }
  }

  #start(): void {
    const { host } = this;
    this.#tellControllers('hostConnected');
    this.settle();
    this.resume();
    if (this.#content !== undefined) {
      return;
    }
    const container = this.#container!;
    const part = this.createPart(container, container === host);
    if (this.definition.pageStyles && container !== host) {
      this.#add(new Effect(() => copyPageStyles(container as ShadowRoot)));
    }
    if (host.host !== undefined) {
      const hostPart = { type: ELEMENT, element: host, options: this } as unknown as Part;
      const modifiers = new Binding().place(this, hostPart);
      modifiers.source = () => host.host!();
      modifiers.run();
    }
    this.#content = new Binding().place(this, part);
    this.#content.source = () => this.#render();
    this.#content.run();
    if (host.connected !== undefined) {
      this.#add(new Effect(() => untrack(() => host.connected!())));
    }
  }

  #stop(): void {
    this.pause();
    this.#tellControllers('hostDisconnected');
  }

  #add(owner: Owner): void {
    owner.flags |= PLACED;
    owner.attach(this).run();
  }

  #render(): unknown {
    if (this.#controllers === undefined) {
      return this.host.render();
    }
    this.#isRendering = true;
    try {
      this.#tellControllers('hostUpdate');
      return this.host.render();
    } finally {
      this.#isRendering = false;
      afterCommit(this, () => this.#tellControllers('hostUpdated'));
    }
  }

  #tellControllers(callback: keyof ReactiveController): void {
    this.#controllers?.forEach((controller) => {
      try {
        controller[callback]?.();
      } catch (error) {
        this.fail(error);
      }
    });
  }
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
