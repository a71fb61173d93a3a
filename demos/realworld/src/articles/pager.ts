import { html, nothing } from 'sconce';

/** Links to the first page, the last, and those around `page`. Their fragment leads back to the top. */
export function pager(page: number, last: number): unknown {
  const numbers = [...new Set([1, page - 1, page, page + 1, last])].filter(
    (number) => number >= 1 && number <= last,
  );
  const link = (number: number, at: number): unknown => html`
    ${number - numbers[at - 1] > 1 ? html`<span aria-hidden="true">…</span>` : nothing}
    <a href="?page=${number}#page" aria-label="Page ${number}" aria-current=${number === page ? 'page' : undefined}>${number}</a>
  `;
  return last > 1
    ? html`<nav class="pager" aria-label="Pages">${numbers.map(link)}</nav>`
    : nothing;
}
