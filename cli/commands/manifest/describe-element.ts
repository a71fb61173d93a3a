import type {
  Attribute,
  CustomElementDeclaration,
  CustomElementField,
  Event,
  Reference,
} from 'custom-elements-manifest';
import {
  describeComponent,
  type EventDescription,
  type PropDescription,
} from '../../project/describe/component.js';
import type { TagDefinition } from '../../project/describe/definitions.js';
import { MadeEvents } from '../../project/describe/made-events.js';
import type { Project } from '../../project/describe/project.js';
import { Ancestry, FORM_CONTROL, type PathOf } from './ancestry.js';
import { askedSlots } from './asked-slots.js';
import { describeMembers } from './describe-members.js';
import { docsOf, type NamedTag, readTag, tagTexts } from './doc-comments.js';
import { typeText } from './type-text.js';

// The standard has no word for `formAssociated`, `required`, `bubbles` or `declared`, and allows more.
type Declaration = CustomElementDeclaration & { formAssociated?: true };
type Field = CustomElementField & { required?: true };
type ElementEvent = Event & { bubbles?: boolean; declared?: false };

const CONTROL_EVENTS = {
  input: 'The user has changed the value.',
  change: 'The user has committed a change to the value.',
};

/** The first of each name, which is a class's own before its base's. */
const uniquelyNamed = <Item extends { name: string }>(items: Item[]): Item[] =>
  items.filter(({ name }, at) => items.findIndex((other) => other.name === name) === at);

function fieldOf(project: Project, ancestry: Ancestry, prop: PropDescription): Field {
  const { name, attribute, type, symbol, defaultText, reflects, required } = prop;
  return {
    kind: 'field',
    name,
    ...docsOf(project, symbol),
    type: typeText(project, type),
    default: defaultText ?? (tagTexts(project, symbol, 'default')[0] || undefined),
    attribute,
    reflects: reflects || undefined,
    required: required || undefined,
    inheritedFrom: ancestry.originOf(symbol, '$'),
  };
}

function attributeOf(field: Field, { attribute, conversion }: PropDescription): Attribute[] {
  const { name: fieldName, summary, description, deprecated, inheritedFrom } = field;
  // The attribute of a `prop.custom` is text. The type and the default are only its property's.
  const value = conversion
    ? { type: { text: 'string' } }
    : { type: field.type, default: field.default };
  return attribute
    ? [{ name: attribute, fieldName, summary, description, deprecated, ...value, inheritedFrom }]
    : [];
}

/** The tags with one of these names, in the comments of the class and of all that it extends. */
function classTags(
  project: Project,
  ancestry: Ancestry,
  ...names: string[]
): (NamedTag & { inheritedFrom: Reference | undefined })[] {
  return uniquelyNamed(
    ancestry.classes.flatMap((owner) =>
      tagTexts(project, owner, ...names).map((text) => ({
        ...readTag(text),
        inheritedFrom: ancestry.inheritedFrom(owner),
      })),
    ),
  );
}

function eventsOf(
  project: Project,
  ancestry: Ancestry,
  events: EventDescription[],
): ElementEvent[] {
  const documented = classTags(project, ancestry, 'fires', 'event');
  const describedAs = (event: string): string | undefined =>
    documented.find(({ name }) => name === event)?.description;
  const declared = events.map(({ name, symbol, detail, bubbles }) => {
    const docs = docsOf(project, symbol);
    return {
      name,
      bubbles,
      ...docs,
      description: docs.description ?? describedAs(name),
      type: { text: `CustomEvent<${typeText(project, detail).text}>` },
      inheritedFrom: ancestry.originOf(symbol, '~events'),
    };
  });
  const native = Object.entries(ancestry.isControl ? CONTROL_EVENTS : {}).map(([name, text]) => ({
    name,
    description: describedAs(name) ?? text,
    type: { text: 'Event' },
    inheritedFrom: FORM_CONTROL,
  }));
  const classes = ancestry.classes.map(({ valueDeclaration }) => valueDeclaration!);
  const dispatched = new MadeEvents(project, classes).dispatchedByThis.map(
    ({ name, type, owner }) => ({
      name,
      type: typeText(project, type),
      inheritedFrom: ancestry.inheritedFrom(ancestry.classes[classes.indexOf(owner)]),
    }),
  );
  const tagged = documented.map(({ name, type, description, inheritedFrom }) => ({
    name,
    description,
    type: { text: type ?? dispatched.find((each) => each.name === name)?.type.text ?? 'Event' },
    inheritedFrom,
  }));
  const others = [...tagged, ...dispatched].map((each) => ({ ...each, declared: false as const }));
  return uniquelyNamed<ElementEvent>([...declared, ...native, ...others]);
}

/** The declaration of one element, with all that it inherits. `name` is that of its class. */
export function describeElement(
  { tag, type, project }: TagDefinition,
  name: string,
  pathOf: PathOf,
): Declaration {
  const { props = [], events = [] } = describeComponent(project, type) ?? {};
  const ancestry = new Ancestry(project, type, pathOf);
  const fields = props.map((prop) => fieldOf(project, ancestry, prop));
  const others = describeMembers(project, ancestry, type).filter(
    (member) => member.static || !props.some((prop) => prop.name === member.name),
  );
  const tagged = (...names: string[]): { name: string; description?: string }[] =>
    classTags(project, ancestry, ...names).map((each) => ({
      name: each.name,
      description: each.description,
    }));
  const asked = ancestry.classes.flatMap((each) => askedSlots(project, each.valueDeclaration!));
  return {
    kind: 'class',
    name,
    ...docsOf(project, type.symbol),
    ...ancestry.bases,
    customElement: true,
    tagName: tag,
    formAssociated: ancestry.isControl || undefined,
    attributes: props.flatMap((prop, at) => attributeOf(fields[at], prop)),
    members: [...fields, ...others],
    events: eventsOf(project, ancestry, events),
    slots: uniquelyNamed([...tagged('slot'), ...asked.map((slot) => ({ name: slot }))]),
    cssParts: tagged('csspart', 'part'),
    cssProperties: classTags(project, ancestry, 'cssprop', 'cssproperty').map((each) => ({
      name: each.name,
      description: each.description,
      default: each.default,
      syntax: each.type,
    })),
    cssStates: tagged('cssstate'),
  };
}
