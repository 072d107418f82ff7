import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const BROWSER_BUILD = createRequire(import.meta.url).resolve('gpu.js/dist/gpu-browser.min.js');
const PLACEHOLDER = '__GPU_JS_BROWSER_BUILD__';

/** As it loads, the build overwrites WebGPU's global `GPU`. The wrapper restores it at once. */
const WRAPPER = `
const webGpu = Object.getOwnPropertyDescriptor(globalThis, 'GPU');
const library = { exports: {} };
Reflect.apply(${PLACEHOLDER}, undefined, [library, library.exports]);
if (webGpu) Object.defineProperty(globalThis, 'GPU', webGpu);
else delete globalThis.GPU;
export const { GPU, input } = library.exports;
`;

/** Resolves `gpu.js` to its browser build, which is minified already and so is pasted in last, unparsed. */
export function gpuJs() {
  return {
    name: 'gpu-js',
    resolveId: (id) => (id === 'gpu.js' ? BROWSER_BUILD : null),
    load: (id) => (id === BROWSER_BUILD ? WRAPPER : null),
    renderChunk: {
      order: 'post',
      handler: (code) =>
        code.replace(PLACEHOLDER, () => `function(module,exports){${readFileSync(BROWSER_BUILD, 'utf8')}\n}`),
    },
  };
}
