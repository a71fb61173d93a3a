import { commonOptions } from './common-options.mjs';
import { descriptionOf, guidesOf, summaryOf } from './comments.mjs';
import { fieldsOf } from './fields.mjs';
import { findSample } from './guides.mjs';
import { blocks, fence, labelled } from './markdown.mjs';
import { memberSection } from './members.mjs';
import { isUnexported, isValue } from './read-api.mjs';
import { signatureBlocks, typesLine } from './signatures.mjs';
import { headedMembers, typeBlocks } from './type-section.mjs';
import { formatted, typeText } from './type-text.mjs';

/** The unexported interface that gives a constant its members or makes it callable, as for `prop`. */
function shapeOf({ type }) {
  return type?.reflection && isUnexported(type.reflection) ? type.reflection : undefined;
}

async function valueBlocks(page, value, description, common) {
  const { name } = value;
  const scope = { mentioned: new Set() };
  const signatures = value.signatures ?? shapeOf(value)?.signatures;
  if (!signatures && shapeOf(value)) {
    const links = membersOf(value).map(
      (member) => `[\`${name}.${member.name}\`](#${(name + member.name).toLowerCase()})`,
    );
    return blocks(`Members: ${links.join(', ')}.`, labelled('Common options', common.list));
  }
  // A callable constant has been described already, and its signature would only repeat that.
  const said = value.signatures || !signatures ? description : summaryOf(signatures[0]);
  const declare = (texts) => formatted(texts.map((text) => `function ${name}${text};`).join('\n'));
  const type = value.type?.type === 'query' ? 'unique symbol' : undefined;
  return blocks(
    signatures
      ? await signatureBlocks(page, { name, signatures, description: said, scope, declare })
      : fence('ts', await formatted(`const ${name}: ${type ?? typeText(value.type, scope)};`)),
    typesLine(page, scope),
  );
}

function membersOf(reflection) {
  if (!isValue(reflection)) return headedMembers(reflection);
  const shape = shapeOf(reflection);
  return shape && !shape.signatures
    ? fieldsOf(reflection.type, {}).map(({ member }) => member)
    : [];
}

const usePattern = ({ name }) =>
  new RegExp(`import\\s[^;]*\\b${name}\\b[^;]*\\sfrom\\s|(?<![.\\w])${name}[(\`<]`);

/** A value has its example in place. A type links to an example that the page has already. */
function exampleOf(page, reflection) {
  const guides = guidesOf(reflection);
  const using = findSample(guides, usePattern(reflection));
  const sample = isValue(reflection) ? using : (using ?? findSample(guides));
  if (!sample) return undefined;
  const shownFor = page.shownExamples.get(sample.own);
  if (shownFor && !isValue(reflection)) return `See the example of ${page.linkTo(shownFor)}.`;
  page.shownExamples.set(sample.own, shownFor ?? reflection);
  return page.example(sample);
}

/** All that the reference says of one export. */
export async function exportSection(page, { entry, reflection, isDefault }) {
  const { name } = reflection;
  const description = page.needs(
    descriptionOf(reflection),
    reflection,
    `${name} has no description`,
  );
  const guides = guidesOf(reflection);
  const noExample =
    guides.length > 0 ? `no sample in ${guides.join(' or ')} uses ${name}` : `${name} has no @see`;
  const common = isValue(reflection)
    ? commonOptions(page, reflection, membersOf(reflection))
    : undefined;
  const members = [];
  for (const member of membersOf(reflection))
    members.push(await memberSection(page, reflection, member, common));
  return blocks(
    `## ${page.headingOf(reflection)}`,
    page.prose(description, reflection),
    fence('ts', `import ${isValue(reflection) ? '' : 'type '}{ ${name} } from '${entry}';`),
    isDefault && 'It is also the default export of that entry.',
    await (isValue(reflection)
      ? valueBlocks(page, reflection, description, common)
      : typeBlocks(page, reflection)),
    labelled('Example', page.needs(exampleOf(page, reflection), reflection, noExample)),
    page.guideLine(guides, reflection),
    members,
  );
}
