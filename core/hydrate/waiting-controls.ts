// A form control that waits to hydrate is part of its form already, but no binding hears the user's edits.
import type { SconceElement } from '../component/sconce-element.js';
import { callDom } from '../template/native-calls.js';
import { isEdited } from './early-edits.js';

type Control = SconceElement & Pick<HTMLInputElement, 'setCustomValidity'>;

const NATIVE = 'input:not([type=hidden]), textarea, select';

const guards = /* @__PURE__ */ new WeakMap<Element, () => void>();

/** Keeps a waiting control from submitting its old value after an edit. */
export function guardControl(element: SconceElement): void {
  const host = element as Control;
  if (!('notifyChange' in host) || guards.has(host)) {
    return;
  }
  const { value, checked } = host.$;
  const served = value.peek();
  let hasEdit = false;
  let isBlocked = false;
  const follow = (): void => {
    // Only now, since the parser connects an element before it has read its shadow root.
    const inputs = [
      ...(host.internals.shadowRoot?.querySelectorAll<HTMLInputElement>(NATIVE) ?? []),
    ];
    if (!(hasEdit ||= inputs.some(isEdited))) {
      return;
    }
    const [only] = inputs.length === 1 ? inputs : [];
    if (only?.type === 'checkbox' && checked) {
      checked.set(only.checked);
    } else if (
      only &&
      !only.role &&
      !/^(checkbox|radio|file)$/.test(only.type) &&
      only.defaultValue === served
    ) {
      value.set(only.value);
    } else {
      // Only its own code knows what value that is, as with the label in a combobox.
      isBlocked = true;
      host.setCustomValidity('This field is still loading.');
    }
  };
  follow();
  callDom(host, 'addEventListener', 'input', follow, true);
  guards.set(host, () => {
    callDom(host, 'removeEventListener', 'input', follow, true);
    if (isBlocked) {
      host.setCustomValidity('');
    }
  });
}

/** Call it as the element hydrates, which does the edit again. */
export function unguardControl(host: Element): void {
  guards.get(host)?.();
  guards.delete(host);
}
