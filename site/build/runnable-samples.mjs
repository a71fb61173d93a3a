import { isBuiltin } from 'node:module';
import { compile } from '../src/samples/compile.ts';
import { pathOf } from './routes.mjs';

/** These packages need a server, or a page that is loaded from one. */
const NEEDS_SERVER = /^(sconce\/(server|data|live|render|vite)|@hotwired\/|htmx)/;
/** A frame has no network, no cookies and no URL of its own, and cannot reach into another frame. */
const NEEDS_REAL_PAGE =
  /\bfetch\(|\blocation\.|\bdocument\.cookie|\bimport\.meta|\bcontent(Document|Window)\b|\bnew (WebSocket|EventSource|Worker)\b|\burl\(['"]?[./h]|<(?!script)[\w-]+\s[^<>]*\bsrc="(?!data:)/;
/** The test stands in for a server, or adds a script that the sample does not show. */
const NEEDS_ITS_TEST = /\.(route|addScriptTag|addInitScript)\(/;
const NEEDS_ROOM =
  /sconce-(combobox|dialog|list|menu|toast|tooltip)|elements\/toast|<dialog|popover/;

/** The sample's own blocks, and the files of earlier samples that it imports. */
function withEarlierFiles({ blocks, files }) {
  const earlier = Object.entries(files)
    .filter(([name]) => !blocks.some((block) => block.name === name))
    .map(([name, code]) => ({ language: 'ts', name, code }));
  const program = compile([...blocks, ...earlier]);
  const imported = earlier.filter(({ name }) => `sample/${name}` in program.modules);
  return { blocks: [...blocks, ...imported], program };
}

function prepare(page, sample) {
  if (sample.inNode || NEEDS_ITS_TEST.test(sample.check)) return undefined;
  let compiled;
  try {
    compiled = withEarlierFiles(sample);
  } catch (error) {
    // Such a sample loads a file that the reader's own server would have.
    if (error.message.endsWith('no such file.')) return undefined;
    throw new Error(`${page}, line ${sample.line}: ${error.message}`, { cause: error });
  }
  const code = compiled.blocks.map((block) => block.code).join('');
  const needsServer = compiled.program.packages.some(
    (name) => NEEDS_SERVER.test(name) || isBuiltin(name),
  );
  if (needsServer || NEEDS_REAL_PAGE.test(code)) return undefined;
  return {
    ...compiled,
    id: `${pathOf(page).slice(1).replaceAll('/', '-')}-${sample.line}`,
    printed: sample.blocks,
    isRoomy: NEEDS_ROOM.test(code),
  };
}

/** For each sample of a page: what a frame needs to run it, or `undefined` if it cannot run in one. */
export const runnableSamples = ({ page, samples }) =>
  samples.map((sample) => prepare(page, sample));
