import { describe, expect, it } from 'vitest';
import { lazyApp } from '../../test/fixtures/lazy-app.js';
import { appProject } from '../../test/support/app-project.js';
import { launchServer } from '../../test/support/command.js';

/** By path: the modules whose CSS the head links, in order, and the cards whose sheets are linked. */
const PAGES = {
  one: [['shared', 'own', 'one'], ['1']],
  twé: [['shared', 'twé'], ['1']],
  outer: [['outer', 'inner', 'chart'], ['2']],
  data: [['data'], ['3']],
  made: [['made'], []],
  waited: [['waited', 'own'], ['6']],
  wrapped: [['wrapped'], []],
};

const textAt = async (path: string, server: string) => (await fetch(new URL(path, server))).text();

/** What `pattern` finds in each sheet that `page` links from `folder`, as `server` gives it. */
function readSheets(page: string, folder: string, pattern: RegExp, server: string) {
  const links = page.matchAll(RegExp(`rel="stylesheet"[^>]*href="(/${folder}/.*?)"`, 'g'));
  return Promise.all(
    [...links].map(async ([, href]) => pattern.exec(await textAt(href, server))?.[1]),
  );
}

describe('the processes of a build', { timeout: 180_000 }, () => {
  it("give the same pages, and each other's style sheets, whatever they have rendered before", async () => {
    const { build, serve } = appProject(lazyApp);
    await build();
    const warm = await serve('start');
    for (const path of Object.keys(PAGES)) await textAt(path, warm);

    for (const [path, expected] of Object.entries(PAGES)) {
      const [cold, other] = await Promise.all([serve('start'), serve('start')]);
      const page = await textAt(path, cold);
      const sheets = [
        await readSheets(page, 'assets', /--page: ?"(.*?)"/, other),
        await readSheets(page, '_sconce', /order: (\d)/, other),
      ];
      expect(sheets, path).toEqual(expected);
      expect([await textAt(path, warm), await textAt(path, other)]).toEqual([page, page]);
    }
    expect(await textAt('made', warm)).toContain('order: 4');
  });

  it('load no code for a sheet that no page has linked', async () => {
    const { build, serve } = appProject(lazyApp);
    await build();
    const url = await serve('start');
    for (const name of ['0'.repeat(16), '0'.repeat(32), 'constructor']) {
      expect((await fetch(`${url}_sconce/styles/${name}.css`)).status).toBe(404);
    }
    expect(await textAt('wrapped', url)).toContain('<x-map></x-map>');
  });
});

describe('an app without a build', { timeout: 60_000 }, () => {
  it('repeats the sheets that only its own process could serve, and links the rest', async () => {
    const { folder } = appProject({
      'card.js': lazyApp['src/late.js'],
      'chart.js': lazyApp['src/chart.js'].replace("import './chart.css';", ''),
      'main.js': `import { define, html } from 'sconce';
        import { lazy, outlet, route } from 'sconce/router';
        import { createApp, serve } from 'sconce/server';
        define('x-chart', () => import('./chart.js'));
        const show = () => html\`<x-late></x-late><x-chart></x-chart>\`;
        const routes = [route('/', lazy(() => import('./card.js').then(() => ({ default: show }))))];
        console.log((await serve(createApp({ view: () => outlet(routes) }), { port: 0 })).url);`,
    });
    const [first, second] = await Promise.all([1, 2].map(() => launchServer(folder, ['main.js'])));
    const page = await textAt('/', first.url);
    expect(page).toContain('<style>b { order: 3 }');
    expect(await readSheets(page, '_sconce', /order: (\d)/, second.url)).toEqual(['2']);
  });
});
