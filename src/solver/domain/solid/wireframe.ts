import type { DomainGeometry, ResolvedDomain, SolidRegion, TriangleMesh } from '../../core/region.js';
import { nextHalfEdge, numberEdges, triangleOf } from '../../geometry/half-edges.js';
import { boxSurface } from './box.js';
import { Facets } from './facets.js';

/** Faces that meet at more than 20° make a crease. */
const CREASE_COSINE = Math.cos(Math.PI / 9);

/** What it takes to draw a solid domain. A periodic one is drawn as its box. */
export function solidGeometry({ region, offset, scale, unit }: ResolvedDomain): DomainGeometry {
  if (region.dimension !== 3) throw new TypeError('A solid backdrop needs a solid region.');
  const surface = region.periodic ? boxSurface(region.size) : region.surface;
  const toUser = (points: ArrayLike<number>): number[] =>
    Array.from(points, (value, i) => offset[i % 3] + scale * value);
  const sharp = creases(surface);
  return {
    dimension: 3,
    min: [...offset],
    max: toUser(region.size),
    periodic: region.periodic,
    unit,
    measure: region.measure * scale ** 3,
    surface: { positions: toUser(surface.positions), triangles: Array.from(surface.triangles) },
    edges: toUser(sharp.length > 0 && region.faceted ? sharp : [...sharp, ...middleSections(region)]),
  };
}

function creases(surface: TriangleMesh): number[] {
  const { corners, normals, areas } = new Facets(surface);
  const { edgeOf, twin } = numberEdges(surface.triangles);
  const isSmooth = (a: number, b: number): boolean =>
    areas[a] * areas[b] === 0 ||
    normals[3 * a] * normals[3 * b] +
      normals[3 * a + 1] * normals[3 * b + 1] +
      normals[3 * a + 2] * normals[3 * b + 2] >
      CREASE_COSINE;
  const segments: number[] = [];
  edgeOf.forEach((edge, side) => {
    if (edge !== side || (twin[side] >= 0 && isSmooth(triangleOf(side), triangleOf(twin[side])))) return;
    for (const end of [side, nextHalfEdge(side)]) segments.push(...corners.subarray(3 * end, 3 * end + 3));
  });
  return segments;
}

/** Where the three planes that halve the bounding box cut the walls. */
function middleSections({ surface: { positions, triangles }, size }: SolidRegion): number[] {
  const segments: number[] = [];
  size.forEach((length, axis) => {
    // A triangle that a plane cuts has two cut sides in a row, and they give the two ends of a segment.
    triangles.forEach((from, side) => {
      const to = triangles[nextHalfEdge(side)];
      const before = positions[3 * from + axis] - length / 2;
      const after = positions[3 * to + axis] - length / 2;
      if (before > 0 === after > 0) return;
      const t = before / (before - after);
      for (let i = 0; i < 3; i++) segments.push((1 - t) * positions[3 * from + i] + t * positions[3 * to + i]);
    });
  });
  return segments;
}
