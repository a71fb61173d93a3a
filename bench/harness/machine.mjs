import { cpus } from 'node:os';
import { chromium } from 'playwright-core';
import { chromiumFlags } from '../../test/programs/chromium-flags.mjs';
import { findChromium } from '../../test/programs/find-browsers.mjs';

export function launchBrowser() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. `npm test` gets it.');
  return chromium.launch({ executablePath, args: chromiumFlags });
}

export function describeMachine(browser, rounds) {
  const software = `Chromium ${browser.version().split('.')[0]}, Node ${process.versions.node}`;
  return `${rounds} rounds; ${software}; ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
}
