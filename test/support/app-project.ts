import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchServer } from './command.js';
import { projectFolder } from './project-folder.js';

/** An app of `files`, with ways to build and serve it. */
export function appProject(files) {
  const project = projectFolder({ 'index.html': '<!doctype html><!--app-->', ...files });
  const serve = async (command: 'dev' | 'start') =>
    (await launchServer(project.folder, [join(root, 'cli/bin.mjs'), command, '--port', '0'])).url;
  async function build(...flags: string[]) {
    const { code, output } = await project.run('build', ...flags);
    expect(code, output).toBe(0);
    return output;
  }
  return { ...project, serve, build };
}

/** Opens `url` until the test ends. `problems` gets its errors, warnings and failed requests. */
export async function openPage(browser: Browser, url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isProblem = message.type() === 'error' || /\[[a-z-]+]$/.test(message.text());
    if (isProblem && !message.location().url.endsWith('/favicon.ico')) {
      problems.push(message.text());
    }
  });
  await page.goto(url);
  return { page, problems };
}
