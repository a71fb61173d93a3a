import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import {
  type ComponentDescription,
  describeComponent,
  type PropDescription,
} from '../describe/component.js';
import { findDefinitions } from '../describe/definitions.js';
import type { Project } from '../describe/project.js';
import type { Namespace } from './check-nesting.js';
import { ATTRIBUTES } from './html-facts.js';
import { type LibraryElement, libraryElements } from './library-manifests.js';

export interface KnownAttribute {
  readonly prop?: PropDescription;
  readonly isBoolean?: boolean;
  /** All that it may be. */
  readonly words?: string[];
}

export interface KnownElement {
  /** Undefined if only a manifest describes it. */
  readonly type: TypeScript.Type | undefined;
  /** Besides the global ones. Undefined if there is no telling. */
  readonly attributes: Map<string, KnownAttribute> | undefined;
  /** Besides those of its type. Undefined if there is no telling. */
  readonly properties: string[] | undefined;
  /** Besides the native ones. Undefined if there is no telling. */
  readonly events: string[] | undefined;
  readonly component?: ComponentDescription;
  readonly required?: { name: string; attribute: string | undefined }[];
  /** For want of a type: those of its properties that a manifest says are a string, a number or a boolean. */
  readonly plainTypes?: Map<string, TypeScript.Type>;
}

const TAG_MAPS: Record<Namespace, string> = {
  html: 'HTMLElementTagNameMap',
  svg: 'SVGElementTagNameMap',
  math: 'MathMLElementTagNameMap',
};

/** A question mark ends the name of a boolean attribute. */
export function nativeAttributes(tag: string): Map<string, KnownAttribute> {
  const names = Object.hasOwn(ATTRIBUTES, tag) ? ATTRIBUTES[tag].split(' ').filter(Boolean) : [];
  return new Map(names.map((name) => [name.replace('?', ''), { isBoolean: name.endsWith('?') }]));
}

function wordsIn(typeText = ''): string[] | undefined {
  const members = typeText
    .split('|')
    .map((each) => each.trim())
    .filter((each) => !/^(undefined|null|)$/.test(each));
  return members.length > 1 && members.every((each) => /^(['"]).*\1$/.test(each))
    ? members.map((each) => each.slice(1, -1))
    : undefined;
}

/** Every element that a project's templates may use. */
export class KnownElements {
  #project: Project;
  #defined: Map<string, TypeScript.Type>;
  #libraries: Map<string, LibraryElement> | undefined;
  #known = new Map<string, KnownElement | undefined>();
  #travelling: Set<string> | undefined;

  constructor(project: Project) {
    this.#project = project;
    this.#defined = new Map(findDefinitions(project).map(({ tag, type }) => [tag, type]));
  }

  get(tag: string, namespace: Namespace): KnownElement | undefined {
    const key = `${namespace} ${tag}`;
    if (!this.#known.has(key)) {
      this.#known.set(
        key,
        namespace === 'html' && tag.includes('-')
          ? this.#custom(tag)
          : this.#native(tag, namespace),
      );
    }
    return this.#known.get(key);
  }

  tags(namespace: Namespace): string[] {
    const others =
      namespace === 'html'
        ? [...Object.keys(ATTRIBUTES), ...this.#defined.keys(), ...this.#fromLibraries.keys()]
        : [];
    return [...this.#mapped(namespace), ...others].filter((tag) => tag !== '*');
  }

  /** The names of custom events that any element may hear: those that bubble, and those dispatched by hand. */
  get travellingEvents(): Set<string> {
    if (this.#travelling === undefined) {
      const tags = this.tags('html').filter((tag) => tag.includes('-'));
      const declared = tags.flatMap((tag) => {
        const { component, events = [] } = this.get(tag, 'html')!;
        return events.filter(
          (name) => component?.events.find((each) => each.name === name)?.bubbles !== false,
        );
      });
      const made = /\bnew \w*Event\b[^(\n]*\(\s*['"`]([^'"`]+)|\bsuper\(\s*['"]([^'"]+)/g;
      const dispatched = this.#project.ownFiles.flatMap(({ text }) =>
        [...text.matchAll(made)].map((match) => match[1] ?? match[2]),
      );
      this.#travelling = new Set([...declared, ...dispatched]);
    }
    return this.#travelling;
  }

  get #fromLibraries(): Map<string, LibraryElement> {
    const { program } = this.#project;
    const config = program.getCompilerOptions().configFilePath as string | undefined;
    return (this.#libraries ??= libraryElements(
      config ? dirname(config) : program.getCurrentDirectory(),
    ));
  }

  #mapped(namespace: Namespace): string[] {
    return (
      this.#project
        .globalType(TAG_MAPS[namespace])
        ?.getProperties()
        .map(({ name }) => name) ?? []
    );
  }

  #typeOf(tag: string, namespace: Namespace): TypeScript.Type | undefined {
    // SVG's names have capitals, which a parser puts back.
    const name =
      namespace === 'svg' ? this.#mapped('svg').find((each) => each.toLowerCase() === tag) : tag;
    return name === undefined
      ? undefined
      : this.#project.memberType(this.#project.globalType(TAG_MAPS[namespace]), name);
  }

  #native(tag: string, namespace: Namespace): KnownElement | undefined {
    const type = this.#typeOf(tag, namespace);
    const isKnown =
      type !== undefined ||
      namespace === 'math' ||
      (namespace === 'html' && Object.hasOwn(ATTRIBUTES, tag));
    const attributes = namespace === 'html' ? nativeAttributes(tag) : undefined;
    return isKnown ? { type, attributes, properties: type && [], events: [] } : undefined;
  }

  #custom(tag: string): KnownElement | undefined {
    const type = this.#defined.get(tag) ?? this.#typeOf(tag, 'html');
    const component = type && describeComponent(this.#project, type);
    const library = this.#defined.has(tag) ? undefined : this.#fromLibraries.get(tag);
    if (library !== undefined) {
      const attributes = library.attributes!.map(
        ({ name, fieldName, type: text }): [string, KnownAttribute] => {
          const prop = component?.props.find((each) => each.name === fieldName);
          return [
            String(name).toLowerCase(),
            { prop, words: wordsIn(text?.text), isBoolean: text?.text === 'boolean' },
          ];
        },
      );
      const known = <Value>(value: Value): Value | undefined =>
        library.isInheritingUnknown ? undefined : value;
      const { checker } = this.#project;
      const plain = new Map([
        ['string', checker.getStringType()],
        ['number', checker.getNumberType()],
        ['boolean', checker.getBooleanType()],
      ]);
      const fields = library.members as {
        name: string;
        attribute?: string;
        required?: boolean;
        type?: { text?: string };
      }[];
      return {
        type,
        required: fields
          .filter((field) => field.required)
          .map(({ name, attribute }) => ({ name, attribute })),
        plainTypes: new Map(
          fields.flatMap(({ name, type: text }) =>
            plain.has(text?.text ?? '') ? [[name, plain.get(text!.text!)!]] : [],
          ),
        ),
        attributes: known(new Map(attributes)),
        properties: type
          ? []
          : known([
              ...library.members!.map(({ name }) => name),
              ...library.attributes!.flatMap(({ fieldName }) => fieldName ?? []),
            ]),
        events: known(library.events!.map(({ name }) => name)),
        component: component && {
          events: component.events.map((event) => ({
            ...event,
            bubbles: (
              library.events!.find(({ name }) => name === event.name) as { bubbles?: boolean }
            )?.bubbles,
          })),
          props: component.props,
        },
      };
    }
    if (component === undefined) {
      const isTyped = type !== undefined && !(type.flags & this.#project.ts.TypeFlags.Any);
      return (
        type && {
          type: isTyped ? type : undefined,
          attributes: undefined,
          properties: isTyped ? [] : undefined,
          events: undefined,
        }
      );
    }
    // A declaration file does not say how an attribute is spelled.
    const attributes = component.props.flatMap((prop) =>
      [prop.attribute ?? [], prop.kind === undefined ? prop.name.toLowerCase() : []]
        .flat()
        .map((name): [string, KnownAttribute] => [name, { prop }]),
    );
    return {
      type,
      component,
      required: component.props.filter((prop) => prop.required),
      attributes: new Map(attributes),
      properties: [],
      events: component.events.map(({ name }) => name),
    };
  }
}
