import assert from 'node:assert/strict';
import { test } from 'node:test';
import { voxelise } from '../../../../../src/solver/refine/surfaces/contour/voxelise.ts';
import { boxMesh, joined } from '../../../domain/solid/meshes.js';
import { cellMeshOf, NO_DEADLINE } from '../cell-meshes.js';

test('pieces of a cell that have grown through each other are filled as their union', async () => {
  const mesh = cellMeshOf(joined(boxMesh([0.1, 0.1, 0.1], [0.6, 0.5, 0.5]), boxMesh([0.4, 0.1, 0.1], [0.9, 0.5, 0.7])));
  const grid = { origin: [0.031, 0.057, 0.05], step: [0.1, 0.1, 0.1] };
  const { measures } = await voxelise(NO_DEADLINE, mesh, { grid });
  assert(Math.abs(measures[0] - (0.3 * 0.4 * 0.4 + 0.5 * 0.4 * 0.6)) < 1e-12, `${measures}`);
});
