// The one check that a plane result's cells lie in the domain, do not overlap, and measure what the result says.
// It shares only the domain's walls with the solver.
import assert from 'node:assert/strict';
import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import { resolveDomain } from '../../src/solver/io/resolve.ts';

/** In unit coordinates: the spacing of the samples of a curved wall, and the distance within which images coincide. */
const WALL_STEP = 2e-4;
const SEAM_TOLERANCE = 1e-9;

/**
 * Throws unless the cells are admissible. They may not even touch walls or each other, unless `slack` allows them
 * a violation of that fraction of the domain's size, as cells with common edges need.
 */
export async function assertAdmissible(result, { slack = 0 } = {}) {
  const { region, offset, scale } = await resolveDomain(result.input.domain);
  const toUnit = (point) => point.map((value, axis) => (value - offset[axis]) / scale);
  const pieces = result.cells.flatMap(({ outline, perimeter, measure }, cell) => {
    const own = outline.map((rings) =>
      describePiece(
        rings.map((ring) => ring.slice(1).map(toUnit)),
        cell,
        region,
      ),
    );
    assert(own.length > 0 && own.every(({ area }) => area > 0), `cell ${cell} is empty, or inside out`);
    assertClose(total(own.map(({ area }) => area)) * scale ** 2, measure, `the area of cell ${cell}`);
    assertClose(
      total(own.flatMap(({ boundary }) => boundary.map(lengthOf))) * scale,
      perimeter,
      `the perimeter of cell ${cell}`,
    );
    return own;
  });
  const walls = region.walls.flatMap(segmentsOf);
  const copies = shiftsOf(region).flatMap((shift) => pieces.map((piece) => ({ ...piece, shift })));
  const boundaries = copies.flatMap(({ boundary, shift }) =>
    boundary.map((edge) => edge.map((point) => plus(point, shift))),
  );
  const obstacles = [...boundaries, ...walls.filter((wall) => wall.exact)];
  const index = new Flatbush(obstacles.length);
  for (const edge of obstacles) index.add(...boxOf(edge));
  index.finish();

  for (const piece of pieces) {
    for (const edge of piece.boundary) {
      const signedDistance = Math.min(
        ...[0, 0.25, 0.5, 0.75].map((fraction) => region.signedDistance(...interpolate(edge, fraction), 0)),
      );
      assert(signedDistance > -slack, `cell ${piece.cell} leaves the domain at ${edge[0]}`);
      const crossed = index
        .search(...boxOf(edge))
        .some((other) => segmentsCross(edge, obstacles[other], Math.max(slack, piece.seamTolerance)));
      assert(!crossed, `cell ${piece.cell} crosses a wall or an outline at ${edge[0]}`);
    }
    const wall = walls.find(([point]) => contains(piece, point, slack));
    assert(!wall, `cell ${piece.cell} covers the wall at ${wall?.[0]}`);
    for (const other of copies) {
      if (other.rings === piece.rings && other.shift.every((value) => value === 0)) continue;
      const within = contains(
        piece,
        plus(interpolate(other.boundary[0], 0.5), other.shift),
        Math.max(slack, piece.seamTolerance),
      );
      assert(!within, `cells ${piece.cell} and ${other.cell} overlap`);
    }
  }
}

/** `boundary` leaves out the two sides of a cut. Those meet their periodic images only to within `seamTolerance`. */
function describePiece(rings, cell, { periodic, size }) {
  const edges = rings.flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]));
  const box = boxOf(rings[0]);
  const wraps = periodic && [0, 1].some((axis) => box[axis + 2] - box[axis] > size[axis] - SEAM_TOLERANCE);
  const isImage = (a, b) =>
    a.every((value, axis) => Math.abs(Math.sin((Math.PI * (value - b[axis])) / size[axis])) < SEAM_TOLERANCE);
  const isCut = ([a, b]) => edges.some(([c, d]) => isImage(a, d) && isImage(b, c) && lengthOf([a, d]) > SEAM_TOLERANCE);
  const [x, y] = rings[0][0];
  const area = total(edges.map(([a, b]) => (a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y))) / 2;
  return {
    cell,
    rings,
    edges,
    box,
    area,
    boundary: wraps ? edges.filter((edge) => !isCut(edge)) : edges,
    seamTolerance: wraps ? SEAM_TOLERANCE : 0,
  };
}

function segmentsOf(wall) {
  const exact = wall.kind === 'line';
  const count = exact ? 1 : Math.ceil(wall.length / WALL_STEP);
  return Array.from({ length: count }, (_, i) =>
    Object.assign([wall.pointAt(i / count), wall.pointAt((i + 1) / count)], { exact }),
  );
}

function shiftsOf({ periodic, size }) {
  const periods = periodic ? [-2, -1, 0, 1, 2] : [0];
  return periods.flatMap((i) => periods.map((j) => [i * size[0], j * size[1]]));
}

/** Whether each segment has its ends more than `slack` to either side of the other. */
function segmentsCross(first, second, slack) {
  const straddles = (edge, ends) => {
    const [a, b] = ends.map((point) => orient2d(...edge[0], ...edge[1], ...point) / lengthOf(edge));
    return Math.min(a, b) < -slack && Math.max(a, b) > slack;
  };
  return straddles(first, second) && straddles(second, first);
}

/** Whether a point lies in a piece, more than `slack` from its edges. */
function contains({ box, edges }, point, slack) {
  const [x, y] = point;
  if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return false;
  let inside = false;
  for (const [a, b] of edges) {
    if (a[1] > y !== b[1] > y && orient2d(a[0], a[1], b[0], b[1], x, y) < 0 === b[1] > a[1]) inside = !inside;
  }
  return inside && edges.every((edge) => distanceTo(edge, point) > slack);
}

function distanceTo([a, b], point) {
  const along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / lengthOf([a, b]) ** 2;
  return lengthOf([point, interpolate([a, b], Math.max(0, Math.min(1, along)))]);
}

function boxOf(points) {
  const ends = (pick) => [0, 1].map((axis) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis]));
  return [...ends(Math.min), ...ends(Math.max)];
}

function assertClose(measured, reported, what) {
  assert(Math.abs(measured / reported - 1) < 1e-8, `${what} is ${measured}, not ${reported}`);
}

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const interpolate = ([a, b], fraction) => [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
const lengthOf = ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
