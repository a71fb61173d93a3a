import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root as checkout } from '../../scripts/root.mjs';
import { toolCommand } from '../../scripts/set-up/run.mjs';
import { groupOf } from './groups.mjs';

const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

async function runTool(command, request, { env, isQuiet }) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sconce-tests-'));
  const [requestFile, resultsFile] = ['request', 'results'].map((name) => join(folder, name));
  fs.writeFileSync(requestFile, JSON.stringify({ ...request, resultsFile }));
  const child = spawn(...command, {
    cwd: checkout,
    env: { ...process.env, ...env, SCONCE_TEST_REQUEST: requestFile },
    stdio: isQuiet ? ['ignore', 'ignore', 'pipe'] : ['ignore', 'inherit', 'inherit'],
  });
  let printed = '';
  child.stderr?.on('data', (text) => (printed += text));
  const [code, signal] = await once(child, 'close');
  const results = fs.existsSync(resultsFile)
    ? JSON.parse(fs.readFileSync(resultsFile, 'utf8'))
    : [];
  fs.rmSync(folder, { recursive: true });
  if (code !== 0 && !results.some(({ state }) => state === 'failed')) {
    const error = `It ended with ${code ?? signal}. ${printed}`;
    results.push({ file: '', name: '(the test runner itself)', state: 'failed', error });
  }
  return results;
}

/**
 * Runs test `files`, which are paths from `root`, on the build as it is. It resolves to the result of
 * each test: see result-reporters.mjs. With `title`, only tests whose name holds that text run.
 */
export async function runFiles(files, { root = checkout, title, update, ...options } = {}) {
  const inBrowser = files.filter((file) => groupOf(file) === 'browser');
  const inNode = files.filter((file) => groupOf(file) !== 'browser');
  const runs = [
    [inNode, toolCommand('vitest', 'vitest', update ? ['run', '--update'] : ['run'])],
    [inBrowser, toolCommand('@web/test-runner', 'wtr')],
  ];
  const titlePattern = title && literal(title);
  const results = [];
  // The second runs even if the first fails, so that one run shows every failure.
  for (const [own, command] of runs.filter(([own]) => own.length > 0)) {
    results.push(...(await runTool(command, { root, files: own, titlePattern }, options)));
  }
  return results;
}
