import { bind, type Content, html, signal, type TemplateResult, use, view } from 'sconce';
import { currentUrl, href, navigate } from 'sconce/router';
import { loadSearch } from './load-search.js';
import type { Result } from './search-index.js';

function focusOnShortcut(input: Element): () => void {
  const onKey = (event: KeyboardEvent): void => {
    const target = event.composedPath()[0] as HTMLElement;
    const isTyping = target.isContentEditable || target.matches('input, textarea, select');
    const hasCommandKey = event.ctrlKey || event.metaKey;
    const isShortcut = hasCommandKey ? event.key === 'k' : event.key === '/' && !isTyping;
    if (isShortcut && !event.defaultPrevented) {
      event.preventDefault();
      (input as HTMLInputElement).focus();
      (input as HTMLInputElement).select();
    }
  };
  addEventListener('keydown', onKey);
  return () => removeEventListener('keydown', onKey);
}

const ResultText = ({ page, section, isReference, snippet }: Result): TemplateResult => html`
  <strong>${page}${section && html` <span>› ${section}</span>`}${isReference ? html` <small>API</small>` : ''}</strong>
  <span>${snippet.map((text, index) => (index % 2 ? html`<mark>${text}</mark>` : text))}</span>
`;

/** A combobox whose best result is always selected, so that Enter opens it. */
export const SearchBox: () => Content = view(() => {
  const query = signal('');
  const results = signal<Result[]>([]);
  const selected = signal(0);
  const message = signal('');
  const hasFocus = signal(false);
  const isOpen = (): boolean => hasFocus.get() && query.get().trim() !== '';
  const hasList = (): boolean => isOpen() && results.get().length > 0;
  /** Settles when `results` are those of the latest text. */
  let searching = Promise.resolve();

  async function search(text: string): Promise<void> {
    if (results.peek().length === 0) message.set('Searching…');
    try {
      const find = await loadSearch();
      if (text !== query.peek().trim()) return;
      const found = find(text);
      results.set(found);
      selected.set(0);
      const count = found.length === 1 ? '1 result' : `${found.length} results`;
      message.set(found.length > 0 ? count : `Nothing in the manual matches “${text}”.`);
    } catch {
      message.set('The search could not be loaded. Check your connection, and try again.');
    }
  }

  function open({ path }: Result): void {
    query.set('');
    results.set([]);
    // A phone puts its keyboard away. The router moves the focus only to a new page.
    (document.activeElement as HTMLElement | null)?.blur();
    const [page, section] = path.split('#');
    const isSamePage = currentUrl.peek().pathname.replace(/\/$/, '') === page;
    navigate(path);
    if (isSamePage) {
      const heading = document.getElementById(section) ?? document.querySelector('h1')!;
      heading.tabIndex = -1;
      heading.focus();
    }
  }

  async function openSelected(event: Event): Promise<void> {
    event.preventDefault();
    const text = query.peek();
    await searching;
    const result = results.peek().at(selected.peek());
    if (result !== undefined && text === query.peek()) open(result);
  }

  function onInput({ target }: Event): void {
    searching = search((target as HTMLInputElement).value.trim());
  }

  function onFocus(): void {
    hasFocus.set(true);
    // A failure is shown when the reader types.
    loadSearch().catch(() => {});
  }

  function onKey(event: KeyboardEvent): void {
    const { length } = results.peek();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') {
      query.set('');
      results.set([]);
    } else if (step !== undefined && length > 0 && !event.isComposing) {
      event.preventDefault();
      selected.set((selected.peek() + step + length) % length);
      document.getElementById(`result-${selected.peek()}`)?.scrollIntoView({ block: 'nearest' });
    }
  }

  function onResultClick(event: MouseEvent, result: Result): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open(result);
  }

  /** Text may have been typed, and the focus placed, before the page's script arrived. */
  function noticeEarlyFocus(input: Element): void {
    if (document.activeElement === input) onFocus();
  }

  const Option = (result: Result, index: number): TemplateResult => html`
    <a
      role="option"
      id="result-${index}"
      tabindex="-1"
      href=${href(result.path)}
      aria-selected=${() => String(selected.get() === index)}
      @click=${(event: MouseEvent) => onResultClick(event, result)}
    >${ResultText(result)}</a>
  `;

  // With `method="dialog"`, an Enter before the script has arrived does not reload the page.
  return html`
    <form role="search" method="dialog" @submit=${openSelected}>
      <input
        role="combobox"
        aria-label="Search the manual"
        aria-autocomplete="list"
        aria-controls="site-results"
        aria-keyshortcuts="/ Control+K Meta+K"
        aria-expanded=${() => String(hasList())}
        aria-activedescendant=${() => (hasList() ? `result-${selected.get()}` : undefined)}
        placeholder="Search"
        enterkeyhint="go"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        ${bind(query)}
        ${use(focusOnShortcut)}
        ${use(noticeEarlyFocus)}
        @input=${onInput}
        @keydown=${onKey}
        @focus=${onFocus}
        @blur=${() => hasFocus.set(false)}
      />
      <kbd aria-hidden="true">/</kbd>
      <div class="popup" ?data-open=${isOpen} @mousedown=${(event: Event) => event.preventDefault()}>
        <p role="status">${() => (isOpen() ? message.get() : '')}</p>
        <div id="site-results" role="listbox" aria-label="Results" tabindex="-1" ?hidden=${() => !hasList()}>
          ${() => results.get().map(Option)}
        </div>
      </div>
    </form>
  `;
});
