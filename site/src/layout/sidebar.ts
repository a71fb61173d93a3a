import { contents, type Link, type Part } from 'manual';
import { computed, type Content, effect, html, type TemplateResult, use, view } from 'sconce';
import { currentUrl, href } from 'sconce/router';

/** A static host may add a slash. */
const currentPath = computed(() => currentUrl.get().pathname.replace(/(.)\/$/, '$1'));

/** Scrolls the sidebar alone. `scrollIntoView` would move the page and the next Tab stop too. */
function revealCurrent(sidebar: Element): void {
  const link = sidebar.querySelector(`a[href="${CSS.escape(href(currentPath.peek()))}"]`);
  if (link === null) return;
  link.closest('details')!.open = true;
  const [outer, inner] = [sidebar.getBoundingClientRect(), link.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    sidebar.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

function closeMenu(sidebar: Element): void {
  if (sidebar.matches(':popover-open')) (sidebar as HTMLElement).hidePopover();
}

function trackCurrentPage(sidebar: Element): void {
  effect(() => {
    currentPath.get();
    closeMenu(sidebar);
    revealCurrent(sidebar);
  });
  // The sidebar has no box on the home page, or while it is a closed menu.
  effect(() => {
    const observer = new ResizeObserver(() => revealCurrent(sidebar));
    observer.observe(sidebar, { box: 'border-box' });
    return () => observer.disconnect();
  });
}

/** The link to the current page changes no route, but the reader expects to see the page. */
function closeAtLink({ target, currentTarget }: Event): void {
  if ((target as Element).closest('a')) closeMenu(currentTarget as Element);
}

const PageLink = ({ text, path }: Link): TemplateResult =>
  html`<li><a href=${href(path)} aria-current=${() => (currentPath.get() === path ? 'page' : undefined)}>${text}</a></li>`;

const PartLinks = ({ title, links }: Part): TemplateResult => html`
  <details ?open=${links.some(({ path }) => path === currentPath.peek())}>
    <summary>${title}</summary>
    <ul>${links.map(PageLink)}</ul>
  </details>
`;

/** A popover, so that on a phone it is a menu even without script. */
export const Sidebar: () => Content = view(
  () => html`
    <nav id="site-contents" aria-label="Contents" popover @click=${closeAtLink} ${use(trackCurrentPage)}>
      ${contents.map(
        ({ title, note, parts }) => html`
          <p class="group">${title} <small>${note}</small></p>
          ${parts.map(PartLinks)}
        `,
      )}
    </nav>
  `,
);
