import type { CustomElementDeclaration, CustomElementField } from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import { describeComponent } from '../../../project/describe/component.js';
import type { TagDefinition } from '../../../project/describe/definitions.js';
import type { Project } from '../../../project/describe/project.js';
import { camelCase } from '../../../terminal/camel-case.js';
import type { Docs } from '../doc-comments.js';
import { type Control, controlOf, DATE, NO_CONTROL, TEXT } from './control-of.js';

/** How a story's element is given an arg. */
type Use = 'property' | 'parsed' | 'date' | 'event' | 'slot' | 'style';

/** One row of Storybook's table. `sconce` is ours, for the function that renders a story. */
interface ArgType extends Control {
  readonly name: string;
  readonly description: string | undefined;
  readonly action?: string;
  readonly table: object;
  readonly sconce?: { use: Use; name: string; attribute?: string };
}

type Item = Docs & { name: string; type?: { text: string }; default?: string };

/** As Markdown. */
export function descriptionOf({ summary, description, deprecated }: Docs): string | undefined {
  const notice = deprecated && `**Deprecated.** ${deprecated === true ? '' : deprecated}`.trim();
  return [notice, summary, description].filter(Boolean).join('\n\n') || undefined;
}

function rowOf(item: Item, category: string, more: Partial<ArgType>): ArgType {
  return {
    name: item.name,
    description: descriptionOf(item),
    table: {
      category,
      type: item.type && { summary: item.type.text },
      defaultValue: item.default && { summary: item.default },
    },
    ...more,
  };
}

function fieldRows(
  project: Project,
  { members = [] }: CustomElementDeclaration,
  type: TypeScript.Type,
): [string, ArgType][] {
  const props = describeComponent(project, type)?.props ?? [];
  function editing({ name, readonly, attribute }: CustomElementField): Partial<ArgType> {
    if (readonly) {
      return NO_CONTROL;
    }
    const control = controlOf(project, project.memberType(type, name)!);
    // Of a `prop.custom` that no simple control fits, the text of its attribute is edited.
    if (attribute && !control.type && props.find((prop) => prop.name === name)?.conversion) {
      return { ...TEXT, sconce: { use: 'parsed', name, attribute } };
    }
    return { ...control, sconce: { use: control === DATE ? 'date' : 'property', name } };
  }
  return members
    .filter((member): member is CustomElementField => member.kind === 'field' && !member.static)
    .map((field) => {
      const category = field.readonly ? 'read-only properties' : 'properties';
      return [field.name, rowOf(field, category, editing(field))];
    });
}

/** The rows of one element, by the names of their args. */
export function argTypesOf(
  { project, type }: TagDefinition,
  declaration: CustomElementDeclaration,
): Record<string, ArgType> {
  const {
    events = [],
    slots = [],
    cssProperties = [],
    cssParts = [],
    cssStates = [],
  } = declaration;
  const rows = new Map(fieldRows(project, declaration, type));
  function add(wanted: string, row: ArgType): void {
    let key = wanted;
    for (let count = 2; rows.has(key); count++) {
      key = `${wanted}${count}`;
    }
    rows.set(key, row);
  }
  for (const event of events) {
    const { name } = event;
    const more = { ...NO_CONTROL, action: name, sconce: { use: 'event' as const, name } };
    add(camelCase(`on-${name}`), rowOf(event, 'events', more));
  }
  for (const slot of slots) {
    const name = slot.name || 'default';
    const more = { ...TEXT, name, sconce: { use: 'slot' as const, name: slot.name } };
    add(camelCase(`${name}-slot`), rowOf(slot, 'slots', more));
  }
  for (const property of cssProperties) {
    const { name, syntax } = property;
    const control = syntax === '<color>' ? { control: { type: 'color' } } : TEXT;
    const more = { ...control, sconce: { use: 'style' as const, name } };
    add(name, rowOf(property, 'css custom properties', more));
  }
  for (const part of cssParts) {
    add(camelCase(`${part.name}-part`), rowOf(part, 'css shadow parts', NO_CONTROL));
  }
  for (const state of cssStates) {
    add(camelCase(`${state.name}-state`), rowOf(state, 'css states', NO_CONTROL));
  }
  return Object.fromEntries(rows);
}
