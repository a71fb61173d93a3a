import type { Connect, ViteDevServer } from 'vite';
import type { Backend } from '../../server/app/backend.js';
import { isLiteral } from '../../server/endpoints/pattern.js';

/**
 * Vite serves any file of the project, and a build does not. So a stored `uploads/a.png` would skip
 * `GET /uploads/:name` and its access check. Vite has no hook between `public/` and those files.
 */
export function putEndpointsBeforeFiles(
  { middlewares, config, environments }: ViteDevServer,
  latestBackend: () => Promise<Backend | undefined>,
  answer: Connect.SimpleHandleFunction,
): void {
  const { moduleGraph } = environments.client;

  function isImported(path: string): boolean {
    try {
      return moduleGraph.getModulesByFile(config.root + decodeURIComponent(path)) !== undefined;
    } catch {
      return false;
    }
  }

  async function isForEndpoint(path: string): Promise<boolean> {
    if (/^\/(@|node_modules\/)/.test(path) || isImported(path)) {
      return false;
    }
    // An app that cannot start says so further on.
    const backend = await latestBackend().catch(() => undefined);
    // A pattern such as `/:page` would also take the files that index.html and style sheets name.
    return (backend?.endpoints.atPath(path.slice(1)) ?? []).some(({ definition }) =>
      definition.pattern.segments.slice(0, 1).some(isLiteral),
    );
  }

  const handle: Connect.NextHandleFunction = async (request, response, next) =>
    (await isForEndpoint(request.url!.split('?')[0])) ? answer(request, response) : next();
  const files = middlewares.stack.findIndex(
    (layer) => Reflect.get(layer.handle, 'name') === 'viteTransformMiddleware',
  );
  middlewares.stack.splice(files, 0, { route: '', handle });
}
