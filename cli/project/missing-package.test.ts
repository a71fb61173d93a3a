import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { edit, writeFiles } from '../../test/support/command.js';
import { copyEmptyData } from '../../test/support/databases.js';
import { createProject } from '../../test/support/live-project.js';

const SERVER_FILE = 'src/data/notes.server.ts';
const advice = (file) =>
  `${file} imports @lamps/wick, which is not installed. If the name is right, run: npm install @lamps/wick`;
const WICK = {
  'node_modules/@lamps/wick/package.json': '{ "name": "@lamps/wick", "type": "module" }',
  'node_modules/@lamps/wick/trim.js': 'export {};',
};
let project;

beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

const addImport = (file, source = '@lamps/wick/trim.js') =>
  edit(project.folder, file, 'import ', `import '${source}';\nimport `);

describe('a package that is not installed', { timeout: 120_000 }, () => {
  it.each([
    ['build', SERVER_FILE],
    ['build', 'src/app.ts'],
    ['db plan', SERVER_FILE],
  ])('is named by sconce %s, when %s imports it', async (command, file) => {
    addImport(file);
    expect(await project.run(command.split(' '))).toEqual({
      code: 1,
      output: expect.stringContaining(advice(file)),
    });
  });

  it.each(['./wick.js', '@/wick.js', 'sconce/wick'])('is not blamed for %s', async (source) => {
    addImport('src/app.ts', source);
    const { code, output } = await project.run(['build']);
    expect([code, /wick/.test(output), /npm install/.test(output)]).toEqual([1, true, false]);
  });

  it.each([SERVER_FILE, 'src/app.ts'])(
    'is logged once by sconce dev, and found once installed, when %s imports it',
    async (file) => {
      addImport(file);
      const data = join(project.folder, '.sconce/data');
      await copyEmptyData(data);
      const run = await project.serve('dev', { SCONCE_DATA: data });
      for (let count = 0; count < 3; count++) {
        expect(await (await fetch(run.url)).text()).toContain(advice(file));
      }
      writeFiles(project.folder, WICK);
      expect((await fetch(run.url)).status).toBe(200);
      run.child.kill();
      expect((await run.ended).output.split(advice(file))).toHaveLength(2);
    },
  );
});
