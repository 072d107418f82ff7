import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { Solid } from '../../../core/shape.js';
import { cornersOf } from '../../../geometry/mesh/triangle.js';
import { AXES, cross, minus, norm, plus, type Vec3 } from '../../../geometry/vector.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { computeGeometry } from '../mesh/geometry.js';
import { triangulateCap, type DirectedEdge } from './cap.js';
import { chooseCutOrigin } from './cut-origin.js';

/** The faces of the box are bits: 1 << axis for the near one, and this much more for the far one. */
const FAR = 8;

/** A vertex of a clipped triangle. */
interface CutVertex {
  /** All images of one point of the torus have one id: a vertex's index, or the edge on which the point was cut. */
  id: number | string;
  point: Vec3;
  /** The faces of the box on which it lies. */
  faces: number;
}

/** Cuts a cell that wraps round a periodic box to one period, and closes it with matching caps. */
export async function cutToPeriod(scheduler: Scheduler, mesh: CellMesh, period: Vec3): Promise<Solid> {
  const geometry = await computeGeometry(scheduler, mesh);
  const origin = await chooseCutOrigin(scheduler, geometry, period);
  const vertices: CutVertex[] = [];
  const known = new Map<CutVertex['id'], number>();
  const vertexAt = (corner: CutVertex): number => {
    const key = corner.faces ? `${corner.id}@${corner.faces}` : corner.id;
    const vertex = known.get(key) ?? vertices.push(corner) - 1;
    known.set(key, vertex);
    return vertex;
  };

  const triangles: number[] = [];
  const sections = AXES.map((): DirectedEdge[] => []);
  await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) => {
    const corners = cornersOf(geometry.corners, triangle).map((point, i): CutVertex => ({
      id: mesh.triangles[3 * triangle + i],
      point: minus(point, origin),
      faces: 0,
    }));
    let polygons = [corners];
    for (const axis of AXES) polygons = polygons.flatMap((polygon) => splitPolygon(polygon, axis, period[axis]));
    for (const ring of polygons.map((polygon) => polygon.map(vertexAt))) {
      ring.forEach((to, i) => {
        const from = ring[(i || ring.length) - 1];
        if (i > 1) triangles.push(ring[0], from, to);
        const shared = vertices[from].faces & vertices[to].faces;
        for (const axis of AXES) if (shared & (1 << axis)) sections[axis].push([from, to]);
      });
    }
  });

  const points = vertices.map(({ point }) => point);
  let cutArea = 0;
  for (const axis of AXES) {
    const opposite = (vertex: number): number =>
      vertexAt({ ...vertices[vertex], faces: vertices[vertex].faces ^ ((1 + FAR) << axis) });
    for (const [a, b, c] of triangulateCap(points, sections[axis], axis, period)) {
      triangles.push(c, b, a, opposite(a), opposite(b), opposite(c));
      cutArea += norm(cross(minus(points[b], points[a]), minus(points[c], points[a])));
    }
    await scheduler.yield();
  }
  const positions = new Float64Array(3 * points.length);
  points.forEach((point, vertex) => positions.set(plus(point, origin), 3 * vertex));
  return { positions, triangles: new Uint32Array(triangles), cutArea };
}

/** Splits a convex polygon at the multiple of `length` that crosses it, and shifts each part into [0, length]. */
function splitPolygon(polygon: CutVertex[], axis: number, length: number): CutVertex[][] {
  const images = polygon.map(({ point }) => Math.floor(point[axis] / length));
  const [first, last] = [Math.min(...images), Math.max(...images)];
  if (first === 0 && last === 0) return [polygon];
  const [below, above]: CutVertex[][] = [[], []];
  const atLevel = ({ id, point, faces }: CutVertex, level: number, face = 0): CutVertex => ({
    id,
    point: point.with(axis, level) as Vec3,
    faces: faces | (face << axis),
  });
  polygon.forEach((from, i) => {
    const next = (i + 1) % polygon.length;
    (images[i] === first ? below : above).push(atLevel(from, from.point[axis] - images[i] * length));
    if (images[i] === images[next]) return;
    const to = polygon[next];
    const edge = minus(to.point, from.point);
    const crossing = {
      id: `${axis}(${[from.id, to.id].sort().join()})`,
      point: plus(from.point, edge, (last * length - from.point[axis]) / edge[axis]),
      faces: from.faces & to.faces,
    };
    below.push(atLevel(crossing, length, FAR));
    above.push(atLevel(crossing, 0, 1));
  });
  return first === last ? [below] : [below, above];
}
