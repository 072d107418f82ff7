import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AcceleratedGradient } from '../../../src/solver/field/accelerated-gradient.ts';
import { JsKernels } from '../../../src/solver/field/backends/js/index.ts';
import { openMeshKernels } from '../../../src/solver/field/backends/mesh/index.ts';
import { assemble } from '../../../src/solver/field/backends/mesh/matrices.ts';
import { triangulate } from '../../../src/solver/field/backends/mesh/triangulation.ts';
import { openWasmKernels } from '../../../src/solver/field/backends/wasm/index.ts';
import { CASES, densityDifference, iterate, prepareCase } from './fixtures.js';

const BACKENDS = {
  js: ({ layout }, u) => new JsKernels(layout, u.slice()),
  wasm: ({ layout }, u) => openWasmKernels(layout, u),
  mesh: ({ job, layout }, u) => openMeshKernels(job, layout, u.slice()),
};

/** The gradient, from a step without momentum that is too short to be projected. */
async function gradientAt(open, prepared, stepFactors) {
  const { energy, u } = prepared;
  const kernels = await open(prepared, u);
  const { partials } = energy.evaluate(kernels.integrate());
  const stepSize = 0.05 / (Math.max(...partials.perimeters) * energy.perimeterCurvature + energy.couplingCurvature);
  kernels.step(partials, Array(partials.perimeters.length).fill(stepSize), 0);
  return u.map((value, i) => value && (value - kernels.densities[i]) / (stepSize * stepFactors[i]));
}

/** The mesh's diagonal preconditioner, for each entry. */
function meshStepFactors({ job, layout: { domainGrid, spans, length } }) {
  const { stepFactors } = assemble(triangulate(job.region, domainGrid), domainGrid);
  const factors = new Float32Array(length);
  for (let i = 0; i < spans.length; i += 3) {
    factors.set(stepFactors.subarray(spans[i + 1], spans[i + 1] + spans[i + 2]), spans[i]);
  }
  return factors;
}

for (const [name, fieldCase] of Object.entries(CASES)) {
  for (const [backend, open] of Object.entries(BACKENDS)) {
    if (backend === 'mesh' && /ball|solid/.test(name)) continue;
    test(`${backend}: the gradient matches finite differences for ${name}`, async () => {
      const prepared = await prepareCase(fieldCase);
      const { energy, u, layout, random } = prepared;
      const gradient = await gradientAt(open, prepared, backend === 'mesh' ? meshStepFactors(prepared) : layout.inside);
      const step = 2e-3;
      for (let trial = 0; trial < 3; trial++) {
        // Random sizes with the gradient's signs: every entry counts, and the derivative is well above float32 noise.
        const direction = layout.inside.map((isInside, i) => isInside * random() * Math.sign(gradient[i] || 1));
        const valueAt = async (length) => {
          const moved = u.map((value, i) => value + length * direction[i]);
          return energy.evaluate((await open(prepared, moved)).integrate()).value;
        };
        const slope = direction.reduce((sum, value, i) => sum + value * gradient[i], 0);
        const error = Math.abs(((await valueAt(step)) - (await valueAt(-step))) / (2 * step) / slope - 1);
        assert(error < 2e-3, `off by ${error}`);
      }
    });
  }

  test(`wasm and js take the same steps for ${name}, and lower the energy`, async () => {
    const prepared = await prepareCase(fieldCase);
    const { energy, u, layout } = prepared;
    const after = async (open, steps) => iterate(new AcceleratedGradient(await open(prepared, u), energy), steps)[0];
    const [js, wasm] = [await after(BACKENDS.js, 15), await after(BACKENDS.wasm, 15)];
    assert(densityDifference(layout, js, wasm) < 2e-3);
    assert(energy.evaluate(js).value < energy.evaluate(await after(BACKENDS.js, 0)).value);
  });
}

test('the mesh fits the walls, and its stiffness is zero on constants', async () => {
  const { job, layout } = await prepareCase(['annulus(0.5 1)', { k: 1, partition: true }], {}, 40);
  const mesh = triangulate(job.region, layout.domainGrid);
  const { stiffness, mass } = assemble(mesh, layout.domainGrid);
  const total = (values) => values.reduce((a, b) => a + b);
  assert(Math.abs(total(mass) / job.region.measure - 1) < 5e-3);
  // Only the Robin term remains, which adds up to the length of the walls.
  assert(Math.abs(total(stiffness) / job.region.wallMeasure - 1) < 5e-3);
});
