import { toSettings } from '../settings.js';
import type { Provided } from '../state/frame.js';
import { type Additions, andThen, ForeignRender, type ForeignUse } from './foreign-render.js';

/**
 * Renders one component for a framework that writes its tag and its children. `provided` comes from
 * the use around it. The result is a promise only if the component waits for data.
 */
export function renderUse(
  given: Omit<ForeignUse, 'inner' | 'isChild' | 'styleScope'>,
  provided: Provided | undefined,
): Additions | Promise<Additions> {
  const use = { ...given, inner: [], isChild: false, styleScope: {} };
  const foreign = new ForeignRender(toSettings({ nonce: use.attributes.get('nonce') }, false));
  const stop = (): void => foreign.render.abort();
  let result: Additions | Promise<Additions> | undefined;
  try {
    foreign.start([use], provided);
    result = andThen(foreign.additionsOf(use), (additions) => {
      foreign.sendValues(additions);
      return additions;
    });
    return result instanceof Promise ? result.finally(stop) : result;
  } finally {
    if (!(result instanceof Promise)) {
      stop();
    }
  }
}
