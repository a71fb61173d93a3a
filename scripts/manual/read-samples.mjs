import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';

/**
 * Reads the code samples of the manual.
 *
 * A sample is one or more fenced blocks, closed by a comment that says how to check it:
 * `<!-- test: await shows('Hello') -->` runs it in a browser, and `<!-- test in node: … -->` in
 * Node. The code after the colon may be left out if the sample has `console.log(…); // text` lines,
 * which are always compared with what it logs. A block whose first line is `// name.ts` is a file
 * that the others may import, and that later samples on the page may import too.
 *
 * A block for another framework is closed by `<!-- from: path -->` instead. Each of its lines must
 * be in that file, which other tests run.
 *
 * A block for another program, such as nginx, is closed by `<!-- read by: path -->`. That file takes
 * the block from the page, which it must name, and runs it.
 *
 * The pages in `docs/reference/` are generated. Their blocks are signatures from the source, and
 * copies of the guides' samples, so they have no samples of their own.
 */
export function readSamples(root) {
  const pages = readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll(sep, '/')}`);
  return ['README.md', 'CONTRIBUTING.md', ...pages].map((page) => {
    const markdown = readFileSync(join(root, page), 'utf8');
    return { page, markdown, ...parse(isGenerated(page) ? '' : markdown, page) };
  });
}

export const isGenerated = (page) => page.startsWith('docs/reference/');

/** The name of a block that is a file, which its first line gives. */
export const fileNameOf = (code) => code.match(/^\/\/ ([\w./-]+\.ts)\n/)?.[1];

/** The files that a page links to, as paths from its folder. */
export function relativeLinks(markdown) {
  const prose = markdown.replace(/^```[^]*?^```$|`.*?`|<!--[^]*?-->/gm, '');
  return [...prose.matchAll(/]\((?!https?:|#)([^)#]+)/g)].map(([, path]) => path);
}

const BLOCK_OR_CHECK =
  /^```(\w*)\n([^]*?)^```$(?:\n\n<!-- (from|read by): (\S+) -->)?|^<!-- test( in node)?(?::([^]*?))? -->$/gm;

function parse(markdown, page) {
  const samples = [];
  const commands = [];
  const excerpts = [];
  const files = {};
  let open;
  for (const match of markdown.matchAll(BLOCK_OR_CHECK)) {
    const [, language, code, relation, source, inNode, check = ''] = match;
    const line = markdown.slice(0, match.index).split('\n').length;
    if (source !== undefined) {
      const lines = relation === 'from' ? code.split('\n').map((text) => text.trim()) : [page];
      excerpts.push({ source, lines });
    } else if (language === 'sh') {
      commands.push(...code.split('\n').map((text) => text.replace(/\s*#.*/, '')));
    } else if (language === undefined) {
      const logs = [...open.script.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)];
      const expectedLogs = logs.flatMap(([, texts]) => texts.split(', then '));
      samples.push({ ...open, files: { ...files }, inNode: !!inNode, check, expectedLogs });
      open = undefined;
    } else if (language !== 'text') {
      open ??= { line, script: '', markup: '', blocks: [] };
      const name = fileNameOf(code);
      open.blocks.push({ language, name, code });
      if (name) {
        files[name] = code;
      } else if (language === 'css') {
        open.markup += `<style>${code}</style>`;
      } else {
        open[language === 'html' ? 'markup' : 'script'] += code;
      }
    }
  }
  return { samples, excerpts, commands: commands.filter(Boolean), uncheckedLine: open?.line };
}
