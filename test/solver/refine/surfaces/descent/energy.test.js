import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureShape } from '../../../../../src/solver/core/measure.ts';
import { createRandom } from '../../../../../src/solver/numerics/random.ts';
import { findContacts } from '../../../../../src/solver/refine/surfaces/constraints/contacts.ts';
import { SurfaceEnergy } from '../../../../../src/solver/refine/surfaces/descent/energy.ts';
import { expand } from '../../../../../src/solver/refine/surfaces/descent/expansion.ts';
import { smoothObjective } from '../../../../../src/solver/refine/surfaces/descent/objective.ts';
import { ContactPenalty } from '../../../../../src/solver/refine/surfaces/descent/penalty.ts';
import { splitByCell } from '../../../../../src/solver/refine/surfaces/mesh/cell-mesh.ts';
import { computeGeometry } from '../../../../../src/solver/refine/surfaces/mesh/geometry.ts';
import { torusMesh } from '../../../domain/solid/meshes.js';
import { cellMeshOf, NO_DEADLINE } from '../cell-meshes.js';

const STEP = 1e-6;
const TRUST_RADII = [0.03, 0.03];

function torusAt(centre, scale) {
  const { positions, triangles } = torusMesh(6);
  return {
    positions: positions.map((value, i) => centre[i % 3] + scale * value),
    triangles,
    volume: 4 * Math.PI ** 2 * scale ** 3,
  };
}

/** Two stacked tori that penetrate each other a little, and a random point of their energy. */
async function energyAtRandomPoint(objective, period) {
  const mesh = { ...cellMeshOf(torusAt([0.5, 0.5, 0.9], 0.1), torusAt([0.51, 0.48, 1.07], 0.09)), period };
  if (period) mesh.positions = mesh.positions.map((value, i) => value % period[i % 3]);
  const geometry = await computeGeometry(NO_DEADLINE, mesh);
  const state = {
    objective,
    weights: [0.3, 0.7],
    normalDeviation: 0.6,
    isFarFromStationary: false,
    isSafeguarded: false,
  };
  const smooth = smoothObjective(geometry, state);
  const contacts = await findContacts(NO_DEADLINE, { convex: true }, geometry, TRUST_RADII, true);
  const penalty = await ContactPenalty.build(NO_DEADLINE, contacts, geometry, smooth(geometry), TRUST_RADII, state);
  const random = createRandom();
  const energy = new SurfaceEnergy(await expand(NO_DEADLINE, geometry, smooth(geometry)), smooth, penalty);
  return { geometry, smooth, energy, x: energy.scales.map((scale) => (0.02 * (random() - 0.5)) / scale) };
}

for (const [objective, alpha, period] of [
  ['sum', 1],
  ['max', 0.8],
  ['max', 10],
  ['sum', 1.5, [1, 1, 1]],
]) {
  test(`the gradient matches central differences: ${objective}, α = ${alpha}${period ? ', periodic' : ''}`, async () => {
    const { energy, smooth, x } = await energyAtRandomPoint({ objective, alpha }, period);
    const gradient = new Float64Array(x.length);
    assert(energy.evaluate(x, gradient) > smooth(energy).value + 1e-4, 'no contact is active');
    const tolerance = 1e-6 * Math.max(...gradient.map(Math.abs));
    const valueAt = (i, step) => energy.evaluate(x.with(i, x[i] + step), new Float64Array(x.length));
    gradient.forEach((derivative, i) => {
      const difference = (valueAt(i, STEP) - valueAt(i, -STEP)) / (2 * STEP);
      assert(Math.abs(difference - derivative) < tolerance, `vertex ${i}: ${derivative} against ${difference}`);
    });
  });
}

test('the model agrees with the objective of the moved mesh to second order', async () => {
  const { energy, geometry, smooth, x } = await energyAtRandomPoint({ objective: 'sum', alpha: 1 });
  const errorAt = (factor) => {
    energy.evaluate(
      x.map((value) => factor * value),
      new Float64Array(x.length),
    );
    const positions = geometry.mesh.positions.map((value, i) => {
      const vertex = Math.floor(i / 3);
      return value + factor * x[vertex] * energy.scales[vertex] * geometry.normals[i];
    });
    const cells = splitByCell({ ...geometry.mesh, positions }).map((mesh) => measureShape({ ...mesh, cutArea: 0 }));
    const moved = { areas: cells.map(({ perimeter }) => perimeter), volumes: cells.map(({ measure }) => measure) };
    return Math.abs(smooth(energy).value - smooth(moved).value);
  };
  assert(errorAt(0.01) < errorAt(0.1) / 500, `${errorAt(0.01)} and ${errorAt(0.1)}`);
});
