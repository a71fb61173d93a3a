import type { Rollup } from 'vite';

/** The modules that an `import()` of `chunk` may be for. A bundler merges some of them with others. */
export function lazyModulesIn(chunk: Rollup.OutputChunk, lazyModules: Set<string>): string[] {
  return (chunk.facadeModuleId ? [chunk.facadeModuleId] : chunk.moduleIds).filter((id) =>
    lazyModules.has(id),
  );
}

/** By the source of each module that is imported lazily: the files that it needs and the page lacks. */
export function findLazyFiles(
  chunks: Rollup.OutputChunk[],
  lazyModules: Set<string>,
): Map<string, string[]> {
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  /** What a chunk imports comes before it, so that its own styles win. */
  function filesOf(chunk: Rollup.OutputChunk | undefined, seen = new Set<object>()): string[] {
    if (chunk === undefined || seen.has(chunk)) {
      return [];
    }
    seen.add(chunk);
    return [
      ...chunk.imports.flatMap((name) => filesOf(byName.get(name), seen)),
      chunk.fileName,
      ...(chunk.viteMetadata?.importedCss ?? []),
    ];
  }
  const inPage = new Set(chunks.filter(({ isEntry }) => isEntry).flatMap((each) => filesOf(each)));
  const holders = new Map([
    ...chunks.flatMap((chunk) => chunk.moduleIds.map((id) => [id, chunk] as const)),
    ...chunks.map((chunk) => [chunk.facadeModuleId, chunk] as const),
  ]);
  return new Map(
    [...lazyModules].map((id) => [
      id,
      filesOf(holders.get(id)).filter((file) => !inPage.has(file)),
    ]),
  );
}
