// The text of what is chosen, where no option gives it.
import { signal } from 'sconce';
import type { Chosen } from './selection.js';

interface LabelsHost {
  readonly defaultValue: string;
  readonly valueLabel: string | undefined;
  readonly valueLabels: Readonly<Record<string, string>> | undefined;
}

export class Labels {
  #host: LabelsHost;
  #firstValue: () => string;
  /** By value, since a source may never give a choice again. */
  #known = signal(new Map<string, string>());
  /** `valueLabel`, and the value that it came with. It is no label for a later value. */
  #first: { label?: string; value?: string } = {};

  constructor(host: LabelsHost, firstValue: () => string) {
    this.#host = host;
    this.#firstValue = firstValue;
  }

  of = ({ value, label }: Chosen): string => {
    const { valueLabel, valueLabels } = this.#host;
    if (valueLabel !== this.#first.label) {
      this.#first = { label: valueLabel, value: this.#firstValue() };
    }
    const isFirst =
      valueLabel && (value === this.#first.value || value === this.#host.defaultValue);
    const first = isFirst ? valueLabel : undefined;
    const given = valueLabels && Object.hasOwn(valueLabels, value) ? valueLabels[value] : first;
    return label ?? this.#known.get().get(value) ?? given ?? value;
  };

  remember(list: readonly Chosen[]): void {
    const known = new Map(this.#known.peek());
    list.forEach(({ value, label }) => label !== undefined && known.set(value, label));
    this.#known.set(known);
  }

  /** What `remember` needs to have these values' labels again. */
  saved(values: readonly string[]): Chosen[] {
    return values.map((value) => ({ value, label: this.#known.peek().get(value) }));
  }
}
