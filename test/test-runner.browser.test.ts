import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';

describe('the browser test runner', () => {
  let input: HTMLInputElement;

  beforeEach(() => {
    input = document.body.appendChild(document.createElement('input'));
  });

  afterEach(() => input.remove());

  it('gives the page the focus, so that focus events fire', () => {
    const events: string[] = [];
    input.addEventListener('focus', ({ type }) => events.push(type));
    input.addEventListener('blur', ({ type }) => events.push(type));
    input.focus();
    expect(input.matches(':focus')).to.equal(true);
    input.blur();
    expect(events).to.deep.equal(['focus', 'blur']);
  });

  it('clicks and types as a user does', async () => {
    const { x, y } = input.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(x + 5), Math.round(y + 5)] });
    await resetMouse();
    await sendKeys({ type: 'abc' });
    await sendKeys({ press: 'Backspace' });
    expect(input.value).to.equal('ab');
  });

  it('resolves sconce and lit-html to the build under test', async () => {
    await import('sconce');
    const loaded = performance.getEntriesByType('resource').map(({ name }) => name);
    const has = (path: string) => loaded.some((url) => url.endsWith(path));
    expect(has('/dist/development/sconce.js')).to.equal(__DEV__);
    expect(has('/dist/production/sconce.js')).to.equal(!__DEV__);
    expect(has('/lit-html/development/lit-html.js')).to.equal(__DEV__);
    expect(has('/lit-html/lit-html.js')).to.equal(!__DEV__);
  });
});
