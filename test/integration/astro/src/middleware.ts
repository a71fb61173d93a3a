import { defineMiddleware } from 'astro:middleware';
import { renderElements } from 'sconce/render';
import './elements';

export const onRequest = defineMiddleware(async ({ url }, next) => {
  const response = await next();
  if (!response.headers.get('content-type')?.startsWith('text/html')) {
    return response;
  }
  response.headers.delete('content-length');
  return new Response(await renderElements(await response.text(), { url }), response);
});
