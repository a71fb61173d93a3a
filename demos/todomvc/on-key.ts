import { on, type Modifier } from 'sconce';

/** A modifier that acts on one key, unless an input method is using that key to compose text. */
export function onKey(key: string, action: () => void): Modifier {
  return on('keydown', (event) => {
    // Safari ends the composition before the keydown, and marks it only with the key code 229.
    const composing = event.isComposing || event.keyCode === 229;
    if (event.key === key && !composing) {
      // The action may move focus to a button, which the same key would then press.
      event.preventDefault();
      action();
    }
  });
}
