import {
  Component,
  define,
  effect,
  event,
  flush,
  hasSlot,
  html,
  type Modifier,
  on,
  prop,
  signal,
  type TemplateResult,
  untrack,
} from 'sconce';
import { closeButton, closeButtonStyles } from '../close-button.js';
import { closest } from '../selectors.js';
import { focusedIn, rootOf } from '../shown-tree.js';
import { theme } from '../theme.js';
import { warnIfUnseen } from '../warn-if-unseen.js';
import { blockingDialog, catchClicks, liveRegionIn } from './blocking-dialog.js';
import { isWaiting, joinStack } from './stack.js';
import { toastStyles } from './toast.styles.js';

/** In ms. */
const DURATION = 6000;
/** How often it looks for a modal dialog and counts down. No event tells of a dialog in a shadow root. */
const TICK = 100;

/**
 * A short message that shows over the page, and closes by itself. Screen readers announce the
 * message. A toast never takes the focus.
 *
 * @slot - The message.
 * @slot actions - Buttons, such as Undo. A click on a button closes the toast with that button's
 * value.
 * @csspart toast - The box of the toast.
 * @csspart message - The box around the message.
 * @csspart close - The close button.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of
 * the stripe at the toast's edge.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The background of the toast.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The colour of the text.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the close button.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of the border.
 * @cssprop [--sconce-danger=light-dark(#b3261e, #ff9a8f)] - The colour of the stripe on an `urgent`
 * toast.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the toast.
 * @see docs/elements/toast.md#showing-a-toast
 */
export class SconceToast extends Component({
  props: {
    /** Whether the toast is showing. */
    open: prop.boolean({ reflect: true }),
    /**
     * How long the toast shows, in milliseconds. With `0`, it stays until it is closed. The default
     * is 6,000, or `0` for a toast that is urgent or has actions.
     */
    duration: prop.number(),
    /** Makes the toast an alert, which interrupts a screen reader. Use it for errors. */
    urgent: prop.boolean(),
    /** The corner or the edge of the window at which the toast shows. */
    placement: prop.oneOf(['bottom-end', 'bottom', 'bottom-start', 'top-end', 'top', 'top-start'], {
      default: 'bottom-end',
    }),
    /** The accessible name of the close button. */
    closeLabel: prop.string({ default: 'Close' }),
  },
  events: {
    /**
     * The toast has closed. `detail` is the value of the action that closed it, the argument of
     * `close()`, or an empty string.
     */
    close: event<string>(),
  },
  styles: [theme, closeButtonStyles, toastStyles],
}) {
  #hasActions = hasSlot(this, 'actions');
  /** A live region announces only what comes after it. So a toast that is added open holds its text back. */
  #isHeldBack = signal(false);
  #isAnnounced = false;
  #shownFor = 0;
  #closedWith = '';
  /** Where the focus was, if it has come into the toast. */
  #cameFrom: HTMLElement | undefined;
  #blocker: { dialog: Element; region: HTMLElement } | undefined;

  /**
   * Shows the toast, as the command `--show` does. If the toast is already showing, its time starts
   * again.
   */
  show(): void {
    this.#shownFor = 0;
    this.open = true;
    flush();
  }

  /**
   * Closes the toast, as the command `--close` does.
   *
   * @param value - The `detail` of the `close` event.
   */
  close(value = ''): void {
    this.#closedWith = this.open ? value : '';
    this.open = false;
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    text: string | null,
  ): void {
    super.attributeChangedCallback(name, before, text);
    if (name === 'open') {
      // Setting the attribute again is how plain HTML shows it again.
      this.#shownFor = 0;
    }
  }

  host(): Modifier {
    return [
      // From `<button commandfor="id" command="--show">`.
      on('command', (heard: Event) => {
        const { command } = heard as Event & { command: string };
        if (command === '--show') {
          this.show();
        } else if (command === '--close') {
          this.close();
        }
      }),
      on('focusin', ({ relatedTarget }) => {
        if (!this.contains(relatedTarget as Node | null)) {
          this.#cameFrom = (relatedTarget as HTMLElement | null) ?? undefined;
        }
      }),
      on('keydown', (heard) => {
        if (heard.key === 'Escape' && !heard.defaultPrevented && !heard.isComposing) {
          heard.preventDefault();
          this.close();
        }
      }),
      on('click', ({ target, defaultPrevented }) => {
        const action = closest(target!, 'button, a[href]') as HTMLButtonElement | null;
        if (action && !defaultPrevented && closest(action, '[slot=actions]')?.parentNode === this) {
          this.close(action.value);
        }
      }),
    ];
  }

  connected(): void {
    let wasOpen = this.open;
    this.#isHeldBack.set(wasOpen);
    effect(() => {
      const { open } = this;
      const edge = this.placement.split('-')[0];
      const hasClosed = wasOpen && !open;
      wasOpen = open;
      return untrack(() => {
        if (hasClosed) {
          const value = this.#closedWith;
          this.#closedWith = '';
          this.emit('close', value);
        }
        return open ? this.#present(edge) : undefined;
      });
    });
  }

  get #box(): HTMLElement {
    return this.shadowRoot!.querySelector('[popover]')!;
  }

  get #role(): 'alert' | 'status' {
    return this.urgent ? 'alert' : 'status';
  }

  get #hasFocus(): boolean {
    return this.contains(focusedIn(rootOf(this)));
  }

  #present(edge: string): () => void {
    const box = this.#box;
    this.#shownFor = 0;
    this.#isAnnounced = false;
    // One that a server has sent is on the screen already.
    box.toggleAttribute('data-enters', !this.#isHeldBack.get());
    if (!box.togglePopover) {
      // A simulated DOM has no popovers.
      box.style.display = 'flex';
    }
    this.#stayOnTop();
    const leaveStack = joinStack(box, edge);
    const stopCatching = catchClicks(this, box, () => this.#blocker !== undefined);
    const timer = setInterval(() => this.#tick(), TICK);
    return () => {
      clearInterval(timer);
      stopCatching();
      if (this.#hasFocus) {
        this.#cameFrom?.focus();
      }
      this.#blocker?.region.remove();
      this.#blocker = this.#cameFrom = undefined;
      if (box.isConnected) {
        box.togglePopover?.(false);
      }
      leaveStack();
    };
  }

  /** Also after a move, which takes it out of the top layer, and above a dialog that opens later. */
  #stayOnTop(): void {
    const dialog = blockingDialog(this);
    if (dialog !== this.#blocker?.dialog) {
      this.#blocker?.region.remove();
      this.#blocker = dialog && { dialog, region: liveRegionIn(dialog, this.#role) };
      if (dialog) {
        this.#box.togglePopover?.(false);
      }
    }
    this.#box.togglePopover?.(true);
  }

  #tick(): void {
    const box = this.#box;
    if (!box.isConnected) {
      return;
    }
    if (!this.#isAnnounced) {
      this.#announce();
    }
    this.#stayOnTop();
    const isOutOfReach = this.#blocker !== undefined && this.#hasActions.get();
    const isInUse = box.matches(':hover') || this.#hasFocus;
    if (isOutOfReach || isInUse || isWaiting(box) || this.ownerDocument.hidden) {
      return;
    }
    this.#shownFor += TICK;
    const { duration = this.urgent || this.#hasActions.get() ? 0 : DURATION } = this;
    if (duration > 0 && this.#shownFor >= duration) {
      this.close();
    }
  }

  #announce(): void {
    this.#isAnnounced = true;
    this.#isHeldBack.set(false);
    if (this.#blocker) {
      this.#blocker.region.textContent = this.textContent;
    }
    if (__DEV__) {
      warnIfUnseen(this, this.#box);
    }
  }

  render(): TemplateResult {
    return html`
      <div id="region" role=${() => this.#role}>
        <div part="toast" popover="manual" data-placement=${this.$.placement} ?hidden=${() => !this.open}>
          <div id="content">
            <div part="message" aria-hidden=${() => this.#isHeldBack.get() || undefined}><slot></slot></div>
            <slot name="actions"></slot>
          </div>
          ${closeButton(this.$.closeLabel, () => this.close())}
        </div>
      </div>
    `;
  }
}
define('sconce-toast', SconceToast);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-toast': SconceToast;
  }
}
