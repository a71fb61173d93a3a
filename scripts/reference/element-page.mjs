import { descriptionOf, guidesOf, summaryOf, tagsOf } from './comments.mjs';
import { exportSection } from './export-section.mjs';
import { findSample } from './guides.mjs';
import { blocks, code, fence, sentences, table } from './markdown.mjs';
import { isValue } from './read-api.mjs';
import { helperSections } from './type-section.mjs';

/** A type, with each choice of a union as a span of its own, so that a narrow cell can wrap it. */
function typeSpans(page, { text }) {
  const choices = /[(<{]/.test(text) ? [text.replace(/ \| undefined$/, '')] : text.split(' | ');
  const spans = choices
    .filter((choice) => choice !== 'undefined')
    .map((choice) => page.prose(code(choice.replaceAll('"', "'"))));
  return spans.length > 1 ? `${spans.slice(0, -1).join(', ')} or ${spans.at(-1)}` : spans[0];
}

function valueFacts(page, { type, default: fallback, readonly }) {
  return sentences(
    type && `Type: ${typeSpans(page, type)}.`,
    fallback &&
      !/^undefined$|=>/.test(fallback) &&
      `Default: ${code(fallback.replace(/^Object\.freeze\((.*)\)$/, '$1'))}.`,
    readonly && 'Read-only.',
  );
}

/** The manifest has a method's signature, and TypeDoc has the comments of its parameters and result. */
function methodRow(page, { name, parameters = [], return: result }, reflection) {
  const [signature] = reflection?.signatures ?? [];
  const described = parameters.map((parameter, index) => {
    const summary = signature?.parameters?.[index] && summaryOf(signature.parameters[index]);
    page.needs(summary, reflection, `${name}() has no @param ${parameter.name}`);
    return `${code(parameter.name)} (${typeSpans(page, parameter.type)}): ${summary ?? ''}`;
  });
  const returns = signature && tagsOf(signature, '@returns')[0];
  const isVoid = !result || result.type.text === 'void';
  page.needs(isVoid || returns, reflection, `${name}() has no @returns`);
  const names = parameters.map((one) => `${one.name}${one.optional ? '?' : ''}`);
  return [
    code(`${name}(${names.join(', ')})`),
    sentences(...described, !isVoid && `Returns ${typeSpans(page, result.type)}: ${returns ?? ''}`),
  ];
}

function tablesOf(page, element, { classes, controlMembers }) {
  const { attributes, members, events, slots, cssParts, cssStates, cssProperties } = element;
  const memberNamed = (name) =>
    [...(classes.get(element.name).children ?? []), ...controlMembers].find(
      (one) => one.name === name && descriptionOf(one),
    );
  const attributeRow = (attribute) => {
    const field = members.find(({ name }) => name === attribute.fieldName);
    const property = field && field.name !== attribute.name && `Property: ${code(field.name)}.`;
    return [
      code(attribute.name),
      sentences(valueFacts(page, attribute), property, field?.reflects && 'Reflected.'),
    ];
  };
  const eventRow = ({ name, type, bubbles }) => [
    code(name),
    sentences(
      type && `Type: ${code(type.text)}.`,
      bubbles !== undefined && (bubbles ? 'It bubbles.' : 'It does not bubble.'),
    ),
  ];
  const nameRow = ({ name, default: fallback }) => [
    name ? code(name) : '(default)',
    fallback && `Default: ${code(fallback)}.`,
  ];
  return [
    [
      'Attributes',
      'Attribute',
      attributes,
      attributeRow,
      'Each attribute has a property of the same name, unless its row names another. "Reflected" means that setting the property also sets the attribute.',
    ],
    [
      'Properties',
      'Property',
      members.filter((one) => one.kind === 'field' && !one.attribute),
      (field) => [code(field.name), valueFacts(page, field)],
      'These properties have no attribute of their own.',
    ],
    [
      'Methods',
      'Method',
      members.filter((one) => one.kind === 'method'),
      (method) => methodRow(page, method, memberNamed(method.name)),
    ],
    ['Events', 'Event', events, eventRow],
    ['Slots', 'Slot', slots, nameRow],
    [
      'CSS parts',
      'Part',
      cssParts,
      nameRow,
      `Style a part with ${code(`${element.tagName}::part(${cssParts[0]?.name})`)}.`,
    ],
    [
      'Custom states',
      'State',
      cssStates,
      nameRow,
      `Select a state with ${code(`${element.tagName}:state(${cssStates[0]?.name})`)}.`,
    ],
    ['CSS custom properties', 'Property', cssProperties, nameRow],
  ].filter(([, , items]) => items.length > 0);
}

function elementBlocks(page, element, context, level) {
  const tag = `<${element.tagName}>`;
  return tablesOf(page, element, context).map(([title, column, items, rowOf, note]) => {
    const rows = items.map((item) => {
      const [name, facts] = rowOf(item);
      const description = page.needs(
        item.description,
        undefined,
        `${tag} ${column.toLowerCase()} ${name} has no description`,
      );
      return [name, sentences(page.prose(description ?? ''), facts)];
    });
    const heading = level > 2 ? `${title} of ${code(tag)}` : title;
    return [`${'#'.repeat(level)} ${heading}`, note, table([column, 'Description'], rows)];
  });
}

/** The elements of a folder, the outermost first. */
export const elementsOf = (manifest, folder) =>
  manifest.modules
    .find(({ path }) => path.endsWith(`/${folder}.js`))
    .declarations.toSorted(
      (one, other) => (other.tagName === `sconce-${folder}`) - (one.tagName === `sconce-${folder}`),
    );

/** The page of one folder of `elements/`. `controlMembers` are those that every form control inherits. */
export async function elementPage(
  page,
  { folder, elements, classes: reflections, controlMembers },
) {
  const entry = `sconce/elements/${folder}`;
  const classes = new Map(reflections.map((one) => [one.name, one]));
  const [main] = elements;
  const guide = `docs/elements/${folder}.md`;
  const guides = [...guidesOf(classes.get(main.name)), guide];
  const sample = findSample(guides, new RegExp(`<${main.tagName}\\b`));
  const describe = ({ name, tagName }) =>
    page.prose(
      page.needs(
        descriptionOf(classes.get(name)),
        classes.get(name),
        `<${tagName}> has no description`,
      ),
    );
  const context = { classes, controlMembers };
  const types = [];
  for (const one of page.exports.filter(({ reflection }) => !isValue(reflection))) {
    types.push(await exportSection(page, one));
  }
  return blocks(
    `# ${code(`<${main.tagName}>`)}`,
    describe(main),
    page.guideLine([guide]),
    '## Importing',
    `This import defines ${elements.map(({ tagName }) => code(`<${tagName}>`)).join(', ')}.`,
    fence('ts', `import '${entry}';`),
    `The entry also exports ${elements.length > 1 ? 'the classes' : 'the class'} ${elements.map(({ name }) => code(name)).join(', ')}. Under the same name, \`sconce/elements/react\` exports a [React component](../wrappers.md#react-components), and \`sconce/elements/angular\` exports an [Angular directive](../wrappers.md#angular-directives).`,
    '## Example',
    page.needs(
      sample && page.example(sample),
      undefined,
      `no sample in ${guide} has <${main.tagName}>`,
    ),
    elements.length === 1
      ? elementBlocks(page, main, context, 2)
      : elements.map((one) => [
          `## The ${code(`<${one.tagName}>`)} element`,
          one !== main && describe(one),
          elementBlocks(page, one, context, 3),
        ]),
    types,
    await helperSections(page),
  );
}
