import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './paths.mjs';

/** Routes for `serve`: a folder of the project, with `SCRIPT.js` bundled from `SCRIPT.ts` at each request. */
export function pageRoutes(folder, script) {
  const entryPoints = [join(root, folder, `${script}.ts`)];
  return {
    [`/${folder}/`]: join(root, folder),
    [`/${folder}/${script}.js`]: (_, response) =>
      build({ entryPoints, bundle: true, format: 'esm', external: ['node:*'], write: false }).then(
        ({ outputFiles }) =>
          response.writeHead(200, { 'content-type': 'text/javascript' }).end(outputFiles[0].contents),
        (error) => response.writeHead(500, { 'content-type': 'text/plain' }).end(error.message),
      ),
  };
}
