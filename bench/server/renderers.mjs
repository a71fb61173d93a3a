import { fileURLToPath } from 'node:url';
import { compileStencil } from '../harness/stencil.mjs';

const STYLE = ':host { display: block } span { color: teal }';
const items = (count) =>
  Array.from({ length: count }, (_, index) => ({ label: `Item ${index}`, count: index }));
const escapeHtml = (text) =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Each resolves to a function that gives the HTML of `count` elements. */
export const renderers = {
  async Strings() {
    const item = ({ label, count }) =>
      `<bench-item label="${escapeHtml(label)}" count="${count}"><template shadowrootmode="open"><style>${STYLE}</style>` +
      `<span>${escapeHtml(label)}</span><button>${count}</button></template></bench-item>`;
    return (count) => items(count).map(item).join('');
  },

  async Lit() {
    const { render } = await import('@lit-labs/ssr');
    const { collectResultSync } = await import('@lit-labs/ssr/lib/render-result.js');
    const { html } = await import('lit');
    await import('../elements/lit.js');
    const item = ({ label, count }) =>
      html`<bench-item label=${label} count=${count}></bench-item>`;
    return (count) => collectResultSync(render(html`${items(count).map(item)}`));
  },

  async Stencil() {
    const file = fileURLToPath(new URL('../elements/bench-item.tsx', import.meta.url));
    const { renderer } = await compileStencil(file, { isServed: true });
    const { renderToString } = await import(renderer);
    const item = ({ label, count }) =>
      `<bench-item label="${escapeHtml(label)}" count="${count}"></bench-item>`;
    return async (count) => {
      const options = { fullDocument: false, maxHydrateCount: count, timeout: 60_000 };
      return (await renderToString(items(count).map(item).join(''), options)).html;
    };
  },

  async Sconce() {
    const { renderToString } = await import('sconce/server');
    const { html } = await import('sconce');
    await import('../elements/sconce.js');
    const item = ({ label, count }) =>
      html`<bench-item label=${label} count=${count}></bench-item>`;
    return (count) => renderToString(() => html`${items(count).map(item)}`);
  },
};
