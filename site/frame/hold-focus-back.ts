type Method = (this: HTMLElement, ...parameters: unknown[]) => unknown;

/** A press comes before the frame has the focus, and its listener may be what places the focus. */
let wasPressed = false;

/** Replaces a method until the reader has entered the frame. */
function whileUnfocused(
  prototype: object,
  name: string,
  replace: (call: () => unknown, element: HTMLElement) => void,
): void {
  const methods = prototype as Record<string, Method>;
  const original = methods[name];
  methods[name] = function (...parameters) {
    const call = (): unknown => original.apply(this, parameters);
    return wasPressed || document.hasFocus() ? call() : replace(call, this);
  };
}

function openWithoutFocus(open: () => unknown, element: HTMLElement): void {
  const { inert } = element;
  element.inert = true;
  try {
    open();
  } finally {
    element.inert = inert;
  }
}

/** A sample restarts at each edit, and must not take the focus from the editor or scroll the page. */
export function holdFocusBack(): void {
  addEventListener('pointerdown', (event) => (wasPressed ||= event.isTrusted), { capture: true });
  whileUnfocused(HTMLElement.prototype, 'focus', () => {});
  whileUnfocused(Element.prototype, 'scrollIntoView', () => {});
  whileUnfocused(HTMLElement.prototype, 'showPopover', openWithoutFocus);
  whileUnfocused(HTMLDialogElement.prototype, 'show', openWithoutFocus);
  whileUnfocused(HTMLDialogElement.prototype, 'showModal', openWithoutFocus);
}
