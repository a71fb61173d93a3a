const TEXT_TYPE =
  /^(text|search|tel|url|email|password|date|month|week|time|datetime-local|number)$/;

function isTextField(element: Element): boolean {
  const input = element.shadowRoot?.querySelector('input') ?? element;
  return input.localName === 'input' && TEXT_TYPE.test((input as HTMLInputElement).type);
}

/** Does what Enter in a native field does: clicks the default button, or submits a form of one field. */
export function submitImplicitly(form: HTMLFormElement): void {
  // Not `form.elements`, which leaves out image buttons, and which a field of that name hides.
  const root = form.getRootNode() as ParentNode;
  const button = [...root.querySelectorAll<HTMLButtonElement>('button, input')].find(
    (each) => each.form === form && /^(submit|image)$/.test(each.type),
  );
  const members: Iterable<Element> = Reflect.get(HTMLFormElement.prototype, 'elements', form);
  if (button !== undefined) {
    button.click();
  } else if ([...members].filter(isTextField).length <= 1) {
    HTMLFormElement.prototype.requestSubmit.call(form);
  }
}

/** Calls `act` when the page's listeners have had `event`, unless one of them has cancelled it. */
export function afterListeners(event: Event, act: () => void): void {
  const last = event.composedPath().at(-1)!;
  const finish = (heard = event): void => {
    if (heard === event) {
      clearTimeout(timer);
      last.removeEventListener(event.type, finish);
      if (!event.defaultPrevented) {
        act();
      }
    }
  };
  // For an event that is stopped on its way.
  const timer = setTimeout(() => finish());
  last.addEventListener(event.type, finish);
}
