import { html, type TemplateResult } from 'sconce';
import { currentUrl, href } from 'sconce/router';

/** A link that says whether it leads to the page that is shown. */
export function navLink(to: string, label: string): TemplateResult {
  const current = (): 'page' | undefined =>
    href(currentUrl.get().pathname) === to ? 'page' : undefined;
  return html`<a href=${to} aria-current=${current}>${label}</a>`;
}
