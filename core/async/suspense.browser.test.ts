import { expect } from 'chai';
import { Component, computed, each, flush, html, resource, signal, suspense, when } from 'sconce';
import { deferred, manualLoader, microtasks } from '../../test/support/async.js';
import { captureErrors, markup, show } from '../../test/support/dom.js';
import { inShadows, place, visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

describe('a promise in a hole', () => {
  it('renders when it resolves, and an old one never overwrites a newer', async () => {
    const [first, second, third] = [deferred(), deferred(), deferred()];
    const current = signal(first.promise);
    const root = show(html`<p>${current}</p>`);
    first.resolve(html`<b>first</b>`);
    await microtasks();
    set(current, second.promise);
    set(current, third.promise);
    expect(markup(root)).to.equal('<p><b>first</b></p>');
    third.resolve('third');
    await microtasks();
    second.resolve('second');
    await microtasks();
    expect(markup(root)).to.equal('<p>third</p>');
  });

  it('reports a rejection, unless the hole has moved on', async () => {
    const errors = captureErrors();
    const current = signal(Promise.reject('old'));
    show([Promise.reject('shown'), current]);
    set(current, 'plain');
    await microtasks();
    expect(errors).to.deep.equal(['shown']);
  });

  it('suspends, but not in the place of one that has been shown', async () => {
    const first = deferred();
    const current = signal(first.promise);
    const root = show(suspense(() => html`a ${current}`, 'wait'));
    expect(visibleText(root)).to.equal('wait');
    first.resolve('b');
    await microtasks();
    set(current, deferred().promise);
    expect(visibleText(root)).to.equal('a b');
  });
});

describe('suspense', () => {
  it('shows the fallback until all have a value, and leaves no wrapper', async () => {
    const loaders = [manualLoader(), manualLoader()];
    const [first, second] = loaders.map((loader) => resource(loader));
    const upper = computed(() => second.get()?.toUpperCase());
    const root = show(suspense(() => html`<p title=${first}>${upper}</p>`, html`<i>wait</i>`));
    await loaders[0].resolve('a');
    expect(visibleText(root)).to.equal('wait');
    await loaders[1].resolve('b');
    expect(markup(root)).to.equal('<p title="a">B</p>');
  });

  it('waits through shadow roots, for elements that load side by side', async () => {
    const loader = manualLoader();
    const leaf = () => ((user) => html`${user}`)(resource(loader));
    const root = show(suspense(() => [inShadows(3, leaf), inShadows(1, leaf)], 'wait'));
    expect([visibleText(root), loader.loads.length]).to.deep.equal(['wait', 2]);
    await loader.resolve('a', 0);
    await loader.resolve('b', 1);
    expect(visibleText(root)).to.equal('ab');
    expect(loader.loads.map((load) => load.signal.aborted)).to.deep.equal([false, false]);
  });

  it('does not flash the fallback on a reload, even of an empty value', async () => {
    const id = signal(1);
    const loader = manualLoader(() => id.get());
    const user = resource(loader);
    const root = show(suspense(() => html`is ${user}`, 'wait'));
    await loader.resolve(undefined);
    set(id, 2);
    expect(visibleText(root)).to.equal('is ');
    await loader.resolve('b');
    user.refetch();
    flush();
    expect(visibleText(root)).to.equal('is b');
  });

  it('stays up from one load to the next that it leads to', async () => {
    const [outer, inner, last] = [manualLoader(), manualLoader(), manualLoader()];
    const user = resource(outer);
    const team = resource((context) => user.get() && inner(context));
    const logo = resource(last);
    const root = show(suspense(() => when(team, () => html`${logo}`), html`<i>wait</i>`));
    const fallback = root.querySelector('i');
    await outer.resolve('user');
    await inner.resolve('team');
    expect(fallback.isConnected).to.equal(true);
    await last.resolve('logo');
    expect(visibleText(root)).to.equal('logo');
  });

  it('is not held by reading only `loading`, by a neighbour, or by what has left', async () => {
    const slow = resource(manualLoader());
    const isShown = signal(true);
    const root = show([
      suspense(() => html`${slow.loading} `, 'wait '),
      inShadows(1, () => html`${slow}`),
      suspense(
        () =>
          when(
            isShown,
            () => html`${slow}`,
            () => 'gone',
          ),
        'wait',
      ),
    ]);
    expect(visibleText(root)).to.equal('true wait');
    set(isShown, false);
    expect(visibleText(root)).to.equal('true gone');
  });

  it('lets the nearest one wait, and an outer one for an inner fallback', async () => {
    const [content, spinner] = [manualLoader(), manualLoader()];
    const [user, label] = [resource(content), resource(spinner)];
    const inner = suspense(
      () => inShadows(1, () => user),
      inShadows(1, () => label),
    );
    const root = show(suspense(() => html`(${inner})`, 'outer'));
    expect(visibleText(root)).to.equal('outer');
    await spinner.resolve('inner');
    expect(visibleText(root)).to.equal('(inner)');
    await content.resolve('done');
    expect(visibleText(root)).to.equal('(done)');
  });

  it('keeps the DOM of content that waits again, and lets lists in it change meanwhile', async () => {
    const loader = manualLoader();
    const late = resource(loader);
    const items = signal(['a']);
    const row = (item) => html`<b>${item === 'b' ? late : item}</b>`;
    const root = show(suspense(() => each(items, String, row), 'wait'));
    const first = root.firstElementChild;
    set(items, ['a', 'b']);
    set(items, ['c', 'b', 'a']);
    expect(visibleText(root)).to.equal('wait');
    await loader.resolve('B');
    expect([visibleText(root), root.lastElementChild]).to.have.ordered.members(['cBa', first]);
  });

  it('gives the focus back to content that waited again', async () => {
    const [more, isOpen] = [deferred(), signal(false)];
    const root = show(suspense(() => html`<input>${when(isOpen, () => more.promise)}`, 'wait'));
    root.querySelector('input').focus();
    set(isOpen, true);
    more.resolve('more');
    await microtasks();
    expect(document.activeElement).to.equal(root.querySelector('input'));
  });

  it('stops its loads with its element, and waits again when that is put back', async () => {
    const loader = manualLoader();
    const element = place(
      class extends Component() {
        user = resource(loader);
        render() {
          return suspense(() => html`${this.user}`, 'wait');
        }
      },
    );
    const parent = element.parentNode;
    element.remove();
    await microtasks();
    parent.append(element);
    await microtasks();
    expect([visibleText(element), loader.loads[0].signal.aborted]).to.deep.equal(['wait', true]);
    await loader.resolve('a');
    expect(visibleText(element)).to.equal('a');
  });
});
