import { named } from '../../reactive/naming.js';
import { type Field, hasFocus, replaceText } from './bind-caret.js';
import {
  fromChoice,
  fromText,
  isChosen,
  isSame,
  isUnfinishedNumber,
  means,
  toText,
  type ValueType,
} from './bind-values.js';

/** How `bind` reads and writes one kind of control. */
export interface Control<Target extends Element = Element> {
  /** What it shows, to be compared with what it showed before. */
  state(element: Target): unknown;
  /** What a signal that holds `current` should hold, to agree with it. */
  read(element: Target, current: unknown, type: ValueType): unknown;
  /** Makes it show `value`, touching nothing if it does already. */
  write(element: Target, value: unknown, type: ValueType): void;
  /** Whether the user is halfway through something that a write would destroy. */
  isBusy?(element: Target, type: ValueType): boolean;
}

/** A browser without month inputs calls them text, but the markup still says what is meant. */
const typeOf = (element: Field): string =>
  element.getAttribute('type')?.toLowerCase() ?? element.type;

const field: Control<Field> = {
  state: (element) => element.value,
  read(element, current, type) {
    const [text, control] = [element.value, typeOf(element)];
    return means(text, current, control) ? current : fromText(text, control, type);
  },
  write(element, value, type) {
    const [text, control] = [element.value, typeOf(element)];
    if (!means(text, value, control) && !isSame(fromText(text, control, type), value)) {
      replaceText(element, toText(value, control));
    }
  },
  isBusy: (element, { kind }) =>
    hasFocus(element) &&
    (element.validity.badInput || (kind === 'number' && isUnfinishedNumber(element.value))),
};

const checkable: Control<HTMLInputElement> = {
  state: (element) => element.checked,
  read({ checked, value: text, type: control }, current, type) {
    if (checked === isChosen(text, current, control)) {
      return current;
    }
    if (control === 'radio') {
      // Only a reset leaves a group with nothing chosen.
      return fromChoice(checked ? text : '', type);
    }
    if (!Array.isArray(current)) {
      return checked;
    }
    return checked
      ? [...current, fromChoice(text, type)]
      : current.filter((item) => !means(text, item, control));
  },
  write(element, value) {
    element.checked = isChosen(element.value, value, element.type);
  },
};

const chosenTexts = (element: HTMLSelectElement): string[] =>
  [...element.options].filter((option) => option.selected).map((option) => option.value);

const select: Control<HTMLSelectElement> = {
  state: chosenTexts,
  read(element, current, type) {
    const values = chosenTexts(element).map((text) => fromChoice(text, type));
    const value = element.multiple ? values : values.length > 0 ? values[0] : fromChoice('', type);
    return isSame(value, current) ? current : value;
  },
  write(element, value) {
    const options = [...element.options];
    const isWanted = (option: HTMLOptionElement): boolean =>
      isChosen(option.value, value, element.type);
    if (element.multiple) {
      if (value != null && !Array.isArray(value)) {
        throw new TypeError(
          named(`<select multiple>: bind() needs an array, not a ${typeof value}.`),
        );
      }
      options.forEach((option) => (option.selected = isWanted(option)));
    } else if (!options.some((option) => option.selected && isWanted(option))) {
      element.selectedIndex = options.findIndex(isWanted);
    }
  },
};

/** The control for an element whose value is the property `name`. */
export function propertyControl(name: string): Control {
  const state = (element: Element): unknown => Reflect.get(element, name);
  return {
    state,
    read: state,
    write(element, value) {
      if (!Object.is(state(element), value)) {
        (element as Element & Record<string, unknown>)[name] = value;
      }
    },
  };
}

/** The control for a built-in element. An input's type may change, so ask each time. */
export function nativeControl(element: Element): Control {
  const { localName, type } = element as HTMLInputElement;
  if (localName === 'select') {
    return select;
  }
  if (localName !== 'input' && localName !== 'textarea') {
    throw new TypeError(
      named(
        `<${localName}>: bind() needs an input, textarea, select or custom element. ` +
          'Otherwise, pass { property, event }.',
      ),
    );
  }
  if (type === 'file') {
    throw new TypeError(
      named(
        '<input type="file">: bind() cannot set a file input. Read its files in a change listener.',
      ),
    );
  }
  return type === 'checkbox' || type === 'radio' ? checkable : field;
}
