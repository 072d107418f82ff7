import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { nextHalfEdge, triangleOf } from '../../geometry/half-edges.js';
import type { Vec3 } from '../../geometry/vector.js';
import { verticesOf } from './mesh.js';

export type Edge = [from: number, to: number];

/**
 * Triangulates a cell's section with the near face of the box, anticlockwise about `axis`. The `rim` holds the edges in
 * which the surface meets that face, each with the section on its left. The face's corners lie outside the cell.
 */
export function fillCap(points: Vec3[], rim: Edge[], axis: number, period: Vec3): Vec3[] {
  const across = [(axis + 1) % 3, (axis + 2) % 3];
  const outline = [...rim, ...closingEdges(points, rim, across, period)];
  if (!outline.length) return [];
  const vertices = [...new Set(outline.flat())];
  const indexOf = new Map(vertices.map((vertex, index) => [vertex, index]));
  const edges = outline.map((edge) => edge.map((vertex) => indexOf.get(vertex)) as Edge);
  // A frame keeps the outline, whose points often lie in a row, off the hull.
  const frame = [-1, -1, 2, -1, 2, 2, -1, 2];
  const delaunay = new Delaunator([...vertices.flatMap((vertex) => across.map((i) => points[vertex][i])), ...frame]);
  new Constrainautor(delaunay, edges);

  // Delaunator's triangles run clockwise, so those inside hold the outline's edges reversed.
  const { triangles, halfedges } = delaunay;
  const walls = new Set(edges.map(([from, to]) => `${to},${from}`));
  const isWall = (side: number): boolean => walls.has(`${triangles[side]},${triangles[nextHalfEdge(side)]}`);
  const inside = new Set([...triangles.keys()].filter(isWall).map(triangleOf));
  for (const triangle of inside) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (!isWall(side) && halfedges[side] >= 0) inside.add(triangleOf(halfedges[side]));
    }
  }
  return [...inside].map(
    (triangle) =>
      verticesOf(triangles, triangle)
        .map((index) => vertices[index])
        .reverse() as Vec3,
  );
}

/** Where the section reaches a side of the face, the rim's loose ends along that side are joined in pairs. */
function closingEdges(points: Vec3[], rim: Edge[], across: number[], period: Vec3): Edge[] {
  const starts = new Set(rim.map(([from]) => from));
  const ends = new Set(rim.map(([, to]) => to));
  const loose = rim.flat().filter((vertex) => starts.has(vertex) !== ends.has(vertex));
  return across.flatMap((fixed, i) =>
    [0, period[fixed]].flatMap((level) => {
      const along = across[1 - i];
      const row = loose
        .filter((vertex) => points[vertex][fixed] === level)
        .sort((a, b) => points[a][along] - points[b][along]);
      return row.flatMap((vertex, j): Edge[] => (ends.has(vertex) ? [[vertex, row[j ^ 1]]] : []));
    }),
  );
}
