import { defaultOf, summaryOf, tagsOf } from './comments.mjs';
import { fieldList, fieldsOf } from './fields.mjs';
import { blocks, code, fence, labelled, list, sentences } from './markdown.mjs';
import { isUnexported } from './read-api.mjs';
import { isOptional, parameterName, signatureText, typeText } from './type-text.mjs';

const takesOptions = (parameter) => parameterName(parameter) === 'options';

/** Links to the types that a section's signatures name, which a code block cannot hold. */
export function typesLine(page, { mentioned }, self) {
  const links = [...mentioned].filter((type) => type !== self).map((type) => page.linkTo(type));
  return links.length > 0 && `Types: ${links.join(', ')}.`;
}

/** An overload without a comment of its own shares the block of the overload before it. */
function groupOverloads(signatures) {
  const groups = [];
  for (const signature of signatures) {
    const summary = summaryOf(signature);
    const last = groups.at(-1);
    if (last && (!summary || summary === summaryOf(last[0]))) last.push(signature);
    else groups.push([signature]);
  }
  return groups;
}

function checkDescribed(page, name, signatures) {
  const parameters = signatures.flatMap((one) => one.parameters ?? []);
  for (const parameter of parameters.filter((one) => one.name !== 'this')) {
    const isDescribed = parameters.some((one) => one.name === parameter.name && summaryOf(one));
    page.needs(isDescribed, parameter, `${name} has no @param ${parameterName(parameter)}`);
  }
  const [first] = signatures;
  const returnsNothing = signatures.every(({ type }) => typeText(type) === 'void');
  const isDescribed = signatures.some((one) => tagsOf(one, '@returns')[0]);
  page.needs(returnsNothing || isDescribed, first, `${name} has no @returns`);
}

function parameterItem(page, parameter) {
  const name = `${parameter.flags.isRest ? '...' : ''}${parameterName(parameter)}`;
  const fallback = defaultOf(parameter);
  const summary = summaryOf(parameter);
  return sentences(
    `**${code(name)}**${isOptional(parameter) ? ' (optional)' : ''}:`,
    page.prose(summary),
    fallback && !/default/i.test(summary) && `Default: ${fallback}.`,
  );
}

/** The fields of the `options` parameters. Their type needs no link if it is unexported. */
export function optionsOf(group, scope) {
  const types = group
    .flatMap((one) => one.parameters?.filter(takesOptions) ?? [])
    .map(({ type }) => type);
  const forget = (type) => {
    type.types?.forEach(forget);
    const { reflection } = type;
    if (reflection && !type.refersToTypeParameter && isUnexported(reflection)) {
      scope.mentioned.delete(reflection);
      if (reflection.type) forget(reflection.type);
    }
  };
  // The last overload is the most general.
  const fields = fieldsOf({ types: types.toReversed() }, scope);
  return { fields, forgetTypes: () => types.forEach(forget) };
}

/**
 * Each overload of a function or a method, with its parameters, options, result and errors. What an
 * earlier overload has said is not said again. `declare` makes a code block's text of signatures.
 * `common` has the options that the function's namespace lists once for all its members.
 */
export async function signatureBlocks(
  page,
  { name, signatures, description, scope, declare, common, isLastEnough },
) {
  checkDescribed(page, name, signatures);
  const groups = isLastEnough ? [signatures.toReversed()] : groupOverloads(signatures);
  const parts = [];
  const expanded = [];
  const said = new Set();
  const unsaid = (texts) => texts.filter((text) => text && !said.has(text) && said.add(text));
  for (const [index, group] of groups.entries()) {
    const tagged = (tag) =>
      unsaid(group.flatMap((one) => tagsOf(one, tag))).map((text) => page.prose(text));
    const summary = summaryOf(group[0]);
    const parameters = group
      .flatMap((one) => one.parameters ?? [])
      .filter(summaryOf)
      .filter((one, at, all) => all.findIndex(({ name }) => name === one.name) === at);
    const { fields, forgetTypes } = optionsOf(isLastEnough ? signatures : group, scope);
    expanded.push(forgetTypes);
    const own = fields.filter((field) => !common?.has(field));
    const options = unsaid([
      own.length < fields.length && list([common.noteFor(fields)]),
      ...own.map((field) => fieldList(page, [field], { isOptions: true })),
    ]);
    const returns = tagged('@returns')[0];
    const throws = tagged('@throws').join(' ');
    parts.push(
      groups.length > 1 && `**Overload ${index + 1} of ${groups.length}**`,
      !isLastEnough && summary !== description && page.prose(summary),
      fence(
        'ts',
        await declare(
          group.slice(0, isLastEnough ? 1 : undefined).map((one) => signatureText(one, scope)),
        ),
      ),
      labelled('Parameters', list(unsaid(parameters.map((one) => parameterItem(page, one))))),
      labelled('Options', options.join('\n')),
      returns && `**Returns:** ${returns}`,
      throws && `**Throws:** ${throws}`,
    );
  }
  for (const forgetTypes of expanded) forgetTypes();
  return blocks(parts);
}
