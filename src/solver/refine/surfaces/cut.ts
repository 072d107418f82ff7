import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import type { Solid } from '../../core/shape.js';
import { cross, minus, norm, plus, type Vec3 } from '../../geometry/vector.js';
import { fillCap, type Edge } from './cap.js';
import { chooseOrigin } from './cut-origin.js';
import type { CellMesh } from './mesh.js';
import { cornersOf, surveyOf } from './survey.js';
import { AXES } from './vector.js';

/** The faces of the box are bits: 1 << axis for the near one, and this much more for the far one. */
const FAR = 8;

/** A corner of a polygon. */
interface Corner {
  /** All images of one point of the torus share their name: a vertex's number, or the edge on which it was cut. */
  name: number | string;
  point: Vec3;
  /** The faces of the box on which it lies. */
  faces: number;
}

/** Cuts a cell that wraps round a periodic box to one box's worth, and closes it with matching caps. */
export async function cutOpen(scheduler: Scheduler, mesh: CellMesh, period: Vec3): Promise<Solid> {
  const survey = await surveyOf(scheduler, mesh);
  const origin = await chooseOrigin(scheduler, survey, period);
  const vertices: Corner[] = [];
  const known = new Map<Corner['name'], number>();
  const vertexAt = (corner: Corner): number => {
    const key = corner.faces ? `${corner.name}@${corner.faces}` : corner.name;
    const vertex = known.get(key) ?? vertices.push(corner) - 1;
    known.set(key, vertex);
    return vertex;
  };

  const triangles: number[] = [];
  const rims = AXES.map((): Edge[] => []);
  await chunkedLoop(scheduler, survey.faceAreas.length, (triangle) => {
    const corners = cornersOf(survey.corners, triangle).map((point, i): Corner => ({
      name: mesh.triangles[3 * triangle + i],
      point: minus(point, origin),
      faces: 0,
    }));
    let polygons = [corners];
    for (const axis of AXES) polygons = polygons.flatMap((polygon) => slice(polygon, axis, period[axis]));
    for (const ring of polygons.map((polygon) => polygon.map(vertexAt))) {
      ring.forEach((to, i) => {
        const from = ring[(i || ring.length) - 1];
        if (i > 1) triangles.push(ring[0], from, to);
        const shared = vertices[from].faces & vertices[to].faces;
        for (const axis of AXES) if (shared & (1 << axis)) rims[axis].push([from, to]);
      });
    }
  });

  const points = vertices.map(({ point }) => point);
  let cutArea = 0;
  for (const axis of AXES) {
    const opposite = (vertex: number): number =>
      vertexAt({ ...vertices[vertex], faces: vertices[vertex].faces ^ ((1 + FAR) << axis) });
    for (const [a, b, c] of fillCap(points, rims[axis], axis, period)) {
      triangles.push(c, b, a, opposite(a), opposite(b), opposite(c));
      cutArea += norm(cross(minus(points[b], points[a]), minus(points[c], points[a])));
    }
    await scheduler.yield();
  }
  const positions = new Float64Array(3 * points.length);
  points.forEach((point, vertex) => positions.set(plus(point, origin), 3 * vertex));
  return { positions, triangles: new Uint32Array(triangles), cutArea };
}

/** Splits a convex polygon at the multiple of `length` that crosses it, and shifts each part to between 0 and that. */
function slice(polygon: Corner[], axis: number, length: number): Corner[][] {
  const turns = polygon.map(({ point }) => Math.floor(point[axis] / length));
  const [first, last] = [Math.min(...turns), Math.max(...turns)];
  if (first === 0 && last === 0) return [polygon];
  const [below, above]: Corner[][] = [[], []];
  const leveled = ({ name, point, faces }: Corner, level: number, face = 0): Corner => ({
    name,
    point: point.with(axis, level) as Vec3,
    faces: faces | (face << axis),
  });
  polygon.forEach((from, i) => {
    const next = (i + 1) % polygon.length;
    (turns[i] === first ? below : above).push(leveled(from, from.point[axis] - turns[i] * length));
    if (turns[i] === turns[next]) return;
    const to = polygon[next];
    const way = minus(to.point, from.point);
    const crossing = {
      name: `${axis}(${[from.name, to.name].sort().join()})`,
      point: plus(from.point, way, (last * length - from.point[axis]) / way[axis]),
      faces: from.faces & to.faces,
    };
    below.push(leveled(crossing, length, FAR));
    above.push(leveled(crossing, 0, 1));
  });
  return first === last ? [below] : [below, above];
}
