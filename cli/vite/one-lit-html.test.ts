import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { appProject } from '../../test/support/app-project.js';
import { launchServer } from '../../test/support/command.js';

it.for([[], ['--conditions=development']])(
  "renders an app's directive in development with the lit-html that Sconce has, under Node %j",
  async (flags) => {
    const { folder } = appProject({
      'src/app.ts': `
        import { html } from 'sconce';
        import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
        export default () => html\`\${unsafeHTML('<b>Bold</b>')} Copies: \${globalThis.litHtmlVersions.length}\`;`,
    });
    const { url } = await launchServer(folder, [
      ...flags,
      join(root, 'cli/bin.mjs'),
      'dev',
      '--port',
      '0',
    ]);
    const page = (await (await fetch(url)).text()).replace(/<!--.*?-->/g, '');
    expect(page).toContain('<b>Bold</b> Copies: 1');
  },
);
