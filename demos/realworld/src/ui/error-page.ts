import { html, type TemplateResult } from 'sconce';
import { CallError } from 'sconce/live';
import { href, outlet, route } from 'sconce/router';

export const notice = (heading: string, content: unknown): TemplateResult => html`
  <section class="narrow notice">
    <h1>${heading}</h1>
    <p>${content}</p>
    <p><a href=${href('/')}>Go to the newest articles</a></p>
  </section>
`;

const HEADINGS: Record<string, string | undefined> = {
  'not-found': 'Not found',
  forbidden: 'Not allowed',
  invalid: 'Bad address',
};

/** The router gives the response the status that belongs to the error's code. */
export function errorPage(error: unknown, retry: () => void): unknown {
  const expected = error instanceof CallError ? HEADINGS[error.code] : undefined;
  if (expected === undefined) {
    // For the browser's console. The server logs its own errors.
    globalThis.reportError?.(error);
  }
  const title = expected ?? 'This page did not load';
  const content = expected
    ? (error as CallError).message
    : html`<a class="button" href="" @click=${(event: Event) => (event.preventDefault(), retry())}>Try again</a>`;
  return outlet([route('*', () => notice(title, content), { title: `${title} · Conduit` })]);
}
