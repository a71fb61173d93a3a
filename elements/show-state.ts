import { type ComponentElement, effect, type ReadonlySignal } from 'sconce';

/** Makes `:state(name)` match `host` while `isOn` is true. Call it in `connected`. */
export function showState(
  host: ComponentElement,
  name: string,
  isOn: ReadonlySignal<boolean>,
): void {
  effect(() => {
    host.internals.states[isOn.get() ? 'add' : 'delete'](name);
  });
}
