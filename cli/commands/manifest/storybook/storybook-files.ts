// Storybook takes the whole text of a manifest's type as the name of a type. So no manifest can give it
// a choice, or a string that may be undefined, and these files give it arg types of its own form.
import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import type { TagDefinition } from '../../../project/describe/definitions.js';
import { BANNER } from '../generated-text.js';
import { argTypesOf, descriptionOf } from './arg-types.js';

const SCRIPT = `
function described(tag) {
  if (!Object.hasOwn(elements, tag)) {
    console.warn(\`<\${tag}> is not among the elements that \\\`sconce manifest\\\` described, so it has no controls. If it is new, run that command again.\`);
  }
  return elements[tag];
}

function apply(element, value, { use, name, attribute }) {
  if (use === 'event') {
    element.addEventListener(name, value);
  } else if (use === 'style') {
    element.style.setProperty(name, value);
  } else if (use === 'slot') {
    // A copy, since a documentation page shows a story twice. Only an element can name its slot.
    let content = value instanceof Node ? value.cloneNode(true) : String(value);
    if (content === '') return;
    if (name !== '') {
      if (!(content instanceof Element)) {
        const holder = document.createElement('span');
        holder.append(content);
        content = holder;
      }
      content.setAttribute('slot', name);
    }
    element.append(content);
  } else if (use === 'parsed' && typeof value === 'string') {
    element.setAttribute(attribute, value);
  } else {
    // The date control gives a number.
    element[name] = use === 'date' && typeof value === 'number' ? new Date(value) : value;
  }
}

export default {
  parameters: {
    docs: {
      extractArgTypes: (tag) => described(tag)?.argTypes,
      extractComponentDescription: (tag) => elements[tag]?.description,
    },
  },
  render(args, { id, component }) {
    if (typeof component !== 'string') {
      throw new Error(\`The story \${id} needs a render function, or a tag's name as its "component".\`);
    }
    const element = document.createElement(component);
    for (const [name, value] of Object.entries(args)) {
      const how = elements[component]?.argTypes[name]?.sconce ?? { name };
      if (value !== undefined) apply(element, value, how);
    }
    return element;
  },
};
`;

const TYPES = `/** Gives Storybook the controls and descriptions of these elements. Spread it into a preview, or into a file's meta. */
declare const annotations: {
  parameters: { docs: Record<string, unknown> };
  render(args: object, context: { id: string; component?: unknown }): HTMLElement;
};
export default annotations;
`;

/** The files by name. */
export function storybookFiles(
  definitions: TagDefinition[],
  manifest: Package,
): Map<string, string> {
  const byTag = new Map(definitions.map((each) => [each.tag, each]));
  const elements = manifest.modules
    .flatMap(({ declarations = [] }) => declarations as CustomElementDeclaration[])
    .map((declaration) => [
      declaration.tagName,
      {
        description: descriptionOf(declaration),
        argTypes: argTypesOf(byTag.get(declaration.tagName!)!, declaration),
      },
    ]);
  const data = JSON.stringify(Object.fromEntries(elements), null, 2);
  return new Map([
    ['storybook.js', `${BANNER}const elements = ${data};\n${SCRIPT}`],
    ['storybook.d.ts', BANNER + TYPES],
  ]);
}
