import type { TemplateResult } from 'sconce';
import { warnAndExplain } from './internals.js';
import { holdUrl } from './page-url.js';
import { after } from './real-timers.js';
import { runningTest } from './running-test.js';
import { StagedView } from './staged-view.js';
import { isUndefined, warnOfUndefinedTags } from './undefined-tags.js';

/** The part of a test's time after which it gives up, so that it is heard before the runner. */
const PATIENCE = 0.9;
/** In ms, where the runner's limit is not known. Jest and Jasmine give a test 5,000. */
const USUAL_LIMIT = 5000;

function checkCall(view: unknown, options: unknown): void {
  if (typeof view !== 'function' && !Array.isArray((view as TemplateResult | null)?.strings)) {
    throw new TypeError(
      'fixture() takes a function that returns a template: fixture(() => html`<x-card></x-card>`).',
    );
  }
  const isKnown = ([name, value]: [string, unknown]): boolean =>
    name === 'hydrate' && (value === undefined || typeof value === 'boolean');
  if (typeof options !== 'object' || !options || !Object.entries(options).every(isKnown)) {
    throw new TypeError('fixture() has one option: fixture(view, { hydrate: true }).');
  }
  if (globalThis.document === undefined) {
    throw new Error('fixture() needs a DOM. Run the test in a browser, in jsdom or in happy-dom.');
  }
}

function firstElementOf(staged: StagedView): Element {
  const element = staged.container.firstElementChild;
  if (element === null) {
    throw new Error(
      'fixture() resolves to the first element of its template, which has none. Put an element around the content.',
    );
  }
  if (isUndefined(element, staged)) {
    throw new Error(
      `fixture(): <${element.localName}> is not defined. Check its spelling, and import the file that defines it.`,
    );
  }
  return element;
}

/**
 * Renders a template in the page for one test, and removes it after the test.
 *
 * It waits for each resource, watch, promise, lazy route and lazy element that the template shows.
 * It gives up after nine tenths of the test's time limit, and says what it was waiting for.
 *
 * @param view - A function that returns a template, or the template itself.
 * @param options - Set `hydrate` to test server-side rendering (SSR) and hydration.
 * @returns A promise of the template's first element. It rejects with any error from rendering or
 * loading that no error boundary handles. It also rejects if the template has no element, or if the
 * first element's tag is not defined.
 *
 * @example
 * const card = await fixture<XCard>(() => html`<x-card></x-card>`);
 *
 * @see docs/testing.md#writing-a-test
 */
export function fixture<Found extends Element = HTMLElement>(
  view: (() => unknown) | TemplateResult,
  options: {
    /**
     * Renders the template to HTML as a server does, and then hydrates that HTML. A hydration
     * mismatch rejects the promise.
     *
     * @defaultValue `false`
     */
    hydrate?: boolean;
  } = {},
): Promise<Found> {
  return new Promise((resolve, reject) => {
    checkCall(view, options);
    const test = runningTest();
    if (test === undefined) {
      warnAndExplain(
        'no-runner',
        'fixture() found no test runner, so its element stays in the page. Make afterEach a ' +
          'global before sconce/testing is imported, or remove the element yourself.',
      );
    }
    let isOver = false;
    function end(): Promise<void> {
      isOver = true;
      stopTimer();
      return staged.remove();
    }
    function fail(error: unknown): void {
      if (!isOver) {
        isOver = true;
        // Not at once, since it may be half built.
        void Promise.resolve()
          .then(end)
          .finally(() => reject(error));
      }
    }
    function succeed(): void {
      if (!isOver) {
        resolve(firstElementOf(staged) as Found);
        warnOfUndefinedTags(staged);
        stopTimer();
        staged.releaseErrors();
      }
    }
    const patience = PATIENCE * (test?.timeLimit ?? USUAL_LIMIT);
    const giveUp = (): void =>
      fail(
        new Error(
          `fixture() is still waiting for ${staged.waits.join(', ') || 'its render'} after ` +
            `${Math.round(patience)} ms. Make sure that this work finishes, or raise the test's time limit.`,
        ),
      );

    test?.atEnd(() => end().finally(releaseUrl));
    const releaseUrl = holdUrl();
    const stopTimer = patience > 0 && patience < 2 ** 31 ? after(patience, giveUp) : () => {};
    const staged = new StagedView(typeof view === 'function' ? view : () => view, fail);
    staged
      .load(options.hydrate === true)
      .then(succeed)
      .catch(fail);
  });
}
