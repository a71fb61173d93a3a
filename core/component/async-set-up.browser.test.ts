import { expect } from 'chai';
import { Subject } from 'rxjs';
import {
  boundary,
  classes,
  Component,
  effect,
  flush,
  html,
  onCleanup,
  scope,
  signal,
  use,
  view,
  when,
} from 'sconce';
import { deferred, microtasks } from '../../test/support/async.js';
import {
  captureErrors,
  captureWarnings,
  defineUnique,
  expectWarnings,
  show,
} from '../../test/support/dom.js';
import { place, tagged } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';
import { set } from '../../test/support/probe.js';

const elementWith = (members) => {
  const type = class extends Component() {
    render() {
      return html`<p></p>`;
    }
  };
  Object.assign(type.prototype, members);
  return tagged(defineUnique(type))();
};

const ways = {
  'connected()': (setup) => elementWith({ connected: setup }),
  'an effect in connected()': (setup) => elementWith({ connected: () => void effect(setup) }),
  'use() in a template': (setup) => html`<p ${use(setup)}></p>`,
  'use() in host()': (setup) => elementWith({ host: () => use(setup) }),
};

for (const [name, way] of Object.entries(ways)) {
  describe(`an async function as ${name}`, () => {
    function start() {
      const [gate, isShown, log, errors] = [deferred(), signal(true), [], captureErrors()];
      const content = way(async () => {
        await gate.promise;
        return () => log.push('cleanup');
      });
      const root = show(
        boundary(
          () => when(isShown, () => content),
          (error) => `caught ${error.message}`,
        ),
      );
      flush();
      return { gate, log, errors, root, remove: () => set(isShown, false) };
    }

    it('has its cleanup run at removal', async () => {
      const { gate, log, remove } = start();
      gate.resolve();
      await microtasks();
      expect(log).to.deep.equal([]);
      remove();
      expect(log).to.deep.equal(['cleanup']);
    });

    it('has its cleanup run at once, if it was removed meanwhile', async () => {
      const { gate, log, remove } = start();
      remove();
      gate.resolve();
      await microtasks();
      expect(log).to.deep.equal(['cleanup']);
    });

    it('sends its error to the boundary', async () => {
      const { gate, root, errors } = start();
      gate.reject(new Error('late'));
      await microtasks();
      expect([root.textContent, errors]).to.deep.equal(['caught late', []]);
    });

    it('reports an error that comes after removal, unless it is an abort', async () => {
      for (const [error, count] of [
        [new Error('late'), 1],
        [new DOMException('', 'AbortError'), 0],
      ]) {
        const { gate, root, errors, remove } = start();
        remove();
        gate.reject(error);
        await microtasks();
        expect([root.textContent, errors.length]).to.deep.equal(['', count]);
      }
    });
  });
}

it(
  'runs the cleanup of each run of an async effect once, whatever order they end in',
  browserOnly('An effect runs on the server too.', async () => {
    const [round, log, gates] = [signal(0), [], [deferred(), deferred(), deferred()]];
    show(
      view(() => {
        effect(async () => {
          const own = round.get();
          await gates[own].promise;
          return () => log.push(own);
        });
      })(),
    );
    set(round, 1);
    gates[1].resolve();
    gates[0].resolve();
    await microtasks();
    expect(log).to.deep.equal([0]);
    set(round, 2);
    expect(log).to.deep.equal([0, 1]);
  }),
);

it('warns of an effect and a cleanup that connected() makes after an await', async () => {
  const warnings = captureWarnings();
  const element = place(
    class extends Component() {
      async connected() {
        effect(() => {});
        await microtasks();
        effect(() => {});
        onCleanup(() => {});
      }
      render() {}
    },
  );
  // The page's own, while connected() waits.
  effect(() => {})();
  await microtasks();
  await microtasks();
  const subject = `<${element.localName}>`;
  expectWarnings(
    warnings,
    `${subject}: effect() was called after an await`,
    `${subject}: onCleanup()`,
  );
});

for (const [name, way] of Object.entries({
  ...ways,
  'a method that connected() returns': (setup) => elementWith({ connected: () => setup() }),
})) {
  it(
    `names the element of an effect that is made after an await in ${name}`,
    browserOnly('It needs only a stack.', async function () {
      // Only V8 traces a stack across an await.
      if (!/Chrome/.test(navigator.userAgent)) this.skip();
      const warnings = captureWarnings();
      const content = way(async () => {
        await microtasks();
        effect(() => {});
      });
      show(elementWith({ render: () => content }));
      flush();
      effect(() => {})();
      await microtasks();
      await microtasks();
      expectWarnings(warnings, /^<test-element-\d+>: effect\(\) was called after an await/);
    }),
  );
}

for (const [name, setUp] of Object.entries({
  'scope()': (_element, work) => scope(work),
  "a controller's hostConnected()": (element, work) =>
    element.addController({ hostConnected: work }),
  'a cleanup': (_element, work) => effect(() => work)(),
})) {
  it(`sends the error of an async function as ${name} to the boundary`, async () => {
    const errors = captureErrors();
    const content = elementWith({
      connected() {
        setUp(this, () => Promise.reject(new Error('late')));
      },
    });
    const root = show(
      boundary(
        () => content,
        (error) => `caught ${error.message}`,
      ),
    );
    await microtasks();
    expect([root.textContent, errors]).to.deep.equal(['caught late', []]);
  });
}

it('warns of a subscription in the place of a cleanup', () => {
  const warnings = captureWarnings();
  show(elementWith({ connected: () => new Subject().subscribe() }));
  expectWarnings(warnings, 'returned a subscription');
});

it(
  'warns of an async function as the value of a class',
  browserOnly('The server writes the class.', () => {
    const warnings = captureWarnings();
    show(html`<p ${classes({ ready: async () => false })}></p>`);
    expectWarnings(warnings, 'classes() was given a promise');
  }),
);
