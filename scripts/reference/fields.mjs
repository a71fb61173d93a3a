import { defaultOf, descriptionOf } from './comments.mjs';
import { blocks, code, list, sentences } from './markdown.mjs';
import {
  bindingsOf,
  isPublicMember,
  memberName,
  propertyType,
  signatureText,
  typeText,
} from './type-text.mjs';

/** The properties of an object type, through aliases, intersections and unions, each with its scope. */
export function fieldsOf(type, scope) {
  if (type.types) {
    const all = type.types.flatMap((one) => fieldsOf(one, scope));
    return all.filter(
      ({ member }, index) => all.findIndex((one) => one.member.name === member.name) === index,
    );
  }
  if (type.type === 'reflection') return ownFields(type.declaration, scope);
  if (type.name === 'Omit' || type.name === 'Pick') {
    const [whole, keys] = type.typeArguments;
    const isNamed = ({ member }) => typeText(keys).includes(`'${member.name}'`);
    return fieldsOf(whole, scope).filter((field) => isNamed(field) === (type.name === 'Pick'));
  }
  if (type.type !== 'reference' || !type.reflection || type.refersToTypeParameter) return [];
  const inner = { ...scope, bindings: bindingsOf(type, scope) };
  const { reflection } = type;
  return reflection.type ? fieldsOf(reflection.type, inner) : ownFields(reflection, inner);
}

export const ownFields = ({ children = [] }, scope) =>
  children.filter(isPublicMember).map((member) => ({ member, scope }));

/** Options or properties, as a list: a table of long types would not fit a phone. */
export function fieldList(page, fields, { isOptions }) {
  const items = fields.map(({ member, scope }) => {
    const [signature] = member.signatures ?? [];
    // A conditional type would say less than the description does.
    const type = signature
      ? signatureText(signature, scope, ' =>')
      : propertyType(member).type !== 'conditional' && typeText(propertyType(member), scope);
    const { isOptional } = member.flags;
    const note = isOptions ? !isOptional && 'required' : isOptional && 'optional';
    const facts = [type && code(type), note].filter(Boolean).join(', ');
    const fallback = defaultOf(member);
    const what = `${member.parent.name}.${member.name} has no description`;
    return blocks(
      sentences(
        `**${code(memberName(member))}**${facts && ` (${facts})`}:`,
        page.prose(page.needs(descriptionOf(member), member, what)),
        fallback && `Default: ${fallback}.`,
      ),
    );
  });
  return list(items);
}
