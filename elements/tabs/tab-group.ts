import { computed, createContext, type ReadonlySignal, signal } from 'sconce';

export interface Member extends HTMLElement {
  name: string | undefined;
  disabled?: boolean;
}

type Kind = 'tabs' | 'panels';
type Members = Record<Kind, Member[]>;

let lastId = 0;

/** What a `<sconce-tabs>` tells its tabs and panels. */
export class TabGroup {
  readonly isVertical: ReadonlySignal<boolean>;
  /** Undefined until they have been read from the DOM. */
  #found = signal<Members | undefined>(undefined);
  /** Until then, as on a server: those that have asked, in order. */
  #asked: Members = { tabs: [], panels: [] };
  #value: ReadonlySignal<string | undefined>;

  constructor(value: ReadonlySignal<string | undefined>, isVertical: ReadonlySignal<boolean>) {
    this.#value = value;
    this.isVertical = isVertical;
  }

  /** If `value` names no tab, as before that is added, the first one stands in. */
  #selected = computed(() => {
    const value = this.#value.get();
    const isNamed = this.tabs.some((tab) => !tab.hidden && this.keyOf('tabs', tab) === value);
    return isNamed ? value : this.#firstKey();
  });

  read(host: Element): void {
    const [tabs, panels] = ['sconce-tab', 'sconce-tab-panel'].map(
      (tag) => [...host.children].filter((child) => child.localName === tag) as Member[],
    );
    for (const member of [...tabs, ...panels]) {
      customElements.upgrade(member);
      member.id ||= `${member.localName}-${++lastId}`;
    }
    this.#found.set({ tabs, panels });
    this.#asked = { tabs: [], panels: [] };
  }

  get tabs(): Member[] {
    return this.#members('tabs');
  }

  enabledTabs(): Member[] {
    return this.tabs.filter((tab) => !tab.disabled && !tab.hidden);
  }

  /** Its name, or without one its place. */
  keyOf(kind: Kind, member: Member): string {
    return member.name ?? String(this.#members(kind).indexOf(member));
  }

  isSelected(kind: Kind, member: Member): boolean {
    if (this.#found.get() !== undefined) {
      return this.keyOf(kind, member) === this.#selected.get();
    }
    if (!this.#asked[kind].includes(member)) {
      this.#asked[kind].push(member);
    }
    return this.keyOf(kind, member) === (this.#value.get() ?? this.#firstKey());
  }

  /** The id of a tab's panel, or of a panel's tab. */
  partnerOf(kind: Kind, member: Member): string | null {
    const other = kind === 'tabs' ? 'panels' : 'tabs';
    const key = this.keyOf(kind, member);
    return this.#found.get()?.[other].find((each) => this.keyOf(other, each) === key)?.id ?? null;
  }

  #firstKey(): string | undefined {
    const [first] = this.enabledTabs();
    return first && this.keyOf('tabs', first);
  }

  #members(kind: Kind): Member[] {
    return (this.#found.get() ?? this.#asked)[kind];
  }
}

export const tabGroup = createContext<TabGroup>('sconce-tabs');
