import type { CheegerError } from '../../core/errors.js';
import { describePoint, invalidDomain } from '../../core/messages.js';
import type { Mesh } from '../../core/types.js';
import { numberEdges } from '../../geometry/half-edges.js';
import { MAX_MAGNITUDE } from '../limits.js';
import { checkMesh } from './check-mesh.js';
import { closeSurface } from './close.js';
import { findCrossing } from './crossing.js';
import { facetedRegion } from './faceted.js';
import { Facets } from './facets.js';
import { orientOutward } from './orient.js';
import { frameOf, toUnit, type PlacedSolid } from './placed.js';
import { TriangleTree } from './triangle-tree.js';

/** A mesh that is thinner than this share of its longest side is flat but for rounding. */
const MIN_THICKNESS = 1e-12;

/** The solid that a closed mesh bounds, filled even-odd, and that mesh welded and facing outward. */
export function meshSolid(input: unknown): PlacedSolid & { mesh: Mesh } {
  const { positions, triangles, edges } = closeSurface(checkMesh(input));
  const frame = frameOf(positions);
  const { offset, scale } = frame;
  if (scale < 1 / MAX_MAGNITUDE) throw invalidDomain(`The mesh is smaller than ${1 / MAX_MAGNITUDE}. Scale it up.`);
  const tree = new TriangleTree(new Facets({ positions: toUnit(positions, frame), triangles }));
  if (isFlat(tree.facets)) throw refuseFlat();

  const crossing = findCrossing(tree);
  if (crossing) {
    const place = describePoint(crossing.map((value, axis) => offset[axis] + scale * value));
    throw invalidDomain(
      `The mesh crosses or lies against itself near ${place}. Unite its parts into one surface, with a Boolean union.`,
    );
  }
  const { patches, flipped } = orientOutward(tree, edges);
  const region = facetedRegion(
    { tree, edges: flipped ? numberEdges(triangles) : edges, connected: patches === 1 },
    frame,
  );
  if (!(region.measure > 0)) throw refuseFlat();
  return { region, offset, scale, mesh: { positions: Array.from(positions), triangles: Array.from(triangles) } };
}

function isFlat(facets: Facets): boolean {
  const { areas, surface } = facets;
  const largest = areas.reduce((best, area, triangle) => (area > areas[best] ? triangle : best), 0);
  const p = surface.positions;
  for (let at = 0; at < p.length; at += 3) {
    if (Math.abs(facets.height(largest, p[at], p[at + 1], p[at + 2])) > MIN_THICKNESS) return false;
  }
  return true;
}

function refuseFlat(): CheegerError {
  return invalidDomain('The mesh is flat: it has no volume. Give a closed surface round a solid.');
}
