import { commented, defaultOf, descriptionOf, guidesOf } from './comments.mjs';
import { blocks, code, fence } from './markdown.mjs';
import { isUnexported } from './read-api.mjs';
import { signatureBlocks, typesLine } from './signatures.mjs';
import { bindingsOf, formattedMembers, memberName, memberText } from './type-text.mjs';

/** The signatures of a method, or of a property whose type is nothing but a function. */
export function callableOf(member, scope) {
  if (member.signatures) return { signatures: member.signatures, scope };
  const { reflection } = member.type ?? {};
  if (!reflection?.signatures || reflection.children || !isUnexported(reflection)) return undefined;
  const bindings = bindingsOf(member.type, scope);
  // Overloads that several members share are shown once, under their type. The last is the most general.
  const isShared =
    member.parent.children.filter(({ type }) => type?.reflection === reflection).length > 1;
  const { signatures } = reflection;
  return { signatures, scope: { ...scope, bindings }, sharedType: isShared && reflection };
}

/** The section of one method or property of `owner`, such as `prop.string` or `Stream.map`. */
export async function memberSection(page, owner, member, common) {
  const scope = { mentioned: new Set() };
  const own = memberName(member);
  const name = own.startsWith('[') ? `${owner.name}${own}` : `${owner.name}.${own}`;
  const description = page.needs(descriptionOf(member), member, `${name} has no description`);
  const callable = callableOf(member, scope);
  const prefix = `${own}${member.flags.isOptional ? '?' : ''}`;
  const declare = (texts) => formattedMembers(texts.map((text) => prefix + text));
  const { sharedType } = callable ?? {};
  const fallback = defaultOf(member);
  return blocks(
    // A name such as `$` adds nothing to the anchor, which would then be its owner's.
    `### ${code(name)}${/\w/.test(own) ? '' : ' (property)'}`,
    page.prose(description, owner),
    callable
      ? await signatureBlocks(page, {
          name,
          description,
          declare,
          common,
          ...callable,
          isLastEnough: !!sharedType,
        })
      : fence('ts', await formattedMembers(memberText(member, scope))),
    sharedType && `Its other overloads are in ${page.linkTo(sharedType)}.`,
    fallback && `Default: ${fallback}.`,
    typesLine(page, scope, owner),
    page.guideLine(guidesOf(commented(member)), member),
  );
}
