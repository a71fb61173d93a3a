import { expect } from 'chai';
import { Component, html } from 'sconce';
import { captureErrors, container, show } from './dom.js';
import { create, place } from './elements.js';
import { runOnServedPages } from './hydrated-run.js';

const rendering = (render) =>
  class extends Component() {
    render = render;
  };

const failureOf = (...run) =>
  runOnServedPages(...run).then(
    () => 'It passed.',
    (error) => error.message,
  );

describe('the hydrated run', () => {
  it("gives a test the server's DOM", async () => {
    const seen = [];
    await runOnServedPages(() => seen.push(show(html`<p>${'a'}</p>`).innerHTML));
    expect(seen[1]).to.contain('<p><!--[-->a');
  });

  it('fails a test that the server cannot render', async () => {
    expect(await failureOf(() => show(document.createElement('p')))).to.contain(
      'The server could not render it: A DOM node',
    );
  });

  it('fails a test whose component uses the DOM as it renders, unless it says so', async () => {
    captureErrors();
    const test = () =>
      place(
        rendering(function () {
          return this.getBoundingClientRect().width;
        }),
      );
    expect(await failureOf(test)).to.match(/could not render it: .*getBoundingClientRect/);
    expect(await failureOf(test, 'getBoundingClientRect')).to.equal('It passed.');
  });

  it('fails a test whose server reports another error than it says, or none', async () => {
    captureErrors();
    expect(await failureOf(() => show(document.createElement('p')), /other/)).to.contain(
      'DOM node',
    );
    expect(await failureOf(() => show('a'), /other/)).to.equal('The server reported no /other/.');
  });

  for (const [what, test] of Object.entries({
    'puts nothing in the page': () => {},
    'never connects its element': () => create(rendering(() => 'a')),
    'makes its elements by hand': () => container().append(document.createElement('p')),
  })) {
    it(`fails a test that ${what}`, async () => {
      expect(await failureOf(test)).to.contain('It hydrated nothing.');
    });
  }

  it("fails a test whose browser renders again over the server's DOM", async () => {
    const templates = [html`<p></p>`, html`<b></b>`];
    let run = 0;
    const test = () => {
      const shown = templates[run++];
      place(rendering(() => shown));
    };
    expect(await failureOf(test)).to.equal("Hydration threw away the server's P.");
  });
});
