// Prints what wrappers render on a server, for cases that need no browser.
import { lazy, type ReactNode, Suspense } from 'react';
import { renderToString } from 'react-dom/server';
import { Component, define, hasSlot, html } from 'sconce';
import { wrap } from 'sconce/react';

class XOuter extends Component() {
  render() {
    return html`<x-inner></x-inner>`;
  }
}
const Outer = wrap('x-outer', XOuter);
const versions = ['First', 'Second'].map((text) => {
  class XInner extends Component() {
    render() {
      return text;
    }
  }
  define('x-inner', XInner);
  return /First|Second/.exec(renderToString(<Outer />))![0];
});
console.log(`edited: ${versions.join(', ')}`);

class XSlots extends Component() {
  #slots = {
    default: hasSlot(this),
    header: hasSlot(this, 'header'),
    footer: hasSlot(this, 'footer'),
  };

  render() {
    const filled = () => Object.entries(this.#slots).filter(([, has]) => has.get());
    return html`<p title=${() =>
      filled()
        .map(([name]) => name)
        .join(', ')}></p>`;
  }
}
const Slots = wrap('x-slots', XSlots);

// An async Server Component reaches a Client Component as a lazy node like these.
const pending = lazy(() => new Promise<never>(() => {})) as unknown as ReactNode;
const failed = lazy(() => {
  throw new Error('No data');
}) as unknown as ReactNode;
const footer = <p slot="footer" />;
const header = <p slot="header" />;
const Footer = () => footer;
const cases = {
  pending: <Suspense fallback={footer}>{pending}</Suspense>,
  failed: <Suspense fallback={footer}>{failed}</Suspense>,
  'in a fragment': (
    <Suspense fallback={footer}>
      <>{pending}</>
    </Suspense>
  ),
  nested: (
    <Suspense fallback={header}>
      <Suspense fallback={footer}>{pending}</Suspense>
    </Suspense>
  ),
  'pending fallback': (
    <Suspense fallback={footer}>
      <Suspense fallback={pending}>{pending}</Suspense>
    </Suspense>
  ),
  'beside a pending child': (
    <Suspense fallback={header}>
      {pending}
      {footer}
    </Suspense>
  ),
  component: (
    <Suspense fallback={footer}>
      <Footer />
    </Suspense>
  ),
  ready: <Suspense fallback={footer}>Here</Suspense>,
};
for (const [name, children] of Object.entries(cases)) {
  console.log(`${name}: ${/title="(.*?)"/.exec(renderToString(<Slots>{children}</Slots>))?.[1]}`);
}
