import { classes, each, html, on, signal, type TemplateResult } from 'sconce';
import { a, br, button, div, extend, img, input, li, svgTag, tag, ul } from 'sconce/tags';
import { expectTypeOf, it } from 'vitest';

it('types attributes by element', () => {
  a({ href: signal('/'), target: '_blank', 'data-id': 1, 'aria-current': () => true }, 'Home');
  input({ type: 'checkbox', disabled: signal(false), oninput: (event) => event.target });
  // @ts-expect-error -- a <div> has no href
  div({ href: '/' });
  // @ts-expect-error -- nor beside a real attribute
  div({ id: 'a', herf: '/' });
  // @ts-expect-error -- not a type of input
  input({ type: 'chekbox' });
  // @ts-expect-error -- any text would mean true
  button({ disabled: 'false' });
  // @ts-expect-error -- a handler is never text
  button({ onclick: 'alert(1)' });
  // @ts-expect-error -- nor on an element known by name
  tag('x-a')({ onclick: 'alert(1)' });
  tag('x-a')({ anything: 1 }, svgTag('circle')({ r: 4 }));
});

it('refuses a child of a void element', () => {
  img({ alt: '' }, classes({}), false, [on('load', () => {})]);
  // @ts-expect-error -- void
  br('text');
  // @ts-expect-error -- void
  img(div());
  // @ts-expect-error -- void
  img(signal('a'));
  // @ts-expect-error -- void
  img(() => 'a');
  // @ts-expect-error -- void
  img(each([], String, String));
  // @ts-expect-error -- void, with parts filled in
  input.with({ type: 'text' })(html`<b></b>`);
  // @ts-expect-error -- void, extended
  extend(br(), 'text');
});

it('gives templates, and takes all that a hole takes', () => {
  expectTypeOf(div()).toExtend<TemplateResult>();
  const rows = each(['a'], String, (item) => li(item));
  extend(
    ul(rows, [li(1)], signal(0), () => 'a', Promise.resolve('b'), html``, null),
    { id: 'a' },
  );
});
