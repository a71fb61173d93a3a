export type Field = HTMLInputElement | HTMLTextAreaElement;

export function hasFocus(element: Element): boolean {
  return (element.getRootNode() as Document).activeElement === element;
}

/** Replaces the text of a field, and keeps the caret or selection beside the same characters. */
export function replaceText(field: Field, text: string): void {
  const { value: before, selectionStart, selectionEnd, selectionDirection } = field;
  field.value = text;
  // Some types of input have no selection. In Safari, setting one takes the focus.
  if (selectionStart === null || !hasFocus(field)) {
    return;
  }
  const after = field.value;
  const follow = (position: number): number =>
    after.startsWith(before.slice(0, position)) && !after.endsWith(before.slice(position))
      ? position
      : Math.max(0, position + after.length - before.length);
  field.setSelectionRange(follow(selectionStart), follow(selectionEnd!), selectionDirection!);
}
