import { createHash } from 'node:crypto';
import { noticesOf } from './notices.mjs';

const INLINE_WORKER = 'virtual:inline-worker';
/** Makes a browser read the script as UTF-8, whatever the page's encoding. */
const BYTE_ORDER_MARK = '\ufeff';

/**
 * Joins the CommonJS chunks of the entries `page` and `worker` into one classic script. A chunk is evaluated when it is
 * first required. A worker's source is the script's own text, so the file holds the solver once and fetches nothing.
 */
export function standalone({ fileName, globalName }) {
  return {
    name: 'standalone',
    resolveId: (id) => (id === INLINE_WORKER ? { id, external: true } : null),
    // No module of this build has a URL of its own.
    resolveImportMeta: () => 'undefined',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle);
      for (const name of Object.keys(bundle)) delete bundle[name];
      const definitions = chunks
        .map((chunk) => `'./${chunk.fileName}'(exports, require) {${chunk.code}\n}`)
        .join(',\n');
      const buildId = createHash('sha256').update(definitions).digest('hex').slice(0, 8);
      const source = `${BYTE_ORDER_MARK}/*! cheeger-elements (MIT). The licences of its libraries are at the end. */
globalThis.${globalName} = (function start(entry) {
  const definitions = {\n${definitions}};
  const modules = {
    '${INLINE_WORKER}': { buildId: '${buildId}', chunks: {}, get loader() { return '(' + start + ')("./worker.js")'; } },
  };
  function load(path) {
    if (!modules[path]) definitions[path]((modules[path] = {}), load);
    return modules[path];
  }
  return load(entry);
})('./page.js');
/*!\n${noticesOf(chunks).replaceAll('*/', '* /')}\n*/\n`;
      this.emitFile({ type: 'asset', fileName, source: escapeScriptTags(source) });
    },
  };
}

/** So that the file can be pasted into a script element. Such tags occur only in strings. */
function escapeScriptTags(source) {
  return source.replace(/<(?=\/?script[\s/>])/gi, '\\x3c');
}
