// How a relay hands a value to one target.
import { attributeOf } from '../selectors.js';
import { checked } from './guards.js';

export interface Outlet {
  readonly property: string | undefined;
  readonly attribute: string | undefined;
  readonly dispatch: string | undefined;
}

/** Text from an input or an attribute, as the type that the property has now. */
function converted(value: unknown, current: unknown): unknown {
  if (typeof value === 'string' && typeof current === 'number') {
    return Number(value);
  }
  return typeof value === 'string' && typeof current === 'boolean' ? value !== 'false' : value;
}

/** Null removes the attribute. */
export function attributeText(name: string, value: unknown): string | null {
  if (typeof value === 'boolean' && !name.startsWith('aria-')) {
    return value ? '' : null;
  }
  if (value === null || value === undefined) {
    return null;
  }
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function give(target: Element, outlet: Outlet, value: unknown): void {
  const { property, attribute, dispatch } = outlet;
  const { setAttribute, toggleAttribute } = Element.prototype;
  if (property) {
    Object.assign(target, {
      [property]: converted(checked(target, property, value), Reflect.get(target, property)),
    });
  } else if (attribute) {
    const text = attributeText(attribute, checked(target, attribute, value));
    if (text === null) {
      toggleAttribute.call(target, attribute, false);
    } else if (value === true && text === '') {
      // It keeps any text that it has.
      toggleAttribute.call(target, attribute, true);
    } else {
      setAttribute.call(target, attribute, text);
    }
  } else {
    target.dispatchEvent(new CustomEvent(dispatch!, { detail: value }));
  }
}

/** What the target holds now. All objects count as one, since a getter may make a new one each time. */
export function heldBy(target: Element, { property, attribute }: Outlet): unknown {
  const held: unknown = property
    ? Reflect.get(target, property)
    : attribute && attributeOf(target, attribute);
  return held instanceof Object ? Object : held;
}
