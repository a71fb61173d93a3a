// Builds the manual into site/dist/client, for the root of a host or for the folder in SITE_BASE.
// The home page links to the demos only if SITE_DEMOS has the URL at which they are served.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { root } from '../root.mjs';
import { withLock } from './with-lock.mjs';

const site = join(root, 'site');
export const siteFiles = join(site, 'dist/client');

const stampFile = join(site, 'dist/inputs.sha1');
const INPUT_FOLDERS = [
  'docs',
  'dist/development',
  'dist/production',
  'scripts/manual',
  'site/build',
  'site/frame',
  'site/src',
];
const INPUT_FILES = [
  'README.md',
  'CONTRIBUTING.md',
  'package-lock.json',
  'demos/icon.svg',
  'demos/index.html',
  'elements/theme.css',
  'site/index.html',
  'site/vite.config.mjs',
];

/** Changes whenever a build would give another result. */
function stampOf(settings) {
  const inFolders = INPUT_FOLDERS.flatMap((folder) =>
    fs.readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const times = [...INPUT_FILES, ...inFolders].map((path) => [
    path,
    fs.statSync(join(root, path)).mtimeMs,
  ]);
  return createHash('sha1')
    .update(JSON.stringify([settings, times]))
    .digest('hex');
}

async function build(settings) {
  // The site is an app like any other, so it needs Sconce among its packages.
  const link = join(site, 'node_modules/sconce');
  fs.mkdirSync(join(site, 'node_modules'), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, 'junction');
  const env = { ...process.env, NODE_ENV: 'production', ...settings };
  const args = [join(root, 'cli/bin.mjs'), 'build', '--static'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd: site, env });
  return stdout + stderr;
}

/** Builds the site unless it is up to date. Resolves to what the command printed. */
export function buildSite(base, demos = '') {
  const settings = { SITE_BASE: base, SITE_DEMOS: demos };
  // Test files that run side by side share one build.
  return withLock(join(site, '.sconce/build.lock'), async () => {
    const stamp = stampOf(settings);
    if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp) {
      return 'The site is up to date.';
    }
    const output = await build(settings);
    fs.writeFileSync(stampFile, stamp);
    return output;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(await buildSite(process.env.SITE_BASE ?? '/', process.env.SITE_DEMOS));
}
