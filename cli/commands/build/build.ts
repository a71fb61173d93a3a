import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { counted } from '../../../server/data/counted.js';
import { requireApp } from '../../project/app-folder.js';
import { BUILD_RECORD, type BuildRecord } from '../../project/build-record.js';
import { loadVite } from '../../project/load-vite.js';
import { slashed } from '../../project/slashed.js';
import { colours, step } from '../../terminal/terminal.js';
import type { ServerEntry } from '../../vite/dev-pages.js';
import { bundleClient, bundleServer } from './bundle.js';
import { mapsAfterMove } from './maps-after-move.js';
import { writeStaticPages } from './static-pages.js';

export async function build(flags: { static?: boolean; client?: boolean }): Promise<void> {
  if (flags.static && flags.client) {
    throw new Error('Choose one of --static and --client.');
  }
  const root = process.cwd();
  requireApp(root);
  // Beside dist/, so that it can be renamed into place, and finds the app's packages.
  const work = join(root, '.sconce');
  mkdirSync(work, { recursive: true });
  const scratch = mkdtempSync(join(work, 'build-'));
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', removeScratch).once('SIGINT', () => process.exit(130));

  const draft = join(scratch, 'dist');
  await buildInto(draft, flags.static ? 'static' : flags.client ? 'client' : 'server');
  replaceFolder(join(root, 'dist'), draft, join(scratch, 'old'));
  console.log(`\nThe build is in dist/. Run it with ${colours.cyan('npx sconce start')}`);
}

async function buildInto(folder: string, kind: BuildRecord['kind']): Promise<void> {
  const vite = await loadVite();
  const [clientFolder, serverFolder] = ['client', 'server'].map((name) => join(folder, name));
  const maps = mapsAfterMove(folder, resolve('dist'));
  const client = await step(
    "Building the browser's code",
    () => bundleClient(vite, clientFolder, kind, [maps]),
    ({ scriptCount }) => `Built the browser's code: ${counted(scriptCount, 'script')}`,
  );
  if (kind !== 'server' && client.serverFiles.length > 0) {
    const files = client.serverFiles.map((file) => slashed(relative('.', file))).join(', ');
    throw new Error(
      `This app needs a server, since its pages call ${files}. Build it without --${kind}.`,
    );
  }
  const page = join(clientFolder, 'index.html');
  if (kind === 'client') {
    // Many static hosts answer any unknown address with this file.
    copyFileSync(page, join(clientFolder, '404.html'));
  } else {
    rmSync(page);
    await step(
      "Building the server's code",
      // The server's code for a static build runs only in the draft.
      () => bundleServer(vite, serverFolder, client, kind === 'server' ? [maps] : []),
      () => "Built the server's code",
    );
  }
  if (kind === 'static') {
    process.setSourceMapsEnabled(true);
    const entry = (await import(pathToFileURL(join(serverFolder, 'app.js')).href)) as ServerEntry;
    await step(
      'Rendering pages',
      (progress) => writeStaticPages(entry, client.base, clientFolder, progress),
      (count) => `Rendered ${counted(count, 'page')}, and 404.html`,
    );
    rmSync(serverFolder, { recursive: true });
  }
  const record: BuildRecord = { kind, base: client.base };
  mkdirSync(serverFolder, { recursive: true });
  writeFileSync(join(folder, BUILD_RECORD), `${JSON.stringify(record)}\n`);
}

function replaceFolder(target: string, draft: string, aside: string): void {
  if (existsSync(target)) {
    renameSync(target, aside);
  }
  try {
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(aside)) {
      renameSync(aside, target);
    }
    throw error;
  }
}
