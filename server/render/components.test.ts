import { unsafeStatic } from 'lit-html/static.js';
import { css, each, effect, html, mathml, prop, signal, transition, when } from 'sconce';
import { renderToString } from 'sconce/server';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { component, plain, textOf } from '../../test/support/server.js';
import { testedBuild } from '../../test/support/tested-build.mjs';

const isDevelopment = testedBuild === 'development';

afterEach(() => vi.restoreAllMocks());

it('normalizes and reflects a prop, and reads the attribute of its own name', async () => {
  const { tag } = component(
    {
      render() {
        return this.maxStars;
      },
    },
    { props: { maxStars: prop.number({ reflect: true, normalize: (stars) => stars / 2 }) } },
  );
  const strings = Object.assign(
    [`<${tag} maxStars="4"></${tag}><${tag} .maxStars=`, `></${tag}>`],
    { raw: [] },
  );
  const page = await renderToString(html(strings, 6));
  expect([textOf(page), page.match(/max-stars="\d"/g)]).toEqual(['23', ['max-stars="3"']]);
});

it('writes mathml, and an element with a transition as it is', async () => {
  const page = html`<math ${transition({ enter: { opacity: [0, 1] } })}>${mathml`<mn>${signal('<')}</mn>`}</math>`;
  expect(plain(await renderToString(page))).toBe('<math><mn>&lt;</mn></math>');
});

it('leaves the tags under a scoped registry to the browser', async () => {
  const inner = component({ render: () => 'global' });
  const outer = component(
    { render: () => inner() },
    { shadow: { customElementRegistry: undefined } },
  );
  expect(plain(await renderToString(outer()))).toBe(
    '<x><template shadowrootmode="open" shadowrootcustomelementregistry><x></x></template></x>',
  );
});

it("reports an async effect's error to the render, or to the console once that is over", async () => {
  const seen = [];
  vi.spyOn(console, 'error').mockImplementation((error) => seen.push(error.message));
  const failing = component({
    render: () => void effect(async () => Promise.reject(new Error('late'))),
  });
  await renderToString(failing(), { onError: (error) => seen.push(error.message) });
  await vi.waitFor(() => expect(seen).toEqual(['late']));
});

describe.runIf(isDevelopment)('in development', () => {
  it.each([
    ['each() needs', { render: () => each(signal(5), String, String) }],
    ['when() takes', { create: () => when(true, 'a'), render() {} }],
    ['when() takes', { host: () => when(true, 'a'), render() {} }],
    ['<p>: expected a modifier', { render: () => html`<p ${{}}></p>` }],
    ['A binding in <script>', { render: () => html`<script>${'a'}</script>` }],
  ])("an error starts with its component's tag: %s", async (text, members) => {
    const failing = component(members);
    const outer = component({ render: () => failing() });
    await expect(renderToString(outer())).rejects.toThrow(`<${failing.tag}>: ${text}`);
  });

  it('a warning starts with the tag too', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const styled = component(
      { render: () => html`<p title=${unsafeStatic('a')}></p>` },
      { styles: css`@import 'a.css';` },
    );
    await renderToString(styled());
    const own = warn.mock.calls.flat().filter((text) => text.startsWith(`<${styled.tag}>: `));
    expect(own.map((text) => text.match(/\[(.*)]$/)[1])).toEqual([
      'ignored-rule',
      'misplaced-value',
    ]);
  });
});
