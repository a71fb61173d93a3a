import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import {
  editorReports,
  placesOf,
  referencesTo,
  tsconfig,
  watchPlaces,
} from '../../../test/support/checker.js';
import { edit, launch } from '../../../test/support/command.js';
import { projectFolder } from '../../../test/support/project-folder.js';

const BADGE = `import { Component, define, event, prop } from 'sconce';
  export class Badge extends Component({
    props: {
      tone: prop.oneOf(['calm', 'loud']),
      maxCount: prop.number({ attribute: 'most' }),
      owner: prop.value<{ name: string }>({ required: true }),
    },
    events: { opened: event<number>(), cleared: event({ bubbles: true }) },
  }) {
    render() { this.dispatchEvent(new CustomEvent('by-hand', { bubbles: true })); }
  }
  define('ui-badge', Badge);
  customElements.define('ui-plain', class extends HTMLElement {});`;

const APP = `import { html } from 'sconce'; import '@ws/ui';
  const owner = { name: 'a' };
  html\`<p @cleared=\${() => {}} @by-hand=\${() => {}}><ui-plain any="thing"></ui-plain>
    <ui-badge tone="calm" most="3" .owner=\${owner} @opened=\${(event: CustomEvent<number>) => event}></ui-badge></p>
    <ui-badge tone="shy" .owner=\${owner}></ui-badge>
    <ui-badge max-count="3" .owner=\${owner}></ui-badge>
    <ui-badge></ui-badge>
    <ui-badge .owner=\${1}></ui-badge>
    <p @opened=\${() => {}}></p>
    <ui-tested></ui-tested>\`;`;
const FAULTS = [
  'bad-value',
  'unknown-attribute',
  'missing-prop',
  'wrong-type',
  'unknown-event',
  'unknown-element',
].map((code, at) => `app/src/main.ts:${5 + at} ${code}`);

const SOURCE = './src/index.ts';
const BUILT = { types: './dist/index.d.ts', default: './dist/index.js' };
const BUILDING = { composite: true, rootDir: 'src', outDir: 'dist' };
const STALE_MANIFEST = JSON.stringify({
  modules: [{ declarations: [{ name: 'Badge', tagName: 'ui-badge', attributes: [] }] }],
});

/** A workspace with the packages `app` and `ui`. `link` is the node_modules through which the app finds `ui`. */
async function workspace({
  exports,
  link,
  isListed = true,
  isBuilt = false,
  app = {},
  files = {},
}) {
  const project = projectFolder({
    'tsconfig.json': JSON.stringify({ files: [], references: referencesTo('app') }),
    'app/package.json': JSON.stringify({
      type: 'module',
      dependencies: isListed ? { '@ws/ui': '*' } : {},
    }),
    'app/tsconfig.json': tsconfig(app),
    'app/src/main.ts': APP,
    'ui/package.json': JSON.stringify({ name: '@ws/ui', type: 'module', exports }),
    'ui/tsconfig.json': tsconfig({ options: BUILDING, include: ['src'] }),
    'ui/src/index.ts': "export * from './badge.js';",
    'ui/src/badge.ts': BADGE,
    'ui/src/badge.test.ts': "customElements.define('ui-tested', class extends HTMLElement {});",
    ...files,
  });
  if (link) {
    const path = join(project.folder, link, '@ws/ui');
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(project.folder, 'ui'), path, 'junction');
  }
  if (isBuilt) {
    const tsc = join(root, 'node_modules/typescript/lib/tsc.js');
    expect(await launch(project.folder, [tsc, '-p', 'ui']).ended).toEqual({ code: 0, output: '' });
  }
  return project;
}

const [NPM, PNPM] = ['node_modules', 'app/node_modules'];
const pathsTo = (file) => ({ options: { paths: { '@ws/ui': [file] } } });

describe("the elements of a workspace's other package", { timeout: 120_000 }, () => {
  it.for(
    Object.entries({
      "npm's link to its source": { exports: SOURCE, link: NPM },
      "pnpm's link to its source, beside a stale manifest": {
        exports: SOURCE,
        link: PNPM,
        files: { 'ui/custom-elements.json': STALE_MANIFEST },
      },
      'paths to its source': { isListed: false, app: pathsTo('../ui/src/index.ts') },
      'paths to its declarations': {
        isListed: false,
        isBuilt: true,
        app: pathsTo('../ui/dist/index.d.ts'),
      },
      'a reference, before it is built': {
        exports: BUILT,
        link: PNPM,
        app: { references: referencesTo('../ui') },
      },
      'a link to its declarations, which the app does not list': {
        exports: BUILT,
        link: NPM,
        isBuilt: true,
        isListed: false,
      },
      'a link to its declarations, beside a stale manifest': {
        exports: BUILT,
        link: PNPM,
        isBuilt: true,
        files: { 'ui/custom-elements.json': STALE_MANIFEST },
      },
    }),
  )('are known through %s', async ([, layout]) => {
    expect(await placesOf(await workspace(layout))).toEqual(FAULTS);
  });

  it('are known as from a manifest alone, if the app does not import them', async () => {
    const files = { 'app/src/main.ts': APP.replace("import '@ws/ui';", '') };
    expect(await placesOf(await workspace({ exports: BUILT, link: NPM, files }))).toEqual(
      FAULTS.filter((fault) => !/wrong-type|unknown-event/.test(fault)),
    );
  });

  it('follow an edit to their source with --watch, before the next build', async () => {
    const project = await workspace({ exports: BUILT, link: PNPM, isBuilt: true });
    const last = watchPlaces(project);
    await last().toEqual(FAULTS);
    edit(project.folder, 'ui/src/badge.ts', 'event<number>()', 'event<number>({ bubbles: true })');
    await last().toEqual(FAULTS.filter((fault) => !fault.endsWith('unknown-event')));
  });

  it.for([
    ['declarations', { isBuilt: true }, {}],
    ['a reference', {}, { references: referencesTo('../ui') }],
  ])('are known to an editor through %s', async ([, layout, fields]) => {
    const app = { options: { plugins: [{ name: 'sconce/ts-plugin' }] }, ...fields };
    const { folder } = await workspace({ exports: BUILT, link: PNPM, app, ...layout });
    const reports = await editorReports(folder, 'app/src/main.ts');
    expect(
      reports.map(
        ({ start, text }) => `app/src/main.ts:${start.line} ${/\[(.*)]$/.exec(text)?.[1]}`,
      ),
    ).toEqual(FAULTS);
  });
});
