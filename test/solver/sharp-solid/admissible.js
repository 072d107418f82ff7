// The one checker of solids. It shares no code with the refinement: it asks the region only for depths and walls.
import assert from 'node:assert/strict';
import { measureShape } from '../../../src/solver/sharp/measure.ts';

const AXES = [0, 1, 2];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));

/** Closed, facing outward, inside the domain, crossing nothing, and within no other cell. */
export function assertAdmissible(region, shapes) {
  const cells = shapes.map(trianglesOf);
  shapes.forEach((shape, cell) => {
    assertClosed(shape);
    assert(measureShape(shape).measure > 0, `cell ${cell} is inside out`);
    for (const corner of cells[cell].flat())
      assert(region.depth(...corner) > 0, `cell ${cell} is outside at ${corner}`);
  });
  const walls = region.convex ? [] : trianglesOf(region.surface);
  assertNoCrossing([...cells.flat(), ...walls].flatMap((triangle) => imagesOf(triangle, region)));
  cells.forEach((triangles, cell) => {
    const others = [...cells.filter((other) => other !== triangles), walls].flatMap((other) => spread(other, 5));
    for (const [corner] of others) {
      const shifts = region.periodic
        ? shiftsInto(boundsOf(triangles.flat()), [corner, corner], region.size)
        : [[0, 0, 0]];
      assert(!shifts.some((shift) => encloses(triangles, minus(corner, shift))), `cell ${cell} holds ${corner}`);
    }
  });
}

export function trianglesOf({ positions, triangles }) {
  const point = (side) => Array.from(positions.subarray(3 * triangles[side], 3 * triangles[side] + 3));
  return Array.from({ length: triangles.length / 3 }, (_, t) => AXES.map((i) => point(3 * t + i)));
}

/** Vertices − edges + faces: 2 for each piece, less 2 for each handle. */
export function eulerNumber({ positions, triangles }) {
  return positions.length / 3 - triangles.length / 6;
}

function assertClosed({ positions, triangles }) {
  const count = positions.length / 3;
  const ends = Array.from(triangles, (from, side) => [from, triangles[side % 3 === 2 ? side - 2 : side + 1]]);
  const sides = new Set(ends.map(([from, to]) => from * count + to));
  assert.equal(sides.size, triangles.length, 'a side is used twice');
  assert(
    ends.every(([from, to]) => from !== to && sides.has(to * count + from)),
    'a side has no twin',
  );
  assert.equal(new Set(triangles).size, count, 'a vertex is unused');
}

const spread = (list, count) => list.filter((_, i) => i % Math.ceil(list.length / count) === 0);

function boundsOf(points) {
  return [Math.min, Math.max].map((pick) =>
    AXES.map((axis) => points.reduce((end, p) => pick(end, p[axis]), points[0][axis])),
  );
}

/** The whole periods that, taken from the second box, make it meet the first. */
function shiftsInto([min, max], [low, high], period) {
  const [xs, ys, zs] = AXES.map((axis) => {
    const first = Math.ceil((low[axis] - max[axis]) / period[axis]);
    const last = Math.floor((high[axis] - min[axis]) / period[axis]);
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * period[axis]);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
}

function imagesOf(triangle, { periodic, size }) {
  if (!periodic) return [triangle];
  return shiftsInto([[0, 0, 0], size], boundsOf(triangle), size).map((shift) => triangle.map((p) => minus(p, shift)));
}

/** Sweeps along x within strips of y, and tries every pair whose boxes meet. */
function assertNoCrossing(triangles) {
  const strips = new Map();
  for (const triangle of triangles) {
    const [min, max] = boundsOf(triangle);
    for (let strip = Math.floor(32 * min[1]); strip <= 32 * max[1]; strip++) {
      if (!strips.has(strip)) strips.set(strip, []);
      strips.get(strip).push({ triangle, min, max });
    }
  }
  for (const row of strips.values()) {
    row.sort((a, b) => a.min[0] - b.min[0]);
    row.forEach((a, i) => {
      for (let j = i + 1; j < row.length && row[j].min[0] <= a.max[0]; j++) {
        const b = row[j];
        if (a.min[2] > b.max[2] || b.min[2] > a.max[2] || a.min[1] > b.max[1] || b.min[1] > a.max[1]) continue;
        if (pierces(a.triangle, b.triangle) || pierces(b.triangle, a.triangle)) assert.fail(`a crossing near ${a.min}`);
      }
    });
  }
}

function pierces(sides, face) {
  return sides.some((from, i) => {
    const way = minus(sides[(i + 1) % 3], from);
    const share = hit(face, from, way);
    const rise = Math.abs(dot(way, normalOf(face))) / Math.hypot(...normalOf(face));
    return share * rise > 1e-13 && (1 - share) * rise > 1e-13;
  });
}

/** The s at which from + s × way passes through the triangle's interior, or NaN. */
function hit([a, b, c], from, way) {
  const [u, v, offset] = [minus(b, a), minus(c, a), minus(from, a)];
  const volume = dot(u, cross(way, v));
  const second = dot(offset, cross(way, v)) / volume;
  const third = dot(way, cross(offset, u)) / volume;
  return Math.min(second, third, 1 - second - third) > 1e-9 ? dot(v, cross(offset, u)) / volume : NaN;
}

function encloses(triangles, point) {
  return triangles.filter((triangle) => hit(triangle, point, [0.31, 0.57, 0.76]) > 0).length % 2 === 1;
}

/** That a value is no lower than the least possible, and above it by at most a share. */
export function assertAbove(value, least, share) {
  assert(
    value >= least * (1 - 1e-12) && value <= least * (1 + share),
    `${value} is not within ${share} above ${least}`,
  );
}
