import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { root } from '../../scripts/root.mjs';

/** Each rule of axe that `page` breaks now, with the first element that breaks it. */
export async function axeViolations(page: Page): Promise<string[]> {
  if (await page.evaluate(() => !('axe' in window))) {
    await page.addScriptTag({ path: join(root, 'node_modules/axe-core/axe.min.js') });
  }
  return page.evaluate(async () =>
    (await axe.run()).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
  );
}
