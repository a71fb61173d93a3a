import { bind, classes, computed, enhance, on, signal, styles } from 'sconce';

const FREE_SHIPPING = 100;

const lines = [...document.querySelectorAll<HTMLElement>('[data-price]')].map((line) => {
  const field = line.querySelector('input')!;
  // It is null while the field is empty.
  const quantity = signal<number | null>(field.valueAsNumber);
  const cost = (): number => Math.max(quantity.get() ?? 0, 0) * Number(line.dataset.price);
  enhance(field, bind(quantity));
  enhance(line, classes({ ordered: cost }));
  return cost;
});
const total = computed(() => lines.reduce((sum, cost) => sum + cost(), 0));
const missing = computed(() => Math.max(FREE_SHIPPING - total.get(), 0));

enhance('#total', 'Total: €', total);
enhance('.meter', styles({ '--share': () => `${100 - (missing.get() / FREE_SHIPPING) * 100}%` }));
enhance('#shipping', () => (missing.get() > 0 ? ` €${missing.get()} to go.` : ' You have it.'));

const isGift = signal(false);
const message = signal('');
enhance('#gift', bind(isGift));
enhance('#message', { hidden: () => !isGift.get() });
enhance('#message textarea', bind(message));
enhance('#message small', () => 80 - message.get().length, ' characters left');

enhance(
  'form',
  on('submit', (event) => event.preventDefault()),
);
