export type Field = HTMLInputElement | HTMLTextAreaElement;

export function hasFocus(element: Element): boolean {
  const root = Node.prototype.getRootNode.call(element) as ShadowRoot;
  // The host first: in happy-dom, a shadow root throws if it is asked while another has the focus.
  return (
    (root.nodeType !== 11 || (!!root.host && hasFocus(root.host))) && root.activeElement === element
  );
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
