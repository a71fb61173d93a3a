// Does what a browser does for our controls when something happens to their form, fieldset or label.
import { nameInForm, teachForms } from './form-members.js';
import { controlOf, links, linksIn, linksOf, rootOf } from './link.js';

const followed = /* @__PURE__ */ new WeakSet<Node>();
/** The forms whose submit button has just been clicked. */
const isSubmitting = /* @__PURE__ */ new WeakSet<HTMLFormElement>();

/** Calls `work` when the page's listeners have had `event`, unless one of them has cancelled it. */
function byDefault(event: Event, work: () => void): void {
  const root = event.currentTarget!;
  let isDone = false;
  const finish = (heard: Event): void => {
    if (heard === event && !isDone) {
      isDone = true;
      root.removeEventListener(event.type, finish);
      if (!event.defaultPrevented) {
        work();
      }
    }
  };
  root.addEventListener(event.type, finish);
  // For an event that is stopped on its way.
  queueMicrotask(() => finish(event));
}

function onReset(event: Event): void {
  const form = event.target as HTMLFormElement;
  byDefault(event, () => linksOf(form).forEach(({ host }) => host.formResetCallback()));
}

/** jsdom checks a form without calling its methods. An event that a script made is not checked. */
function onSubmit(event: Event): void {
  const form = event.target as HTMLFormElement;
  const isChecked =
    event.isTrusted &&
    !form.hasAttribute('novalidate') &&
    !(event as SubmitEvent).submitter?.hasAttribute('formnovalidate');
  if (isChecked && linksOf(form).filter((link) => !link.check()).length > 0) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

/** When a native control keeps jsdom from submitting, ours must show their errors too. */
function onInvalid({ isTrusted, target }: Event): void {
  const { form } = target as HTMLInputElement;
  if (isTrusted && form && isSubmitting.has(form)) {
    isSubmitting.delete(form);
    linksOf(form).forEach((link) => link.check());
  }
}

function onClick(event: Event): void {
  const path = event.composedPath() as Element[];
  const button = path.find((node) => (node as HTMLButtonElement).type === 'submit');
  const form = (button as HTMLButtonElement | undefined)?.form;
  if (form) {
    isSubmitting.add(form);
    queueMicrotask(() => isSubmitting.delete(form));
  }
  const label = path.find(
    (node) => node.localName === 'label' && rootOf(node) === event.currentTarget,
  );
  const link = label && links.get(controlOf(label)!);
  if (link && !link.isDisabled && !path.includes(link.host)) {
    byDefault(event, () => {
      link.host.focus();
      // jsdom passes the click on by itself.
      if ((label as HTMLLabelElement).control !== link.host) {
        HTMLElement.prototype.click.call(link.host);
      }
    });
  }
}

/** Call it when `host` has been connected. */
export function followForms(host: Element): void {
  // Vitest copies a window's members to Node's global object.
  teachForms(globalThis);
  teachForms(host.ownerDocument.defaultView ?? globalThis);
  nameInForm(links.get(host)!);
  const root = rootOf(host);
  if (followed.has(root)) {
    return;
  }
  followed.add(root);
  // None of a form's events leaves a shadow root.
  root.addEventListener('reset', onReset, true);
  root.addEventListener('submit', onSubmit, true);
  root.addEventListener('invalid', onInvalid, true);
  root.addEventListener('click', onClick, true);
  new MutationObserver(() => {
    for (const link of linksIn(root)) {
      link.noticeDisabled();
      nameInForm(link);
    }
  }).observe(root, {
    attributes: true,
    attributeFilter: ['disabled', 'form', 'id', 'name'],
    subtree: true,
  });
}
