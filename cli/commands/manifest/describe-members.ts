import type { ClassField, ClassMember, ClassMethod, Parameter } from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import { isOfFormControl } from '../../project/describe/form-control.js';
import type { Project } from '../../project/describe/project.js';
import type { Ancestry } from './ancestry.js';
import { docsOf, tagTexts } from './doc-comments.js';
import { typeText } from './type-text.js';

/** What a class has for Sconce or the browser to call or read, not for its users. */
const CALLBACKS =
  /^(render|host|connected|((dis)?connected|connectedMove|adopted|attributeChanged|form(Associated|Disabled|Reset|StateRestore))Callback)$/;
const CONTROL_CALLBACKS = /^(validate|validitySource|formValue)$/;
const STATIC_SETTINGS = /^(prototype|observedAttributes|formAssociated|disabledFeatures)$/;

/** TypeScript keeps the hyphen of `@param name - Text`. */
const withoutHyphen = (text: string | undefined): string | undefined =>
  text?.replace(/^-\s+/, '') || undefined;

function describeParameter(project: Project, symbol: TypeScript.Symbol): Parameter {
  const { ts, checker } = project;
  const declared = symbol.valueDeclaration;
  const node = declared && ts.isParameter(declared) ? declared : undefined;
  return {
    name: symbol.name,
    description: withoutHyphen(docsOf(project, symbol).description),
    type: typeText(project, checker.getTypeOfSymbol(symbol)),
    default: node?.initializer?.getText(),
    optional: (node && checker.isOptionalParameter(node)) || undefined,
    rest: node?.dotDotDotToken && true,
  };
}

function describeMethod(
  project: Project,
  symbol: TypeScript.Symbol,
  signature: TypeScript.Signature,
): ClassMethod {
  return {
    kind: 'method',
    name: symbol.name,
    ...docsOf(project, symbol),
    parameters: signature.parameters.map((each) => describeParameter(project, each)),
    return: {
      type: typeText(project, signature.getReturnType()),
      description: withoutHyphen(tagTexts(project, symbol, 'returns', 'return')[0]),
    },
  };
}

function describeField(project: Project, symbol: TypeScript.Symbol): ClassField {
  const { ts, checker } = project;
  const node = symbol.valueDeclaration!;
  const isReadonly =
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly ||
    (symbol.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  const initializer = ts.isPropertyDeclaration(node) ? node.initializer : undefined;
  return {
    kind: 'field',
    name: symbol.name,
    ...docsOf(project, symbol),
    type: typeText(project, checker.getTypeOfSymbol(symbol)),
    default:
      tagTexts(project, symbol, 'default')[0] ||
      (initializer && !ts.isFunctionLike(initializer) ? initializer.getText() : undefined),
    readonly: isReadonly ? true : undefined,
  };
}

/** Whether a member is for the element's users, and is not one that every component has. */
function isListed(project: Project, ancestry: Ancestry, symbol: TypeScript.Symbol): boolean {
  const { ts, program } = project;
  const { name, valueDeclaration: node } = symbol;
  if (
    node === undefined ||
    /^[#_]/.test(name) ||
    CALLBACKS.test(name) ||
    (ancestry.isControl && CONTROL_CALLBACKS.test(name)) ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier
  ) {
    return false;
  }
  if (ancestry.classes.some(({ valueDeclaration }) => valueDeclaration === node.parent)) {
    return true;
  }
  const isNative =
    program.isSourceFileDefaultLibrary(node.getSourceFile()) ||
    project.globalType('HTMLElement')?.getProperty(name) !== undefined;
  return project.isInSconce(node) ? isOfFormControl(project, symbol) : !isNative;
}

/** An element's public fields and methods, with those that it inherits. The static ones come last. */
export function describeMembers(
  project: Project,
  ancestry: Ancestry,
  type: TypeScript.Type,
): ClassMember[] {
  const { ts, checker } = project;
  function describe(symbol: TypeScript.Symbol): ClassMember {
    const [signature] = checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures();
    return symbol.flags & ts.SymbolFlags.Method && signature
      ? describeMethod(project, symbol, signature)
      : describeField(project, symbol);
  }
  const members = type
    .getProperties()
    .filter((symbol) => isListed(project, ancestry, symbol))
    .map((symbol) => ({ ...describe(symbol), inheritedFrom: ancestry.originOf(symbol) }));
  const statics = (type.symbol ? checker.getTypeOfSymbol(type.symbol).getProperties() : [])
    .filter((symbol) => !STATIC_SETTINGS.test(symbol.name) && isListed(project, ancestry, symbol))
    .map((symbol) => {
      const owner = ancestry.classes.find(
        ({ valueDeclaration }) => valueDeclaration === symbol.valueDeclaration!.parent,
      );
      return { ...describe(symbol), static: true, inheritedFrom: ancestry.inheritedFrom(owner) };
    });
  return [...members, ...statics];
}
