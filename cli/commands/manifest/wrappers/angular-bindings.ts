import type {
  Attribute,
  ClassField,
  CustomElementDeclaration,
  Type,
} from 'custom-elements-manifest';
import type { PropFacts } from '../../../../integrations/angular/attribute-text.js';
import { camelCase } from '../../../terminal/camel-case.js';
import { plainType } from '../generated-text.js';
import {
  declaredEvents,
  docsOf,
  isFormControl,
  mustBeGiven,
  writableFields,
} from './element-to-wrap.js';
import { uniqueName } from './unique-name.js';

/** An input or an output of a directive. Its type is written in terms of `element` and `support`. */
export interface Binding {
  /** Its name in a template. */
  readonly name: string;
  /** Its member of the class. The ending keeps it apart from every other member. */
  readonly member: string;
  readonly type: string;
  readonly docs: string;
}

export interface Input extends Binding {
  readonly prop: string;
  readonly isRequired: boolean;
}

/** It gives either an event, or the new values of a prop. */
export interface Output extends Binding {
  readonly event?: string;
  readonly prop?: string;
}

export interface Bindings {
  readonly props: Record<string, PropFacts>;
  readonly inputs: Input[];
  readonly outputs: Output[];
}

/** What Angular's signal forms give to a control's inputs of these names, where HTML has text. */
const FROM_SIGNAL_FORMS = new Map([
  ['min', 'number'],
  ['max', 'number'],
  ['pattern', 'readonly globalThis.RegExp[]'],
]);

/** What the text of a prop's attribute stands for, judged by the types of both. */
function textOf(field: ClassField, attribute: Attribute): PropFacts['text'] {
  const type = (field.type?.text ?? 'unknown').replace(/ \| (undefined|null)\b/g, '');
  // What is in brackets says nothing about the type as a whole.
  let outline = type.replace(/(['"`])(?:\\.|(?!\1).)*\1/g, 'string').replaceAll('=>', '');
  for (let before = ''; before !== outline;) {
    before = outline;
    outline = outline.replace(/[[{(<][^[\]{}()<>]*[\]})>]/g, '_');
  }
  const members = outline.split(' | ');
  if (members.some((member) => /^(string|unknown|any)$/.test(member))) {
    return 'string';
  }
  if (attribute.type?.text === 'string') {
    return 'custom';
  }
  if (members.every((member) => member === 'number' || !isNaN(Number(member)))) {
    return 'number';
  }
  return type === 'boolean' ? 'boolean' : 'json';
}

/** The type of an event that is only documented, as far as it needs no import. */
function eventType(type: Type): string {
  const fallback = type.text.startsWith('CustomEvent') ? 'CustomEvent<unknown>' : 'Event';
  return type.text.startsWith('CustomEvent<') ? plainType(type, fallback) : fallback;
}

/** The inputs and outputs of an element's directive. */
export function angularBindings(declaration: CustomElementDeclaration): Bindings {
  const { attributes = [], events = [] } = declaration;
  const fields = writableFields(declaration);
  const isControl = isFormControl(declaration);
  const members = new Set<string>();
  const memberOf = (name: string, ending: string): string =>
    uniqueName(`${name.replace(/\W|^(?=\d)/g, '_')}${ending}`, members);

  const props = new Map<string, PropFacts>();
  const inputs = fields.flatMap((field): Input[] => {
    const { name: prop } = field;
    const attribute = attributes.find(({ fieldName }) => fieldName === prop);
    const text = attribute && textOf(field, attribute);
    props.set(prop, { attribute: attribute?.name, text });
    const isRequired = mustBeGiven(declaration, field);
    const value = `element[${JSON.stringify(prop)}]`;
    const types = [
      value,
      text &&
        text !== 'string' &&
        `support.TextFor<${value}, ${JSON.stringify(attribute.name)}>["${text}"]`,
      isControl && text === 'string' && FROM_SIGNAL_FORMS.get(prop),
      // It restores the default.
      !isRequired && 'undefined',
    ];
    const alias = attribute && !fields.some(({ name }) => name === attribute.name);
    return [prop, ...(alias ? [attribute.name] : [])].map((name) => ({
      name,
      prop,
      member: memberOf(name, 'Input'),
      type: types.filter(Boolean).join(' | '),
      docs: docsOf(field, '  '),
      // Angular cannot require one of two inputs.
      isRequired: isRequired && name === prop,
    }));
  });

  const declared = declaredEvents(declaration);
  const ofEvents = events
    .filter((event) => declared.includes(event) || event.inheritedFrom?.package !== 'sconce')
    .map((event) => ({
      name: event.name,
      event: event.name,
      docs: docsOf(event, '  '),
      type: declared.includes(event)
        ? `support.EventOf<element, ${JSON.stringify(event.name)}>`
        : `globalThis.${eventType(event.type)}`,
    }));
  // With `valueChange`, signal forms would take a checkbox's `value` for what the user edits.
  const isCheckbox = isControl && props.get('checked')?.text === 'boolean';
  const ofProps = fields
    .filter(({ name }) => !(isCheckbox && name === 'value'))
    .map(({ name: prop }) => ({
      name: `${prop}Change`,
      prop,
      docs: docsOf({ description: `The element has changed \`${prop}\`.` }, '  '),
      type: `element[${JSON.stringify(prop)}]`,
    }));
  const inCamelCase = ofEvents.map((output) => ({ ...output, name: camelCase(output.name) }));
  // Of two outputs with one name, the first wins.
  const outputs = [...ofEvents, ...ofProps, ...inCamelCase]
    .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at)
    .map((output) => ({ ...output, member: memberOf(output.name, 'Output') }));
  return { props: Object.fromEntries(props), inputs, outputs };
}
