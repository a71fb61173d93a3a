// `npm start`: sets the checkout up and serves the demos.
import { BUNDLES, setUp } from './set-up/set-up.mjs';

const setting = process.env.PORT || '5173';
const port = Number(setting);

try {
  if (!/^\d+$/.test(setting) || port > 65535) {
    throw new Error(`PORT is "${setting}". It must be a number from 0 to 65535.`);
  }
  // The chat demo must not make its tables in a database that is meant for something else.
  delete process.env.DATABASE_URL;
  setUp(BUNDLES);
  // Imported only now, because Vite may have just been installed.
  const { serveDemos } = await import('./serve-demos.mjs');
  const { url } = await serveDemos({ port });
  console.log(`\nThe demos are at ${url}\nThe manual is at ${url}manual/\nPress Ctrl+C to stop.`);
} catch (error) {
  console.error(
    error.code === 'EADDRINUSE'
      ? `Port ${port} is in use. Stop the program that has it, or set PORT to another (0 takes any free one).`
      : error.message,
  );
  process.exit(1);
}
