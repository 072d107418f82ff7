import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JsKernels } from '../../../src/solver/field/backends/js/index.ts';
import { openMeshKernels } from '../../../src/solver/field/backends/mesh/index.ts';
import { assemble } from '../../../src/solver/field/backends/mesh/matrices.ts';
import { triangulate } from '../../../src/solver/field/backends/mesh/triangulation.ts';
import { openWasmKernels } from '../../../src/solver/field/backends/wasm/index.ts';
import { Lbfgs } from '../../../src/solver/numerics/lbfgs.ts';
import { gradientError, SCENES, stage } from './fixtures.js';

const BACKENDS = {
  js: ({ layout }) => new JsKernels(layout),
  wasm: ({ layout }) => openWasmKernels(layout),
  mesh: ({ job, layout }) => openMeshKernels(job, layout),
};

for (const [name, scene] of Object.entries(SCENES)) {
  for (const [backend, open] of Object.entries(BACKENDS)) {
    if (backend === 'mesh' && /ball|solid/.test(name)) continue;
    test(`${backend}: the gradient matches finite differences for ${name}`, async () => {
      const staged = await stage(scene);
      const error = gradientError(await open(staged), staged);
      assert(error < 2e-3, `off by ${error}`);
    });
  }

  test(`wasm and js take the same steps for ${name}`, async () => {
    const staged = await stage(scene);
    const [js, wasm] = [BACKENDS.js(staged), await BACKENDS.wasm(staged)].map((kernels) => {
      const objective = (u, gradient) => staged.energy.evaluate(kernels, u, gradient);
      const optimiser = new Lbfgs(kernels, objective, kernels.write(staged.u));
      for (let step = 0; step < 7; step++) assert(optimiser.step());
      return kernels.read(optimiser.x);
    });
    assert(js.every((value, i) => Math.abs(value - wasm[i]) < 2e-3));
  });
}

test('the mesh fits the walls, and its stiffness is zero on constants', async () => {
  const { job, layout } = await stage(['annulus(0.5 1)', { k: 1, partition: true }], {}, 40);
  const mesh = triangulate(job.region, layout.domainGrid);
  const { stiffness, mass } = assemble(mesh, layout.domainGrid);
  const total = (values) => values.reduce((a, b) => a + b);
  assert(Math.abs(total(mass) / job.region.measure - 1) < 5e-3);
  // What is left of the stiffness is the length along the walls.
  assert(Math.abs(total(stiffness) / job.region.wallMeasure - 1) < 5e-3);
});
