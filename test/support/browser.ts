import { chromium, type Browser } from 'playwright-core';
import { chromiumFlags } from '../programs/chromium-flags.mjs';
import { findChromium } from '../programs/find-browsers.mjs';

/** Starts a headless Chromium, which the caller closes. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. `npm test` gets it.');
  return chromium.launch({ executablePath, args: chromiumFlags });
}
