// Writes the tag functions, their attribute types and the checker's facts from @vscode/web-custom-data.
// Run it after updating that package; a test fails until then.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { root } from './root.mjs';

const data = createRequire(import.meta.url)('@vscode/web-custom-data/data/browsers.html-data.json');
const folder = join(root, 'core/template/tags');
const banner = '// Written by scripts/generate-tags.mjs. Do not edit.\n';

/** Standard attributes that the data lacks. */
const missing = {
  global: 'writingsuggestions aria-braillelabel aria-description',
  area: 'referrerpolicy',
  button: 'command commandfor',
  dialog: 'closedby',
  form: 'rel',
  iframe: 'loading',
  input: 'capture alpha colorspace',
  link: 'blocking disabled fetchpriority imagesizes imagesrcset',
  meta: 'media property',
  script: 'blocking fetchpriority',
  source: 'width height',
  template: 'shadowrootmode shadowrootclonable shadowrootdelegatesfocus',
  video: 'playsinline disablepictureinpicture',
};

/** The sets of values that are whole, and hold one word. Other attributes take any text. */
const closedSets =
  'w d m fm s t bt lt et tk pl sh xo decoding loading referrerpolicy enterkeyhint popover fetchpriority';

function valueType({ name, valueSet }) {
  if (valueSet === 'v' && name !== 'hidden') return 'Attribute<boolean>';
  if (!closedSets.split(' ').includes(valueSet)) return 'Attribute';
  const { values } = data.valueSets.find((set) => set.name === valueSet);
  const words = values.map((value) => `'${value.name}'`);
  return `Attribute<${[...words, ...(/^(xo|popover)$/.test(valueSet) ? ['true'] : [])].join(' | ')}>`;
}

function members(attributes, extra = '', taken = []) {
  const all = [...attributes, ...extra.split(' ').map((name) => ({ name }))];
  return all
    .filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
    .filter(({ name }) => name && !/^(on|srcdoc)/.test(name) && !taken.includes(name))
    .map((attribute) => `'${attribute.name}'?: ${valueType(attribute)};`)
    .join('\n');
}

function attributeTypes() {
  const globals = data.globalAttributes.map(({ name }) => name);
  const own = data.tags.map(({ name, attributes }) => {
    const list = members(attributes, missing[name], globals);
    return `${name}: GlobalAttributes${list && ` & {\n${list}}`};`;
  });
  return `${banner}
    import type { MaybeLive } from '../../reactive/readonly-signal.js';
    import type { ListenerAttributes } from '../tag-arguments.js';

    type Attribute<Value = string | number | bigint | boolean> = MaybeLive<Value | false | null | undefined>;

    export interface GlobalAttributes extends ListenerAttributes {
      [name: \`data-\${string}\`]: Attribute;
      ${members(data.globalAttributes, missing.global)}
    }

    export interface ElementAttributes {${own.join('\n')}}`;
}

function tagFunctions() {
  const lines = data.tags.map(({ name, void: isVoid }) => {
    const declaration = `: ${isVoid ? 'VoidTag' : 'NormalTag'}<'${name}'> = /* @__PURE__ */ makeTag('${name}');`;
    return name === 'var'
      ? `const variable${declaration}\nexport { variable as var };`
      : `export const ${name}${declaration}`;
  });
  return `${banner}
    import type { TagPart } from '../tag-arguments.js';
    import type { ElementAttributes } from './element-attributes.js';
    import { makeTag, type Tag, type VoidPart } from './tag.js';

    type NormalTag<Name extends keyof ElementAttributes> = Tag<TagPart<ElementAttributes[Name]>>;
    type VoidTag<Name extends keyof ElementAttributes> = Tag<VoidPart<ElementAttributes[Name]>>;

    ${lines.join('\n')}`;
}

/** More that the checker must not take for typos: newer ones, one browser's own, and RDFa. */
const alsoKnown = {
  global:
    'autocorrect elementtiming exportparts focusgroup headingoffset headingreset is part virtualkeyboardpolicy ' +
    'about content datatype prefix property rel resource typeof vocab onfocusin onfocusout',
  a: 'interestfor attributionsrc',
  audio: 'controlslist disableremoteplayback? loading',
  button: 'interestfor',
  iframe: 'credentialless? frameborder scrolling',
  input: 'switch? webkitdirectory? results incremental?',
  selectedcontent: '',
  template: 'shadowrootserializable? shadowrootcustomelementregistry? shadowrootreferencetarget',
  video: 'controlslist disableremoteplayback? loading',
};

function htmlFacts() {
  const names = (key, attributes = []) => {
    const own = attributes.map(
      ({ name, valueSet }) => name + (valueSet === 'v' || name === 'hidden' ? '?' : ''),
    );
    return [...new Set([...own, missing[key] ?? [], alsoKnown[key] ?? []].flat())].join(' ').trim();
  };
  const tags = new Set([...data.tags.map(({ name }) => name), ...Object.keys(alsoKnown)]);
  const byTag = [...tags].map((tag) =>
    tag === 'global'
      ? ['*', names(tag, data.globalAttributes)]
      : [tag, names(tag, data.tags.find(({ name }) => name === tag)?.attributes)],
  );
  return `${banner}
    export const VOID_ELEMENTS = ${JSON.stringify(data.tags.filter((tag) => tag.void).map(({ name }) => name))};

    /** By element, with the global ones under \`*\`. */
    export const ATTRIBUTES: Record<string, string> = ${JSON.stringify(Object.fromEntries(byTag))};`;
}

/** Path → text. */
export async function generateTags() {
  const files = new Map();
  const sources = {
    'element-attributes.ts': attributeTypes(),
    'elements.ts': tagFunctions(),
    '../../../cli/commands/check/html-facts.ts': htmlFacts(),
  };
  for (const [name, source] of Object.entries(sources)) {
    const filepath = join(folder, name);
    files.set(filepath, await format(source, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  (await generateTags()).forEach((text, path) => writeFileSync(path, text));
}
