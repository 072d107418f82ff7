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

/** The minifier leaves the text of Lit's `css` templates as it is. */
export function minifyStyles() {
  const minifyCss = (template) =>
    template
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s*\n\s*/g, ' ')
      .replace(/([;,:{]) | (?={)/g, '$1');
  return {
    name: 'minify-styles',
    transform: (source, id) => (id.endsWith('styles.ts') ? source.replace(/\bcss`[^`]*`/g, minifyCss) : null),
  };
}
