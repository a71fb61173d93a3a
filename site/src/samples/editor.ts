import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { editedCode } from '../code/copy-code.js';
import { highlighter, languages } from '../code/languages.js';
import type { Block } from './sample.js';

export { compile } from './compile.js';

export interface BlockEditor {
  /** The block as it is now. */
  read(): Block;
  reset(): void;
  focus(): void;
  destroy(): void;
}

/** Puts an editor in the place of a figure's code. Tab is not bound, so it leaves the editor. */
export function editBlock(figure: Element, block: Block, onChange: () => void): BlockEditor {
  const original = block.code.trimEnd();
  const view = new EditorView({
    doc: original,
    extensions: [
      languages[block.language] ?? [],
      syntaxHighlighting(highlighter),
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({
        'aria-label': `Code of the sample: ${block.name ?? block.language}`,
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
    // The figure is slotted or outside the sample's shadow root, so the page's styles apply.
    root: document,
  });
  const text = (): string => view.state.doc.toString();
  const printed = figure.querySelector('pre')!;
  printed.hidden = true;
  printed.after(view.dom);
  editedCode.set(figure, text);
  return {
    read: () => ({ ...block, code: `${text()}\n` }),
    reset: () => view.dispatch({ changes: { from: 0, to: text().length, insert: original } }),
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
