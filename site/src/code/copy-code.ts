const SHOWN_FOR = 2500;
const REFUSED = 'The browser did not allow copying. Select the code, and copy it yourself.';

/** For a block that has become an editor, which keeps only its visible lines in the DOM. */
export const editedCode = new WeakMap<Element, () => string>();

const timers = new WeakMap<Element, number>();

/** Handles a click on any block's copy button. The blocks are plain HTML, so they share a listener. */
export async function copyCode({ target }: Event): Promise<void> {
  const figure = (target as Element).closest('button.copy')?.closest('figure');
  if (!figure) return;
  const status = figure.querySelector('[role=status]')!;
  const code = editedCode.get(figure)?.() ?? figure.querySelector('pre')!.textContent;
  clearTimeout(timers.get(figure));
  status.textContent = '';
  try {
    // `clipboard` is undefined on a page without HTTPS, which lands in the same message.
    await navigator.clipboard.writeText(code);
    status.textContent = 'Copied';
    timers.set(
      figure,
      window.setTimeout(() => (status.textContent = ''), SHOWN_FOR),
    );
  } catch {
    status.textContent = REFUSED;
  }
}
