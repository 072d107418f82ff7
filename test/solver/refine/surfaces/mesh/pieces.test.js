import assert from 'node:assert/strict';
import { test } from 'node:test';
import { computeGeometry } from '../../../../../src/solver/refine/surfaces/mesh/geometry.ts';
import { removePieces } from '../../../../../src/solver/refine/surfaces/mesh/pieces.ts';
import { boxMesh, joined } from '../../../domain/solid/meshes.js';
import { cellMeshOf, NO_DEADLINE } from '../cell-meshes.js';

test('a cavity is kept while it contains a void of the domain, even one that its triangles cut into', async () => {
  const cavity = boxMesh([0.4, 0.4, 0.4], [0.6, 0.6, 0.6]);
  const mesh = cellMeshOf(joined(boxMesh([0, 0, 0], [1, 1, 1]), { ...cavity, triangles: cavity.triangles.reverse() }));
  const geometry = await computeGeometry(NO_DEADLINE, mesh);
  assert.equal(removePieces(geometry, [[0.5, 0.5, 0.601]]), mesh);
  assert.equal(removePieces(geometry, [[0, 0, 0]]).cellOf.length, 8);
});
