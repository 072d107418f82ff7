// Runs in the browser for gpu.test.js. Each export is one experiment.
import { AcceleratedGradient } from '../../../src/solver/field/accelerated-gradient.ts';
import { openGpuIteration } from '../../../src/solver/field/backends/gpu/index.ts';
import { JsKernels } from '../../../src/solver/field/backends/js/index.ts';
import { createBlockLayout } from '../../../src/solver/field/block-layout.ts';
import { coarseField, refineField } from '../../../src/solver/field/index.ts';
import { describeBackend } from '../../../src/solver/run/result.ts';
import { openJob } from '../../support/job.js';
import { CASES, densityDifference, iterate, prepareCase } from './fixtures.js';

const GL = WebGL2RenderingContext.prototype;

/** Calls `after(context, arguments)` on each use of a WebGL method. */
function watch(method, after) {
  const original = GL[method];
  GL[method] = function (...values) {
    const result = original.apply(this, values);
    after(this, values, result);
    return result;
  };
}

/** Two fields with different windows in one atlas, against each alone on the CPU. */
export async function compareWithJs(name, steps) {
  const { layout, u, energy, random } = await prepareCase(CASES[name]);
  const reversed = createBlockLayout(layout.domainGrid, layout.blocks.map(({ window }) => window).reverse());
  const layouts = [layout, reversed];
  const densities = [u, reversed.inside.map((isInside) => isInside * random())];
  const iteration = await openGpuIteration({ energy, layouts, densities }, true);
  const differences = iterate(iteration, steps).map((gpu, i) => {
    const [js] = iterate(new AcceleratedGradient(new JsKernels(layouts[i], densities[i]), energy), steps);
    const value = Math.abs(energy.evaluate(gpu).value - energy.evaluate(js).value);
    return { value, density: densityDifference(layouts[i], gpu, js) };
  });
  iteration.dispose();
  return differences;
}

export async function countTraffic() {
  const live = new Set();
  let reads = 0;
  watch('createTexture', (_context, _values, texture) => live.add(texture));
  watch('deleteTexture', (_context, [texture]) => live.delete(texture));
  watch('readPixels', () => reads++);
  const rounds = [];
  for (const resolution of [20, 40, 20, 40]) {
    const { layout, energy, u } = await prepareCase(CASES['a maximum in an L-shape'], {}, resolution);
    const iteration = await openGpuIteration({ energy, layouts: [layout], densities: [u] }, true);
    iterate(iteration, 2);
    const warm = live.size;
    reads = 0;
    iterate(iteration, 20);
    rounds.push({ reads, warm, later: live.size });
    iteration.dispose();
  }
  return rounds;
}

/** The self-tests, ours and those of gpu.js, read back fewer texels than this. */
const MIN_FIELD_TEXELS = 200;

const FAULTS = {
  'wrong floats': () =>
    watch('readPixels', (_context, values) =>
      values[6].forEach((value, i) => (values[6][i] = Math.round(value * 8) / 8)),
    ),
  'lost context': () => afterFirstRead((context) => context.getExtension('WEBGL_lose_context').loseContext()),
  'GL error': () => afterFirstRead((context) => context.enable(0)),
  // WebGL refuses a texture that is wider than the limit, as it does one for which it has no memory.
  'failed allocation': () =>
    afterFirstRead((context) => {
      const { texImage2D } = GL;
      const width = context.getParameter(context.MAX_TEXTURE_SIZE) + 1;
      GL.texImage2D = function (...values) {
        texImage2D.apply(this, values.with(3, width).with(8, null));
      };
    }),
  'reports hardware'() {
    const { getParameter } = GL;
    GL.getParameter = function (name) {
      const value = getParameter.call(this, name);
      return typeof value === 'string' ? value.replaceAll('SwiftShader', 'Hardware') : value;
    };
  },
};

function afterFirstRead(fail) {
  let reads = 0;
  watch('readPixels', (context, [, , width, height]) => {
    if (width * height >= MIN_FIELD_TEXELS && ++reads === 1) fail(context);
  });
}

/** One field in the square; `fault` is what goes wrong with the GPU on the way. */
export async function solveField(options, fault) {
  FAULTS[fault]?.();
  const job = await openJob('cheeger-set', { domain: 'square', ...options });
  const objective = { k: 1, alpha: 1, p: 1 };
  const field = await refineField(job, objective, await coarseField(job, objective, 0));
  return { ...describeBackend(job.backend, field), value: field.perimeters[0] / field.measures[0] };
}
