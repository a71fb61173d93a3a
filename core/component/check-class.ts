import { warn } from '../reactive/report.js';
import { DEFINITION } from './definition.js';

/** Lit's names that do nothing on a component, and what takes their place. */
const LIT_HABITS = {
  styles: 'Component({ styles })',
  properties: 'Component({ props })',
  firstUpdated: 'connected()',
  updated: 'an effect in connected()',
  willUpdate: 'a computed',
};

/** Development only: catches the slips in a class that is being defined. */
export function checkClass(tag: string, type: object): void {
  const { prototype } = type as { prototype?: object };
  if (/^class\b/.test(String(type)) && !('addEventListener' in prototype!)) {
    throw new TypeError(
      `<${tag}>: its class is no element. Write "extends Component()", with the brackets.`,
    );
  }
  for (const [name, instead] of DEFINITION in type ? Object.entries(LIT_HABITS) : []) {
    const isStatic = name === 'styles' || name === 'properties';
    if (
      isStatic
        ? name in type
        : typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === 'function'
    ) {
      warn(
        'lit-habit',
        `<${tag}>: Sconce does not use ${isStatic ? `static ${name}` : `${name}()`}. Use ${instead}.`,
      );
    }
  }
}
