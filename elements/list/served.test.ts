// Rendered in Node, where there is no DOM.
import { html } from 'sconce';
import 'sconce/elements/list';
import { renderToString } from 'sconce/server';
import { expect, it } from 'vitest';

it("keeps the author's attributes and template on a server, and searches there", async () => {
  const text = await renderToString(
    () => html`
      <sconce-list role="log" tabindex="-1" aria-label="Mine" label="A" search="pena" .items=${['Peña', 'Oslo', { name: 'Pena' }]}>
        <template><b data-text="name"></b></template>
      </sconce-list>
    `,
  );
  expect(text).toMatch(/<sconce-list role="log" tabindex="-1" aria-label="Mine"/);
  expect(text).toContain('<template><b data-text="name"></b></template>');
  expect(text).toContain('Peña');
  expect(text).not.toMatch(/Oslo|\[object/);
  expect(text.match(/role="listitem"/g)).toHaveLength(2);
});
