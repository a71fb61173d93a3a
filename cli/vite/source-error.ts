import { existsSync } from 'node:fs';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import { relative } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { ViteDevServer } from 'vite';
import { readText } from '../read-text.js';

interface Place {
  file: string;
  line: number;
  column: number;
}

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
  const lines = loc ? readText(loc.file).split(/\r?\n/) : [];
  const frame = lines
    .map(
      (text, index) =>
        `${index + 1 === loc!.line ? '>' : ' '} ${String(index + 1).padStart(4)} | ${text}`,
    )
    .slice(Math.max((loc?.line ?? 0) - 3, 0), (loc?.line ?? 0) + 2);
  return { message: stripVTControlCharacters(message), loc, frame: frame.join('\n') };
}

/** For an error of the server's, whose stack Vite has mapped, or one of Vite's own. */
export function fromServer(root: string, error: unknown): SourceError {
  const {
    stack = '',
    loc,
    id,
  } = (error ?? {}) as { stack?: string; loc?: Partial<Place>; id?: string };
  const places = [...stack.matchAll(/^\s+at (?:.*? \()?(?:async )?(.+):(\d+):(\d+)\)?$/gm)].map(
    ([, file, line, column]) => ({
      // Vite writes a space in a path as %20.
      file: file.startsWith('file:')
        ? fileURLToPath(file)
        : existsSync(file)
          ? file
          : unescape(file),
      line: Number(line),
      column: Number(column),
    }),
  );
  const given =
    loc?.line === undefined ? [] : [{ column: 0, ...loc, file: loc.file ?? id ?? '' } as Place];
  return withFrame(
    String(error),
    [...given, ...places].find(({ file }) => isOwnFile(root, file)),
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
  const place =
    loc && `${relative(root, loc.file).replaceAll('\\', '/')}:${loc.line}:${loc.column}`;
  return place ? `${place}: ${message}\n${frame}` : message;
}
