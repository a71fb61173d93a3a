import { afterEach, beforeAll, beforeEach, describe, it } from '#runner';
import { expect } from 'chai';
import { html, onCleanup, resource } from 'sconce';
import { fixture } from 'sconce/testing';
import { component, later } from './elements.js';

const shown = () => [...document.querySelectorAll('output')].map(({ title }) => title);
const place = (title) => fixture(() => html`<output title=${title}></output>`);

describe('fixtures of a test', () => {
  const log = [];
  const children = document.body.childElementCount;

  it('are there together', async () => {
    await Promise.all([place('one'), place('two')]);
    await fixture(component(() => () => onCleanup(() => log.push('ended'))));
    const never = resource(
      ({ signal }) => new Promise(() => (signal.onabort = () => log.push('aborted'))),
    );
    void fixture(() => html`<output title="waiting">${never}</output>`);
    expect(shown()).to.deep.equal(['one', 'two', 'waiting']);
  });

  it('have gone in the next, with their effects and loads', () => {
    expect(document.body.childElementCount).to.equal(children);
    expect(log).to.have.members(['ended', 'aborted']);
  });
});

describe('fixtures of hooks', () => {
  beforeAll(async () => void (await place('all')));
  beforeEach(async () => void (await place('each')));
  afterEach(() => void expect(shown()).to.deep.equal(['all', 'each']));

  for (const turn of ['first', 'second']) {
    it(`are there once in the ${turn} test`, () => {
      expect(shown()).to.deep.equal(['all', 'each']);
    });
  }
});

// Mocha has no concurrent tests.
describe.concurrent?.('fixtures of concurrent tests', () => {
  for (const waits of [1, 3]) {
    it(`stay while their test runs, for ${waits} waits`, async () => {
      await later();
      const element = await place('concurrent');
      for (let left = waits; left > 0; left--) await later();
      expect(element.isConnected).to.equal(true);
    });
  }
});

describe('a later suite', () => {
  it('finds none of them', () => {
    expect(shown()).to.deep.equal([]);
  });
});
