import type {
  ClassField,
  CustomElementDeclaration,
  Event,
  Package,
} from 'custom-elements-manifest';
import { camelCase } from '../../../terminal/camel-case.js';
import { comment, plainType } from '../generated-text.js';
import { uniqueName } from './unique-name.js';

/** What a wrapper for any framework needs to know of an element. */
export interface ElementToWrap {
  readonly tag: string;
  /** What its wrapper is exported as. No other element has the same. */
  readonly name: string;
  /** Its wrapper's file, without an ending. */
  readonly file: string;
  readonly declaration: CustomElementDeclaration;
  /** The specifier of the module that defines the tag. */
  readonly definedIn: string;
  /** Where its class can be imported from, if it can. */
  readonly exported: { readonly name: string; readonly from: string } | undefined;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** A tag starts with a letter, so this starts with a capital, as JSX needs, and is no reserved word. */
const nameFromTag = (tag: string): string =>
  camelCase(`-${tag.replace(/[^\p{ID_Continue}]+/gu, '-')}`).replaceAll('-', '');

/** The names of the classes. A class whose name is shared, or is no use in JSX, goes by its tag. */
function namesOf(declarations: CustomElementDeclaration[]): string[] {
  const names = declarations.map(({ name }) => name);
  const isUsable = (name: string): boolean =>
    /^\p{Lu}/u.test(name) && names.indexOf(name) === names.lastIndexOf(name);
  const taken = new Set(names.filter(isUsable));
  return declarations.map(({ name, tagName }) =>
    isUsable(name) ? name : uniqueName(nameFromTag(tagName!), taken),
  );
}

/** `importOf` gives the specifier, from a wrapper's file, of a module in the manifest. */
export function elementsToWrap(
  { modules }: Package,
  importOf: (path: string) => string,
): ElementToWrap[] {
  const found = modules.flatMap((module) =>
    ((module.declarations ?? []) as CustomElementDeclaration[]).map((declaration) => ({
      module,
      declaration,
    })),
  );
  const names = namesOf(found.map(({ declaration }) => declaration));
  return found.map(({ module: { path, exports = [] }, declaration }, index) => {
    const tag = declaration.tagName!;
    const definer = modules.find((module) =>
      module.exports?.some(({ kind, name }) => kind !== 'js' && name === tag),
    )!;
    const classExport = exports.find(
      (each) =>
        each.kind === 'js' &&
        each.declaration.name === declaration.name &&
        IDENTIFIER.test(each.name),
    );
    // A class that only a declaration file describes is another package's.
    const isOwn = !/\.d\.[cm]?js$/.test(path);
    return {
      tag,
      name: names[index],
      file: tag.replace(/[^a-z\d-]/gu, (sign) => `_${sign.codePointAt(0)!.toString(16)}_`),
      declaration,
      definedIn: importOf(definer.path),
      exported: classExport && isOwn ? { name: classExport.name, from: importOf(path) } : undefined,
    };
  });
}

/** The fields that a user of the element may set. A control's `defaultValue` is only its `value` attribute. */
export const writableFields = ({ members = [] }: CustomElementDeclaration): ClassField[] =>
  members.filter(
    (each): each is ClassField =>
      each.kind === 'field' &&
      !each.readonly &&
      !each.static &&
      !(each.name === 'defaultValue' && each.inheritedFrom?.package === 'sconce'),
  );

export const isFormControl = (declaration: CustomElementDeclaration): boolean =>
  'formAssociated' in declaration && declaration.formAssociated === true;

/** Whether a wrapper requires a prop. A control may get its value from a form instead. */
export const mustBeGiven = (declaration: CustomElementDeclaration, field: ClassField): boolean =>
  'required' in field &&
  field.required === true &&
  !(isFormControl(declaration) && /^(value|checked)$/.test(field.name));

/** The events that the class has in `events`. The others are native, or are only documented. */
export const declaredEvents = ({ events = [] }: CustomElementDeclaration): Event[] =>
  events.filter((each) => each.type.text.startsWith('CustomEvent<') && !('declared' in each));

/** The type of the element, for a declaration file. Of a class that is not exported, only plain types are known. */
export function typeOfElement({ exported, declaration }: ElementToWrap): string {
  if (exported) {
    return `import(${JSON.stringify(exported.from)}).${exported.name}`;
  }
  const values = writableFields(declaration).map(
    ({ name, type }) => `${JSON.stringify(name)}: ${plainType(type)}`,
  );
  const details = declaredEvents(declaration).map(
    ({ name, type }) =>
      `${JSON.stringify(name)}: ${plainType({ text: type.text.slice('CustomEvent<'.length, -1) })}`,
  );
  const [props, events] = [values, details].map((members) => `{ ${members.join('; ')} }`);
  return `InstanceType<import("sconce").ComponentClass<${props}, ${events}>>`;
}

/** The doc comment of an element or of one of its members. */
export function docsOf(
  { description, deprecated }: { description?: string; deprecated?: string | boolean },
  indent = '',
): string {
  const notice = deprecated && `@deprecated ${deprecated === true ? '' : deprecated}`;
  return comment([description, notice].filter(Boolean).join(' ').trim(), indent);
}
