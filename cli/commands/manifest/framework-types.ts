// The generators on npm do not serve here. Theirs for Vue and Svelte wrap an event's type twice and
// use Svelte 4's names, and each brings Prettier with it.
import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { camelCase } from '../../terminal/camel-case.js';
import { BANNER, comment, plainType } from './generated-text.js';
import { writableFields } from './wrappers/element-to-wrap.js';

interface Member {
  readonly name: string;
  readonly type: string;
  readonly description: string | undefined;
  readonly isRequired?: boolean;
}

/** An element, with types that hold in the generated files. */
interface Typed {
  readonly tag: string;
  readonly type: string;
  readonly description: string | undefined;
  readonly props: Member[];
  /** Those whose names are no prop's. */
  readonly attributes: Member[];
  readonly events: Member[];
}

function typed(declaration: CustomElementDeclaration, element: string | undefined): Typed {
  const fields = writableFields(declaration);
  const renamed = (declaration.attributes ?? []).filter(
    ({ name, fieldName }) => name !== fieldName,
  );
  const props = fields.map((field) => ({
    name: field.name,
    description: field.description,
    type: element
      ? `${element}[${JSON.stringify(field.name)}]`
      : plainType((field as { type?: { text: string } }).type),
    // A required prop may be given by its attribute instead.
    isRequired:
      'required' in field &&
      field.required === true &&
      !renamed.some(({ fieldName }) => fieldName === field.name),
  }));
  const attributes = renamed.map(({ name, fieldName, type }) => ({
    ...props.find((prop) => prop.name === fieldName)!,
    name,
    // That of a `prop.custom` is a string, whatever its property is.
    ...(type?.text === 'string' && { type: 'string' }),
  }));
  const events = (declaration.events ?? []).map(({ name, description, type, ...more }) => ({
    name,
    description,
    type:
      // An event with `declared: false` is not among the class's `events`.
      element && type.text.startsWith('CustomEvent') && !('declared' in more)
        ? `CustomEvent<NonNullable<${element}['~events']>[${JSON.stringify(name)}]>`
        : plainType(type, type.text.startsWith('CustomEvent') ? 'CustomEvent<unknown>' : 'Event'),
  }));
  const type =
    element ??
    `HTMLElement & ${objectOf(
      props.map((prop) => ({ ...prop, isRequired: true })),
      '',
    )}`;
  return {
    tag: declaration.tagName!,
    type,
    description: declaration.description,
    props,
    attributes,
    events,
  };
}

function objectOf(members: Member[], indent: string): string {
  const lines = members.map(
    ({ name, type, description, isRequired }) =>
      `${comment(description, `${indent}  `)}${indent}  ${JSON.stringify(name)}${isRequired ? '' : '?'}: ${type};\n`,
  );
  return `{\n${lines.join('')}${indent}}`;
}

/** Its props, attributes and listeners. */
function ownOf(
  { type: element, props, attributes, events }: Typed,
  listenerOf: (event: string) => string,
): string {
  const listeners = events.map((event) => ({
    ...event,
    name: listenerOf(event.name),
    type: `(event: ${event.type} & { currentTarget: ${element} }) => void`,
  }));
  return objectOf([...props, ...attributes, ...listeners], '  ');
}

/** The files by name. `importOf` gives the specifier, from their folder, of a module in the manifest. */
export function frameworkTypes(
  manifest: Package,
  importOf: (path: string) => string,
): Map<string, string> {
  const elements = manifest.modules.flatMap(({ path, declarations = [], exports = [] }) =>
    (declarations as CustomElementDeclaration[]).map((declaration) => {
      const name = exports.find(
        (each) => each.kind === 'js' && each.declaration.name === declaration.name,
      )?.name;
      return typed(declaration, name && `import(${JSON.stringify(importOf(path))}).${name}`);
    }),
  );
  const table = (typeOf: (element: Typed) => string, indent = '  '): string =>
    elements
      .map(
        (each) =>
          `${comment(each.description, indent)}${indent}${JSON.stringify(each.tag)}: ${typeOf(each)};\n`,
      )
      .join('');
  const plain = (event: string): string => `on${event}`;

  const files = {
    tags: `export {};

declare global {
  interface HTMLElementTagNameMap {
${table(({ type }) => type, '    ')}  }
}`,
    react: `import type { DetailedHTMLProps, HTMLAttributes } from 'react';

type Props<Element, Own> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Own> & Own;

interface Elements {
${table((each) => `Props<${each.type}, ${ownOf(each, plain)}>`)}}

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}`,
    vue: `import type { HTMLAttributes, PublicProps } from 'vue';

// \`type\` and \`modelValue\` are for v-model.
type Tag<Element, Own> = new () => Element & {
  $props: Omit<HTMLAttributes & { type?: string; modelValue?: unknown }, keyof Own> & Own & PublicProps;
};

interface Elements {
${table((each) => `Tag<${each.type}, ${ownOf(each, (event) => camelCase(`on-${event}`))}>`)}}

declare module 'vue' {
  interface GlobalComponents extends Elements {}
}`,
    svelte: `import type { HTMLAttributes } from 'svelte/elements';

type Props<Element extends EventTarget, Own> = Omit<HTMLAttributes<Element>, keyof Own> & Own;

declare module 'svelte/elements' {
  interface SvelteHTMLElements {
${table((each) => `Props<${each.type}, ${ownOf(each, plain)}>`, '    ')}  }
}`,
  };
  // With a script beside it, a plain import of one works in any bundler.
  return new Map(
    Object.entries(files).flatMap(([name, text]) => [
      [`${name}.d.ts`, `${BANNER}${text}\n`],
      [`${name}.js`, `${BANNER}export {};\n`],
    ]),
  );
}
