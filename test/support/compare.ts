// Runs the same steps on a native control and on one of ours, and compares what was seen.
import { expect } from 'chai';
import { page } from './using.js';

export const entries = (form) =>
  [...new FormData(form)].map(([name, value]) =>
    value instanceof File
      ? `${name}=${value.name}:${value.size}:${value.type}`
      : `${name}=${value}`,
  );

export const flags = ({ validity }) =>
  Object.keys(ValidityState.prototype)
    .filter((name) => validity[name])
    .join();

/** The native control that the user meets. */
export const inner = (control) => control.shadowRoot?.querySelector('input, textarea') ?? control;

/** What `act` gives, or the name of what it throws. */
export function outcome(act) {
  try {
    return act();
  } catch (error) {
    return error.name;
  }
}

async function run([markup, act], startTag) {
  const [tag, ...attributes] = startTag.split(' ');
  const form = await page(
    `<form>${markup}</form>`
      .replace(/<control/g, `<${startTag}`)
      .replace(/<\/control>/g, tag === 'input' ? '' : `</${tag}>`),
  );
  const root = form.parentNode;
  const seen = [];
  form.addEventListener('submit', (event) => event.preventDefault());
  // The browser's bubble would take the focus, and the next click.
  form.addEventListener('invalid', (event) => event.preventDefault(), true);
  const create = () => {
    const control = document.createElement(tag);
    attributes.forEach((each) => control.setAttribute(...[...each.split('='), ''].slice(0, 2)));
    return control;
  };
  await act({
    form,
    create,
    control: root.querySelector(tag),
    // As text, so that a difference is shown on one line, and NaN is kept.
    see: (...values) =>
      seen.push(JSON.stringify(values, (_key, each) => (Object.is(each, NaN) ? 'NaN' : each))),
  });
  root.remove();
  return seen;
}

/** Each case is `[markup, steps]`. The markup is put in a form, with `<control>` standing for either tag. */
export function compare(ours, native, cases) {
  describe(`<${ours}> does what <${native}> does`, () => {
    for (const [name, steps] of Object.entries(cases))
      it(name, async () => {
        const expected = await run(steps, native);
        expect(expected).not.to.be.empty;
        expect(await run(steps, ours)).to.deep.equal(expected);
      });
  });
}
