import { createHash } from 'node:crypto';
import { serverClasses, serverClassOf } from '../../core/component/server-classes.js';
import { lazyTags } from '../../core/component/lazy-define.js';
import { DEFINITION } from '../../core/component/definition.js';
import type { SconceElement } from '../../core/component/sconce-element.js';
import { styleText } from '../../core/component/style-sheets.js';
import { base } from '../../core/router/address.js';
import { type Asset, FOR_EVER } from './static-files.js';
import { STYLES_PATH } from './styles-path.js';

/** A smaller sheet costs less repeated, and compressed, than a request of its own. */
const LINKED_FROM = 1024;

const names = new Map<string, string>();

/** The file name of a component's sheet, if it is large enough to have one. */
function sheetName(text: string): string | undefined {
  if (text.length >= LINKED_FROM && !names.has(text)) {
    names.set(text, `${createHash('sha256').update(text).digest('hex').slice(0, 16)}.css`);
  }
  return names.get(text);
}

export function sheetAddress(text: string): string | undefined {
  const name = sheetName(text);
  return name && base + STYLES_PATH + name;
}

function findDefined(name: string): string | undefined {
  return serverClasses()
    .flatMap((type) => (type as typeof SconceElement)[DEFINITION]?.styles.map(styleText) ?? [])
    .find((text) => sheetName(text) === name);
}

/** The text of a sheet. Another process may have rendered the page, so it is looked for afresh. */
async function findSheet(name: string): Promise<string | undefined> {
  const found = findDefined(name);
  if (found !== undefined) {
    return found;
  }
  const unloaded = [...lazyTags].filter(([tag]) => !serverClassOf(tag));
  await Promise.allSettled(unloaded.map(([, lazy]) => lazy.load()));
  return findDefined(name);
}

export async function sheetAsset(name: string): Promise<Asset | undefined> {
  const text = await findSheet(name);
  if (text === undefined) {
    return undefined;
  }
  const bytes = Buffer.from(text);
  return {
    id: name,
    version: name,
    type: 'text/css; charset=utf-8',
    size: bytes.length,
    cacheControl: FOR_EVER,
    read: async () => bytes,
    open: (start, end) => bytes.subarray(start, end + 1),
  };
}
