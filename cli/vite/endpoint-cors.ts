import type { Connect, ViteDevServer } from 'vite';
import type { Backend } from '../../server/app/backend.js';

/**
 * Vite answers every OPTIONS itself, and lets any page on this machine read every answer. An endpoint
 * must follow its own `origins`, as it will in production. Vite has no hook before that middleware.
 */
export function leaveCorsToEndpoints(
  { middlewares, config }: ViteDevServer,
  latestBackend: () => Promise<Backend | undefined>,
): void {
  const layer = middlewares.stack.find(
    ({ handle }) => Reflect.get(handle, 'name') === 'corsMiddleware',
  );
  if (layer === undefined) {
    return;
  }
  const cors = layer.handle as Connect.NextHandleFunction;
  const handle: Connect.NextHandleFunction = async (request, response, next) => {
    const { origin, host } = request.headers;
    const [path] = request.url!.split('?');
    const isOwnPage = origin === undefined || origin.endsWith(`//${host}`);
    const matters = (request.method === 'OPTIONS' || !isOwnPage) && path.startsWith(config.base);
    // An app that cannot start says so further on.
    const backend = matters ? await latestBackend().catch(() => undefined) : undefined;
    if (backend?.endpoints.atPath(path.slice(config.base.length)).length) {
      next();
    } else {
      cors(request, response, next);
    }
  };
  layer.handle = handle;
}
