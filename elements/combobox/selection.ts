// What is chosen, and how that follows the options.
import { computed, signal } from 'sconce';
import type { Entry } from './choices.js';
import { OptionList, type OptionListener } from './option-list.js';

/** One thing that is chosen, or that will be when its option comes. */
export interface Chosen {
  readonly value: string;
  readonly label?: string;
  readonly isDisabled?: boolean;
  readonly option?: HTMLOptionElement;
  /** Whether any option with its value will do. Otherwise the label must be the same too. */
  readonly isByValue?: boolean;
  /** Whether its option has been removed. It counts for nothing until that is back. */
  readonly isGone?: boolean;
}

interface SelectionHost extends Element {
  readonly multiple: boolean;
  readonly source: unknown;
}

export class Selection implements OptionListener {
  readonly options: OptionList;
  #host: SelectionHost;
  #onChange: () => void;
  #list = signal<readonly Chosen[]>([]);
  #hasHadOptions = signal(false);
  /** Whether a value was given before the options were first read. It overrules `selected`. */
  #isPreset = false;

  /** What `values` holds. It includes values whose options may be yet to come. */
  readonly wanted = computed((): Chosen[] => {
    const list = this.#list.get().filter(({ isGone }) => !isGone);
    const { places, all } = this.options.current.get();
    const placeOf = ({ option }: Chosen): number => places.get(option) ?? all.length;
    if (!this.#host.source) {
      list.sort((first, second) => placeOf(first) - placeOf(second));
    }
    return this.#host.multiple ? list : list.slice(0, 1);
  });

  /** What is shown and submitted. */
  readonly chosen = computed((): Chosen[] => {
    const needsOption = !this.#host.source && this.#hasHadOptions.get();
    return this.wanted.get().filter(({ option }) => option || !needsOption);
  });

  #chosenKeys = computed(
    () => new Set(this.chosen.get().flatMap(({ option, value }) => [option ?? value, value])),
  );

  /** `onChange` is called when the options have changed what is chosen, or may have. */
  constructor(host: SelectionHost, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.options = new OptionList(host, this);
  }

  has({ option, value }: Entry): boolean {
    return this.#chosenKeys.get().has(option ?? value);
  }

  /** For a script's values. Of options that share a value, the one that is chosen stays so. */
  setValues(values: readonly string[]): void {
    const { byValue } = this.options.current.get();
    const before = new Map<string, Chosen[]>();
    for (const chosen of this.wanted.get()) {
      before.set(chosen.value, [...(before.get(chosen.value) ?? []), chosen]);
    }
    this.#isPreset = true;
    const list = values.flatMap((value) => {
      const alike = before.get(value);
      const found = alike ? alike.shift() : (byValue.get(value) ?? { value });
      before.set(value, alike ?? []);
      return found ? { ...found, isByValue: true } : [];
    });
    list.forEach(({ option }) => this.options.dirty.add(option));
    // An empty value means no choice, unless an option has it.
    this.#set(list.filter(({ value, option }) => value !== '' || option));
  }

  /** For choices that going back has restored: as when the user made them, a value alone is not enough. */
  insistOn(labels: readonly Chosen[]): void {
    const list = this.#list.get().map((chosen) => {
      const label = labels.find(({ value }) => value === chosen.value)?.label;
      return label === undefined ? chosen : this.#follow({ value: chosen.value, label });
    });
    this.#set(list);
    this.#onChange();
  }

  /** Chooses `entry`: beside the others if there may be several, and otherwise in their place. */
  add(entry: Entry): void {
    const others = this.#isMultiple ? this.#without(entry) : [];
    this.#set([...others, { ...entry, isByValue: !entry.option }]);
  }

  remove(chosen: Chosen): void {
    this.#set(this.#without(chosen));
  }

  /** Goes back to the `selected` attributes, unless the host's attributes have given a choice. */
  reset(hasDefault: boolean): void {
    const defaults = this.options.current
      .get()
      .all.filter(({ option }) => option!.hasAttribute('selected'));
    this.options.dirty.clear();
    if (!hasDefault || (defaults.length > 0 && this.chosen.get().length === 0)) {
      this.#set(this.#isMultiple ? defaults : defaults.slice(-1));
    }
  }

  /** Forgets all but the first, once there may be only one. */
  trim(): void {
    if (!this.#isMultiple && this.#list.get().length > 1) {
      this.#set(this.wanted.get());
    }
  }

  optionSelected(option: HTMLOptionElement, isSelected: boolean): void {
    const entry = this.#entryOf(option)!;
    if (isSelected) {
      this.add(entry);
    } else if (this.has(entry)) {
      this.remove(entry);
    } else {
      return;
    }
    this.#onChange();
  }

  optionsChanged(added: HTMLOptionElement[]): void {
    const before = this.#list.get();
    const list = before.map((chosen) => this.#follow(chosen));
    const isAwaited = list.some(
      ({ option }, index) => option && !before[index].option && !before[index].isGone,
    );
    const isOverruled = this.#isPreset && !this.options.hasBeenRead;
    let selected = isOverruled ? [] : added.filter((option) => option.selected);
    if (!this.#isMultiple) {
      if (!isOverruled && selected.length === 0 && list.every(({ isGone }) => isGone)) {
        // `new Option(text, value, true)` has the attribute, and yet is not selected.
        selected = added.filter((option) => option.hasAttribute('selected'));
      }
      // Before the upgrade, nothing unselected the default when a script selected another option.
      const scripted = selected.filter((option) => !option.hasAttribute('selected'));
      const isScripted = !this.options.hasBeenRead && scripted.length > 0;
      selected = isAwaited ? [] : (isScripted ? scripted : selected).slice(-1);
    }
    // New options that say what is selected overrule a choice among the ones that they replace.
    const kept = list.filter(({ option }, index) => {
      const { option: old, isGone } = before[index];
      const isReplaced = isGone || (old && old !== option);
      return selected.length === 0 || (this.#isMultiple && !isReplaced);
    });
    const all = [...kept, ...selected.map((option) => this.#entryOf(option)!)];
    this.#hasHadOptions.update((has) => has || added.length > 0);
    this.#set([...new Map(all.map((chosen) => [chosen.option ?? chosen, chosen])).values()]);
    this.#onChange();
  }

  /** An upgrade may read the options before it has come to this attribute. */
  get #isMultiple(): boolean {
    return this.#host.multiple || Element.prototype.hasAttribute.call(this.#host, 'multiple');
  }

  #entryOf(option: HTMLOptionElement | undefined): Entry | undefined {
    const { all, places } = this.options.current.get();
    return all[places.get(option) ?? -1];
  }

  #without({ option, value }: Chosen): Chosen[] {
    return this.#list
      .get()
      .filter(
        (other) => !other.isGone && (option ? other.option !== option : other.value !== value),
      );
  }

  /** Finds a choice among the present options. A framework may have moved its text to another element. */
  #follow(chosen: Chosen): Chosen {
    const { value, label, isByValue } = chosen;
    const { all, byValue } = this.options.current.get();
    const own = this.#entryOf(chosen.option);
    const first = byValue.get(value);
    const twin = (): Entry | undefined =>
      label === undefined || first?.label === label
        ? first
        : first && all.find((entry) => entry.value === value && entry.label === label);
    const entry = own?.value === value ? own : (twin() ?? own ?? (isByValue ? first : undefined));
    const isGone = chosen.isGone || (chosen.option && !this.#host.source);
    return entry ? { ...entry, isByValue } : { value, label, isByValue, isGone };
  }

  #set(list: readonly Chosen[]): void {
    this.#list.set(list);
    this.options.mark(list.flatMap(({ option }) => option ?? []));
  }
}
