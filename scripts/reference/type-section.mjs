import { ReflectionKind } from 'typedoc';
import { descriptionOf, summaryOf } from './comments.mjs';
import { fieldList, ownFields } from './fields.mjs';
import { blocks, fence, labelled } from './markdown.mjs';
import { isUnexported } from './read-api.mjs';
import { typesLine } from './signatures.mjs';
import {
  formatted,
  isComputed,
  isPublicMember,
  memberLines,
  typeParametersText,
  typeText,
} from './type-text.mjs';

/** A type with more members is a table of data, such as the attributes of each HTML element. */
const MAX_MEMBERS = 60;

const isOptions = ({ name }) => name.endsWith('Options');

/** The members that get a heading each: those of a type that has methods, unless it is only options. */
export function headedMembers(type) {
  const members =
    type.children?.filter((one) => isPublicMember(one) && !one.flags.isInherited) ?? [];
  const hasMethods = members.some((one) => one.kindOf(ReflectionKind.Method));
  return hasMethods && !isOptions(type) && !isUnexported(type) ? members : [];
}

function declarationOf(type, scope, isListed) {
  const head = `${type.name}${typeParametersText(type, scope)}`;
  if (type.type) return `type ${head} = ${typeText(type.type, scope)}`;
  const isNameable = ({ reflection }) => !(reflection?.type && isUnexported(reflection));
  const parents = type.extendedTypes
    ?.filter(isNameable)
    .map((one) => typeText(one, scope))
    .join(', ');
  const lines = isListed ? ['\n// Its members are listed below.\n'] : memberLines(type, scope);
  const body = lines.length > 0 || parents ? lines.join('; ') : '\n// It has no public members.\n';
  return `interface ${head} ${parents ? `extends ${parents}` : ''} { ${body} }`;
}

function overloadNotes(page, { signatures }) {
  const notes = signatures.map(summaryOf);
  const numbered = notes.map((note, index) => `${index + 1}. ${page.prose(note)}`);
  return notes.length > 1 && notes.every(Boolean) && labelled('Overloads', numbered.join('\n'));
}

/** A type's definition and properties. */
export async function typeBlocks(page, type) {
  const scope = { mentioned: new Set() };
  const isOpaque = (type.type && isComputed(type.type)) || type.children?.length > MAX_MEMBERS;
  // Its description says more than its definition would.
  if (isOpaque && isUnexported(type)) return '';
  const fields = headedMembers(type).length > 0 ? [] : ownFields(type, scope);
  const list = fieldList(page, fields, { isOptions: isOptions(type) });
  const isListed =
    list !== '' && !type.signatures && !type.indexSignatures && !type.getChildByName('constructor');
  const isListEnough = isListed && !type.typeParameters && !type.extendedTypes;
  return blocks(
    !isListEnough && fence('ts', await formatted(declarationOf(type, scope, isListed))),
    isUnexported(type) && type.signatures && overloadNotes(page, type),
    labelled(isOptions(type) ? 'Options' : 'Members', list),
    typesLine(page, scope, type),
  );
}

/** The types that the page's signatures name, but that no entry exports. Call it last. */
export async function helperSections(page) {
  const sections = [];
  // A helper's own definition may add more, which this loop then reaches.
  for (const type of page.helpers) {
    const description = page.needs(
      type.type ? descriptionOf(type) : summaryOf(type),
      type,
      `${type.name} has no description`,
    );
    const heading = `### ${page.headingOf(type)}`;
    sections.push(blocks(heading, page.prose(description, type), await typeBlocks(page, type)));
  }
  if (sections.length === 0) return '';
  return blocks(
    '## Helper types',
    'The signatures on this page name these types. TypeScript infers them, and you cannot import them.',
    sections.sort((one, other) => one.localeCompare(other, 'en')),
  );
}
