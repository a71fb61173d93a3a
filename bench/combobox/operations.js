import { assertEqual } from '../harness/page.js';

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const WORDS = ['Lima', 'São Paulo', 'Zürich', 'Oslo', 'Łódź', 'Saint-Étienne', 'Nairobi'];

/** A contender's `create(labels)` gives a combobox, and its `settled()` waits for the DOM. */
export function operations({ create, settled }) {
  const inputOf = (box) => box.shadowRoot.querySelector('input');

  async function open(box) {
    inputOf(box).click();
    await settled();
  }

  async function type(box, text) {
    inputOf(box).value = text;
    inputOf(box).dispatchEvent(new InputEvent('input', { inputType: 'insertText' }));
    await settled();
  }

  /** Each has what comes before it, the timed step, and what must hold of a label that is offered. */
  const steps = {
    Open: [() => {}, open, /./],
    'First keystroke': [open, (box) => type(box, 'o'), /[oó]/i],
    'Later keystroke': [(box) => type(box, 's'), (box) => type(box, 'sa'), /s[aã]/i],
  };

  function operation(count, [before, step, pattern]) {
    const labels = Array.from({ length: count }, (_, at) => `${WORDS[at % WORDS.length]} ${at}`);
    return {
      async prepare(container) {
        const box = container.appendChild(create(labels));
        box.focus();
        await before(box);
        await frame();
        return box;
      },
      async act(box) {
        await step(box);
        // The popup is placed in microtasks, which all come before a message.
        const { port1, port2 } = new MessageChannel();
        await new Promise((resolve) => {
          port1.onmessage = resolve;
          port2.postMessage('');
        });
      },
      check(box) {
        const row = box.shadowRoot.querySelector('[role=option]');
        const offered = labels.filter((label) => pattern.test(label));
        assertEqual(row.offsetHeight > 0 && row.textContent, offered[0], 'The first row');
        assertEqual(Number(row.ariaSetSize), offered.length, 'The number of rows');
      },
      tidy: () => document.querySelector('sconce-combobox').remove(),
    };
  }

  return Object.fromEntries(
    Object.entries(steps).flatMap(([name, step]) =>
      [100, 10_000].map((count) => [`${name}, ${count} options`, operation(count, step)]),
    ),
  );
}
