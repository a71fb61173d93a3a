import { format } from 'prettier';
import { ReflectionKind } from 'typedoc';
import { isUnexported } from './read-api.mjs';

/** An unexported alias that is longer than this keeps its name, and gets a section. */
const MAX_INLINED = 90;

/** What the type parameters of a reference's target stand for, as texts. */
export function bindingsOf({ reflection, typeArguments = [] }, scope) {
  const bindings = {};
  for (const [index, parameter] of (reflection.typeParameters ?? []).entries()) {
    const given = typeArguments[index];
    bindings[parameter.name] = given
      ? typeText(given, scope)
      : typeText(parameter.default, { ...scope, bindings });
  }
  return bindings;
}

/** Whether a type is worked out from other types, so that its definition would tell a reader little. */
export const isComputed = (type) =>
  ['conditional', 'mapped', 'indexedAccess'].includes(type.type) ||
  type.name === 'Plain' ||
  [...(type.types ?? []), ...(type.typeArguments ?? [])].some(isComputed);

function referenceText(type, scope) {
  const { reflection, name, typeArguments = [] } = type;
  if (type.refersToTypeParameter) return scope.bindings?.[name] ?? name;
  // These guide the compiler, and mean nothing to a reader.
  if (name === 'NoInfer' || name === 'Plain') return typeText(typeArguments[0], scope);
  const isAlias = reflection?.kindOf(ReflectionKind.TypeAlias) && isUnexported(reflection);
  if (
    isAlias &&
    reflection.type &&
    !isComputed(reflection.type) &&
    !scope.inlining?.includes(name)
  ) {
    const inlining = [...(scope.inlining ?? []), name];
    const mentioned = new Set();
    const bindings = bindingsOf(type, { ...scope, mentioned });
    const text = typeText(reflection.type, { bindings, inlining, mentioned });
    if (text.length <= MAX_INLINED) {
      for (const one of mentioned) scope.mentioned?.add(one);
      return text;
    }
  }
  if (reflection?.parent.kindOf(ReflectionKind.Module)) scope.mentioned?.add(reflection);
  const given = typeArguments.map((one) => typeText(one, scope));
  return given.length > 0 ? `${name}<${given.join(', ')}>` : name;
}

function objectText(declaration, scope) {
  const { signatures = [], children, indexSignatures } = declaration;
  // This brand is how lit-html knows a template.
  if (children?.[0].name === '_$litType$') return 'TemplateResult';
  if (signatures.length === 1 && !children && !indexSignatures) {
    const isConstructor = signatures[0].kindOf(ReflectionKind.ConstructorSignature);
    const prefix = signatures[0].flags.isAbstract ? 'abstract new ' : 'new ';
    return `${isConstructor ? prefix : ''}${signatureText(signatures[0], scope, ' =>')}`;
  }
  return `{ ${memberLines(declaration, scope).join('; ')} }`;
}

/** A type as an operand of `|`, `&` or `[]`, in brackets if it needs them. */
function operand(type, scope, operators) {
  const text = typeText(type, scope);
  let flat = text.replaceAll('=>', '→');
  for (let before; before !== flat;) {
    before = flat;
    flat = flat.replace(/\([^()]*\)|<[^<>]*>|{[^{}]*}/g, '');
  }
  return operators.test(flat) || type.type === 'conditional' ? `(${text})` : text;
}

/**
 * A type as TypeScript. `scope.bindings` replaces type parameters, and `scope.mentioned` collects
 * Sconce's own types that the text names.
 */
export function typeText(type, scope = {}) {
  const text = (inner) => typeText(inner, scope);
  const joined = (separator, operators) =>
    [...new Set(type.types.map((one) => operand(one, scope, operators)))].join(separator);
  switch (type?.type) {
    case undefined:
      return 'unknown';
    case 'reference':
      return referenceText(type, scope);
    case 'reflection':
      return objectText(type.declaration, scope);
    case 'union':
      return joined(' | ', /^[^|]*→/);
    case 'intersection':
      return joined(' & ', /[→|]/).replace(/ & (unknown|{ *})$/, '');
    case 'array':
      return `${operand(type.elementType, scope, /[→|&]|^(keyof|readonly|infer) /)}[]`;
    case 'typeOperator':
      return `${type.operator} ${operand(type.target, scope, /[→|&]/)}`;
    case 'indexedAccess':
      return `${operand(type.objectType, scope, /[→|&]/)}[${text(type.indexType)}]`;
    case 'conditional':
      return `${text(type.checkType)} extends ${text(type.extendsType)} ? ${text(type.trueType)} : ${text(type.falseType)}`;
    case 'mapped':
      return `{ [${type.parameter} in ${text(type.parameterType)}]${type.optionalModifier === '+' ? '?' : ''}: ${text(type.templateType)} }`;
    case 'tuple':
      return `[${type.elements.map(text).join(', ')}]`;
    case 'namedTupleMember':
      return `${type.name}${type.isOptional ? '?' : ''}: ${text(type.element)}`;
    default:
      return type.toString().replaceAll('"', "'");
  }
}

export function typeParametersText({ typeParameters = [] }, scope) {
  const texts = typeParameters.map(({ name, type, default: fallback }) =>
    [name, type && `extends ${typeText(type, scope)}`, fallback && `= ${typeText(fallback, scope)}`]
      .filter(Boolean)
      .join(' '),
  );
  return texts.length > 0 ? `<${texts.join(', ')}>` : '';
}

/** TypeDoc has a name of its own for a destructured parameter, and `_` marks an unused one. */
export const parameterName = ({ name }) =>
  name.replace('__namedParameters', 'options').replace(/^_/, '');

export const isOptional = ({ flags, defaultValue }) =>
  flags.isOptional || defaultValue !== undefined;

export function signatureText(signature, scope, arrow = ':') {
  const parameters = (signature.parameters ?? []).map((parameter) => {
    const rest = parameter.flags.isRest ? '...' : '';
    const optional = isOptional(parameter) ? '?' : '';
    return `${rest}${parameterName(parameter)}${optional}: ${typeText(parameter.type, scope)}`;
  });
  return `${typeParametersText(signature, scope)}(${parameters.join(', ')})${arrow} ${typeText(signature.type, scope)}`;
}

/** Brands and the like, such as `~events` and `[types]`, exist only for the compiler. */
export const isPublicMember = ({ name, flags }) =>
  !/^(~|_|#|\[(?!asyncIterator|iterator)|constructor$)/.test(name) && !flags.isPrivate;

export const memberName = ({ name }) => name.replace(/^\[(?=asyncIterator|iterator)/, '[Symbol.');

export const propertyType = (member) => member.type ?? member.getSignature?.type;

/** The declaration of a property, or of each overload of a method. */
export function memberText(member, scope) {
  const name = `${memberName(member)}${member.flags.isOptional ? '?' : ''}`;
  if (member.signatures) return member.signatures.map((one) => name + signatureText(one, scope));
  const isReadonly = member.flags.isReadonly || (member.getSignature && !member.setSignature);
  return [`${isReadonly ? 'readonly ' : ''}${name}: ${typeText(propertyType(member), scope)}`];
}

export function memberLines({ signatures = [], children = [], indexSignatures = [] }, scope) {
  // A class's own constructor is not public. An interface's, which makes another type, is.
  const constructors = children
    .flatMap((member) => (member.name === 'constructor' && member.signatures) || [])
    .filter(({ type }) => type.type !== 'reference');
  return [
    ...constructors.map((one) => `new ${signatureText(one, scope)}`),
    ...signatures.map((one) => signatureText(one, scope)),
    ...indexSignatures.map(
      ({ parameters: [key], type }) =>
        `[${key.name}: ${typeText(key.type)}]: ${typeText(type, scope)}`,
    ),
    ...children
      .filter((member) => isPublicMember(member) && !member.flags.isInherited)
      .flatMap((member) => memberText(member, scope)),
  ];
}

/** Declarations as Prettier lays them out for the width of the page. */
export const formatted = (source) =>
  format(source, { parser: 'typescript', printWidth: 80, singleQuote: true });

/** Methods and properties, which are valid only inside a type. */
export async function formattedMembers(lines) {
  const options = { parser: 'typescript', printWidth: 82, singleQuote: true };
  const text = await format(`interface Type { ${lines.join('; ')} }`, options);
  return text.split('\n').slice(1, -2).join('\n').replace(/^ {2}/gm, '');
}
