// Vite's development server, because Vue checks hydration closely only in development.
import vue from '@vitejs/plugin-vue';
import { createServer } from 'vite';

const pages = {
  name: 'pages',
  configureServer(server) {
    return () =>
      server.middlewares.use(async (_request, response) => {
        const { render } = await server.ssrLoadModule('/render.ts');
        response.setHeader('content-type', 'text/html; charset=utf-8');
        response.end(
          `<!doctype html><link rel="icon" href="data:,"><div id="app">${await render()}</div>` +
            '<script type="module" src="/client.ts"></script>',
        );
      });
  },
};

const server = await createServer({
  appType: 'custom',
  plugins: [
    vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.includes('-') } } }),
    pages,
  ],
  optimizeDeps: { entries: ['client.ts'] },
  server: { host: process.env.HOST, port: Number(process.env.PORT) },
});
await server.listen();
