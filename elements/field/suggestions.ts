// An input finds a datalist only in its own tree, so the field keeps a copy of the page's.
import { effect, html, signal, type TemplateResult } from 'sconce';
import type { SconceField } from './field.js';

type Suggestion = [value: string, label: string, isDisabled: boolean];

export function datalistOf(field: SconceField): HTMLDataListElement | null {
  const id = field.$.list.get() as string | undefined;
  const found = id ? (field.getRootNode?.() as Document | undefined)?.getElementById?.(id) : null;
  return found?.localName === 'datalist' &&
    !field.multiline &&
    !/^(password|file|hidden)$/.test(field.type)
    ? (found as HTMLDataListElement)
    : null;
}

export class Suggestions {
  /** Undefined while the page has no such datalist. */
  #all = signal<Suggestion[] | undefined>(undefined);

  /** For the input's `list` attribute. */
  id = (): string | null => (this.#all.get() ? 'suggestions' : null);

  render = (): TemplateResult | undefined => {
    const options = this.#all
      .get()
      ?.map(
        ([value, label, isDisabled]) =>
          html`<option value=${value} label=${label === value ? null : label} ?disabled=${isDisabled}></option>`,
      );
    return options && html`<datalist id="suggestions">${options}</datalist>`;
  };

  /** Call it in `connected`. `root` gives the tree that the field is in, and is tracked. */
  follow(field: SconceField, root: () => Node): void {
    effect(() => {
      let list: HTMLDataListElement | null;
      const copy = (): void => {
        list = datalistOf(field);
        const options = list && [...list.querySelectorAll('option')];
        this.#all.set(options?.map(({ value, label, disabled }) => [value, label, disabled]));
      };
      copy();
      if (!field.$.list.get()) {
        return undefined;
      }
      const observer = new MutationObserver((records) => {
        if (list !== datalistOf(field) || records.some(({ target }) => list?.contains(target))) {
          copy();
        }
      });
      observer.observe(root(), {
        subtree: true,
        childList: true,
        characterData: true,
        attributeFilter: ['id', 'value', 'label', 'disabled'],
      });
      return () => observer.disconnect();
    });
  }
}
