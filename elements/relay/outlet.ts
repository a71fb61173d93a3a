// How a relay hands a value to one target.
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

export function give(target: Element, outlet: Outlet, value: unknown): void {
  const { property, attribute, dispatch } = outlet;
  const { setAttribute, toggleAttribute } = Element.prototype;
  if (property) {
    Object.assign(target, {
      [property]: converted(checked(target, property, value), Reflect.get(target, property)),
    });
  } else if (attribute) {
    const safe = checked(target, attribute, value);
    if (
      safe === null ||
      safe === undefined ||
      (typeof safe === 'boolean' && !attribute.startsWith('aria-'))
    ) {
      toggleAttribute.call(target, attribute, Boolean(safe));
    } else {
      const text = typeof safe === 'object' ? JSON.stringify(safe) : String(safe);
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
    : attribute && Element.prototype.getAttribute.call(target, attribute);
  return held instanceof Object ? Object : held;
}
