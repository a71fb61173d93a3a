// Using elements as a person does, in plain HTML.
import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { settled } from 'sconce';
import { container } from './dom.js';

/** Puts `markup` in the page, and resolves to its first element. */
export async function page(markup) {
  const root = container();
  root.innerHTML = markup;
  await settled();
  await frames(1);
  return root.firstElementChild;
}

export async function press(...keys) {
  for (const key of keys) await sendKeys(key === 'Space' ? { type: ' ' } : { press: key });
}

export const type = (text) => sendKeys({ type: text });

export async function frames(count = 2) {
  while (count-- > 0) await new Promise(requestAnimationFrame);
}

/** Waits, frame by frame, until `read` gives `expected`. */
export async function becomes(read, expected) {
  const deadline = performance.now() + 5000;
  while (JSON.stringify(read()) !== JSON.stringify(expected) && performance.now() < deadline)
    await frames(1);
  expect(read()).to.deep.equal(expected);
}

export const part = (host, name) => host.shadowRoot.querySelector(`[part~="${name}"]`);

/** The types of the events that reach `target`, with their details, if any. */
export function listen(target, ...types) {
  const heard = [];
  for (const name of types)
    target.addEventListener(name, (event) =>
      heard.push(event instanceof CustomEvent ? `${name} ${event.detail}`.trim() : name),
    );
  return heard;
}

let loading;

export async function expectAccessible(element) {
  await (loading ??= new Promise((onload) =>
    document.head.append(
      Object.assign(document.createElement('script'), {
        src: '/node_modules/axe-core/axe.min.js',
        onload,
      }),
    ),
  ));
  await settled();
  const { violations } = await axe.run(element, { rules: { region: { enabled: false } } });
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].failureSummary} ${nodes[0].html}`),
  ).to.deep.equal([]);
}
