// Call these only under `if (__CHECK_COPIES__)`. A page without a build has no type checker to find such slips.
import { warn } from '../reactive/report.js';
import { type ComponentOptions, DEFINITION } from './definition.js';
import type { SconceElement } from './sconce-element.js';

const RESERVED =
  /^(\$|render|host|connected|emit|inject|internals|updateComplete|requestUpdate|(add|remove)Controller)$/;

const PROP_OPTIONS = [
  'default',
  'required',
  'reflect',
  'attribute',
  'normalize',
  'parse',
  'format',
];
const EVENT_OPTIONS = ['bubbles', 'composed', 'cancelable'];

/** The browser files only warn, since pages that ran on them must go on running. */
export function refuseOption(problem: string): void {
  if (__DEV__) {
    throw new TypeError(problem);
  }
  warn('bad-option', problem);
}

export function checkOptions(options: ComponentOptions, base: typeof SconceElement): void {
  const problem = problemOf(options, base);
  if (problem !== undefined) {
    refuseOption(problem);
  }
  for (const [name, prop] of Object.entries(options.props ?? {})) {
    checkNames(`The prop "${name}"`, prop?.options ?? {});
  }
  for (const [name, declared] of Object.entries(options.events ?? {})) {
    // JavaScript reads `event<Object>({ bubbles: true })` as two comparisons.
    if (typeof declared !== 'object') {
      warn(
        'bad-option',
        `The event "${name}" must be made by a call such as event({ bubbles: true }), but it is a ${typeof declared}. In JavaScript, leave out a type argument such as <string>.`,
      );
    } else {
      checkNames(`The event "${name}"`, declared ?? {}, EVENT_OPTIONS);
    }
  }
}

/** Only warns, even in development, since programs with such options run. */
export function checkNames(subject: string, options: unknown, known = PROP_OPTIONS): void {
  const unknown =
    typeof options === 'object' && !Array.isArray(options)
      ? Object.keys(options!).find((name) => !known.includes(name))
      : options;
  if (unknown !== undefined) {
    warn(
      'bad-option',
      `${subject} takes an object with the options ${known.join(', ')}. It ignores ${typeof unknown === 'function' ? 'a function' : JSON.stringify(unknown)}.`,
    );
  }
}

function problemOf(options: ComponentOptions, base: typeof SconceElement): string | undefined {
  if (base?.[DEFINITION] === undefined) {
    return 'The second argument of Component() must be another component class.';
  }
  const unknown = Object.keys(options).find(
    (name) => !/^(props|events|styles|shadow|pageStyles)$/.test(name),
  );
  if (unknown !== undefined) {
    return `Component() takes props, events, styles, shadow and pageStyles, but not "${unknown}".`;
  }
  for (const [name, prop] of Object.entries(options.props ?? {})) {
    if (RESERVED.test(name)) {
      return `A prop cannot be named "${name}": every component has that member.`;
    }
    if (prop?.options === undefined) {
      return `The prop "${name}" must be made by a call such as prop.string().`;
    }
    const { attribute = false, normalize } = prop.options;
    if (normalize !== undefined && typeof normalize !== 'function') {
      return `The normalize option of the prop "${name}" must be a function.`;
    }
    if (attribute !== false && typeof attribute !== 'string') {
      return `The attribute of the prop "${name}" is a name, or false for none. For the usual name, leave it out.`;
    }
  }
  for (const style of ([options.styles ?? []] as unknown[]).flat(Infinity as 1)) {
    if (typeof style !== 'object' || !style || !('cssText' in style || 'cssRules' in style)) {
      return `styles takes css values and style sheets, but got: ${typeof style}.`;
    }
  }
}
