import { setterOf } from './browser-internals.js';
import type { Description } from './describe-tag.js';

export type Props = Record<string, unknown>;

/** A wrapper's props, by where each goes. React 18 and 19 would each choose in their own way. */
export interface SortedProps {
  readonly properties: Map<string, unknown>;
  /** By lower-case name. */
  readonly attributes: Map<string, string>;
  /** By their names in React. */
  readonly listeners: Map<string, (event: Event) => void>;
  /** What React treats as on any element: `style`, its own events and so on. */
  readonly forReact: Props;
}

const FOR_REACT = /^(style|dangerouslySetInnerHTML|suppress\w+Warning|on[A-Z]\w*)$/;
const ATTRIBUTE_NAMES = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
  ['defaultValue', 'value'],
  ['defaultChecked', 'checked'],
]);
/** These attributes spell a boolean out. */
const SPELLED = /^(aria-|data-|(draggable|spellcheck|contenteditable)$)/;

export function sortProps({ type, props, events }: Description, given: Props): SortedProps {
  const sorted: SortedProps = {
    properties: new Map(),
    attributes: new Map(),
    listeners: new Map(),
    forReact: {},
  };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || name === 'children') {
      continue;
    }
    if (props.has(name)) {
      sorted.properties.set(props.get(name)!, value);
    } else if (events.has(name)) {
      if (value) {
        sorted.listeners.set(name, value as (event: Event) => void);
      }
    } else if (FOR_REACT.test(name)) {
      sorted.forReact[name] = value;
    } else if (!ATTRIBUTE_NAMES.has(name) && isProperty(type, name, value)) {
      sorted.properties.set(name, value);
    } else {
      const attribute = ATTRIBUTE_NAMES.get(name) ?? name.toLowerCase();
      if (value !== null && (value !== false || SPELLED.test(attribute))) {
        sorted.attributes.set(
          attribute,
          value === true && !SPELLED.test(attribute) ? '' : String(value),
        );
      }
    }
  }
  return sorted;
}

/** Whether it is for a setter of the class's own, or is a value that no attribute can hold. */
function isProperty(
  { prototype }: CustomElementConstructor,
  name: string,
  value: unknown,
): boolean {
  const setter = setterOf(prototype as object, name);
  return (
    (setter !== undefined && setter !== setterOf(globalThis.HTMLElement?.prototype ?? {}, name)) ||
    (Object(value) === value && !name.includes('-'))
  );
}
