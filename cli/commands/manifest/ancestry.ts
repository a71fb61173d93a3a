import { dirname } from 'node:path';
import type { Reference } from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import { classesOf } from '../../project/describe/classes.js';
import { isOfFormControl } from '../../project/describe/form-control.js';
import type { Project } from '../../project/describe/project.js';
import { findPackage } from '../../project/packages.js';

/** Gives the published module of a source file. */
export type PathOf = (file: string) => string;

export const FORM_CONTROL: Reference = {
  name: 'FormControl',
  package: 'sconce',
  module: 'dist/production/forms.js',
};
const COMPONENT = { name: 'Component', package: 'sconce', module: 'dist/production/sconce.js' };
const HTML_ELEMENT = { name: 'HTMLElement', package: 'global:' };

/** What one element extends, and which of those gave it each member. */
export class Ancestry {
  /** Its own class, and then the classes and mixins that it extends, up to Sconce's. */
  readonly classes: TypeScript.Symbol[];
  readonly isControl: boolean;
  #project: Project;
  #type: TypeScript.Type;
  #pathOf: PathOf;

  constructor(project: Project, type: TypeScript.Type, pathOf: PathOf) {
    this.#project = project;
    this.#type = type;
    this.#pathOf = pathOf;
    this.classes = classesOf(project, type);
    this.isControl = type.getProperties().some((symbol) => isOfFormControl(project, symbol));
  }

  get bases(): { superclass: Reference; mixins: Reference[] | undefined } {
    const { ts } = this.#project;
    const bases = this.classes
      .filter((each) => each !== this.#type.symbol)
      .map(({ valueDeclaration }) => valueDeclaration!);
    const parent = bases.find((node) => !ts.findAncestor(node, ts.isFunctionLike));
    // The standard lists the innermost first.
    const mixins = bases.slice(0, parent && bases.indexOf(parent)).reverse();
    const isComponent = this.#type.getProperty('~events') !== undefined;
    const root = this.isControl ? FORM_CONTROL : isComponent ? COMPONENT : HTML_ELEMENT;
    return {
      superclass: parent ? this.#referenceTo(parent) : root,
      mixins: mixins.length > 0 ? mixins.map((node) => this.#referenceTo(node)) : undefined,
    };
  }

  /** Undefined for the element's own class. */
  inheritedFrom(owner: TypeScript.Symbol | undefined): Reference | undefined {
    return owner && owner !== this.#type.symbol
      ? this.#referenceTo(owner.valueDeclaration!)
      : undefined;
  }

  /** Where a member comes from or, with `table`, an entry of that member. Undefined if it is the element's own. */
  originOf(symbol: TypeScript.Symbol, table?: '$' | '~events'): Reference | undefined {
    const project = this.#project;
    const { ts, checker } = project;
    if (isOfFormControl(project, symbol)) {
      return FORM_CONTROL;
    }
    const node = symbol.declarations?.at(-1);
    if (table === undefined && node && !ts.isClassLike(node.parent)) {
      // A mixin may give its members as an interface.
      const holder = ts.findAncestor(node, (each) => ts.isClassLike(each)) ?? node.parent;
      return holder === this.#type.symbol?.valueDeclaration ? undefined : this.#referenceTo(holder);
    }
    // Props may be written outside any class, so look for the first class that has this one.
    const has = (owner: TypeScript.Symbol): boolean => {
      const type = checker.getDeclaredTypeOfSymbol(owner);
      const holder = table ? project.memberType(type, table)?.getNonNullableType() : type;
      return holder?.getProperty(symbol.name)?.declarations?.at(-1) === node;
    };
    return this.inheritedFrom(this.classes.findLast(has));
  }

  /** A mixin goes by the name of its function. */
  #referenceTo(node: TypeScript.Node): Reference {
    const { ts } = this.#project;
    const nameOf = (each: TypeScript.Node): string | undefined =>
      ts.getNameOfDeclaration(each as TypeScript.Declaration)?.getText();
    const named = ts.findAncestor(ts.findAncestor(node, ts.isFunctionLike) ?? node, (each) =>
      Boolean(nameOf(each)),
    );
    const name = named ? nameOf(named)! : 'default';
    const file = node.getSourceFile();
    const owner = this.#project.isOwn(file) ? undefined : findPackage(dirname(file.fileName));
    return typeof owner?.json.name === 'string'
      ? { name, package: owner.json.name }
      : { name, module: this.#pathOf(file.fileName) };
  }
}
