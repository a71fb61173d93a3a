import { fileURLToPath } from 'node:url';
import { loadedChunks } from '../../app/chunk-tracer.js';

/** Where a model was declared. */
export interface Origin {
  /** The module's name, as whatever loaded it gives it: a URL from Node, and a path from Vite. */
  readonly module: string;
  readonly file: string;
  readonly position: string;
  readonly isBuilt: boolean;
  /** In a development server: after which edit. */
  readonly edits: number | undefined;
}

type Maker = (...parts: never[]) => unknown;

/** Without source maps, which one loader may apply and another not. */
function callSitesOf(maker: Maker): NodeJS.CallSite[] {
  const { prepareStackTrace } = Error;
  const trace: { stack?: unknown } = {};
  try {
    Error.prepareStackTrace = (_error, sites) => sites;
    Error.captureStackTrace(trace, maker);
    return Array.isArray(trace.stack) ? trace.stack : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

/** Vite names a module by its path, with its white space encoded as in a URL. */
function fileOf(module: string): string {
  const path = module.startsWith('file:') ? fileURLToPath(module) : module;
  return path.replaceAll('\\', '/').replace(/\s/g, encodeURIComponent);
}

/** Where `maker` was called. Only the stack can tell. */
export function originOfCall(maker: Maker, edits: number | undefined): Origin {
  const sites = callSitesOf(maker);
  const modules = sites.map((site) => site.getScriptNameOrSourceURL() ?? '');
  const [module = ''] = modules;
  const files = modules.map(fileOf);
  return {
    module,
    file: fileOf(module),
    position: `${sites[0]?.getLineNumber()}:${sites[0]?.getColumnNumber()}`,
    isBuilt: [...loadedChunks].some((chunk) => files.includes(fileOf(chunk))),
    edits,
  };
}

/** Whether two declarations may be one model's: in a build and in its source, or in one file that two loaders ran. */
export function mayBeCopies(one: Origin, other: Origin): boolean {
  return one.isBuilt !== other.isBuilt || (one.file === other.file && one.module !== other.module);
}
