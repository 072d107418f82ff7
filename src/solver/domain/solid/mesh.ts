import type { Mesh } from '../../types.js';
import { describePoint, invalidDomain } from '../wording.js';
import { checkMesh } from './check-mesh.js';
import { closeSurface } from './close.js';
import { findCrossing } from './crossing.js';
import { numberEdges } from './edges.js';
import { facetedRegion } from './faceted.js';
import { Facets } from './facets.js';
import { orientOutward } from './orient.js';
import { frameOf, toUnit, type PlacedSolid } from './placed.js';
import { TriangleTree } from './triangle-tree.js';

/** A volume below this share of the cube on the longest side is rounding. */
const LEAST_VOLUME = 1e-12;

/** The solid that a closed mesh bounds, filled even-odd, and that mesh welded and facing outward. */
export function meshSolid(input: unknown): PlacedSolid & { mesh: Mesh } {
  const { positions, triangles, edges } = closeSurface(checkMesh(input));
  const frame = frameOf(positions);
  const { offset, scale } = frame;
  const tree = new TriangleTree(new Facets({ positions: toUnit(positions, frame), triangles }));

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
  if (!(region.measure > LEAST_VOLUME)) {
    throw invalidDomain('The mesh is flat: it has no volume. Give a closed surface round a solid.');
  }
  return { region, offset, scale, mesh: { positions: Array.from(positions), triangles: Array.from(triangles) } };
}
