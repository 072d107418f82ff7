import { minifySync } from 'oxc-minify';

/** Comments go, the libraries' notices too: notices.mjs gathers those in one file. */
export function minify() {
  return {
    name: 'minify',
    renderChunk(source, { fileName }, { format }) {
      const options = { module: format === 'es', compress: { target: 'es2022' }, codegen: { legalComments: 'none' } };
      const { code, errors } = minifySync(fileName, source, options);
      if (errors.length > 0) this.error(`${fileName}: ${errors[0].message}`);
      return code;
    },
  };
}
