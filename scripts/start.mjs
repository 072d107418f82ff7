import { join } from 'node:path';
import { dist, root } from './lib/paths.mjs';
import { installIfNeeded, run } from './lib/run.mjs';

const DEFAULT_PORT = 8000;

await installIfNeeded();
await run('npm run build');

// These need packages that may only just have been installed.
const { pageRoutes } = await import('./lib/page-routes.mjs');
const { serve } = await import('./lib/serve.mjs');
const routes = {
  '/': (_, response) => response.writeHead(302, { location: '/playground/' }).end(),
  '/dist/': dist,
  '/examples/': join(root, 'examples'),
  ...pageRoutes('playground', 'main'),
};
const { origin } = await serve(routes, { port: Number(process.env.PORT ?? DEFAULT_PORT) }).catch((error) => {
  if (error.code !== 'EADDRINUSE') throw error;
  return serve(routes);
});
console.log(`\nThe playground is at ${origin}/playground/`);
