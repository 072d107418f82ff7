// Runs in the browser for gpu.test.js. Each export is one experiment.
import { openGpuKernels } from '../../../src/solver/field/backends/gpu/index.ts';
import { JsKernels } from '../../../src/solver/field/backends/js/index.ts';
import { coarseField, refineField } from '../../../src/solver/field/index.ts';
import { Lbfgs } from '../../../src/solver/numerics/lbfgs.ts';
import { describeBackend } from '../../../src/solver/run/result.ts';
import { openJob } from '../../support/job.js';
import { evaluate, gradientError, CASES, prepareCase } from './fixtures.js';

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

export async function compareWithJs(name) {
  const prepared = await prepareCase(CASES[name]);
  const kernels = await openGpuKernels(prepared.layout, { allowSoftware: true });
  const [gpu, js] = [kernels, new JsKernels(prepared.layout)].map((each) =>
    evaluate(each, prepared.energy, prepared.u),
  );
  const largest = (values) => Math.max(...values.map(Math.abs));
  const outcome = {
    value: Math.abs(gpu.value / js.value - 1),
    gradient: largest(gpu.gradient.map((slope, i) => slope - js.gradient[i])) / largest(js.gradient),
    differences: gradientError(kernels, prepared),
  };
  kernels.dispose();
  return outcome;
}

export async function countTraffic() {
  const live = new Set();
  const traffic = { reads: 0, bytes: 0 };
  watch('createTexture', (_context, _values, texture) => live.add(texture));
  watch('deleteTexture', (_context, [texture]) => live.delete(texture));
  watch('readPixels', (_context, values) => (traffic.reads++, (traffic.bytes += values[6].byteLength)));
  const { layout, energy, u } = await prepareCase(CASES['a maximum in an L-shape'], {}, 128);
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const kernels = await openGpuKernels(layout, { allowSoftware: true });
    let evaluations = 0;
    const objective = (x, gradient) => (evaluations++, energy.evaluate(kernels, x, gradient));
    const optimiser = new Lbfgs(kernels, objective, kernels.write(u));
    const advance = (steps) => {
      for (let step = 0; step < steps; step++) optimiser.step();
      return live.size;
    };
    const warm = advance(8);
    Object.assign(traffic, { reads: 0, bytes: 0 });
    evaluations = 0;
    const later = advance(10);
    kernels.dispose();
    rounds.push({ steps: 10, evaluations, ...traffic, warm, later, disposed: live.size, fieldBytes: u.byteLength });
  }
  return rounds;
}

/** One field in the square; `fault` is what goes wrong with the GPU on the way. */
export async function solveField(options, fault) {
  let reads = 0;
  watch('readPixels', (context, values) => {
    if (fault === 'wrong floats') values[6].forEach((value, i) => (values[6][i] = Math.round(value * 8) / 8));
    if (fault === 'lost context' && ++reads === 150) context.getExtension('WEBGL_lose_context').loseContext();
  });
  if (fault === 'reports hardware') {
    const { getParameter } = GL;
    GL.getParameter = function (name) {
      const value = getParameter.call(this, name);
      return typeof value === 'string' ? value.replaceAll('SwiftShader', 'Hardware') : value;
    };
  }
  const job = await openJob('cheeger-set', { domain: 'square', ...options });
  const objective = { k: 1, alpha: 1, p: 1 };
  const { perimeters, measures } = await refineField(job, objective, await coarseField(job, objective, 0));
  return { ...describeBackend(job.backend), value: perimeters[0] / measures[0] };
}
