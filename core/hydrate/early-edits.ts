import { settled } from '../reactive/scheduler.js';
import { announceFill } from '../template/modifiers/fill-event.js';
import { callDom } from '../template/native-calls.js';

/** A `FormControl` that the browser has restored has a method of this name, which gives its redo. */
const NOTE_RESTORED = /* @__PURE__ */ Symbol.for('sconce.noteRestored');

/**
 * Notes what the user, or the browser's restore, did to a control before the script came. Once the
 * bindings have written their own values, it is done again, with events, so that it reaches `bind`
 * and any listener.
 */
export function keepEarlyEdit(element: Element): void {
  const { localName } = element;
  const redo =
    localName === 'select'
      ? noteChoice(element as HTMLSelectElement)
      : localName === 'input' || localName === 'textarea'
        ? noteInput(element as HTMLInputElement)
        : (element as { [NOTE_RESTORED]?: () => Redo })[NOTE_RESTORED]?.();
  if (redo !== undefined) {
    void settled().then(() => {
      if (redo()) {
        announceFill(element);
        callDom(element, 'dispatchEvent', new Event('change', { bubbles: true }));
      }
    });
  }
}

/** Puts the control back as the user left it. True if that was an edit. */
type Redo = () => boolean;

function noteChoice(select: HTMLSelectElement): Redo | undefined {
  const options = [...select.options];
  const chosen = options.filter((option) => option.selected);
  const defaults = options.filter((option) => option.defaultSelected);
  const isDropDown = !select.multiple && select.size <= 1;
  const initial =
    defaults.length === 0 && isDropDown
      ? options.filter((option) => !option.disabled).slice(0, 1)
      : defaults;
  if (
    chosen.length !== initial.length ||
    chosen.some((option, index) => option !== initial[index])
  ) {
    return () => {
      options.forEach((option) => (option.selected = chosen.includes(option)));
      return true;
    };
  }
}

/** Whether a native control differs from what the server sent. */
export function isEdited(control: HTMLInputElement | HTMLSelectElement): boolean {
  if ('options' in control) {
    return noteChoice(control) !== undefined;
  }
  const { type, checked, value } = control;
  return type === 'checkbox' || type === 'radio'
    ? // A radio button that went off did so because another went on.
      checked !== control.defaultChecked && (checked || type === 'checkbox')
    : value !== control.defaultValue && value !== initialValue(control);
}

function noteInput(input: HTMLInputElement): Redo | undefined {
  const { type, checked, value, selectionStart, selectionEnd, selectionDirection } = input;
  const wasEdited = isEdited(input);
  if (type === 'checkbox' || type === 'radio') {
    return wasEdited ? () => ((input.checked = checked), true) : undefined;
  }
  if (wasEdited || input.matches(':focus')) {
    return () => {
      if (wasEdited && input.value !== value) {
        input.value = value;
      }
      if (selectionStart !== null) {
        input.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
      }
      return wasEdited;
    };
  }
}

/** A browser tidies the default of a range, a colour or a text with line breaks. */
function initialValue(input: HTMLInputElement): string {
  const copy = input.cloneNode(true) as HTMLInputElement;
  const form = document.createElement('form');
  form.append(copy);
  HTMLFormElement.prototype.reset.call(form);
  return copy.value;
}
