import {
  attributes,
  computed,
  html,
  increment,
  type Modifier,
  type ReadonlySignal,
  signal,
  type TemplateResult,
  use,
} from 'sconce';

/** The children of these need roles that only the author can give, with the behaviour that goes with them. */
const HAS_OWN_ROWS = /^(table|grid|treegrid|rowgroup|listbox|tree|menu)$/;
/** A screen reader reads what changes in a live region that it already knows. In milliseconds. */
const ANNOUNCE_AFTER = 150;

/** The list's role, name and tab stop. Whatever the author has put on the host stays. */
export class Semantics {
  #host: Element;
  #changes = signal(0);

  readonly role = computed(() => this.#attribute('role')?.trim().split(/\s/)[0] || 'list');

  constructor(host: Element) {
    this.#host = host;
  }

  get rowRole(): string | undefined {
    const role = this.role.get();
    return role === 'feed' ? 'article' : HAS_OWN_ROWS.test(role) ? undefined : 'listitem';
  }

  /** The role of the element around the rows, which is the list if the host is something else. */
  get innerRole(): string | undefined {
    return this.rowRole === 'listitem' && this.role.get() !== 'list' ? 'list' : undefined;
  }

  defaults(label: ReadonlySignal<string | undefined>): Modifier {
    return attributes({
      role: this.#unlessAuthored('role', () => 'list'),
      tabindex: this.#unlessAuthored('tabindex', () => '0'),
      'aria-label': this.#unlessAuthored('aria-label', () => label.get()),
    });
  }

  watch(): () => void {
    const observer = new MutationObserver(() => increment(this.#changes));
    observer.observe(this.#host, {
      attributes: true,
      attributeFilter: ['role', 'tabindex', 'aria-label'],
    });
    increment(this.#changes);
    return () => observer.disconnect();
  }

  /** Shows and announces `text`, in a child of the kind that the host's role allows. */
  message(text: ReadonlySignal<string | undefined>): TemplateResult {
    const isDue = signal(false);
    const announce = (): (() => void) => {
      const timer = setTimeout(() => isDue.set(true), ANNOUNCE_AFTER);
      return () => clearTimeout(timer);
    };
    const status = html`<div role="status" ${use(announce)}>${() => (isDue.get() ? html`<span>${text}</span>` : text.get())}</div>`;
    const role = this.role.get();
    return role === 'list'
      ? html`<li>${status}</li>`
      : role === 'feed'
        ? html`<article>${status}</article>`
        : status;
  }

  #attribute(name: string): string | null {
    this.#changes.get();
    return this.#host.getAttribute(name);
  }

  /** While the author's value is there, its result does not change, and so nothing is written. */
  #unlessAuthored(name: string, read: () => string | undefined): () => string | null | undefined {
    let given: string | null | undefined;
    return () => {
      const [present, wanted] = [this.#attribute(name), read()];
      // A server's HTML and a copy come with the value that the list would write.
      if (present === null || present === given || present === wanted) {
        given = wanted ?? (given === undefined ? undefined : null);
      }
      return given;
    };
  }
}
