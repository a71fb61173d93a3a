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
 * Creates a view: a template function that can have its own state, but has no element of its own.
 *
 * The function runs once for each place where the view is shown, and the signals that it reads are
 * not tracked. It runs again only when an argument changes, as compared with `Object.is`. The
 * view's own signals therefore survive when the template around it re-renders.
 *
 * @param build - Creates the view's state, and returns its template.
 * @returns A function with the same parameters as `build`. Call it inside a template.
 * @see docs/templates.md#views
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
