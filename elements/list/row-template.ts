import { untrack } from 'sconce';
import { warn } from '../warn.js';
import { textOf, valueAt } from './item-data.js';
import { bindingsIn, reportProblem, type RowBinding } from './row-bindings.js';

interface Instance {
  readonly fragment: DocumentFragment;
  readonly elements: Element[];
}

/** React and Vue give a template children, where a parser gives it content. */
const nodesOf = (template: HTMLTemplateElement): Node[] => [
  ...template.content.childNodes,
  ...template.childNodes,
];

/** Makes rows from a `<template>`, as it was at one moment. */
export class RowTemplate {
  /** The paths of what a row shows. */
  readonly fields: string[][];
  #original: Node[];
  #markup: string;
  #content: DocumentFragment;
  #bindings: RowBinding[];
  #warned: Set<unknown> | undefined;

  constructor(template: HTMLTemplateElement) {
    // In this document, nothing loads or is upgraded until a row has its values and is in the page.
    const inert = template.content.ownerDocument;
    const content = (this.#content = inert.createDocumentFragment());
    this.#markup = template.innerHTML;
    this.#original = nodesOf(template).map((node) => inert.importNode(node, true));
    content.append(...this.#original.map((node) => node.cloneNode(true)));
    for (const script of content.querySelectorAll('script')) {
      script.remove();
      reportProblem('a <script> in its template is refused: it would run for every row');
    }
    content.querySelectorAll('[data-text] *').forEach((placeholder) => placeholder.remove());
    const bindings = (this.#bindings = bindingsIn(content));
    const texts = bindings.filter(({ attribute }) => attribute === undefined);
    // With no text of its own, a row is some element that shows its attributes.
    this.fields = (texts.length > 0 ? texts : bindings).map(({ path }) => path);
    if (__DEV__ && texts.length === 0 && this.#markup.includes('{{')) {
      warn(
        'template-syntax',
        '<sconce-list>: its template has {{ }}, which is shown as it is. ' +
          'Write <span data-text="name"></span> to show a value.',
      );
    }
  }

  /** Whether `template` would make the same rows, as after a move or most morphs. */
  isSameAs(template: HTMLTemplateElement): boolean {
    const nodes = nodesOf(template);
    // The DOM's comparison does not look into a template inside it.
    return (
      nodes.length === this.#original.length &&
      template.innerHTML === this.#markup &&
      nodes.every((node, at) => Node.prototype.isEqualNode.call(node, this.#original[at]))
    );
  }

  /** Gives a row function. For the same row it gives the same nodes again, so that they keep the focus. */
  newRows(): (item: unknown, row: object) => DocumentFragment {
    const instances = new WeakMap<object, Instance>();
    return (item, row) => {
      const instance = instances.get(row) ?? this.#instantiate();
      instances.set(row, instance);
      // What a custom element reads as its attribute changes is not the row's to track.
      untrack(() =>
        this.#bindings.forEach((one) => one.write(instance.elements[one.position], item)),
      );
      return instance.fragment;
    };
  }

  #instantiate(): Instance {
    const fragment = this.#content.cloneNode(true) as DocumentFragment;
    return { fragment, elements: [...fragment.querySelectorAll('*')] };
  }

  /** Development only. Warns of each path that leads to nothing to show, in any of `items`. */
  checkPaths(items: readonly unknown[]): void {
    for (const binding of __DEV__ && items.length > 0 ? this.#bindings : []) {
      const isThere = (item: unknown): boolean => {
        const value = valueAt(item, binding.path);
        return binding.attribute !== undefined || Array.isArray(value) || Object(value) !== value
          ? value !== undefined
          : textOf(value) !== '';
      };
      if (__DEV__ && !this.#warned?.has(binding) && !items.some(isThere)) {
        (this.#warned ??= new Set()).add(binding);
        warn(
          'unknown-path',
          `<sconce-list>: no item has a value to show for ${binding.source}. ` +
            "Give a path through the item's own data, such as customer.name.",
        );
      }
    }
  }
}

/** Calls `found` now, and whenever the `<template>` child of `host` comes, goes or changes. */
export function watchTemplate(
  host: HTMLElement,
  found: (template: HTMLTemplateElement | undefined) => void,
): () => void {
  const page = host.ownerDocument;
  const observer = new MutationObserver(look);

  function look(): void {
    const template = [...host.children].find(
      (child): child is HTMLTemplateElement => child.localName === 'template',
    );
    observer.disconnect();
    observer.observe(host, { childList: true });
    for (const node of template ? [template, template.content] : []) {
      observer.observe(node, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    }
    // The parser may be about to bring one.
    if (template || page.readyState !== 'loading') {
      found(template);
    }
  }

  look();
  page.addEventListener('readystatechange', look);
  return () => {
    observer.disconnect();
    page.removeEventListener('readystatechange', look);
  };
}
