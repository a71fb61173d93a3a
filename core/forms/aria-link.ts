// elements/host-aria.ts imports this file too, so it and its imports use nothing else of the core.
import { RELATIONS, STATES, takesRole, TEXTS } from './aria-names.js';
import { byIds, read, relatedTo, rootsAround } from './aria-references.js';
import { ariaText } from './aria-text.js';
import { watchIds } from './watch-ids.js';

/** An attribute's text, or the elements that it refers to. */
type Wanted = Record<string, string | Element[] | null>;

const LABELLED_BY = 'aria-labelledby';
const DESCRIBED_BY = 'aria-describedby';
const ATTRIBUTES = /* @__PURE__ */ (() => [
  ...TEXTS,
  ...STATES,
  ...Object.keys(RELATIONS),
  'aria-label',
  'aria-description',
  'role',
  'title',
  'type',
  'id',
])();

const isSame = (one: unknown[], other: unknown[]): boolean =>
  one.length === other.length && one.every((each, at) => each === other[at]);

/** Keeps the control in a shadow root in line with the ARIA of its host, as if that were its own. */
export class AriaLink {
  readonly control: Element;
  #host: Element;
  #labels: Iterable<Node>;
  #states: Record<string, string | null> = {};
  /** For each attribute that has been overwritten here, what the control's template gave it. */
  #own = new Map<string, string | null>();
  #observer = new MutationObserver((records) => this.#update(records));
  /** The roots and the elements that are being watched. */
  #sources: Node[] = [];
  #stops: (() => void)[] = [];
  /** The elements that the host's labels and ids stood for at the last update. */
  #referred: Node[] = [];

  /** `labels` is the live list of the host's labels in the page. */
  constructor(host: Element, control: Element, labels: Iterable<Node> = []) {
    this.#host = host;
    this.control = control;
    this.#labels = labels;
  }

  /** `states` count as the control's own, where its template sets none. */
  update(states = this.#states): void {
    this.#states = states;
    this.#update([]);
  }

  /** Gives the control back what its template set. */
  stop(): void {
    this.#noteTemplateWrites([]);
    this.#watch([], []);
    [...this.#own].forEach(([name, text]) => this.#write(name, text));
  }

  #update(records: MutationRecord[]): void {
    const host = this.#host;
    this.#noteTemplateWrites(records);
    const wanted: Wanted = { role: this.#takeRole() ?? this.#ownText('role') };
    for (const name of TEXTS) {
      wanted[name] = read(host, name) ?? this.#ownText(name);
    }
    for (const name of STATES) {
      wanted[name] = this.#ownText(name) ?? this.#states[name] ?? read(host, name);
    }
    const given: Record<string, Element[]> = {};
    for (const name in RELATIONS) {
      given[name] = relatedTo(host, name);
      // An id cannot refer out of a shadow root. An element can, where the browser has the property.
      wanted[name] =
        given[name].length > 0 && RELATIONS[name] in this.control
          ? [...this.#ownElements(name), ...given[name]]
          : this.#ownText(name);
    }
    const isTitleUsed = this.#name(wanted, given[LABELLED_BY]);
    this.#describe(wanted, given[DESCRIBED_BY], isTitleUsed ? null : read(host, 'title'));
    Object.entries(wanted).forEach(([name, value]) => this.#write(name, value));

    this.#referred = [...this.#labels, ...Object.values(given).flat()];
    const texts = [...this.#referred];
    if (this.#own.has('aria-description') || read(host, 'title')) {
      texts.push(...this.#ownElements(DESCRIBED_BY));
    }
    const refers = Object.keys(RELATIONS).some((name) => read(host, name) !== null);
    const mayChange = refers || this.#referred.length > 0 || this.#awaitsLabel();
    const roots = host.isConnected && mayChange ? rootsAround(host) : [];
    this.#watch([host, this.control, ...(host.isConnected ? texts : [])], roots);
    // What has just been written is not the template's.
    this.#observer.takeRecords();
  }

  #noteTemplateWrites(records: MutationRecord[]): void {
    for (const { target, attributeName } of [...records, ...this.#observer.takeRecords()]) {
      if (target === this.control) {
        this.#own.delete(attributeName!);
      }
    }
  }

  #ownText(name: string): string | null {
    return this.#own.has(name) ? this.#own.get(name)! : read(this.control, name);
  }

  #ownElements(name: string): Element[] {
    return byIds(this.control, this.#ownText(name));
  }

  /** The name that the control has without its host. */
  #ownName(): string {
    const control = this.control as HTMLInputElement;
    return (
      ariaText(this.#ownElements(LABELLED_BY), control) ||
      this.#ownText('aria-label') ||
      ariaText(control.labels ?? [], control)
    );
  }

  #awaitsLabel(): boolean {
    return !!read(this.#host, 'id') && !read(this.#host, 'aria-label') && !this.#ownName();
  }

  /** The host's role, if that is one for the control. */
  #takeRole(): string | null {
    const text = read(this.#host, 'role') ?? '';
    const role = text.trim().replace(/^none\s+/, '');
    const isTaken = takesRole(this.control, role);
    // A browser uses the first role in the list, so the host is not a second control. A simulated
    // DOM has no accessibility tree, and its tools cannot find the control inside.
    const kept = isTaken && globalThis.visualViewport ? `none ${role}` : role;
    if (kept !== text.trim()) {
      Element.prototype.setAttribute.call(this.#host, 'role', kept);
    }
    return isTaken ? role : null;
  }

  /** In the order of a native control. True if the name is the host's title. */
  #name(wanted: Wanted, labelledBy: Element[]): boolean {
    const host = this.#host;
    const label = read(host, 'aria-label')?.trim();
    const ownName = this.#ownName();
    const pageName = ownName ? '' : ariaText(this.#labels, host);
    const referred = labelledBy
      .map((each) => (each === host ? label || ownName || pageName : ariaText([each], host)))
      .join(' ')
      .trim();
    const title = ownName ? null : read(host, 'title');
    // The text is there beside the elements, for test tools, which work names out from attributes.
    wanted['aria-label'] = referred || label || pageName || title || this.#ownText('aria-label');
    if (
      Array.isArray(wanted[LABELLED_BY]) &&
      !labelledBy.includes(host) &&
      (referred || !ownName)
    ) {
      wanted[LABELLED_BY] = labelledBy;
    } else {
      wanted[LABELLED_BY] = referred || label ? null : this.#ownText(LABELLED_BY);
    }
    return !(referred || label || pageName || ownName);
  }

  /** The host's description follows the control's own, such as a hint. */
  #describe(wanted: Wanted, describedBy: Element[], title: string | null): void {
    const host = this.#host;
    const given = ariaText(describedBy, host) || read(host, 'aria-description');
    const ownText = this.#ownText('aria-description');
    wanted['aria-description'] = ownText;
    if (given || title) {
      const own = ariaText(this.#ownElements(DESCRIBED_BY), host) || ownText;
      if (given || !own) {
        wanted['aria-description'] = [own, given || title].filter(Boolean).join(' ');
        // Elements would hide the text, so they stay only if they say all of it.
        if (!Array.isArray(wanted[DESCRIBED_BY]) || !ariaText(describedBy, host) || ownText) {
          wanted[DESCRIBED_BY] = null;
        }
      }
    }
  }

  #write(name: string, value: Wanted[string]): void {
    const { control } = this;
    const own = this.#ownText(name);
    if (value === own) {
      this.#own.delete(name);
    } else {
      this.#own.set(name, own);
    }
    if (Array.isArray(value)) {
      const property = RELATIONS[name];
      const elements = property.endsWith('s') ? value : value.slice(0, 1);
      if (read(control, name) !== '' || !isSame(relatedTo(control, name), elements)) {
        Reflect.set(control, property, elements === value ? elements : elements[0]);
      }
    } else if (value !== read(control, name)) {
      if (value === null) {
        control.removeAttribute(name);
      } else {
        control.setAttribute(name, value);
      }
    }
  }

  /** `elements` are the host, the control, and those whose text counts. */
  #watch(elements: Node[], roots: Node[]): void {
    if (isSame(this.#sources, [...elements, ...roots])) {
      return;
    }
    this.#sources = [...elements, ...roots];
    this.#observer.disconnect();
    const whole = { attributes: true, childList: true, characterData: true, subtree: true };
    elements.forEach((element, at) => {
      const { shadowRoot } = element as Element;
      if (at < 2) {
        this.#observer.observe(element, { attributeFilter: ATTRIBUTES });
      } else if (element !== this.#host) {
        [element, shadowRoot].forEach((node) => node && this.#observer.observe(node, whole));
      }
    });
    this.#stops.forEach((stop) => stop());
    this.#stops = roots.map((root) =>
      watchIds(root, (mayRefer) => {
        const host = this.#host;
        const hasLeft = !host.isConnected || !isSame(rootsAround(host), roots);
        if (hasLeft || (mayRefer && this.#mayReferElsewhere())) {
          this.update();
        }
      }),
    );
  }

  /** Quicker than an update, since it is asked at most changes of the page. */
  #mayReferElsewhere(): boolean {
    const related = Object.keys(RELATIONS).flatMap((name) => relatedTo(this.#host, name));
    return !isSame(this.#referred, [...this.#labels, ...related]);
  }
}
