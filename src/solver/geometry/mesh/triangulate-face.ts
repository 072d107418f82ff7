import earcut from 'earcut';

/** A face need not be convex. It is triangulated by ear clipping, in its largest projection on a coordinate plane. */
export function triangulateFace(face: number[], positions: ArrayLike<number>): number[] {
  if (face.length === 3) return face;
  const projectAlong = (axis: number): number[] =>
    face.flatMap((vertex) =>
      [1, 2].map((i) => positions[3 * vertex + ((axis + i) % 3)] - positions[3 * face[0] + ((axis + i) % 3)]),
    );
  const projections = [0, 1, 2].map(projectAlong);
  const areas = projections.map(doubleArea);
  const triangles = earcut(projections[areas.indexOf(Math.max(...areas))] ?? []);
  return withSkippedVertices(triangles, face.length).map((i) => face[i]);
}

function doubleArea(ring: number[]): number {
  let sum = 0;
  for (let at = 2; at < ring.length; at += 2) sum += ring[at - 2] * ring[at + 1] - ring[at - 1] * ring[at];
  return Math.abs(sum);
}

/** Earcut skips collinear vertices. The adjacent face uses them, so degenerate triangles are added to close the mesh. */
function withSkippedVertices(triangles: number[], count: number): number[] {
  const used = new Set(triangles);
  if (used.size === count) return triangles;
  const start = triangles[0] ?? 0;
  for (let step = 1, anchor = start; step < count; step++) {
    const vertex = (start + step) % count;
    if (used.has(vertex)) anchor = vertex;
    else triangles.push(anchor, vertex, (vertex + 1) % count);
  }
  return triangles;
}
