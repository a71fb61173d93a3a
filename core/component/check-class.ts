import { warn } from '../reactive/report.js';
import { checkNativeNames } from './check-natives.js';
import { checkOwnRules } from './check-styles.js';
import { DEFINITION, type Definition } from './definition.js';

/** Lit's names that do nothing on a component, and what takes their place. */
const LIT_HABITS = {
  styles: 'Component({ styles })',
  properties: 'Component({ props })',
  firstUpdated: 'connected()',
  updated: 'an effect in connected()',
  willUpdate: 'a computed',
};

const checked = /* @__PURE__ */ new WeakSet<object>();

/** Development only: catches the slips in a class that is being defined. */
export function checkClass(tag: string, type: object): void {
  const { prototype } = type as { prototype?: object };
  if (/^class\b/.test(String(type)) && !('addEventListener' in prototype!)) {
    throw new TypeError(
      `<${tag}>: its class does not extend HTMLElement. Write "extends Component()", with the brackets.`,
    );
  }
  checkDefinition(tag, type);
}

/** Development only: warns, once for each component class, of what it declares to no effect. */
export function checkDefinition(tag: string, type: object): void {
  const { prototype, [DEFINITION]: definition } = type as {
    prototype: object;
    [DEFINITION]?: Definition;
  };
  if (definition === undefined || checked.has(type)) {
    return;
  }
  checked.add(type);
  checkLitHabits(tag, type, prototype);
  checkSuperCalls(tag, prototype);
  checkNativeNames(tag, prototype, definition);
  checkOwnRules(tag, definition);
  for (const { name, attribute, expected, options } of definition.props) {
    if (expected === 'a boolean' && attribute !== undefined && options.default) {
      warn(
        'boolean-default',
        `<${tag}>: the boolean prop "${name}" is true by default, so no attribute can make it false. ` +
          'Name the prop for the opposite, or give it attribute: false.',
      );
    }
  }
}

function checkLitHabits(tag: string, type: object, prototype: object): void {
  for (const [name, instead] of Object.entries(LIT_HABITS)) {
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

/** Reads the methods' source, since nothing of Sconce runs if the call is missing. */
function checkSuperCalls(tag: string, prototype: object): void {
  const parent = Object.getPrototypeOf(prototype) as object;
  if (!(DEFINITION in parent.constructor)) {
    return;
  }
  for (const name of ['connectedCallback', 'disconnectedCallback', 'attributeChangedCallback']) {
    const source = String(Object.getOwnPropertyDescriptor(prototype, name)?.value);
    // A compiler that rewrites `super` keeps the name, and a function that wraps the method has another.
    if (new RegExp(`^(async )?${name}\\b(?![^]*${name})`).test(source)) {
      warn(
        'missing-super',
        `<${tag}>: ${name}() must call super.${name}(), or the element does not work.`,
      );
    }
  }
  checkSuperCalls(tag, parent);
}
