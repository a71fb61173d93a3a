import type TypeScript from 'typescript';
import { propsOf } from '../../project/describe/component.js';
import {
  findDefinitions,
  isTestFile,
  type TagDefinition,
} from '../../project/describe/definitions.js';
import { MadeEvents } from '../../project/describe/made-events.js';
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
import { declaredType, type Neighbours, readNeighbours } from './neighbours.js';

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
  #imported: Map<string, TypeScript.Type> | undefined;
  #nearby: Neighbours | undefined;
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
        ? [
            ...Object.keys(ATTRIBUTES),
            ...this.#defined.keys(),
            ...this.#fromImports.keys(),
            ...this.#neighbours.elements.keys(),
            ...this.#fromLibraries.keys(),
          ]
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
      const made = new MadeEvents(this.#project, this.#project.sourceFiles).names;
      this.#travelling = new Set([...declared, ...made, ...this.#neighbours.events]);
    }
    return this.#travelling;
  }

  get #fromLibraries(): Map<string, LibraryElement> {
    return (this.#libraries ??= libraryElements(this.#project.folder));
  }

  /** Those that the program has the source of, in another project or package. */
  get #fromImports(): Map<string, TypeScript.Type> {
    const project = this.#project;
    const isImported = (file: TypeScript.SourceFile): boolean =>
      !project.isOwn(file) && !isTestFile(file.fileName);
    return (this.#imported ??= new Map(
      findDefinitions(project, project.sourceFiles.filter(isImported)).map(({ tag, type }) => [
        tag,
        type,
      ]),
    ));
  }

  get #neighbours(): Neighbours {
    return (this.#nearby ??= readNeighbours(this.#project));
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

  /** A component's source comes before a manifest, which may be stale. Of other elements, a manifest says more. */
  #custom(tag: string): KnownElement | undefined {
    const project = this.#project;
    if (this.#defined.has(tag)) {
      return elementOfType(project, this.#defined.get(tag)!);
    }
    const imported = this.#fromImports.get(tag);
    if (imported && propsOf(project, imported)) {
      return elementOfType(project, imported);
    }
    const type = this.#typeOf(tag, 'html') ?? imported;
    const neighbour = this.#neighbours.elements.get(tag);
    if (neighbour?.component) {
      return elementOfLibrary(
        project,
        neighbour.component,
        type ?? declaredType(project, neighbour),
      );
    }
    const library = this.#fromLibraries.get(tag);
    if (library) {
      return elementOfLibrary(project, library, type);
    }
    const known = type ?? (neighbour && project.checker.getAnyType());
    return known && elementOfType(project, known);
  }
}
