/** Manifold is given its binary, so the code with which it would look for one on disk or by URL is removed. */
export function manifold() {
  return {
    name: 'manifold',
    transform(code, id) {
      if (!/manifold-3d[\\/]manifold\.js$/.test(id)) return null;
      return code
        .replace(/var ENVIRONMENT_IS_NODE=[^;]*;/, 'var ENVIRONMENT_IS_NODE=false;')
        .replace('await import("node:module")', '{}')
        .replaceAll('import.meta.url', '""');
    },
  };
}
