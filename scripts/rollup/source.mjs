import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild from 'rollup-plugin-esbuild';
import { gpuJs } from './gpu-js.mjs';
import { manifold } from './manifold.mjs';

/** What every bundle needs to read the source and its libraries. */
export function sourcePlugins() {
  return [
    gpuJs(),
    manifold(),
    esbuild({ target: 'es2022', include: /\.ts$/, sourceMap: false }),
    nodeResolve({ browser: true, preferBuiltins: false }),
    commonjs({ include: /node_modules/ }),
  ];
}

/** An import that does not resolve must fail the build, not the user's page. */
export function onLog(level, log, print) {
  if (log.code === 'CIRCULAR_DEPENDENCY' && log.ids.every((id) => id.includes('node_modules'))) return;
  print(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log);
}
