import { beforeEach, describe, it } from '#runner';
import { expect } from 'chai';
import { html, settled } from 'sconce';
import { currentUrl, navigate, outlet, route } from 'sconce/router';
import { fixture } from 'sconce/testing';

const start = location.href;
const routes = [route('/users/:id', () => html`User`), route('*', () => html`Home`)];
const app = () => html`<main>${outlet(routes)}</main>`;

it('starts at the URL of a user', async () => {
  navigate('/users/2');
  const main = await fixture(() => html`<main>${outlet(routes)}</main>`);
  expect(main.textContent).to.equal('User');
});

for (const hydrate of [false, true]) {
  describe(hydrate ? 'the URL of a hydrated fixture' : 'the URL of a fixture', () => {
    beforeEach(() => {
      expect(location.href).to.equal(start);
      expect(currentUrl.get().href).to.equal(start);
    });

    it('is the one that the test went to before', async () => {
      navigate('/users/1');
      const main = await fixture(app, { hydrate });
      expect(main.textContent).to.equal('User');
    });

    it('follows a navigation', async () => {
      const main = await fixture(app, { hydrate });
      navigate('/users/3?tab=notes#top');
      await settled();
      expect(main.textContent).to.equal('User');
    });

    it('is back at the start in a later test', async () => {
      expect((await fixture(app, { hydrate })).textContent).to.equal('Home');
    });
  });
}
