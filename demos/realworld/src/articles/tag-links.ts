import { html, type TemplateResult } from 'sconce';
import { paths } from '../paths.js';
import { navLink } from '../ui/nav-link.js';

export const tagLinks = (tags: string[]): TemplateResult => html`
  <ul class="tags">${tags.map((tag) => html`<li>${navLink(paths.tag(tag), tag)}</li>`)}</ul>
`;
