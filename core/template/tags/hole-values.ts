import { nothing } from 'lit-html';
import { isLive, read } from '../../reactive/readonly-signal.js';
import { bindContent, bindValue } from '../binding.js';
import { checkValue } from '../check-value.js';
import { attributes, attributeText } from '../modifiers/attributes.js';
import { SingleModifier } from '../modifiers/modifier.js';
import { on } from '../modifiers/on.js';
import { properties } from '../modifiers/properties.js';
import type { SortedParts } from '../tag-arguments.js';
import { MoreChildren, Replacement } from './annex.js';
import { type Layout, MAX_SLOTS } from './layout.js';
import type { TagCall } from './tag-call.js';

/** Whether `call` can be shown by the element that `layout` made. */
export function fits(layout: Layout, call: TagCall | undefined): boolean {
  return (
    call?.sorted !== undefined &&
    call.kind.label === layout.kind.label &&
    call.sorted.children.every(
      (child, index) =>
        child == null || index >= layout.slots.length || layout.slots[index] !== undefined,
    )
  );
}

/**
 * Adds the values that make the holes of `layout` show `call`. What the template has no hole for
 * goes in as a modifier. `replaced` collects the elements that have given way to something else.
 */
export function addValues(
  values: unknown[],
  layout: Layout,
  call: TagCall,
  replaced: Set<Layout> | undefined,
): void {
  const { slots } = layout;
  const { sorted } = call;
  const { children } = sorted;
  let modifiers: unknown = sorted.modifiers;
  let placed = 0;
  for (const name of layout.attributes) {
    const index = sorted.names.indexOf(name);
    placed += index < 0 ? 0 : 1;
    values.push(index < 0 ? nothing : attributeValue(name, sorted.values[index]));
  }
  const others = placed < sorted.names.length && unplaced(layout, sorted);
  const more =
    sorted.childCount > slots.length &&
    slots.length <= MAX_SLOTS &&
    new SingleModifier(MoreChildren, children.slice(slots.length));
  if (others || more) {
    modifiers = [modifiers ?? [], more, others];
  }
  values.push(modifiers === undefined ? nothing : bindValue(modifiers));

  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    const child = index < MAX_SLOTS ? children[index] : children.slice(index);
    if (typeof slot === 'string') {
      values.push(bindContent(child));
    } else if (slot === undefined) {
      continue;
    } else if (!replaced || (!replaced.has(slot) && fits(slot, child as TagCall))) {
      addValues(values, slot, child as TagCall, replaced);
    } else {
      replaced.add(slot);
      addBlanks(values, slot, bindValue(new SingleModifier(Replacement, child)));
    }
  }
}

/** Modifiers for the attributes and listeners that have no hole. */
function unplaced(layout: Layout, { names, values }: SortedParts): unknown[] {
  const entries = names
    .map((name, index) => [name, values[index] as never] as const)
    .filter(([name]) => !layout.attributes.includes(name));
  return [
    attributes(Object.fromEntries(entries.filter(([name]) => /^\w/.test(name)))),
    properties(
      Object.fromEntries(
        entries.filter(([name]) => name[0] === '.').map(([name, value]) => [name.slice(1), value]),
      ),
    ),
    entries.map(([name, listener]) => name[0] === '@' && on(name.slice(1), listener)),
  ];
}

function addBlanks(values: unknown[], layout: Layout, modifier: unknown): void {
  values.push(...layout.attributes.map(() => nothing), modifier);
  for (const slot of layout.slots) {
    if (typeof slot === 'string') {
      values.push(nothing);
    } else if (slot !== undefined) {
      addBlanks(values, slot, nothing);
    }
  }
}

function attributeValue(name: string, value: unknown): unknown {
  if (name[0] === '@') {
    return value;
  }
  if (name[0] === '.') {
    return bindValue(value);
  }
  if (__DEV__) {
    checkValue(value);
  }
  return isLive(value)
    ? bindValue(() => attributeText(name, read(value)))
    : (attributeText(name, value) ?? nothing);
}
