import { beforeAll, expect, it } from 'vitest';
import { launch, writeFiles } from '../support/command.js';
import { commandIn, installProject, run, SLOW } from './support/project.js';

let project: string;

beforeAll(async () => void (project = await installProject('simulated-dom')), SLOW);

it.each([
  ['jsdom', 'development'],
  ['jsdom', 'production'],
  ['./jsdom-29.mjs', 'development'],
  ['happy-dom', 'development'],
  ['happy-dom', 'production'],
])(
  'renders and reacts in Vitest under %s, on the %s build',
  async (DOM, BUILD) => {
    // Vitest chooses the build by NODE_ENV.
    const env = { DOM, BUILD, NODE_ENV: BUILD, NO_COLOR: '1' };
    const output = await run(project, [commandIn(project, 'vitest'), 'run'], env);
    expect(output).toMatch(/Test Files +3 passed \(3\)/);
  },
  SLOW,
);

it(
  'renders and reacts in Jest',
  async () => {
    const command = ['--experimental-vm-modules', commandIn(project, 'jest'), '--no-watchman'];
    const output = await run(project, command, { BUILD: 'production', NO_COLOR: '1' });
    expect(output).toContain('Test Suites: 3 passed, 3 total');
  },
  SLOW,
);

it('keeps a test in a simulated DOM from calling a server', { timeout: SLOW }, async () => {
  writeFiles(project, {
    'live/vitest.config.js':
      "import { sconce } from 'sconce/vite';\nexport default { plugins: [sconce()] };",
    'live/src/a.server.js': "import { query } from 'sconce/data';\nexport const now = query({});",
    'live/src/a.test.js': "import './a.server.js';",
  });
  const command = [commandIn(project, 'vitest'), 'run', '--root=live', '--environment=jsdom'];
  await expect(run(project, command)).rejects.toThrow(
    'src/a.server.js is a server file, which a test cannot call from a simulated DOM.',
  );
});

/** Runs a module in Node that has `setUp()`, which makes jsdom's globals. */
async function runScript(code: string) {
  const script = `
    async function setUp() {
      const { window } = new (await import('jsdom')).JSDOM('', { url: 'https://example.com/' });
      const names = Object.getOwnPropertyNames(window).filter(
        (key) => !(key in globalThis) || /Event|FormData/.test(key),
      );
      names.forEach((key) => (globalThis[key] = window[key]));
    }
    ${code}`;
  const options = ['--conditions=development', '--input-type=module', '--eval', script];
  return (await launch(project, options).ended).output;
}

it('runs in a script, and warns that no runner removes a fixture', async () => {
  const output = await runScript(`
    await setUp();
    const { html } = await import('sconce');
    const { fixture } = await import('sconce/testing');
    await import('sconce/elements/switch');
    const lamp = await fixture(() => html\`<sconce-switch checked></sconce-switch>\`);
    console.log('States:', ...lamp.internals.states);`);
  expect(output).toMatch(
    /found no test runner.*\[no-runner\]\nExplanation: \S+warnings\.md#no-runner\nStates: checked\n$/,
  );
});

it('says so when Sconce was imported before the DOM was there', async () => {
  const output = await runScript(`
    const { Component, define } = await import('sconce');
    await setUp();
    define('x-early', class extends Component() { render() {} });`);
  expect(output).toContain('Error: Sconce was imported before the DOM was there');
});

it('says that a fixture needs a DOM', async () => {
  const output = await runScript(`await (await import('sconce/testing')).fixture(() => {});`);
  expect(output).toContain('Error: fixture() needs a DOM.');
});
