// Notes what the visitor has done to a server's elements, and does it again once the bindings have
// written their own values or replaced the elements. Edits fire events, so they reach `bind` and listeners.

import { settled } from '../reactive/scheduler.js';
import { focusedElement } from '../template/focused-element.js';
import { hasFocus } from '../template/modifiers/bind-caret.js';
import { announceFill } from '../template/modifiers/fill-event.js';
import { callDom, refocus } from '../template/native-calls.js';
import { beforeCorrection, elementsBelow, follow } from './counterparts.js';
import { isControl, noteEdit, noteUndo, type Redo } from './early-edits.js';
import { holdsMarkup } from './markup.js';
import { noteSelection } from './text-selection.js';

/** A `FormControl` that the browser has restored has a method of this name, which gives its redo. */
const NOTE_RESTORED = /* @__PURE__ */ Symbol.for('sconce.noteRestored');

/** How often and how many times it looks again for an element that waits for its code or data. */
const RETRY_INTERVAL = 50;
const MAX_RETRIES = 200;
/** Reading a scroll position lays the page out, so a page full of mismatches does without. */
const MAX_LAYOUTS = 20;

interface Carried {
  find(): Element | undefined;
  redo(target: Element): void;
  /** Called if the element stays, and its state goes to another. */
  undo?(): void;
}

const pending = /* @__PURE__ */ new Map<Element, Carried>();
/** Hydrated controls with no edit. What they show is the app's, though it differs from their default. */
const unedited = /* @__PURE__ */ new WeakSet<EventTarget>();
/** Hydrated controls whose edits have reached the app. */
const edited: WeakRef<Element>[] = [];
let layouts = 0;

/** Call it for an element that is about to be adopted. */
export function keepEarlyEdit(element: Element): void {
  if (pending.has(element)) {
    return;
  }
  if (!isControl(element)) {
    const redo = (element as { [NOTE_RESTORED]?: () => () => boolean })[NOTE_RESTORED]?.();
    if (redo !== undefined) {
      carry(element, { find: () => element, redo: () => redo() && announce(element) });
    }
    return;
  }
  const edit = noteEdit(element);
  if (edit !== undefined) {
    edited.push(new WeakRef(element));
    carry(element, {
      find: follow(element),
      redo: noteState(element, edit),
      undo: noteUndo(element),
    });
    return;
  }
  unedited.add(element);
  element.addEventListener('input', noteInput, { once: true });
  if (hasFocus(element)) {
    const redo = noteState(element, undefined);
    // Not in `pending`, so that it is still followed if it is replaced.
    void settled().then(() => element.isConnected && redo(element));
  }
}

function noteInput({ currentTarget }: Event): void {
  unedited.delete(currentTarget!);
  edited.push(new WeakRef(currentTarget as Element));
}

/**
 * Call it before a list in `parent` adopts its rows. A component in a row may have hydrated before
 * the list, and may now be given another row's item.
 */
export function followRows(parent: Node): void {
  for (const reference of edited) {
    const element = reference.deref();
    const edit = element && !pending.has(element) && isInside(element, parent) && noteEdit(element);
    if (edit) {
      const [redo, undo] = [noteState(element, edit), noteUndo(element)];
      carry(element, {
        find: follow(element),
        redo: (target) => target !== element && redo(target),
        undo() {
          undo();
          // In a row that has gone, nobody is left to hear of it.
          if (element.isConnected) {
            announce(element);
          }
        },
      });
    }
  }
  const focused = focusedElement();
  if (focused && isInside(focused, parent) && !(isControl(focused) && noteEdit(focused))) {
    const [find, redo] = [follow(focused), noteState(focused, undefined)];
    void settled().then(() => {
      const target = hasFocus(focused) ? find() : undefined;
      if (target !== undefined && target !== focused) {
        redo(target);
      }
    });
  }
}

function isInside(element: Element, parent: Node): boolean {
  let node: Node | undefined = element;
  while (node && (node = node.parentNode ?? (node as ShadowRoot).host) !== parent);
  return node !== undefined;
}

/** Call it for nodes that are about to be replaced. */
export function carryOver(nodes: ChildNode[]): void {
  if (nodes.length === 0) {
    return;
  }
  beforeCorrection(nodes[0]);
  const elements = elementsBelow(nodes).filter((element) => !pending.has(element));
  if (elements.length > 0 && layouts++ === 0) {
    queueMicrotask(() => (layouts = 0));
  }
  for (const element of elements) {
    const edit = isControl(element)
      ? unedited.has(element)
        ? undefined
        : noteEdit(element)
      : noteContent(element);
    const scroll = layouts <= MAX_LAYOUTS ? noteScroll(element) : undefined;
    const isOpen = element.localName === 'details' && (element as HTMLDetailsElement).open;
    if (edit || scroll || isOpen || isFocused(element)) {
      const redoState = noteState(element, edit);
      const redo = (target: Element): void => {
        if (isOpen) {
          (target as HTMLDetailsElement).open = true;
        }
        redoState(target);
        scroll?.(target);
      };
      carry(element, { find: follow(element), redo });
    }
  }
  const reselect = noteSelection(nodes);
  if (reselect !== undefined) {
    void settled().then(reselect);
  }
}

function isFocused(element: Element): boolean {
  return hasFocus(element) && !element.shadowRoot?.activeElement;
}

function noteState(element: Element, edit: Redo | undefined): Carried['redo'] {
  const { selectionStart, selectionEnd, selectionDirection } = element as HTMLInputElement;
  const hadFocus = isFocused(element);
  return (target) => {
    const isEdit = edit?.(target);
    const { activeElement, body } = target.ownerDocument;
    // The visitor or the app may have put the focus elsewhere since.
    if (hadFocus && target !== element && ((activeElement ?? body) === body || hasFocus(element))) {
      refocus(target);
    }
    const field = target as HTMLInputElement;
    // In Safari, setting a selection takes the focus.
    if (
      isControl(target) &&
      hasFocus(target) &&
      selectionStart != null &&
      field.selectionStart != null
    ) {
      field.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
    }
    if (isEdit) {
      announce(target);
    }
  };
}

/** An editable element has no default to compare with. It counts as edited if it has the focus, or its counterpart is empty. */
function noteContent(element: Element): Redo | undefined {
  const isEditable = (node: Element | null): boolean => !!(node as HTMLElement)?.isContentEditable;
  const children = isEditable(element) &&
    !isEditable(element.parentElement) && [...element.childNodes];
  if (children && !holdsMarkup(children)) {
    const hadFocus = hasFocus(element);
    return (target) => {
      const isEdit =
        isEditable(target) &&
        target.innerHTML !== element.innerHTML &&
        (hadFocus || !target.textContent);
      if (isEdit) {
        target.replaceChildren(...children);
      }
      return isEdit;
    };
  }
}

function noteScroll({ scrollTop, scrollLeft }: Element): Carried['redo'] | undefined {
  if (scrollTop || scrollLeft) {
    return (target) => Object.assign(target, { scrollTop, scrollLeft });
  }
}

function announce(element: Element): void {
  announceFill(element);
  callDom(element, 'dispatchEvent', new Event('change', { bubbles: true }));
}

function carry(element: Element, carried: Carried): void {
  if (pending.set(element, carried).size === 1) {
    void settled().then(() => {
      const all = [...pending];
      pending.clear();
      deliver(all, location.pathname, 0);
    });
  }
}

function deliver(all: [Element, Carried][], path: string, retries: number): void {
  // All are found, and then undone, before any is done again: two rows may have changed places.
  const targets = all.map(([, { find }]) => find());
  if (retries === 0) {
    all.forEach(([element, { undo }], index) => targets[index] !== element && undo?.());
  }
  const missing = all.filter(([, { redo }], index) => {
    const target = targets[index];
    // One that came late may be in the visitor's hands already.
    if (
      target !== undefined &&
      !(retries > 0 && hasFocus(target) && isControl(target) && noteEdit(target))
    ) {
      redo(target);
    }
    return target === undefined;
  });
  if (missing.length > 0 && retries < MAX_RETRIES) {
    setTimeout(
      () => location.pathname === path && deliver(missing, path, retries + 1),
      RETRY_INTERVAL,
    );
  }
}
