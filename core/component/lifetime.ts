import { Effect } from '../reactive/effect.js';
import { PAUSED, WATCHING } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { runWithOwner } from '../reactive/owner.js';
import { afterCommit, endCommit, startCommit } from '../template/after-commit.js';
import { Binding } from '../template/binding.js';
import { addHole } from '../template/holes/add-hole.js';
import { TagHole } from '../template/holes/tag-hole.js';
import { ELEMENT } from '../template/lit/part-types.js';
import { callDom, methodsFor } from '../template/native-calls.js';
import { Root } from '../template/root.js';
import { checkForCopy } from './check-element.js';
import { Consumer } from './context/consumer.js';
import { type ReactiveController, tellControllers, tellControllersOfRender } from './controller.js';
import type { Definition } from './definition.js';
import { type Host, requireRender } from './host.js';
import { renderInLight } from './light-dom.js';
import { PageStyles } from './page-styles.js';
import { lacksRequiredProp } from './required-props.js';
import { offerToHydration, SERVED } from './served.js';
import { adoptStyles } from './style-sheets.js';

/** The lifetime whose element's `render` is running. */
let rendering: Lifetime | undefined;

class HostBinding extends Binding {
  protected override compute(): unknown {
    return (this.parent as Lifetime).host.host!();
  }
}

class RenderBinding extends Binding {
  protected override compute(): unknown {
    return (this.parent as Lifetime).render();
  }
}

/** Owns all that an element renders and runs. Paused while the element is out of the document. */
export class Lifetime extends Root {
  declare host: Host;
  declare readonly definition: Definition;
  declare content: Binding | undefined;
  declare container: Element | ShadowRoot | undefined;
  declare hasConnected: boolean;
  // Few elements need these, and only those that do get the room for them.
  declare internals?: ElementInternals;
  /** Props that were set before the upgrade. They win over attributes and class fields. */
  declare earlyProps?: Map<string, boolean>;
  /** The names of values from before the upgrade, which go to their setters at the first connection. */
  declare waitingValues?: string[];
  /** Follows the required props, for a class that has some. */
  declare gate?: Effect;
  declare pageStyles?: PageStyles;
  /** Whether the element came with the light DOM of the one that it was copied from. */
  declare isCopy?: boolean;
  /** In the light DOM, its nodes as they last were. */
  declare ownNodes?: ChildNode[];
  declare controllers?: Set<ReactiveController>;
  /** Development only, for an edited class to take back what `host()` did. */
  declare hostBinding?: Binding;
  declare private connected?: Effect;
  declare private consumers?: Map<unknown, Consumer>;

  constructor(host: Host, definition: Definition) {
    super();
    this.host = host;
    this.definition = definition;
    this.hole = this.content = this.container = undefined;
    this.hasConnected = false;
    this.flags |= PAUSED;
  }

  connect(): void {
    if (!this.content) {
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

  override rebuild(): void {
    // In the light DOM, an observer is about to mend it.
    if (this.container !== this.host) {
      super.rebuild();
    }
  }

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

  requestUpdate(): void {
    // As in Lit, the render that is under way covers it.
    if (rendering !== this) {
      this.content?.invalidate();
    }
  }

  /** Renders afresh, and leaves the old nodes wherever they are. */
  abandonContent(): void {
    if (this.content) {
      this.content.dispose();
      this.content = new RenderBinding().place(this, this.hole!);
      if (this.flags & PAUSED) {
        this.content.pause();
      } else {
        this.content.run();
      }
    }
  }

  /** Starts in a container that a server has filled, or with `undefined` in an empty one. */
  adopt(container: Element | ShadowRoot | undefined, isStyled: boolean): void {
    this.container = container;
    this.enter(isStyled);
  }

  private enter(isStyled?: boolean): void {
    const { host } = this;
    const { shadow = true, required, styles, pageStyles } = this.definition;
    // Callbacks are queued, so it may have gone again already.
    if (!host.isConnected) {
      return;
    }
    if (!this.container && methodsFor(host).hasAttribute.call(host, SERVED)) {
      offerToHydration(host);
      return;
    }
    const isNew = !this.content;
    this.container ??= shadow ? emptyShadowRoot(host, shadow) : host;
    const styleRoot = (shadow ? this.container : callDom(host, 'getRootNode')) as ShadowRoot;
    if (!isStyled) {
      adoptStyles(styleRoot, styles, host.ownerDocument, isNew && !!shadow);
    }
    if (shadow && pageStyles) {
      (this.pageStyles ??= new PageStyles(styleRoot).attach(this)).run();
    }
    if (required.length > 0) {
      this.gate ??= new Effect(() => this.sync());
    }
    // A move changes nothing, except whom it updates after.
    this.renewOrder();
    if (this.gate) {
      this.gate.run();
    } else {
      this.sync();
    }
  }

  /** Runs it while it is in the document with all its required props, and pauses it otherwise. */
  private sync(): void {
    const { host } = this;
    const lacksProp = lacksRequiredProp(host, this.definition.required);
    const shouldRun = host.isConnected && !lacksProp;
    if (shouldRun === !!(this.flags & PAUSED)) {
      runWithOwner(undefined, () => (shouldRun ? this.start() : this.stop()));
    }
    if (lacksProp) {
      // Elements left inside would run on, with props that nothing updates.
      this.content?.clear();
      this.requestUpdate();
    }
  }

  private start(): void {
    const { host } = this;
    tellControllers(this, 'hostConnected');
    this.settle();
    startCommit();
    this.resume();
    endCommit();
    if (!this.content) {
      if (this.container === host) {
        renderInLight(this);
      }
      const hole = (this.hole ??= addHole(this, this.container!, null));
      if (host.host !== undefined) {
        const binding = new HostBinding().place(this, new TagHole(this, host, { type: ELEMENT }));
        if (__DEV__) {
          this.hostBinding = binding;
        }
        binding.run();
      }
      (this.content = new RenderBinding().place(this, hole)).run();
      if (__DEV__ && this.container === host) {
        checkForCopy(host, hole);
      }
    }
    if (host.connected !== undefined) {
      (this.connected = new Effect(() => untrack(() => host.connected!())).attach(this)).run();
    }
  }

  stop(): void {
    // Made anew each time: resumed with the rest, it would run before the DOM had caught up.
    this.connected?.dispose();
    this.pause();
    tellControllers(this, 'hostDisconnected');
  }

  render(): unknown {
    const { host } = this;
    if (__DEV__) {
      requireRender(host);
    }
    const outer = rendering;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `rendering`
    rendering = this;
    try {
      tellControllers(this, 'hostUpdate');
      return host.render();
    } finally {
      rendering = outer;
      tellControllersOfRender(this);
    }
  }
}

function emptyShadowRoot(host: Host, options: true | Partial<ShadowRootInit>): ShadowRoot {
  // A clone of an element with a clonable root comes with a copy of it.
  const { shadowRoot } = host;
  shadowRoot?.replaceChildren();
  return (
    shadowRoot ?? methodsFor(host).attachShadow.call(host, { mode: 'open', ...(options as object) })
  );
}
