import { findSample } from './guides.mjs';
import { blocks, code, fence, labelled, table } from './markdown.mjs';

function example(page, framework) {
  const guide = `docs/frameworks/${framework}.md`;
  const entry = `sconce/elements/${framework}`;
  const found = findSample([guide], new RegExp(entry)) ?? findSample([guide], /\bSconce[A-Z]/);
  const sample = page.needs(found, undefined, `no sample in ${guide} uses ${entry}`);
  return [labelled('Example', sample && page.example(sample)), page.guideLine([guide])];
}

const pascal = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());

/** The page of the two entries that `sconce manifest` writes for the ready-made elements. */
export function wrappersPage(page, folders) {
  const rows = (eventName) =>
    folders.flatMap(({ folder, elements }) =>
      elements.map(({ name, events }) => [
        `[${code(name)}](elements/${folder}.md)`,
        events.map((event) => code(eventName(event.name))).join(', ') || 'None',
      ]),
    );
  return blocks(
    '# React and Angular wrappers',
    "Each ready-made element has a React component and an Angular directive, named after the element's class. Each name below links to the element's attributes, properties and events.",
    '## React components',
    "A component takes the element's properties as props, and a listener prop for each of the element's events. Its `ref` is the element.",
    fence('ts', "import { SconceField } from 'sconce/elements/react';"),
    table(
      ['Component', 'Listener props'],
      rows((name) => `on${pascal(name)}`),
    ),
    example(page, 'react'),
    '## Angular directives',
    "Add a directive to a component's `imports`, and write the element's tag in the template. The directive gives Angular the types of the element's properties and events, and connects a form control to Angular's forms.",
    fence('ts', "import { SconceField } from 'sconce/elements/angular';"),
    table(
      ['Directive', 'Events'],
      rows((name) => `(${name})`),
    ),
    example(page, 'angular'),
  );
}

const typesEntry = (name, where) => ({
  entry: `sconce/types/${name.toLowerCase()}`,
  purpose: `Types for the tags of the ready-made elements, in ${where}.`,
  text: 'Import it once, anywhere in the project. It has no exports, and it does not define the elements.',
  usage: ['ts', `import type {} from 'sconce/types/${name.toLowerCase()}';`],
  guide: `docs/frameworks/${name.toLowerCase()}.md`,
});

/** The entries that have no exports of their own to describe. */
export const FILES = [
  {
    entry: 'sconce/dist/sconce.min.js',
    purpose: 'Sconce as one minified ES module, for a page without a build.',
    text: 'It has the exports of [`sconce`](sconce.md), and includes lit-html. Copy the file beside your page.',
    usage: ['js', "import { Component, define, html } from './sconce.min.js';"],
    guide: 'docs/no-build.md',
  },
  {
    entry: 'sconce/dist/elements.min.js',
    purpose: 'All the ready-made elements as one minified ES module, for a page without a build.',
    text: 'It imports `sconce.min.js` from its own folder, so copy both files. It defines every tag, and exports [`FormControl`](forms.md#formcontrol).',
    usage: ['html', '<script type="module" src="./elements.min.js"></script>'],
    guide: 'docs/no-build.md',
  },
  {
    entry: 'sconce/elements/theme.css',
    purpose:
      'An optional style sheet that gives native controls and tables the look of the ready-made elements.',
    text: "It also styles the elements' tags until they are defined. All its rules are in the cascade layer `sconce`, so your own rules win.",
    usage: ['ts', "import 'sconce/elements/theme.css';"],
    guide: 'docs/elements/theme.md',
  },
  typesEntry('React', "React's JSX"),
  typesEntry('Vue', 'Vue templates'),
  typesEntry('Svelte', 'Svelte components'),
  {
    entry: 'sconce/package.json',
    purpose: "The package's manifest, for tools.",
    text: 'Its `customElements` field names the Custom Elements Manifest of the ready-made elements.',
  },
];

export function filesPage(page) {
  return blocks(
    '# Browser files, theme and tag types',
    'These entries are files to copy, to link or to import once.',
    FILES.map(({ entry, purpose, text, usage, guide }) => [
      `## ${code(entry)}`,
      `${purpose} ${text}`,
      usage && fence(...usage),
      guide && page.guideLine([guide]),
    ]),
  );
}
