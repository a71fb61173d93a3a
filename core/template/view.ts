import { untrack } from '../reactive/graph.js';
import { Binding } from './binding.js';
import { type Content, contentOf } from './content.js';

export type ViewSource = [build: (...parameters: unknown[]) => unknown, parameters: unknown[]];

export class ViewBinding extends Binding<ViewSource> {
  override receive(source: ViewSource): boolean {
    const [build, parameters] = source;
    const before = this.source as ViewSource | undefined;
    if (before?.[0] !== build) {
      this.clear();
    } else if (
      parameters.length === before[1].length &&
      parameters.every((parameter, index) => Object.is(parameter, before[1][index]))
    ) {
      return false;
    }
    return super.receive(source);
  }

  protected override compute(): unknown {
    const [build, parameters] = this.source;
    return build(...parameters);
  }

  protected override execute(): void {
    untrack(() => super.execute());
  }
}

/**
 * Makes a component of a plain function. It runs once for its place in the page, untracked, and
 * again only when an argument changes, so its local signals survive a parent's render.
 *
 * @example
 * const Counter = view((label: string) => {
 *   const count = signal(0);
 *   return html`<button @click=${() => increment(count)}>${label}: ${count}</button>`;
 * });
 */
export function view<Parameters extends unknown[]>(
  build: (...parameters: Parameters) => unknown,
): (...parameters: Parameters) => Content {
  return (...parameters) => contentOf(ViewBinding, [build as ViewSource[0], parameters]);
}
