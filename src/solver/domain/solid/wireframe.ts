import type { DomainGeometry, ResolvedDomain, SolidRegion } from '../../core/region.js';
import { nextHalfEdge, numberEdges, triangleOf, type TriangleMesh } from '../../geometry/half-edges.js';
import { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { dot, vectorAt } from '../../geometry/vector.js';
import { boxSurface } from './box.js';

/** Faces that meet at more than 20° make a crease. */
const CREASE_COSINE = Math.cos(Math.PI / 9);

/** The geometry with which a solid domain is drawn. A periodic one is drawn as its box. */
export function solidGeometry({ region, offset, scale, unit }: ResolvedDomain): DomainGeometry {
  if (region.dimension !== 3) throw new TypeError('The region is not a solid.');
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
  const { corners, normals, areas } = new PackedTriangles(surface);
  const { edgeOf, twin } = numberEdges(surface.triangles);
  const isSmooth = (a: number, b: number): boolean =>
    areas[a] * areas[b] === 0 || dot(vectorAt(normals, a), vectorAt(normals, b)) > CREASE_COSINE;
  const segments: number[] = [];
  edgeOf.forEach((edge, halfEdge) => {
    if (edge !== halfEdge || (twin[halfEdge] >= 0 && isSmooth(triangleOf(halfEdge), triangleOf(twin[halfEdge]))))
      return;
    for (const end of [halfEdge, nextHalfEdge(halfEdge)]) segments.push(...vectorAt(corners, end));
  });
  return segments;
}

/** Where the three planes that halve the bounding box cut the walls. */
function middleSections({ surface: { positions, triangles }, size }: SolidRegion): number[] {
  const segments: number[] = [];
  size.forEach((length, axis) => {
    // A plane that cuts a triangle cuts two of its edges, which give the two ends of a segment.
    triangles.forEach((from, halfEdge) => {
      const to = triangles[nextHalfEdge(halfEdge)];
      const before = positions[3 * from + axis] - length / 2;
      const after = positions[3 * to + axis] - length / 2;
      if (before > 0 === after > 0) return;
      const t = before / (before - after);
      for (let i = 0; i < 3; i++) segments.push((1 - t) * positions[3 * from + i] + t * positions[3 * to + i]);
    });
  });
  return segments;
}
