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
  type TemplateResult,
  untrack,
} from 'sconce';
import { closeButton, closeButtonStyles } from '../close-button.js';
import { hostAria } from '../host-aria.js';
import { closest } from '../selectors.js';
import { theme } from '../theme.js';
import { warnIfUnseen } from '../warn-if-unseen.js';
import { markScrolling, notePlace, openAtTop, scrollByKey } from './dialog-body.js';
import { dialogStyles } from './dialog.styles.js';
import { deepFocus, ownerOfEscape, PressedPopups } from './inner-popups.js';
import { lockScroll } from './scroll-lock.js';

/** While an Escape key that was left to the browser is down: the one dialog that it may close, if any. */
let escape: { readonly key: Event; readonly closes: Element | undefined } | undefined;

function forgetEscape(): void {
  escape = undefined;
}

/**
 * A modal dialog, built on the native `<dialog>`. While it is open, the page behind it cannot be
 * clicked, focused or scrolled.
 *
 * @slot - The content of the dialog.
 * @slot heading - A heading with markup, in place of the `heading` attribute.
 * @slot actions - The buttons at the bottom of the dialog.
 * @csspart dialog - The native `<dialog>`.
 * @csspart heading - The heading.
 * @csspart body - The box around the content, which scrolls.
 * @csspart actions - The row of action buttons.
 * @csspart close - The close button.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The background of the dialog.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The colour of the text.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the close button.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of the border.
 * @cssprop [--sconce-radius=0.5rem] - The theme's corner radius. The dialog's corners are 1.5 times
 * this size.
 * @see docs/elements/dialog.md#opening-and-closing
 */
export class SconceDialog extends Component({
  props: {
    /** Whether the dialog is showing. */
    open: prop.boolean({ reflect: true }),
    /**
     * The title, which is also the dialog's accessible name. For markup, use the `heading` slot.
     */
    heading: prop.string(),
    /** The accessible name of the close button. */
    closeLabel: prop.string({ default: 'Close' }),
    /** Lets the user close the dialog with a click outside it. Like Escape, that fires `cancel` first. */
    lightDismiss: prop.boolean(),
  },
  events: {
    /**
     * The user has asked to close the dialog. `detail` is the value that the dialog would close
     * with. Call `preventDefault()` to keep the dialog open.
     */
    cancel: event<string>({ cancelable: true }),
    /** The dialog has closed. `detail` is the value that it closed with. */
    close: event<string>(),
  },
  styles: [theme, closeButtonStyles, dialogStyles],
}) {
  /** The value that the dialog last closed with. It is emptied when the dialog opens. */
  returnValue = '';
  /** Defined while it is showing. */
  #opener: HTMLElement | null | undefined;
  /** What ends when it stops showing. */
  #stops: (() => void)[] = [];
  /** Puts back the focus and the scroll position, after the browser has closed it without asking. */
  #resume: (() => void) | undefined;
  #isPressedOutside = false;
  #popups = new PressedPopups();
  #hasHeading = hasSlot(this, 'heading');
  #hasActions = hasSlot(this, 'actions');

  /** Opens the dialog at once, so that its content can take the focus straight afterwards. */
  show(): void {
    this.open = true;
    // As with a native one, what is in it can take the focus straight afterwards.
    flush();
  }

  /**
   * Closes the dialog without firing `cancel`.
   *
   * @param value - Becomes the `returnValue`, and the `detail` of the `close` event.
   */
  close(value = ''): void {
    this.returnValue = value;
    this.open = false;
  }

  /**
   * Fires `cancel`, and then closes the dialog unless a listener has called `preventDefault()`.
   *
   * @param value - The `detail` of `cancel`. If the dialog closes, it becomes the `returnValue`.
   */
  requestClose(value = ''): void {
    if (this.open && this.emit('cancel', value)) {
      this.close(value);
    }
  }

  host(): Modifier {
    // From `<button commandfor="id" command="--show">`.
    return on('command', (heard: Event) => {
      const { command, source } = heard as Event & { command: string; source?: HTMLButtonElement };
      if (command === '--show') {
        this.show();
      } else if (command === '--close') {
        this.requestClose(source?.value);
      }
    });
  }

  connected(): () => void {
    if (this.assignedSlot === undefined) {
      // In happy-dom, events do not pass through slots.
      this.addEventListener('keydown', this.#onKey);
      this.addEventListener('submit', this.#onSubmit);
    }
    effect(() => {
      const { open } = this;
      untrack(() => (open ? this.#show() : this.#hide() && this.emit('close', this.returnValue)));
    });
    return () => this.#hide();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A move takes the native dialog out of the top layer.
    this.#stayOpen();
  }

  get #dialog(): HTMLDialogElement {
    return this.shadowRoot!.querySelector('dialog')!;
  }

  get #body(): HTMLElement {
    return this.shadowRoot!.querySelector('[part=body]')!;
  }

  #show(): void {
    const dialog = this.#dialog;
    const body = this.#body;
    if (this.#opener === undefined) {
      this.#opener = deepFocus(this.ownerDocument);
      this.returnValue = '';
    }
    if (dialog.matches(':modal')) {
      return;
    }
    const resizes = globalThis.ResizeObserver && new ResizeObserver(() => markScrolling(body));
    resizes?.observe(body);
    // After a move it may be in another document. The new lock comes first, so the page never stirs.
    this.#replaceStops([
      lockScroll(this.ownerDocument),
      this.#popups.follow(dialog, () => this.lightDismiss),
      () => resizes?.disconnect(),
    ]);
    openAtTop(dialog, body, () => {
      dialog.removeAttribute('open');
      dialog.showModal?.();
      if (!dialog.matches(':modal')) {
        // A simulated DOM has no modal dialogs.
        dialog.open = true;
      }
    });
    if (__DEV__) {
      warnIfUnseen(this, dialog);
    }
  }

  #replaceStops(stops: (() => void)[]): void {
    this.#stops.forEach((stop) => stop());
    this.#stops = stops;
  }

  /** False if it was not showing. */
  #hide(): boolean {
    const opener = this.#opener;
    this.#opener = undefined;
    if (opener !== undefined) {
      // Or they would be left modal, and unseen.
      this.querySelectorAll<SconceDialog>('sconce-dialog[open]').forEach((inner) => inner.close());
      this.#dialog.close?.();
      this.#dialog.open = false;
      this.#replaceStops([]);
      opener?.focus({ preventScroll: true });
    }
    return opener !== undefined;
  }

  /** A browser may close it without asking, as at a second Back gesture. */
  #stayOpen = (): void => {
    if (this.open && this.#opener !== undefined && this.isConnected) {
      this.#show();
      this.#resume?.();
    }
    this.#resume = undefined;
  };

  #owns(element: Element): boolean {
    return closest(element, 'dialog, sconce-dialog') === this;
  }

  #onKey = (heard: KeyboardEvent): void => {
    if (heard.key === 'Tab') {
      // In a dialog of a fixed height, the content grows without a resize.
      markScrolling(this.#body);
    } else if (heard.key !== 'Escape') {
      scrollByKey(heard, this.#body);
    } else if (!heard.defaultPrevented && escape?.key !== heard) {
      this.#onEscape(heard);
    }
  };

  // The native `cancel` cannot always be cancelled, and one Escape may close two dialogs.
  #onEscape(key: KeyboardEvent): void {
    const owner = ownerOfEscape(key, this.#dialog);
    if (owner === 'dialog') {
      key.preventDefault();
      this.requestClose();
    } else if (key.isTrusted) {
      escape = { key, closes: owner === 'unknown' ? this : undefined };
      for (const type of ['keyup', 'pointerdown', 'blur']) {
        this.ownerDocument.defaultView!.addEventListener(type, forgetEscape, type !== 'blur');
      }
    }
  }

  #onCancel = (heard: Event): void => {
    // A file input's `cancel` bubbles.
    if (heard.target === this.#dialog) {
      heard.preventDefault();
      if (!heard.cancelable) {
        this.#resume = notePlace(this.#body);
      }
      if (escape === undefined || escape.closes === this) {
        this.requestClose();
      }
    }
  };

  /** A slotted form cannot find the dialog by itself. */
  #onSubmit = (heard: SubmitEvent): void => {
    const form = heard.target as HTMLFormElement;
    const button = heard.submitter as HTMLButtonElement | null;
    const method = button?.getAttribute('formmethod') ?? form.getAttribute('method');
    if (method?.toLowerCase() === 'dialog' && this.#owns(form) && !heard.defaultPrevented) {
      heard.preventDefault();
      this.requestClose(button?.value);
    }
  };

  #isOutside({ target, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.#dialog.getBoundingClientRect();
    return target === this.#dialog && (x < left || x > right || y < top || y > bottom);
  }

  /** A selection that is dragged out of it is no click outside. */
  #onClick = (heard: MouseEvent): void => {
    if (this.lightDismiss && this.#isPressedOutside && this.#isOutside(heard)) {
      this.#popups.unlessClosing(() => this.requestClose());
    }
  };

  render(): TemplateResult {
    return html`
      <dialog part="dialog" aria-labelledby="heading" ${hostAria(this, ['alertdialog'])}
        @keydown=${this.#onKey} @cancel=${this.#onCancel} @close=${this.#stayOpen} @submit=${this.#onSubmit}
        @mousedown=${(heard: MouseEvent) => (this.#isPressedOutside = this.#isOutside(heard))} @click=${this.#onClick}>
        <h2 part="heading" id="heading" role=${() => (this.heading || this.#hasHeading.get() ? undefined : 'none')}><slot name="heading">${this.$.heading}</slot></h2>
        <div class="room"><div part="body"><slot></slot></div></div>
        <slot part="actions" name="actions" class=${() => (this.#hasActions.get() ? 'filled' : undefined)}></slot>
        ${closeButton(this.$.closeLabel, () => this.requestClose())}
      </dialog>
    `;
  }
}
define('sconce-dialog', SconceDialog);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-dialog': SconceDialog;
  }
}
