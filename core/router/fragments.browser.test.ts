import { expect } from 'chai';
import { html, resource, suspense } from 'sconce';
import { configureRouter, navigate, outlet, route } from 'sconce/router';
import { manualLoader, microtasks, until } from '../../test/support/async.js';
import { afterTest, show } from '../../test/support/dom.js';
import { inShadows } from '../../test/support/elements.js';
import { focusedText, go } from '../../test/support/routing.js';

const gap = html`<div style="height: 2000px"></div>`;
const isAtTop = (element) => Math.abs(element.getBoundingClientRect().top) < 2;
const app = (page) =>
  show(
    outlet([
      route('/', () => [gap, gap]),
      route('/page', () => [html`<h1>Page</h1>`, gap, page(), gap]),
    ]),
  );

afterEach(() => scrollTo(0, 0));

describe('a navigation to a fragment', () => {
  const cases = {
    'an id with a space and a letter that is not ASCII': [
      '#caf%C3%A9%20noir',
      html`<p id="café noir">It</p>`,
    ],
    'an id in lower-case escapes': ['#caf%c3%a9', html`<p id="café">It</p>`],
    'an id with escaped delimiters': ['#a%2Fb%26c+d%25', html`<p id="a/b&c+d%">It</p>`],
    'an id with a broken escape': ['#100%-é', html`<p id="100%-é">It</p>`],
    'the id as it is written, before the decoded one': [
      '#a%20b',
      html`<p id="a b">No</p>${gap}<p id="a%20b">It</p>`,
    ],
    'a named anchor': [
      '#old',
      html`<input name="old">${gap}<a name="old" style="display: block">It</a>`,
    ],
    'an id, before a named anchor': ['#both', html`<a name="both">No</a>${gap}<p id="both">It</p>`],
    'an element called top': ['#top', html`<p id="top">It</p>`],
    'the document, before a shadow root': [
      '#x',
      [inShadows(1, () => html`<p id="x">No</p>`), gap, html`<p id="x">It</p>`],
    ],
    'a closed details element': [
      '#x',
      html`<details><summary>S</summary><details><p id="x">It</p></details></details>`,
    ],
    'content that is hidden until found': [
      '#x',
      html`<div hidden="until-found"><p id="x">It</p></div>`,
    ],
  };
  for (const [name, [hash, content]] of Object.entries(cases)) {
    it(`ends at ${name}`, () => {
      const root = app(() => content);
      go(`/page${hash}`);
      const target = root.querySelector(':target');
      expect([target?.textContent, target && isAtTop(target), focusedText()]).to.deep.equal([
        'It',
        true,
        'It',
      ]);
    });
  }

  it('adds one entry to the history, and no event', async () => {
    const events = [];
    const controller = new AbortController();
    afterTest(() => controller.abort());
    for (const type of ['popstate', 'hashchange'])
      addEventListener(type, () => events.push(type), controller);
    app(() => html`<p id="x">It</p>`);
    await microtasks();
    scrollTo(0, 500);
    navigate('/page#x');
    await until(() => focusedText() === 'It');
    await microtasks();
    expect(events).to.deep.equal([]);
    history.back();
    await until(() => location.pathname === '/' && Math.round(scrollY) === 500);
  });

  it('starts a new page at its top if nothing has that name, and leaves the same page as it is', () => {
    app(() => '');
    scrollTo(0, 500);
    go('/page#nothing');
    expect([scrollY, focusedText()]).to.deep.equal([0, 'Page']);
    scrollTo(0, 500);
    const seen = ['#none', '#ToP'].map((hash) => (go(hash), scrollY));
    expect(seen).to.deep.equal([500, 0]);
  });

  it('goes there again when the address has that fragment already', () => {
    const root = app(() => html`<p id="x">It</p>`);
    go('/page#x');
    scrollTo(0, 100);
    go('?q=a#x');
    expect(scrollY).to.equal(100);
    go('#x');
    expect(isAtTop(root.querySelector('p'))).to.equal(true);
  });

  it('waits for a target that a suspense hides, and follows it while data pushes it down', async () => {
    const [first, second] = [manualLoader(), manualLoader()];
    const [text, more] = [resource(first), resource(second)];
    const root = app(() => [
      () => more.get() && gap,
      suspense(() => html`<p id="x" style="overflow-anchor: none">${text}</p>`),
    ]);
    root.style.overflowAnchor = 'none';
    go('/page#x');
    await first.resolve('It');
    await until(() => focusedText() === 'It');
    await second.resolve(true);
    await until(() => isAtTop(root.querySelector('p')));
    expect(scrollY).to.be.above(4000);
  });

  it('works in hash mode', () => {
    configureRouter({ hash: true });
    const root = app(() => html`<p id="x">It</p>`);
    go('/page#x');
    expect([location.hash, isAtTop(root.querySelector('p'))]).to.deep.equal(['#/page#x', true]);
  });
});

describe('an id in an open shadow root', () => {
  const inner = () => html`<a href="#deep">Link</a>${gap}<details><p id="deep">It</p></details>`;
  const partsOf = (root) => {
    const { shadowRoot } = [...root.children].find((child) => child.shadowRoot).shadowRoot
      .firstElementChild;
    return [shadowRoot.querySelector('a'), shadowRoot.querySelector('p')];
  };

  it('is reached by a navigation', () => {
    const root = app(() => inShadows(2, inner));
    go('/page#deep');
    expect([isAtTop(partsOf(root)[1]), focusedText()]).to.deep.equal([true, 'It']);
  });

  it('is reached by a link in the same page, each time, and by a change of the address', async () => {
    const root = app(() => inShadows(2, inner));
    go('/page');
    const [link, target] = partsOf(root);
    for (const jump of [
      () => link.click(),
      () => link.click(),
      () => (go('/page'), location.replace('#deep')),
    ]) {
      scrollTo(0, 0);
      jump();
      await until(() => scrollY > 0);
      expect(isAtTop(target)).to.equal(true);
    }
  });
});
