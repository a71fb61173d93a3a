import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { root } from '../../scripts/root.mjs';
import { progress } from '../harness/progress.mjs';
import { resultsTable } from '../harness/report.mjs';
import { summarize } from '../harness/statistics.mjs';

const bin = join(root, 'cli/bin.mjs');
const BUILD_ROUNDS = 3;
const sconce = (cwd, ...args) => promisify(execFile)(process.execPath, [bin, ...args], { cwd });

/** From writing a component's file until a live element in the page shows the edit. */
async function timeEdits(app, { browser, rounds }) {
  const server = spawn(process.execPath, [bin, 'dev', '--port', '0'], { cwd: app });
  const page = await browser.newPage();
  try {
    let output = '';
    while (!/http\S+\s/.test(output)) output += await once(server.stdout, 'data');
    await page.goto(/http\S+/.exec(output)[0]);
    await page.waitForFunction(() => globalThis.history.state?.sconce);
    await page.click('button');
    const file = join(app, 'src/click-counter.ts');
    const source = fs.readFileSync(file, 'utf8');
    const times = [];
    for (let round = -2; round < rounds; round++) {
      // A watcher takes saves in quick succession for one.
      await setTimeout(300);
      const expected = `Edit ${round} Clicks: 1`;
      await page.evaluate((text) => {
        const { shadowRoot } = globalThis.document.querySelector('click-counter');
        globalThis.shown = new Promise((resolve) => {
          const check = () => shadowRoot.textContent === text && resolve(Date.now());
          new globalThis.MutationObserver(check).observe(shadowRoot, { childList: true });
        });
      }, expected);
      const start = Date.now();
      fs.writeFileSync(file, source.replace('${this.$.label}', `Edit ${round} $&`));
      const end = await page.evaluate(() => globalThis.shown);
      if (round >= 0) times.push(end - start);
      progress('command, edits', Math.max(0, round + 1), rounds);
    }
    return summarize(times);
  } finally {
    await page.close();
    server.kill();
  }
}

/** The whole command, for pages that each have a keyed resource, an element and a link. */
async function timeBuild(app, count) {
  fs.writeFileSync(
    join(app, 'src/app.ts'),
    `import { html, resource } from 'sconce';
     import { outlet, route } from 'sconce/router';
     import './click-counter.js';
     const paths = () => Array.from({ length: ${count} }, (_, index) => '/posts/' + index);
     const post = ({ params: { id } }) =>
       html\`<h1>\${resource(async () => 'Post ' + id, { key: id })}</h1><click-counter></click-counter><a href="/posts/0">First</a>\`;
     export default () => outlet([route('/posts/:id', post, { paths })]);`,
  );
  const times = [];
  for (let round = 0; round < BUILD_ROUNDS; round++) {
    fs.rmSync(join(app, 'dist'), { recursive: true, force: true });
    const start = performance.now();
    await sconce(app, 'build', '--static');
    times.push(performance.now() - start);
    const posts = join(app, 'dist/client/posts');
    const last = fs.readFileSync(join(posts, `${count - 1}/index.html`), 'utf8');
    if (fs.readdirSync(posts).length !== count || !last.includes(`Post ${count - 1}`)) {
      throw new Error(`The build of ${count} pages is wrong.`);
    }
    progress(`command, ${count} pages`, round + 1, BUILD_ROUNDS);
  }
  return summarize(times);
}

export async function run(options) {
  const app = fs.mkdtempSync(join(tmpdir(), 'sconce-bench-'));
  try {
    await sconce(app, 'new', '.', '--no-install');
    fs.mkdirSync(join(app, 'node_modules'));
    fs.symlinkSync(root, join(app, 'node_modules/sconce'), 'junction');
    const edit = await timeEdits(app, options);
    const results = {
      'From saving a component to the changed page': { Sconce: edit },
      'A static build of 1,000 pages': { Sconce: await timeBuild(app, 1000) },
      'A static build of 10,000 pages': { Sconce: await timeBuild(app, 10_000) },
    };
    return {
      tables: [resultsTable('Time, ms', results)],
      targets: () => [['From saving to the changed page, ms', edit.median, 200]],
    };
  } finally {
    fs.rmSync(app, { recursive: true });
  }
}
