// Development only: warns of members that hide a native one and break it.

import { warn } from '../reactive/report.js';
import type { Definition } from './definition.js';
import { type HidingMember, nativeClash } from './native-names.js';

const isNative = (name: string): boolean =>
  name in (globalThis.HTMLElement?.prototype ?? {}) && !(name in Object.prototype);

function check(tag: string, member: HidingMember): void {
  const problem = nativeClash(member);
  if (problem !== undefined) {
    warn('native-name', `<${tag}>: ${problem}`);
  }
}

/** Checks the props, methods and accessors of a class and of the classes that it extends. */
export function checkNativeNames(tag: string, prototype: object, { props }: Definition): void {
  for (const { name, attribute, options, expected } of props.filter(({ name }) => isNative(name))) {
    const reflectsTo = options.reflect ? attribute : undefined;
    const hasDefault = Boolean(options.default) || options.default === 0;
    check(tag, { name, kind: 'prop', reflectsTo, isBoolean: expected === 'a boolean', hasDefault });
  }
  for (
    let level = prototype;
    level && level !== globalThis.HTMLElement?.prototype;
    level = Object.getPrototypeOf(level)
  ) {
    for (const [name, { value, get, set }] of Object.entries(
      Object.getOwnPropertyDescriptors(level),
    )) {
      if (isNative(name) && !props.some((prop) => prop.name === name)) {
        check(tag, { name, kind: value ? 'method' : 'accessor', source: `${value} ${get} ${set}` });
      }
    }
  }
}

/** Class fields show only on an element. */
export function checkNativeFields(tag: string, element: object): void {
  for (const name of Object.keys(element).filter(isNative)) {
    const value: unknown = Reflect.get(element, name);
    check(
      tag,
      typeof value === 'function'
        ? { name, kind: 'method', source: String(value) }
        : { name, kind: 'field' },
    );
  }
}
