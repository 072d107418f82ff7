import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { HalfEdgeMesh, REMOVED } from '../../../../src/solver/geometry/mesh/half-edge-mesh.ts';
import { torusMesh } from '../../domain/solid/meshes.js';

const EDITS = {
  split: (mesh, halfEdge) => mesh.split(halfEdge),
  flip(mesh, halfEdge) {
    if (!mesh.neighbours(mesh.apex(halfEdge)).includes(mesh.apex(mesh.twins[halfEdge]))) mesh.flip(halfEdge);
  },
  collapse(mesh, halfEdge) {
    const ring = mesh.neighbours(mesh.origins[halfEdge]);
    const common = mesh.neighbours(mesh.end(halfEdge)).filter((vertex) => ring.includes(vertex));
    if (common.length === 2) mesh.collapse(halfEdge);
  },
};

test('splits, flips and collapses keep a torus a manifold of Euler characteristic 0', () => {
  const { positions, triangles } = torusMesh(6);
  const holds = (edits) => {
    const mesh = new HalfEdgeMesh(Uint32Array.from(triangles), positions.length / 3, edits.length);
    const halfEdges = () => [...Array(mesh.halfEdgeCount).keys()].filter((i) => mesh.origins[i] !== REMOVED);
    for (const [name, index] of edits) EDITS[name](mesh, halfEdges()[index % halfEdges().length]);

    for (const halfEdge of halfEdges()) {
      assert.equal(mesh.twins[mesh.twins[halfEdge]], halfEdge);
      assert.equal(mesh.origins[mesh.twins[halfEdge]], mesh.end(halfEdge));
      assert(mesh.outgoingFrom(mesh.origins[halfEdge]).includes(halfEdge));
    }
    assert.equal(mesh.outgoing.filter((halfEdge) => halfEdge !== REMOVED).length, halfEdges().length / 6);
  };
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat());
  fc.assert(fc.property(fc.array(edit, { minLength: 40, maxLength: 60 }), holds), { seed: 1, numRuns: 20 });
});
