import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadTypeScript } from '../../project/describe/load-typescript.js';
import type { Ts } from '../../project/describe/project.js';
import type { Config } from '../../project/describe/read-config.js';
import { slashed } from '../../project/slashed.js';
import { hasColour } from '../../terminal/terminal.js';
import { checkProjects, configsFor, type Request } from './check-projects.js';
import { printFindings } from './print-findings.js';
import { InputWatcher } from './watch-inputs.js';

interface CheckFlags {
  watch?: boolean;
  json?: boolean;
  project?: unknown;
}

/** Checks now and after each edit. */
function watch(ts: Ts, request: Request, isJson: boolean): void {
  const watcher = new InputWatcher(ts, () => {
    try {
      run(configsFor(ts, request));
    } catch (error) {
      // As when a change of branch takes the tsconfig.json away for a moment.
      console.error((error as Error).message);
    }
  });
  function run(configs: Config[]): void {
    const [since, time] = [performance.now(), Date.now()];
    configs.forEach((config) => watcher.addConfig(config));
    const outcome = checkProjects(ts, request, configs, (project) => watcher.addProject(project));
    watcher.settle(time);
    if (hasColour && !isJson) {
      console.clear();
    }
    printFindings(outcome, isJson, since);
  }
  run(configsFor(ts, request));
}

export function check(given: unknown[], flags: CheckFlags): void {
  const paths = given.map((path) => slashed(resolve(String(path))));
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new Error(`There is no file or folder ${missing}.`);
  }
  const ts = loadTypeScript();
  const other = paths.find((path) => ts.sys.fileExists(path) && !/\.[cm]?[jt]sx?$/.test(path));
  if (other !== undefined) {
    throw new Error(
      `${other} cannot be checked, because it has no TypeScript or JavaScript file extension.`,
    );
  }
  const request = { project: flags.project, paths };
  const isJson = flags.json === true;
  if (flags.watch) {
    return watch(ts, request, isJson);
  }
  const outcome = checkProjects(ts, request, configsFor(ts, request));
  printFindings(outcome, isJson, 0);
  process.exitCode = outcome.findings.some(({ severity }) => severity === 'error') ? 1 : 0;
}
