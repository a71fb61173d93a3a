import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { chromiumFlags } from '../test/programs/chromium-flags.mjs';
import { findChromium } from '../test/programs/find-browsers.mjs';
import { launch, launchServer } from '../test/support/command.js';
import {
  inTime,
  NOTES_APP,
  settingsProject,
  textAt,
  UNSET,
} from '../test/support/settings-project.js';

const SLOW = { timeout: 240_000 };
const DEV = ['dev', '--port', '0'];

/** An app that shows the server's GREETING, also as a child process would inherit it. */
const GREETER = {
  'src/app.ts': `const env = globalThis.process?.env;
    export default () => \`[\${env?.GREETING} \${{ ...env }.GREETING} \${import.meta.env.VITE_NAME}]\`;`,
};

function builtText(folder: string) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => fs.readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join('\n');
}

describe('a build', SLOW, () => {
  it("keeps Vite's precedence and expansion, and holds nothing else from .env", async () => {
    const project = settingsProject({
      '.env': `NODE_ENV=test\nSECRET=hunter2$x\nHOSTING=base\nVITE_A=base\nVITE_B=base\nPUBLIC_C=base
        VITE_URL=\${HOSTING}/api\nVITE_REAL=base\nFOLDER=/shop/`,
      '.env.local': 'VITE_A=local',
      '.env.production': 'VITE_B=production\nPUBLIC_C=production\nHOSTING=production',
      'vite.config.js': `import { loadEnv } from 'vite';
        export default ({ mode }) => ({
          base: process.env.FOLDER,
          envPrefix: ['VITE_', 'PUBLIC_'],
          define: { LOADED: JSON.stringify(loadEnv(mode, '.', '').HOSTING) },
        });`,
      'index.html': '<!doctype html><title>%SECRET%</title><!--app-->',
      'src/app.ts': `const { VITE_A, VITE_B, PUBLIC_C, VITE_URL, VITE_REAL, PROD } = import.meta.env;
        globalThis.all = [import.meta.env, import.meta.env.SECRET, process.env.SECRET];
        export default () => [VITE_A, VITE_B, PUBLIC_C, VITE_URL, VITE_REAL, LOADED, PROD].join(' ');`,
    });
    project.link('vite');
    const { code, output } = await project.run(['build', '--static'], { VITE_REAL: 'real' });
    expect(code, output).toBe(0);
    const page = project.read('dist/client/index.html');
    expect(page).toContain('local production production production/api real production true');
    expect(page).toContain('"/shop/assets/');
    const built = builtText(join(project.folder, 'dist'));
    expect(built).toMatch(/VITE_URL:.production\/api/);
    expect(built).not.toContain('hunter2');
  });

  it.each(['utf8', 'utf16le'])('gets public variables after a mark of %s', async (encoding) => {
    const project = settingsProject({
      '.env': Buffer.from('\uFEFFVITE_A=base\r\nVITE_B=base\r\n', encoding),
      '.env.local': 'VITE_B=local',
      'src/app.ts': 'export default () => `${import.meta.env.VITE_A} ${import.meta.env.VITE_B}`;',
    });
    await project.run(['build', '--static']);
    expect(project.read('dist/client/index.html')).toContain('base local');
  });

  it.each([
    "import text from '../.env?raw'; export default () => text;",
    "export default () => new URL('../.env', import.meta.url).href;",
  ])('refuses to copy the file: %s', async (app) => {
    const project = settingsProject({ '.env': 'SECRET=hunter2', 'src/app.ts': app });
    expect(await project.run(['build', '--client'])).toMatchObject({
      code: 1,
      output: expect.stringMatching(/would put \S*\.env into the browser's code/),
    });
  });
});

describe('sconce dev', SLOW, () => {
  it("gives a browser nothing of .env, even without Vite's own guard", async () => {
    const project = settingsProject({
      '.env': 'SECRET=hunter2\nVITE_NAME=open\nPORT=0',
      '.env~': 'SECRET=hunter2',
      'vite.config.js': 'export default { server: { fs: { deny: [] } } };',
      ...GREETER,
    });
    const { url, output } = await project.serve(['dev']);
    expect(url).not.toContain(':3000/');
    const paths = ['.env', '%2Eenv', '.env~', '.env/', `@fs${project.folder}/.env`, '@id/.env'];
    for (const path of [...paths, 'src/app.ts', '@vite/env', '']) {
      for (const query of ['', '?raw', '?import&raw', '?import&inline', '?url']) {
        const text = await textAt(url + path + query);
        expect(text, path + query).toMatch(/./);
        expect(text, path + query).not.toMatch(/hunter2|U0VDUkVU/);
      }
    }
    expect(await textAt(`${url}src/app.ts`)).toContain('"VITE_NAME": "open"');
    expect(output).not.toContain('Using');
  });

  it.each([
    ['', {}],
    [", with Vite's files elsewhere", { 'vite.config.js': "export default { envDir: 'env' };" }],
  ])('follows .env as it is made, edited and removed%s', async (_title, files) => {
    const project = settingsProject({ ...GREETER, ...files });
    const { url } = await project.serve(DEV);
    const page = () => inTime(() => textAt(url));
    const isViteReading = !('vite.config.js' in files);
    await page().toContain('[undefined undefined undefined]');
    for (const word of ['one', 'two']) {
      project.write({ '.env': `GREETING=${word}\nVITE_NAME=${word}` });
      await page().toContain(`[${word} ${word} ${isViteReading ? word : undefined}]`);
    }
    fs.rmSync(join(project.folder, '.env'));
    await page().toContain('[undefined undefined undefined]');
  });

  it('keeps the real environment and .env.local on top after a restart', async () => {
    const project = settingsProject({
      ...GREETER,
      '.env': 'GREETING=one',
      '.env.local': 'VITE_NAME=local',
    });
    const server = await project.serve(DEV, { GREETING: 'real' });
    await textAt(server.url);
    project.write({ '.env': 'GREETING=two\nVITE_NAME=base' });
    await inTime(() => server.output).toContain('server restarted');
    await inTime(() => textAt(server.url)).toContain('[real real local]');
  });
});

describe('with the plugin', SLOW, () => {
  const config = `import { sconce } from 'sconce/vite'; export default { plugins: [sconce()] };`;

  it('plain Vite gives an app its settings', async () => {
    const project = settingsProject({
      ...GREETER,
      '.env': 'GREETING=one',
      'vite.config.js': config,
    });
    const vite = [
      join(root, 'node_modules/vite/bin/vite.js'),
      '--host',
      '127.0.0.1',
      '--port',
      '0',
    ];
    const { url } = await launchServer(project.folder, vite, { ...UNSET, NO_COLOR: '1' });
    expect(await textAt(url)).toContain('[one one undefined]');
    project.write({ '.env': 'GREETING=two\nVITE_NAME=two' });
    await inTime(() => textAt(url)).toContain('[two two two]');
  });

  it('@web/test-runner neither uses the database in .env nor serves the file', async () => {
    const project = settingsProject({
      ...NOTES_APP,
      '.env': 'DATABASE_URL=the real one\nSCONCE_DATA=real',
      'web-test-runner.config.mjs': `import { chromeLauncher } from '@web/test-runner';
        import { sconce } from 'sconce/testing/web-test-runner';
        export default {
          nodeResolve: true,
          preserveSymlinks: true,
          plugins: [sconce()],
          browserStartTimeout: 100_000,
          testsStartTimeout: 100_000,
          testFramework: { config: { timeout: 100_000 } },
          browsers: [chromeLauncher({ launchOptions: ${JSON.stringify({ executablePath: findChromium(), args: chromiumFlags })} })],
        };`,
      'src/env.test.js': `import { Note } from './notes.server.ts';
        it('has a database of its own', () => Note.create({ body: 'a' }));
        it('gets no .env', async () => { if ((await fetch('/.env')).status !== 403) throw new Error('Served'); });`,
    });
    project.link('@web', 'alien-signals', 'devalue');
    const wtr = [join(root, 'node_modules/@web/test-runner/dist/bin.js'), 'src/env.test.js'];
    const { code, output } = await launch(project.folder, wtr, UNSET).ended;
    expect(output).toContain('2 passed');
    expect(code, output).toBe(0);
    expect(fs.existsSync(join(project.folder, 'real'))).toBe(false);
  });

  it('Vitest is not given the database in .env', async () => {
    const project = settingsProject({
      '.env': 'DATABASE_URL=the real one\nSCONCE_DATA=real',
      'vite.config.js': config,
      'src/env.test.ts': `it('has no database', () =>
        expect([process.env.DATABASE_URL, process.env.SCONCE_DATA]).toEqual([undefined, undefined]));`,
    });
    const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--globals'];
    const { code, output } = await launch(project.folder, vitest, UNSET).ended;
    expect(output).toContain('1 passed');
    expect(code, output).toBe(0);
  });
});
