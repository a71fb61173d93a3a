/** What a generated directive knows of one prop. */
export interface PropFacts {
  readonly attribute?: string;
  /** What the text of its attribute stands for. Missing if it has no attribute. */
  readonly text?: 'string' | 'number' | 'boolean' | 'json' | 'custom';
}

/** The value that `text` gives a prop. Undefined if only the element can tell, from its attribute. */
export function readText(facts: PropFacts, text: string): { value: unknown } | undefined {
  switch (facts.text) {
    case 'number':
      return { value: text.trim() === '' || isNaN(Number(text)) ? undefined : Number(text) };
    case 'boolean':
      // As in Angular's own components.
      return { value: text !== 'false' };
    case 'json':
      return /^\s*[[{]/.test(text) ? undefined : { value: text };
    case 'custom':
      return undefined;
    default:
      return { value: text };
  }
}

/** Angular's signal forms give `min` and `max` a number, and `pattern` a list, which they test themselves. */
export function constraintAsText(name: string, value: unknown): unknown {
  if (name === 'pattern' && Array.isArray(value)) {
    return undefined;
  }
  return (name === 'min' || name === 'max') && typeof value === 'number' ? String(value) : value;
}
