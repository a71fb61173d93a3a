// What the visitor, or the browser's restore, did to a control before the script came.

/** Does an edit again, on the same control or on one that has taken its place. False if that cannot take it. */
export type Redo = (target: Element) => boolean;

export function isControl({ localName }: Element): boolean {
  return localName === 'input' || localName === 'select' || localName === 'textarea';
}

/** Undefined if the control is as the server sent it. */
export function noteEdit(element: Element): Redo | undefined {
  const control = element as HTMLInputElement | HTMLSelectElement;
  if (isEdited(control)) {
    return 'options' in control ? noteChoice(control) : noteInput(control);
  }
}

/** Whether a native control differs from what the server sent. */
export function isEdited(control: HTMLInputElement | HTMLSelectElement): boolean {
  if ('options' in control) {
    return hasNewChoice(control);
  }
  const { type, checked, value } = control;
  return type === 'checkbox' || type === 'radio'
    ? // A radio button that went off did so because another went on.
      checked !== control.defaultChecked && (checked || type === 'checkbox')
    : value !== control.defaultValue && value !== initialValue(control);
}

function hasNewChoice(select: HTMLSelectElement): boolean {
  const options = [...select.options];
  const chosen = options.filter((option) => option.selected);
  const defaults = options.filter((option) => option.defaultSelected);
  const isDropDown = !select.multiple && select.size <= 1;
  const initial =
    defaults.length === 0 && isDropDown
      ? options.filter((option) => !option.disabled).slice(0, 1)
      : defaults;
  return (
    chosen.length !== initial.length || chosen.some((option, index) => option !== initial[index])
  );
}

function noteChoice(select: HTMLSelectElement): Redo {
  const chosen = [...select.options]
    .filter((option) => option.selected)
    .map((option) => [option, option.value] as const);
  return (target) => {
    const options = [...(target as HTMLSelectElement).options];
    // A mismatch may have replaced an option, or given it another value.
    const wanted = chosen.flatMap(([option, value]) => {
      const alike = options.filter((each) => each.value === value);
      return alike.includes(option) ? option : (alike[0] ?? []);
    });
    const isPossible = wanted.length > 0 || chosen.length === 0;
    if (isPossible) {
      options.forEach((option) => (option.selected = wanted.includes(option)));
    }
    return isPossible;
  };
}

function noteInput({ type, checked, value, files }: HTMLInputElement): Redo {
  return (target) => {
    const input = target as HTMLInputElement;
    if (type === 'checkbox' || type === 'radio') {
      input.checked = checked;
    } else if (type === 'file') {
      input.files = files;
    } else if (input.value !== value) {
      input.value = value;
    }
    return true;
  };
}

/** The result takes the edit out of a control that stands for something else now, unless a binding has. */
export function noteUndo(element: Element): () => void {
  const control = element as HTMLInputElement;
  const { value, checked } = control;
  return () => {
    if (control.value !== value || control.checked !== checked) {
      return;
    }
    if ('options' in element) {
      for (const option of (element as HTMLSelectElement).options) {
        option.selected = option.defaultSelected;
      }
    } else if (control.type === 'checkbox' || control.type === 'radio') {
      control.checked = control.defaultChecked;
    } else {
      control.value = control.type === 'file' ? '' : control.defaultValue;
    }
  };
}

/** A browser tidies the default of a range, a colour or a text with line breaks. */
function initialValue(input: HTMLInputElement): string {
  const copy = input.cloneNode(true) as HTMLInputElement;
  const form = document.createElement('form');
  form.append(copy);
  HTMLFormElement.prototype.reset.call(form);
  return copy.value;
}
