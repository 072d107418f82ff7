import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JsKernels } from '../../../src/solver/field/backends/js/index.ts';
import { openMeshKernels } from '../../../src/solver/field/backends/mesh/index.ts';
import { assemble } from '../../../src/solver/field/backends/mesh/matrices.ts';
import { triangulate } from '../../../src/solver/field/backends/mesh/triangulation.ts';
import { openWasmKernels } from '../../../src/solver/field/backends/wasm/index.ts';
import { Lbfgs } from '../../../src/solver/numerics/lbfgs.ts';
import { gradientError, CASES, prepareCase } from './fixtures.js';

const BACKENDS = {
  js: ({ layout }) => new JsKernels(layout),
  wasm: ({ layout }) => openWasmKernels(layout),
  mesh: ({ job, layout }) => openMeshKernels(job, layout),
};

for (const [name, fieldCase] of Object.entries(CASES)) {
  for (const [backend, open] of Object.entries(BACKENDS)) {
    if (backend === 'mesh' && /ball|solid/.test(name)) continue;
    test(`${backend}: the gradient matches finite differences for ${name}`, async () => {
      const prepared = await prepareCase(fieldCase);
      const error = gradientError(await open(prepared), prepared);
      assert(error < 2e-3, `off by ${error}`);
    });
  }

  test(`wasm and js take the same steps for ${name}`, async () => {
    const prepared = await prepareCase(fieldCase);
    const [js, wasm] = [BACKENDS.js(prepared), await BACKENDS.wasm(prepared)].map((kernels) => {
      const objective = (u, gradient) => prepared.energy.evaluate(kernels, u, gradient);
      const optimiser = new Lbfgs(kernels, objective, kernels.write(prepared.u));
      for (let step = 0; step < 7; step++) assert(optimiser.step());
      return kernels.read(optimiser.x);
    });
    assert(js.every((value, i) => Math.abs(value - wasm[i]) < 2e-3));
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
