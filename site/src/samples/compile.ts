// The build compiles each sample as it is printed. A browser loads this only for the editor.
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { transform } from 'sucrase';
import type { Block, Program } from './sample.js';

const MAIN = 'main.ts';
const THEME = 'sconce/elements/theme.css';
/** The files of a page without a build, and the library's names for them. */
const BROWSER_FILES: Record<string, string | undefined> = {
  'sconce.min.js': 'sconce',
  'elements.min.js': 'elements.min.js',
  'theme.css': THEME,
};
/** Lit only passes lit-html's directives on. */
const LIT_DIRECTIVE = /^lit\/(?=directives\/)/;
const SCRIPT_OR_LINK = /<!--[^]*?-->|<script\b([^>]*)>([^]*?)<\/script>|<link\b([^>]*)>/gi;

const attribute = (attributes: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=["']?([^"'\\s]+)`).exec(attributes)?.[1];

const importTag = (name: string): string =>
  `<script type="module">import ${JSON.stringify(name)};</script>`;

function stripTypes(name: string, code: string): string {
  try {
    return transform(code, {
      transforms: ['typescript'],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
  } catch (cause) {
    const reason = (cause as Error).message.replace(/ \((\d+):\d+\)$/, ', at line $1');
    throw new SyntaxError(`Syntax error in ${name}: ${reason}`, { cause });
  }
}

/** A module from a `data:` URL cannot import a relative path, so each import gets a bare name. */
function renameImports(code: string, rename: (specifier: string) => string): string {
  let result = '';
  let end = 0;
  javascriptLanguage.parser.parse(code).iterate({
    enter({ name, from, to, node }) {
      if (
        name === 'String' &&
        /^(Import|Export)Declaration$|^DynamicImport$/.test(node.parent!.name)
      ) {
        // `export default 'text'` imports nothing.
        if (node.prevSibling?.name === 'default') return;
        result += code.slice(end, from) + JSON.stringify(rename(code.slice(from + 1, to - 1)));
        end = to;
      }
    },
  });
  return result + code.slice(end);
}

/** Puts the blocks together as docs/samples.test.ts does. Throws a message for the reader. */
export function compile(blocks: Block[]): Program {
  const sources = new Map<string, string>();
  const modules: Program['modules'] = {};
  const packages = new Set<string>();
  let markup = '';
  let script = '';
  for (const { language, name, code } of blocks) {
    if (name !== undefined) sources.set(name, code);
    else if (language === 'css') markup += `<style>${code}</style>`;
    else if (language === 'html') markup += code;
    else script += code;
  }

  function addModule(name: string, code: string): string {
    const key = `sample/${name}`;
    if (!(key in modules)) {
      // Taken first, so that two files may import each other.
      modules[key] = '';
      modules[key] = renameImports(stripTypes(name, code), (specifier) => resolve(specifier, name));
    }
    return key;
  }

  function resolve(specifier: string, importer: string): string {
    const isPath = /^\.{0,2}\//.test(specifier);
    const known = isPath
      ? BROWSER_FILES[specifier.split('/').at(-1)!]
      : specifier.replace(LIT_DIRECTIVE, 'lit-html/');
    if (known !== undefined) {
      packages.add(known);
      return known;
    }
    const { pathname } = new URL(specifier, `file:///${importer}`);
    const name = `${pathname.slice(1).replace(/\.[jt]s$/, '')}.ts`;
    const code = sources.get(name);
    if (code === undefined) {
      throw new Error(`${importer} imports '${specifier}', but the sample has no such file.`);
    }
    return addModule(name, code);
  }

  let scriptCount = 0;
  markup = markup.replace(SCRIPT_OR_LINK, (tag, attributes?: string, code = '', link?: string) => {
    if (link !== undefined) {
      const isTheme = attribute(link, 'href')?.endsWith('theme.css');
      return isTheme ? importTag(resolve(THEME, 'The HTML')) : tag;
    }
    const type = attribute(attributes ?? '', 'type');
    // The frame has an import map of its own, with the same names.
    if (type === 'importmap') return '';
    if (type !== 'module') return tag;
    const source = attribute(attributes!, 'src')?.replace(/^(?![./]|\w+:)/, './');
    return importTag(
      source === undefined
        ? addModule(`script-${++scriptCount}.js`, code as string)
        : resolve(source, 'The HTML'),
    );
  });
  markup += importTag(addModule(MAIN, script));
  return { markup, modules, packages: [...packages] };
}
