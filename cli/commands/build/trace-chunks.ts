import { posix } from 'node:path';
import type { Plugin } from 'vite';
import { CHUNK_TRACER } from '../../../server/app/chunk-tracer.js';

const TRACER = `globalThis[Symbol.for('${CHUNK_TRACER}')]`;
/** As long as `import`, so that the source map holds. */
const TRACED_IMPORT = '$$load';
const DYNAMIC_IMPORT = /\bimport(?=\((?:\s|\/\*[^]*?\*\/)*(["'`])(\.\.?\/.+?)\1)/g;

/** Makes the chunks of a server build report to server/app/build-chunks.ts. */
export function traceChunks(): Plugin {
  return {
    name: 'sconce:trace-chunks',
    intro: () => `${TRACER}?.begin(import.meta.url);`,
    renderChunk(code, { fileName }, _options, { chunks }) {
      const cases = new Set<string>();
      const traced = code.replace(DYNAMIC_IMPORT, (keyword, _quote, path: string) => {
        const target = posix.join(posix.dirname(fileName), path);
        if (!Object.hasOwn(chunks, target)) {
          return keyword;
        }
        // Each path stays in an import of its own, where the tools of a host can find it.
        const [from, to] = [path, target].map((text) => JSON.stringify(text));
        cases.add(`case ${from}: return trace(${to}, () => import(${from}));`);
        return TRACED_IMPORT;
      });
      const importer = `function ${TRACED_IMPORT}(path) {
  const trace = ${TRACER}?.imports ?? ((_chunk, load) => load());
  switch (path) {
    ${[...cases].join('\n    ')}
  }
}`;
      const ending = `${TRACER}?.end(${JSON.stringify(fileName)});`;
      return { code: [traced, cases.size > 0 ? importer : '', ending].join('\n'), map: null };
    },
  };
}
