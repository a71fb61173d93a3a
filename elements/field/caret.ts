// When a shadow root delegates the focus, Chromium selects all the text, so the next key would erase
// it. A native control does that only for the Tab key.
import { type Modifier, on } from 'sconce';
import { hasFocus } from '../shown-tree.js';
import type { Control } from './field-value.js';

let isTabbing = false;
for (const type of ['keydown', 'keyup', 'pointerdown']) {
  globalThis.window?.addEventListener(
    type,
    (event) => (isTabbing = type === 'keydown' && (event as KeyboardEvent).key === 'Tab'),
    true,
  );
}

export class Caret {
  /** Where the selection was when the focus left. */
  #left: { text: string; start: number; end: number } | undefined;
  /** Whether the next focus leaves the selection right by itself. */
  #isRight = false;

  /** For the control. */
  readonly modifier: Modifier = [
    on('blur', ({ target }) => {
      const control = target as Control;
      const { value: text, selectionStart: start, selectionEnd: end } = control;
      this.#left = start === null ? undefined : { text, start, end: end! };
      // Only the window has lost the focus.
      this.#isRight = hasFocus(control);
    }),
    on('focus', ({ target }) => {
      if (!this.#isRight && !isTabbing) {
        this.#putBack(target as Control);
      }
      this.#isRight = false;
    }),
  ];

  /** Runs `action`, which gives the control itself the focus or a selection. */
  leaveTo(action: () => void): void {
    this.#isRight = true;
    try {
      action();
    } finally {
      this.#isRight = false;
    }
  }

  #putBack(control: Control): void {
    const { value, selectionStart, selectionEnd, type } = control;
    if (type === 'email' || type === 'number') {
      // These have no selection of their own for a script.
      control.ownerDocument.getSelection()?.modify?.('move', 'forward', 'documentboundary');
    } else if (value !== '' && selectionStart === 0 && selectionEnd === value.length) {
      const left = this.#left?.text === value ? this.#left : undefined;
      control.setSelectionRange(left?.start ?? value.length, left?.end ?? value.length);
    }
  }
}
