import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import type { TagDefinition } from '../../project/describe/definitions.js';
import type { Project } from '../../project/describe/project.js';
import type { Namespace } from './check-nesting.js';
import { ATTRIBUTES } from './html-facts.js';
import {
  elementOfLibrary,
  elementOfType,
  type KnownElement,
  nativeAttributes,
} from './known-element.js';
import { type LibraryElement, libraryElements } from './library-manifests.js';
import { MATHML_ELEMENTS, mathmlAttributes } from './mathml-facts.js';

const TAG_MAPS: Record<Namespace, string> = {
  html: 'HTMLElementTagNameMap',
  svg: 'SVGElementTagNameMap',
  math: 'MathMLElementTagNameMap',
};

/** Every element that a project's templates may use. */
export class KnownElements {
  #project: Project;
  #defined: Map<string, TypeScript.Type>;
  #libraries: Map<string, LibraryElement> | undefined;
  #known = new Map<string, KnownElement | undefined>();
  #travelling: Set<string> | undefined;

  constructor(project: Project, definitions: TagDefinition[]) {
    this.#project = project;
    this.#defined = new Map(definitions.map(({ tag, type }) => [tag, type]));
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
        : namespace === 'math'
          ? MATHML_ELEMENTS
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
    const mathml = namespace === 'math' ? mathmlAttributes(tag) : undefined;
    const isKnown =
      type !== undefined ||
      mathml !== undefined ||
      (namespace === 'html' && Object.hasOwn(ATTRIBUTES, tag));
    const attributes =
      namespace === 'html'
        ? nativeAttributes(tag)
        : mathml && new Map(mathml.map((name) => [name, {}]));
    return isKnown ? { type, attributes, properties: type && [], events: [] } : undefined;
  }

  #custom(tag: string): KnownElement | undefined {
    const type = this.#defined.get(tag) ?? this.#typeOf(tag, 'html');
    const library = this.#defined.has(tag) ? undefined : this.#fromLibraries.get(tag);
    return library
      ? elementOfLibrary(this.#project, library, type)
      : type && elementOfType(this.#project, type);
  }
}
