import { createHash } from 'node:crypto';
import { serverClasses, serverClassOf } from '../../core/component/server-classes.js';
import { lazyTags } from '../../core/component/lazy-define.js';
import { DEFINITION, type Definition } from '../../core/component/definition.js';
import type { SconceElement } from '../../core/component/sconce-element.js';
import { styleText } from '../../core/component/style-sheets.js';
import { report } from '../../core/reactive/report.js';
import { base } from '../../core/router/address.js';
import { FROM_START, tagOrigins, traceElementLoader } from './build-chunks.js';
import type { BuildChunks } from './chunk-tracer.js';
import { share, sharedFolder } from './shared-files.js';
import { type Asset, findShared, FOR_EVER } from './static-files.js';
import { STYLES_PATH } from './styles-path.js';

/** A smaller sheet costs less repeated, and compressed, than a request of its own. */
const LINKED_FROM = 1024;

const HASH_LENGTH = 16;

const hashes = new Map<string, string>();
const sharedPaths = new Set<string>();
const origins = new WeakMap<Definition, string>();

function hashOf(text: string): string {
  if (!hashes.has(text)) {
    hashes.set(text, createHash('sha256').update(text).digest('hex').slice(0, HASH_LENGTH));
  }
  return hashes.get(text)!;
}

function definitionOf(type: CustomElementConstructor | undefined): Definition | undefined {
  return (type as typeof SconceElement | undefined)?.[DEFINITION];
}

function originOf(definition: Definition): string | undefined {
  if (!origins.has(definition)) {
    for (const [tag, origin] of tagOrigins) {
      if (origin !== undefined && definitionOf(serverClassOf(tag)) === definition) {
        origins.set(definition, origin);
        break;
      }
    }
  }
  return origins.get(definition);
}

/** No build writes these sheets as files, so each is shared before the first page that links it. */
function shareSheet(path: string, text: string): void {
  const folder = sharedPaths.has(path) ? undefined : sharedFolder();
  sharedPaths.add(path);
  try {
    if (folder !== undefined) {
      share(folder, path, () => text);
    }
  } catch (error) {
    // This process still serves it, so a full disk need not fail the page.
    report(error);
  }
}

/**
 * Where any process serves a sheet, if it is worth a link. Its name is a hash of its text, and then
 * one of the chunk to load for it. A sheet that another process could not find gets no address.
 */
export function sheetAddress(text: string, definition: Definition): string | undefined {
  const origin = text.length < LINKED_FROM ? undefined : originOf(definition);
  if (origin === undefined) {
    return undefined;
  }
  const path = `${STYLES_PATH}${hashOf(text)}${origin === FROM_START ? '' : hashOf(origin)}.css`;
  shareSheet(path, text);
  return base + path;
}

function findDefined(hash: string): string | undefined {
  return serverClasses()
    .flatMap((type) => definitionOf(type)?.styles.map(styleText) ?? [])
    .find((text) => text.length >= LINKED_FROM && hashOf(text) === hash);
}

/** Loads what may define a sheet. Only a page tells a chunk's hash, so no request runs code that is for browsers. */
async function loadOrigin(originHash: string, chunks: BuildChunks): Promise<void> {
  const origin = originHash && Object.keys(chunks).find((name) => hashOf(name) === originHash);
  if (origin !== undefined) {
    await chunks[origin]?.load();
    const unloaded = [...lazyTags].filter(
      ([tag]) => tagOrigins.get(tag) === origin && !serverClassOf(tag),
    );
    unloaded.forEach(([, lazy]) => traceElementLoader(lazy.loader));
    await Promise.allSettled(unloaded.map(([, lazy]) => lazy.load()));
  }
}

/** The text of a sheet. Another process may have rendered the page, so it is looked for afresh. */
async function findSheet(name: string, chunks: BuildChunks): Promise<string | undefined> {
  if (!/^[\da-f]+\.css$/.test(name)) {
    return undefined;
  }
  const hash = name.slice(0, HASH_LENGTH);
  if (findDefined(hash) === undefined) {
    await loadOrigin(name.slice(HASH_LENGTH, -'.css'.length), chunks);
  }
  return findDefined(hash);
}

export async function sheetAsset(
  name: string,
  chunks: BuildChunks = {},
): Promise<Asset | undefined> {
  const text = await findSheet(name, chunks);
  if (text === undefined) {
    return findShared(STYLES_PATH + name);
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
