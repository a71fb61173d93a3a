import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';

/** A tsconfig.json with the options of a new project, and these. */
export const tsconfig = ({ options = {}, ...fields }: Record<string, unknown> = {}) =>
  JSON.stringify({
    compilerOptions: {
      target: 'ES2022',
      module: 'ESNext',
      moduleResolution: 'bundler',
      strict: true,
      skipLibCheck: true,
      types: [],
      ...(options as object),
    },
    ...fields,
  });

export const referencesTo = (...paths: string[]) => paths.map((path) => ({ path }));

const placesIn = (json: string) =>
  JSON.parse(json).map(({ file, line, code }) => `${file}:${line} ${code}`);

/** What `sconce check` reports in a `projectFolder`, each as `file:line code`. */
export async function placesOf(project, ...args: string[]): Promise<string[]> {
  return placesIn((await project.run('check', '--json', ...args)).output);
}

/** Starts `sconce check --watch` until the test ends. The function that it gives polls the latest reports. */
export function watchPlaces(project) {
  const run = project.start('check', '--watch', '--json');
  onTestFinished(() => (run.child.kill(), run.ended));
  return () => expect.poll(() => placesIn(run.output.split('\n').at(-2)), { timeout: 60_000 });
}

/** What an editor shows for one file, through tsserver. */
export async function editorReports(folder: string, name: string) {
  const file = join(folder, name);
  const server = spawn(process.execPath, [
    join(root, 'node_modules/typescript/lib/tsserver.js'),
    ...['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', folder],
  ]);
  onTestFinished(() => void server.kill());
  for (const command of ['open', 'semanticDiagnosticsSync']) {
    server.stdin.write(
      `${JSON.stringify({ seq: 1, type: 'request', command, arguments: { file } })}\n`,
    );
  }
  for await (const line of createInterface(server.stdout)) {
    if (line.includes('"command":"semanticDiagnosticsSync"')) return JSON.parse(line).body;
  }
}
