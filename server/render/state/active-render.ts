import type { Loads } from '../../../core/async/resource.js';
import { computed } from '../../../core/reactive/computed.js';
import { untrack } from '../../../core/reactive/graph.js';
import { hooks, type ServerHooks } from '../../../core/reactive/hooks.js';
import { renderTurn } from '../../../core/reactive/render-turn.js';
import { warn } from '../../../core/reactive/report.js';
import { increment } from '../../../core/reactive/shortcuts.js';
import { readEntry } from '../../../core/template/modifiers/keyed-attachment.js';
import type { Render } from './render.js';
import { placeOf } from './server-element.js';
import { slotsAt } from './server-slots.js';

// Not a static import, so that the renderer also runs where there is no Node.
const asyncHooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');
const storage = asyncHooks && new asyncHooks.AsyncLocalStorage<Render>();

/** The render whose own code is on the stack. Async code that it started is found by `storage`. */
let running: Render | undefined;
/** The render that shared computeds were last worked out for. */
let turn: symbol | undefined;
const madeIn = new WeakMap<object, symbol>();
const warnedOf = new WeakSet<object>();

function activeRender(): Render | undefined {
  return running ?? storage?.getStore();
}

const server: ServerHooks = {
  url: () => activeRender()?.settings.url,

  visit: () => activeRender()?.settings.visit,

  catchUp() {
    const id = activeRender()?.id;
    if (id !== turn) {
      turn = id;
      untrack(() => increment(renderTurn));
    }
  },

  load: (resource) => activeRender()?.loads.loadOf(resource as Loads<unknown>),

  needsCode: (loader) => activeRender()?.settings.onLoader?.(loader),

  inject(context, fallback, host) {
    const frame = (host && placeOf(host)?.frame) ?? activeRender()?.frame;
    let provided = frame?.provided;
    while (provided !== undefined && provided.context !== context) {
      provided = provided.outer;
    }
    return frame && computed(() => (provided ? readEntry(provided.value) : fallback));
  },

  tag: () => activeRender()?.frame?.hostTag,

  slotOf(host, name) {
    const place = placeOf(host);
    return place && slotsAt(place).signalOf(name);
  },

  signalMade(signal) {
    const render = activeRender();
    if (render !== undefined) {
      madeIn.set(signal, render.id);
    }
  },

  signalWritten(signal) {
    const render = activeRender();
    if (
      __DEV__ &&
      render &&
      signal !== renderTurn &&
      madeIn.get(signal) !== render.id &&
      !warnedOf.has(signal)
    ) {
      warnedOf.add(signal);
      warn(
        'shared-signal',
        `Rendering ${render.settings.url.pathname} wrote to a signal that was made outside it, so other ` +
          "visitors' pages may show the value. Create the signal in a view or a component, or provide it as a context.",
      );
    }
  },
};

export function runInRender<Result>(render: Render, work: () => Result): Result {
  const outer = running;
  hooks.server = server;
  running = render;
  try {
    server.catchUp();
    return storage ? storage.run(render, work) : work();
  } finally {
    running = outer;
  }
}
