import { transform } from 'esbuild';

/** The libraries' notices are gathered in one file, by notices.mjs. */
export function minify() {
  const options = { minify: true, target: 'es2022', charset: 'utf8', legalComments: 'none' };
  return { name: 'minify', renderChunk: async (code) => (await transform(code, options)).code };
}
