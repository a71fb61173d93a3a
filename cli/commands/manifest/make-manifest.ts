import type {
  Attribute,
  ClassMember,
  CustomElementDeclaration,
  JavaScriptModule,
  Package,
} from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import { classesOf } from '../../project/describe/classes.js';
import { describeComponent, type PropDescription } from '../../project/describe/component.js';
import type { TagDefinition } from '../../project/describe/definitions.js';
import type { Project } from '../../project/describe/project.js';
import { askedSlots } from './asked-slots.js';

/** What a class has for Sconce or the browser to call, not for its users. */
const CALLBACKS = /^(render|host|connected|validate|formValue|\w+Callback)$/;

/** `name - What it is`, where the name may be missing, or be `[name=default]`. */
function readTag(text: string): { name: string; description?: string; default?: string } {
  const [, bracketed, fallback, name = '', description] =
    /^(?:\[([^\]=]+)(?:=(.*?))?\]|(--\S+|[^\s-]\S*))?\s*(?:-\s+)?([^]*)$/.exec(text.trim())!;
  return { name: bracketed ?? name, description: description || undefined, default: fallback };
}

class Describer {
  #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  declaration({ tag, type }: TagDefinition, name: string): CustomElementDeclaration {
    const { props = [], events = [] } = describeComponent(this.#project, type) ?? {};
    const classes = classesOf(this.#project, type);
    const tags = classes.flatMap((each) => each.getJsDocTags(this.#project.checker));
    const tagged = (pattern: RegExp): ReturnType<typeof readTag>[] =>
      tags
        .filter((each) => pattern.test(each.name))
        .map(({ text }) =>
          readTag(this.#project.ts.displayPartsToString(text).replace(/^{.*?}/, '')),
        );
    const isControl =
      type.getProperty('notifyChange') !== undefined && type.getProperty('formValue') !== undefined;
    const native = (isControl ? ['input', 'change'] : []).map((each) => ({
      name: each,
      type: { text: 'Event' },
    }));
    const declared = events.map(({ name: event, symbol, detail, bubbles }) => ({
      name: event,
      bubbles,
      ...this.#docs(symbol),
      type: { text: `CustomEvent<${this.#text(detail)}>` },
    }));
    const documented = tagged(/^(fires|event)$/).filter(
      (each) => ![...native, ...declared].some((other) => other.name === each.name),
    );
    const slots = tagged(/^slot$/);
    const asked = classes.flatMap((each) => askedSlots(this.#project, each.valueDeclaration!));
    const undocumented = [...new Set(asked)].filter(
      (slot) => !slots.some((each) => each.name === slot),
    );
    return {
      kind: 'class',
      name,
      ...this.#docs(type.symbol),
      customElement: true,
      tagName: tag,
      attributes: props.flatMap((prop) => this.#attribute(prop)),
      members: [
        ...props.map((prop) => this.#field(prop)),
        ...this.#ownMembers(type).filter(
          (member) => !props.some((prop) => prop.name === member.name),
        ),
      ],
      events: [
        ...declared,
        ...native,
        ...documented.map((each) => ({ ...each, type: { text: 'Event' } })),
      ],
      slots: [...slots, ...undocumented.map((slot) => ({ name: slot }))],
      cssParts: tagged(/^(csspart|part)$/),
      cssProperties: tagged(/^cssprop(erty)?$/),
      cssStates: tagged(/^cssstate$/),
    };
  }

  #text(type: TypeScript.Type): string {
    const { ts, checker } = this.#project;
    const { NoTruncation, UseSingleQuotesForStringLiteralType, InTypeAlias } = ts.TypeFormatFlags;
    // A reader cannot look up the name of a union of words.
    return checker.typeToString(
      type,
      undefined,
      NoTruncation | UseSingleQuotesForStringLiteralType | (type.isUnion() ? InTypeAlias : 0),
    );
  }

  #docs(symbol: TypeScript.Symbol | undefined): {
    description?: string;
    deprecated?: string | boolean;
  } {
    const { ts, checker } = this.#project;
    const deprecated = symbol?.getJsDocTags(checker).find(({ name }) => name === 'deprecated');
    return {
      description:
        ts
          .displayPartsToString(symbol?.getDocumentationComment(checker))
          .replaceAll('\r\n', '\n') || undefined,
      deprecated: deprecated && (ts.displayPartsToString(deprecated.text) || true),
    };
  }

  #attribute(prop: PropDescription): Attribute[] {
    const { name, attribute, type, symbol, defaultText, conversion } = prop;
    // The attribute of a `prop.custom` is text. The type and the default are only its property's.
    return attribute
      ? [
          {
            name: attribute,
            fieldName: name,
            ...this.#docs(symbol),
            type: { text: conversion ? 'string' : this.#text(type) },
            default: conversion ? undefined : defaultText,
          },
        ]
      : [];
  }

  #field({
    name,
    attribute,
    type,
    symbol,
    defaultText,
    reflects,
    required,
  }: PropDescription): ClassMember {
    // The standard has no word for `required`, or for an event's `bubbles`, and allows more.
    const more = { attribute, reflects: reflects || undefined, required: required || undefined };
    return {
      kind: 'field',
      name,
      ...this.#docs(symbol),
      type: { text: this.#text(type) },
      default: defaultText,
      ...more,
    };
  }

  #ownMembers(type: TypeScript.Type): ClassMember[] {
    const { ts, checker } = this.#project;
    const classes = classesOf(this.#project, type).map(
      ({ valueDeclaration }) => valueDeclaration as TypeScript.Node,
    );
    return type.getProperties().flatMap((symbol): ClassMember[] => {
      const { name, valueDeclaration: node, flags } = symbol;
      const modifiers = node ? ts.getCombinedModifierFlags(node) : 0;
      if (
        !classes.includes(node?.parent as TypeScript.Node) ||
        /^[#_]/.test(name) ||
        CALLBACKS.test(name) ||
        modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier
      ) {
        return [];
      }
      const member = checker.getTypeOfSymbol(symbol);
      if (!(flags & ts.SymbolFlags.Method)) {
        const readonly = Boolean(
          modifiers & ts.ModifierFlags.Readonly ||
          (flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor,
        );
        return [
          {
            kind: 'field',
            name,
            ...this.#docs(symbol),
            type: { text: this.#text(member) },
            readonly: readonly || undefined,
          },
        ];
      }
      const [signature] = checker.getNonNullableType(member).getCallSignatures();
      const parameters = signature.parameters.map((each) => ({
        name: each.name,
        type: { text: this.#text(checker.getTypeOfSymbol(each)) },
      }));
      return [
        {
          kind: 'method',
          name,
          ...this.#docs(symbol),
          parameters,
          return: { type: { text: this.#text(signature.getReturnType()) } },
        },
      ];
    });
  }
}

type Module = Required<Pick<JavaScriptModule, 'kind' | 'path' | 'declarations' | 'exports'>>;

const pascal = (tag: string): string =>
  tag.replace(/(?:^|\W+)(\w?)/g, (_all, letter: string) => letter.toUpperCase());

/** `pathOf` gives the published module of a source file. */
export function makeManifest(
  project: Project,
  definitions: TagDefinition[],
  pathOf: (file: string) => string,
): Package {
  const { ts, checker } = project;
  const describer = new Describer(project);
  const modules = new Map<string, Module>();
  function moduleOf(node: TypeScript.Node): Module {
    const path = pathOf(node.getSourceFile().fileName);
    if (!modules.has(path)) {
      modules.set(path, { kind: 'javascript-module', path, declarations: [], exports: [] });
    }
    return modules.get(path)!;
  }
  for (const definition of definitions.toSorted((one, other) => (one.tag < other.tag ? -1 : 1))) {
    const { tag, type, call } = definition;
    const node = type.symbol?.valueDeclaration ?? call;
    const name = (ts.isClassLike(node) && node.name?.text) || pascal(tag);
    const module = moduleOf(node);
    const declaration = { name, module: module.path };
    module.declarations.push(describer.declaration(definition, name));
    const file = checker.getSymbolAtLocation(node.getSourceFile());
    for (const symbol of file ? checker.getExportsOfModule(file) : []) {
      if (
        (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
          .valueDeclaration === node
      ) {
        module.exports.push({ kind: 'js', name: symbol.name, declaration });
      }
    }
    moduleOf(call).exports.push({ kind: 'custom-element-definition', name: tag, declaration });
  }
  return { schemaVersion: '2.1.0', modules: [...modules.values()] };
}
