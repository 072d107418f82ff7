import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { nextHalfEdge, triangleOf, verticesOf } from '../../../geometry/half-edges.js';
import type { Vec3 } from '../../../geometry/vector.js';

export type DirectedEdge = [from: number, to: number];

/**
 * The constrained Delaunay triangulation of a cell's cross-section on the near face of the box, anticlockwise about
 * `axis`. `section` has the edges in which the surface meets that face, each with the cell on its left. The face's
 * corners lie outside the cell.
 */
export function triangulateCap(points: Vec3[], section: DirectedEdge[], axis: number, period: Vec3): Vec3[] {
  const across = [(axis + 1) % 3, (axis + 2) % 3];
  const boundary = [...section, ...closingEdges(points, section, across, period)];
  if (!boundary.length) return [];
  const vertices = [...new Set(boundary.flat())];
  const indexOf = new Map(vertices.map((vertex, index) => [vertex, index]));
  const edges = boundary.map((edge) => edge.map((vertex) => indexOf.get(vertex)) as DirectedEdge);
  // An enclosing square keeps the boundary, whose points are often collinear, off the convex hull.
  const enclosingSquare = [-1, -1, 2, -1, 2, 2, -1, 2];
  const delaunay = new Delaunator([
    ...vertices.flatMap((vertex) => across.map((i) => points[vertex][i])),
    ...enclosingSquare,
  ]);
  new Constrainautor(delaunay, edges);

  // Delaunator's triangles run clockwise, so those inside contain the boundary's edges reversed. Flood fill from them.
  const { triangles, halfedges } = delaunay;
  const constrained = new Set(edges.map(([from, to]) => `${to},${from}`));
  const isConstrained = (halfEdge: number): boolean =>
    constrained.has(`${triangles[halfEdge]},${triangles[nextHalfEdge(halfEdge)]}`);
  const inside = new Set([...triangles.keys()].filter(isConstrained).map(triangleOf));
  for (const triangle of inside) {
    for (let halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; halfEdge++) {
      if (!isConstrained(halfEdge) && halfedges[halfEdge] >= 0) inside.add(triangleOf(halfedges[halfEdge]));
    }
  }
  return [...inside].map(
    (triangle) =>
      verticesOf(triangles, triangle)
        .map((index) => vertices[index])
        .reverse() as Vec3,
  );
}

/** Where the cross-section reaches a side of the face, its open ends along that side are joined in pairs. */
function closingEdges(points: Vec3[], section: DirectedEdge[], across: number[], period: Vec3): DirectedEdge[] {
  const starts = new Set(section.map(([from]) => from));
  const ends = new Set(section.map(([, to]) => to));
  const openEnds = section.flat().filter((vertex) => starts.has(vertex) !== ends.has(vertex));
  return across.flatMap((fixed, i) =>
    [0, period[fixed]].flatMap((level) => {
      const along = across[1 - i];
      const row = openEnds
        .filter((vertex) => points[vertex][fixed] === level)
        .sort((a, b) => points[a][along] - points[b][along]);
      return row.flatMap((vertex, j): DirectedEdge[] => (ends.has(vertex) ? [[vertex, row[j ^ 1]]] : []));
    }),
  );
}
