/** The HTML of a code block, for the build and for the editor. Both arguments are HTML too. */
export function codeFigure(caption: string | undefined, code: string): string {
  return [
    '<figure class="code">',
    caption === undefined ? '' : `<figcaption>${caption}</figcaption>`,
    `<pre tabindex="0"><code>${code}</code></pre>`,
    '<button type="button" class="copy" aria-label="Copy the code" title="Copy the code"></button>',
    '<span role="status"></span>',
    '</figure>',
  ].join('');
}
