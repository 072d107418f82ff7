// The one checker of solids. It shares no code with the refinement: it polls the region only for distances and walls.
import assert from 'node:assert/strict';
import { orient3d } from 'robust-predicates';
import { measureShape } from '../../../../src/solver/core/measure.ts';

const AXES = [0, 1, 2];
const COLUMNS = 12;
/** A ray this way meets no edge of a mesh on a lattice. */
const SKEW = [1, Math.E, Math.PI];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));

/** Closed, facing outward, inside the domain, crossing nothing, and within no other cell. */
export function assertFeasible(region, shapes) {
  const cells = shapes.map(trianglesOf);
  shapes.forEach((shape, cell) => {
    assertClosed(shape);
    assert(measureShape(shape).measure > 0, `cell ${cell} is inside out`);
    const stray = pointsOf(shape).find((point) => !(region.signedDistance(...point) > 0));
    assert(!stray, `cell ${cell} is outside at ${stray}`);
  });
  const walls = region.convex ? [] : trianglesOf(region.surface);
  assertNoCrossing([...cells.flat(), ...walls].flatMap((triangle) => imagesOf(triangle, region)));
  cells.forEach((triangles, cell) => {
    const others = [...cells.filter((other) => other !== triangles), walls].flatMap((other) => spread(other, 5));
    const bounds = boundsOf(pointsOf(shapes[cell]));
    for (const [corner] of others) {
      const shifts = region.periodic ? shiftsInto(bounds, [corner, corner], region.size) : [[0, 0, 0]];
      assert(!shifts.some((shift) => encloses(triangles, minus(corner, shift))), `cell ${cell} holds ${corner}`);
    }
  });
}

export function pointsOf({ positions: p }) {
  return Array.from({ length: p.length / 3 }, (_, i) => [p[3 * i], p[3 * i + 1], p[3 * i + 2]]);
}

function trianglesOf(surface) {
  const [points, t] = [pointsOf(surface), surface.triangles];
  return Array.from({ length: t.length / 3 }, (_, i) => [points[t[3 * i]], points[t[3 * i + 1]], points[t[3 * i + 2]]]);
}

/** Vertices − edges + faces: 2 for each piece, less 2 for each handle. */
export function eulerCharacteristic({ positions, triangles }) {
  return positions.length / 3 - triangles.length / 6;
}

function assertClosed({ positions, triangles }) {
  const count = positions.length / 3;
  const ends = Array.from({ length: count }, () => []);
  triangles.forEach((from, i) => ends[from].push(triangles[i % 3 === 2 ? i - 2 : i + 1]));
  ends.forEach((ring, from) => {
    assert(ring.length, 'a vertex is unused');
    assert.equal(new Set(ring).size, ring.length, 'a half-edge is used twice');
    assert(
      ring.every((to) => to !== from && ends[to].includes(from)),
      'a half-edge has no twin',
    );
  });
}

const spread = (list, count) => list.filter((_, i) => i % Math.ceil(list.length / count) === 0);

function boundsOf(points) {
  const [min, max] = [points[0].slice(), points[0].slice()];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return [min, max];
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

/** Sweeps along x within columns of y and z, and tries every pair whose boxes meet. */
function assertNoCrossing(triangles) {
  const columns = new Map();
  for (const triangle of triangles) {
    const [min, max] = boundsOf(triangle);
    const normal = normalOf(triangle);
    const face = { triangle, min, max, normal, least: 1e-13 * Math.sqrt(dot(normal, normal)) };
    for (let y = Math.floor(COLUMNS * min[1]); y <= COLUMNS * max[1]; y++) {
      for (let z = Math.floor(COLUMNS * min[2]); z <= COLUMNS * max[2]; z++) {
        const key = y * COLUMNS + z;
        if (!columns.has(key)) columns.set(key, []);
        columns.get(key).push(face);
      }
    }
  }
  for (const row of columns.values()) {
    row.sort((a, b) => a.min[0] - b.min[0]);
    row.forEach((a, i) => {
      for (let j = i + 1; j < row.length && row[j].min[0] <= a.max[0]; j++) {
        const b = row[j];
        if (a.min[2] > b.max[2] || b.min[2] > a.max[2] || a.min[1] > b.max[1] || b.min[1] > a.max[1]) continue;
        if (pierces(a.triangle, b) || pierces(b.triangle, a)) assert.fail(`a crossing near ${a.min}`);
      }
    });
  }
}

/** Whether an edge passes through the face. Exact about where, since an edge can lie all but in the face's plane. */
function pierces(sides, { triangle: face, normal, least }) {
  const heights = sides.map((point) => dot(minus(point, face[0]), normal));
  return sides.some((from, i) => {
    const next = (i + 1) % 3;
    if (Math.min(heights[i], heights[next]) > -least || Math.max(heights[i], heights[next]) < least) return false;
    const turns = face.map((corner, j) => orient3d(...from, ...sides[next], ...corner, ...face[(j + 1) % 3]));
    return turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0);
  });
}

/** The s at which from + s × direction passes through the triangle's interior, or NaN. */
function hit([a, b, c], from, direction) {
  const [u, v, offset] = [minus(b, a), minus(c, a), minus(from, a)];
  const volume = dot(u, cross(direction, v));
  const second = dot(offset, cross(direction, v)) / volume;
  const third = dot(direction, cross(offset, u)) / volume;
  return Math.min(second, third, 1 - second - third) > 1e-9 ? dot(v, cross(offset, u)) / volume : NaN;
}

function encloses(triangles, point) {
  return triangles.filter((triangle) => hit(triangle, point, SKEW) > 0).length % 2 === 1;
}

/** That a value is no lower than the least possible, and above it by at most a fraction. */
export function assertAbove(value, least, fraction) {
  assert(
    value >= least * (1 - 1e-12) && value <= least * (1 + fraction),
    `${value} is not within ${fraction} above ${least}`,
  );
}
