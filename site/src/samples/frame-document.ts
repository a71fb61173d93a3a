import { fetchOnce } from '../fetch-once.js';
import { type Library, type Program, SAMPLE_URL } from './sample.js';

/** A sample reaches no network: not this site, and not the made-up host of its links. */
const POLICY = "default-src data: blob: 'unsafe-inline' 'unsafe-eval'";

/** In the first layer, so that the sample's styles and the theme both win. */
const STYLES = `@layer frame {
  html { font: 16px/1.5 system-ui, sans-serif; color: light-dark(#26211c, #f2ece3) }
  body { display: flow-root; margin: 0; padding: 1.25rem }
  button, input, select, textarea { font: inherit }
  button { padding: 0.25em 0.75em }
}`;
const SHOWCASE_STYLES = `@layer frame {
  html { display: grid; place-content: center; min-height: 100% }
  body { zoom: 1.25; padding: 0.5rem }
}`;

function moduleUrl(name: string, code: string): string {
  // The name stands in stack traces instead of the whole URL.
  const named = `${code}\n//# sourceURL=${name}`;
  return `data:text/javascript;charset=utf-8,${encodeURIComponent(named)}`;
}

function filesOf({ packages }: Library, name: string): string[] {
  const files = Object.hasOwn(packages, name) ? packages[name] : undefined;
  if (files === undefined) {
    const others = Object.keys(packages).filter(
      (one) => !/^(sconce|lit-html|elements\.)/.test(one),
    );
    const choices = ['sconce and its browser entries', 'lit-html and its directives', ...others];
    throw new Error(
      `'${name}' cannot be imported here. A sample can import ${choices.join(', ')}.`,
    );
  }
  return files;
}

/**
 * The whole page of a frame, with every module inside it. The frame's origin is opaque, so it could
 * not fetch modules itself from a static host that sends no CORS header.
 */
export async function frameDocument(
  program: Program,
  { scheme, isShowcase }: { scheme: string; isShowcase: boolean },
): Promise<string> {
  const library = JSON.parse(await fetchOnce('/library/index.json')) as Library;
  const imports: Record<string, string> = {};
  for (const [name, code] of Object.entries(program.modules)) {
    imports[name] = moduleUrl(name, code);
  }
  const files = new Set(program.packages.flatMap((name) => filesOf(library, name)));
  await Promise.all(
    [...files].map(async (file) => (imports[file] = moduleUrl(file, await fetchOnce(`/${file}`)))),
  );
  for (const name of program.packages) imports[name] = imports[filesOf(library, name)[0]];
  return `<!doctype html><html lang="en" style="color-scheme: ${scheme}"><title>Sample</title>
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><base href="${SAMPLE_URL}">
<style>${STYLES}${isShowcase ? SHOWCASE_STYLES : ''}</style><script>${library.setUp}</script>
<script type="importmap">${JSON.stringify({ imports })}</script>
<body>${program.markup}`;
}
