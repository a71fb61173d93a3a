// What a relay takes from an event: its value, whether the condition holds, and whether it lasts.
import { matches } from '../selectors.js';
import { pathInto, readValue } from './guards.js';

export interface Reading {
  readonly read: string | undefined;
  readonly value: string | undefined;
  readonly if: string | undefined;
  readonly equals: string | undefined;
  readonly notEquals: string | undefined;
}

/** Events that tell of something that the user did, and not of how something is now. */
const ACTION =
  /^((dbl|aux)?click|contextmenu|submit|close|cancel|command|menu-select|(key|mouse|pointer|touch|drag)[a-z]*|drop)$/;
const BUTTON = 'button, [type=button], [type=submit], [type=reset], [type=image]';

/** A name that is submitted more than once has an array. */
function entriesOf(form: HTMLFormElement): Record<string, unknown> {
  const data = new FormData(form);
  return Object.fromEntries(
    [...data.keys()].map((name) => {
      const texts = data.getAll(name).map((entry) => (entry as File).name ?? entry);
      return [name, texts.length > 1 ? texts : texts[0]];
    }),
  );
}

function valueAt(event: Event, source: Element, path: string | undefined): unknown {
  const isDetail = path ? /^detail(\.|$)/.test(path) : event instanceof CustomEvent;
  if (matches(source, 'form')) {
    // A control's own `input` event is a CustomEvent when it has been filled in.
    const isEdit = event.type === 'input' || event.type === 'change';
    const form = source as HTMLFormElement;
    if (!path && (!isDetail || isEdit)) {
      return entriesOf(form);
    }
    const controls = Reflect.get(HTMLFormElement.prototype, 'elements', form);
    if (path && !isDetail && controls.namedItem(path)) {
      return pathInto(entriesOf(form), [path]) ?? '';
    }
  }
  if (path || (isDetail && (event as CustomEvent).detail !== 'sconce-fill')) {
    return readValue(event, source, path || 'detail');
  }
  if (matches(source, 'dialog')) {
    return (source as HTMLDialogElement).returnValue;
  }
  const isToggle = matches(source, '[type=checkbox], sconce-switch');
  return readValue(event, source, isToggle ? 'checked' : 'value');
}

function holds(event: Event, source: Element, reading: Reading): boolean {
  const { if: path, equals, notEquals, read } = reading;
  if (path === undefined && equals === undefined && notEquals === undefined) {
    return true;
  }
  const subject = valueAt(event, source, path || read);
  if (equals === undefined && notEquals === undefined) {
    return Boolean(subject);
  }
  if (subject instanceof Object && !Array.isArray(subject)) {
    throw new TypeError('an object cannot be compared with text. Name a part of it, with "if"');
  }
  const texts = [subject].flat().map((part) => String(part ?? ''));
  return (
    (equals === undefined || texts.includes(equals)) &&
    (notEquals === undefined || !texts.includes(notEquals))
  );
}

/** What to pass on for `event`, as its source is now. Undefined if the condition does not hold. */
export function messageOf(
  event: Event,
  source: Element,
  reading: Reading,
): { value: unknown } | undefined {
  return holds(event, source, reading)
    ? { value: reading.value ?? valueAt(event, source, reading.read) }
    : undefined;
}

/** Whether the value stays true after its event, as a field's text does. A button's click does not. */
export function isState(event: Event, source: Element, { value }: Reading): boolean {
  const isControl = 'validity' in source && !matches(source, BUTTON);
  return value === undefined && (isControl || !ACTION.test(event.type));
}
