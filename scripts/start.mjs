import { join } from 'node:path';
import { dist, root } from './lib/paths.mjs';
import { installIfNeeded, run } from './lib/run.mjs';

const USUAL_PORT = 8000;

await installIfNeeded();
await run('npm run build');

const { serve } = await import('./lib/serve.mjs');
const routes = {
  '/': (_, response) => response.writeHead(302, { location: '/playground/' }).end(),
  '/dist/': dist,
  ...Object.fromEntries(['playground', 'bench', 'examples'].map((folder) => [`/${folder}/`, join(root, folder)])),
};
const { origin } = await serve(routes, { port: Number(process.env.PORT ?? USUAL_PORT) }).catch((error) => {
  if (error.code !== 'EADDRINUSE') throw error;
  return serve(routes);
});
console.log(`\nThe playground is at ${origin}/playground/`);
