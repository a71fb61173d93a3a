import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { findProgram } from './find-program.mjs';

const require = createRequire(import.meta.url);

function windowsPaths(path) {
  return ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], path));
}

function fromSetting(variable) {
  const path = process.env[variable];
  if (!path) return undefined;
  const program = findProgram(resolve(path));
  if (!program) throw new Error(`${variable} is ${path}, but there is no program there.`);
  return program;
}

/** The path of Chromium or a browser built on it, or undefined. */
export function findChromium() {
  return (
    fromSetting('CHROMIUM_PATH') ??
    findProgram(
      // It opens a page several times faster than the full browser.
      'chromium-headless-shell',
      'chromium',
      'google-chrome',
      'google-chrome-stable',
      'chromium-browser',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      ...windowsPaths('Google/Chrome/Application/chrome.exe'),
      ...windowsPaths('Microsoft/Edge/Application/msedge.exe'),
    ) ??
    // Where a download goes. Playwright is slow to load, so it is asked last.
    findProgram(require('playwright-core').chromium.executablePath())
  );
}

function findFirefox() {
  return (
    fromSetting('FIREFOX_PATH') ??
    findProgram(
      'firefox-esr',
      'firefox',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...windowsPaths('Mozilla Firefox/firefox.exe'),
    )
  );
}

/** WebKitGTK has no headless mode, so it counts only together with Xvfb. */
function findWebKit() {
  return findProgram('Xvfb') && findProgram('WebKitWebDriver');
}

const engines = {
  chromium: { find: findChromium, packages: 'chromium' },
  firefox: { find: findFirefox, packages: 'firefox-esr' },
  webkit: { find: findWebKit, packages: 'webkit2gtk-driver xvfb' },
};

/** The engines to test in, as `{ name, path }`: all that BROWSERS lists, or else all that are found. */
export function chooseBrowsers() {
  const listed = process.env.BROWSERS?.toLowerCase().match(/[^\s,]+/g);
  const known = Object.keys(engines);
  const browsers = [...new Set(listed ?? known)].flatMap((name) => {
    if (!known.includes(name)) {
      throw new Error(`BROWSERS lists "${name}". Choose from ${known.join(', ')}.`);
    }
    const path = engines[name].find();
    if (!path && listed) {
      throw new Error(
        `BROWSERS lists ${name}, which is not installed. On Debian: apt-get install ${engines[name].packages}`,
      );
    }
    return path ? { name, path } : [];
  });
  if (browsers.length === 0) throw new Error('No browser was found. `npm test` gets Chromium.');
  return browsers;
}
