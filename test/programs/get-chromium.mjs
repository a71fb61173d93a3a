import { spawnSync } from 'node:child_process';
import { run, toolCommand } from '../../scripts/set-up/run.mjs';
import { findChromium } from './find-browsers.mjs';
import { findProgram } from './find-program.mjs';

/** What to put before a command to run it as root without asking for a password, if anything can. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? ['sudo', '-n'] : undefined;
}

function installWithApt() {
  const prefix = findProgram('apt-get') && asRoot();
  if (!prefix) return;
  console.log("Installing Debian's chromium package with apt-get…");
  const [program, ...args] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q'];
  // One unreachable source fails the update, and the install may still work.
  run(program, [...args, 'update']);
  run(program, [...args, 'install', '-y', '--no-install-recommends', 'chromium']);
}

function download() {
  console.log("Downloading Chromium into Playwright's cache folder…");
  run(...toolCommand('playwright-core', 'playwright-core', ['install', 'chromium', '--no-shell']));
}

/** Makes sure of a Chromium, which the demo and package tests need whatever else is installed. */
export function getChromium() {
  if (findChromium()) return;
  console.log('The tests need Chromium, and none was found.');
  for (const attempt of [installWithApt, download]) {
    attempt();
    if (findChromium()) return;
  }
  throw new Error('Could not get Chromium. Install it or Chrome, or set CHROMIUM_PATH to one.');
}
