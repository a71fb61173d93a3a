import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { ViteDevServer } from 'vite';
import { explainMissingPackage } from '../project/missing-package.js';
import { slashed } from '../project/slashed.js';
import { type Place, placesIn } from '../terminal/stack-places.js';

/** An error, with the first place in its stack that is in the user's own source. */
export interface SourceError {
  message: string;
  loc?: Place;
  frame?: string;
}

function isOwnFile(root: string, file: string): boolean {
  return !/^\.\.|node_modules/.test(relative(root, file)) && existsSync(file);
}

function withFrame(message: string, loc: Place | undefined): SourceError {
  const lines = loc ? readFileSync(loc.file, 'utf8').split(/\r?\n/) : [];
  const line = loc?.line ?? 0;
  const frame = lines
    .map((text, at) => `${at + 1 === line ? '>' : ' '} ${String(at + 1).padStart(4)} | ${text}`)
    .slice(Math.max(line - 3, 0), line + 2);
  return { message: stripVTControlCharacters(message), loc, frame: frame.join('\n') };
}

/** For an error of the server's, whose stack Vite has mapped, or one of Vite's own. */
export function fromServer(root: string, error: unknown): SourceError {
  const {
    stack = '',
    loc,
    id,
  } = (error ?? {}) as { stack?: string; loc?: Partial<Place>; id?: string };
  const given =
    loc?.line === undefined ? [] : [{ column: 0, ...loc, file: loc.file ?? id ?? '' } as Place];
  return withFrame(
    explainMissingPackage(root, error) ?? String(error),
    [...given, ...placesIn(stack)].find(({ file }) => isOwnFile(root, file)),
  );
}

/** For an error of the browser's, whose stack names the addresses of transformed modules. */
export async function fromBrowser(
  server: ViteDevServer,
  message: string,
  stack: string,
): Promise<SourceError> {
  const { root, base } = server.config;
  for (const [, address, line, column] of stack.matchAll(
    /https?:\/\/[^/]+(\/[^\s?]*)\S*?:(\d+):(\d+)/g,
  )) {
    const url = decodeURI(address.slice(base.length - 1));
    const module = await server.environments.client.moduleGraph.getModuleByUrl(url);
    if (module?.file && isOwnFile(root, module.file)) {
      const map = module.transformResult?.map as SourceMapPayload | null | undefined;
      const at = { originalLine: Number(line) - 1, originalColumn: Number(column) - 1 };
      const found = map?.mappings
        ? (new SourceMap(map).findEntry(at.originalLine, at.originalColumn) as SourceMapping)
        : at;
      return withFrame(message, {
        file: module.file,
        line: found.originalLine + 1,
        column: found.originalColumn + 1,
      });
    }
  }
  return { message: stripVTControlCharacters(message) };
}

export function describe(root: string, { message, loc, frame }: SourceError): string {
  const place = loc && `${slashed(relative(root, loc.file))}:${loc.line}:${loc.column}`;
  return place ? `${place}: ${message}\n${frame}` : message;
}
