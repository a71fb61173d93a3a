import { assertEqual } from '../harness/page.js';

const COUNT = 100_000;
const FRAMES = 60;
const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

const items = Array.from({ length: COUNT }, (_, id) => ({
  id,
  text: `Row ${id}`,
  size: `size-${(id * 7) % 4}`,
}));

/** A contender's `create(items)` gives its scroller, with a `.row` of each item's `size` and `text`. */
export function operations({ create }) {
  const sizes = [24, 40, 64, 96].map((height, at) => `.size-${at} { height: ${height}px }`);
  document.head.append(
    Object.assign(document.createElement('style'), {
      textContent: `.row { width: 100% } ${sizes.join('')}`,
    }),
  );
  let list;

  async function prepare(container) {
    list = container.appendChild(create(items));
    list.style.height = '600px';
    for (let count = 0; count < 5; count++) await frame();
  }

  const scrollBy = (step) => async () => {
    for (let count = 0; count < FRAMES; count++) {
      list.scrollTop += step;
      await frame();
    }
    for (let count = 0; count < 3; count++) await frame();
  };

  /** Rows in order must fill the view, about as far down as was scrolled. */
  const check = (step) => () => {
    const view = list.getBoundingClientRect();
    const rows = [...list.querySelectorAll('.row')];
    const ids = rows.map(({ textContent }) => Number(textContent.slice(4)));
    assertEqual(
      ids.every((id, at) => id === ids[0] + at),
      true,
      'The order',
    );
    assertEqual(
      rows[0].getBoundingClientRect().top <= view.top &&
        rows.at(-1).getBoundingClientRect().bottom >= view.bottom,
      true,
      'The cover',
    );
    assertEqual(ids.at(-1) > (0.8 * FRAMES * step) / 56, true, 'The distance');
  };

  const tidy = () => list.remove();
  return Object.fromEntries(
    [
      ['Scroll 100 px a frame', 100],
      ['Jump 20,000 px a frame', 20_000],
    ].map(([name, step]) => [name, { prepare, act: scrollBy(step), check: check(step), tidy }]),
  );
}
