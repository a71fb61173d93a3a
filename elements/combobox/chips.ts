// What is chosen in a combobox with `multiple`, each with a button that removes it.
import { each, html, type ReadonlySignal, type TemplateResult } from 'sconce';
import { isRightToLeft } from '../shown-tree.js';
import type { Chosen } from './selection.js';

interface ChipsHost extends Element {
  readonly removeLabel: string;
  readonly isDisabled: boolean;
}

/** For a left or right arrow: moves the focus among the chips' buttons and the input after them. */
export function moveAmongChips(root: ShadowRoot, event: KeyboardEvent): void {
  const input = root.querySelector('input')!;
  const stops = [...root.querySelectorAll<HTMLElement>('[part=chip-remove]:enabled'), input];
  const isForward = (event.key === 'ArrowRight') !== isRightToLeft(input);
  const next = stops[stops.indexOf(event.target as HTMLElement) + (isForward ? 1 : -1)];
  if (next) {
    event.preventDefault();
    next.focus();
  }
}

export function chips(
  host: ChipsHost,
  chosen: ReadonlySignal<readonly Chosen[]>,
  labelOf: (chosen: Chosen) => string,
  onRemove: (chosen: Chosen) => void,
): unknown {
  function chip(one: Chosen): TemplateResult {
    const remove = (event: Event): void => {
      // A label around the host would open the popup.
      event.preventDefault();
      host.shadowRoot!.querySelector('input')!.focus();
      // The second click of a double click lands on the chip that has moved up.
      if ((event as UIEvent).detail < 2) {
        onRemove(one);
      }
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Backspace' || event.key === 'Delete') {
        remove(event);
      } else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') {
        moveAmongChips(host.shadowRoot!, event);
      }
    };
    const name = (): string => {
      const { removeLabel } = host;
      const pattern = removeLabel.includes('{label}') ? removeLabel : `${removeLabel} {label}`;
      return pattern.replace('{label}', () => labelOf(one));
    };
    return html`
      <span part="chip">
        <span>${() => labelOf(one)}</span>
        <button part="chip-remove" type="button" tabindex="-1" aria-label=${name}
          ?disabled=${() => host.isDisabled || one.isDisabled} @click=${remove} @keydown=${onKey}>
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m4 4 8 8m0-8-8 8" /></svg>
        </button>
      </span>
    `;
  }
  // By value where it can be, so that a server's chip stays when its option is found.
  const keyOf = (one: Chosen): unknown =>
    chosen.peek().find(({ value }) => value === one.value) === one ? one.value : one.option;
  return each(chosen, keyOf, chip);
}
