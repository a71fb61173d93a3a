// Builds the manual into site/dist/client, for the root of a host or for the folder in SITE_BASE.
import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { root } from '../root.mjs';

const site = join(root, 'site');
export const siteFiles = join(site, 'dist/client');

/** Resolves to what the command printed. */
export async function buildSite(base) {
  // The site is an app like any other, so it needs Sconce among its packages.
  const link = join(site, 'node_modules/sconce');
  mkdirSync(join(site, 'node_modules'), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(root, link, 'junction');
  const env = { ...process.env, NODE_ENV: 'production', SITE_BASE: base };
  const args = [join(root, 'cli/bin.mjs'), 'build', '--static'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd: site, env });
  return stdout + stderr;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(await buildSite(process.env.SITE_BASE ?? '/'));
}
