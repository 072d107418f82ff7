import type { Triple } from '../../domain/region.js';
import { modulo } from '../../numbers.js';
import type { Solid } from '../shape.js';
import { fillCap } from './cap.js';
import type { CellMesh } from './mesh.js';
import { cornersOf, surveyOf, type Survey } from './survey.js';
import { at, AXES, cross, minus, norm, plus, times } from './vector.js';

/** Levels closer than this are one level, but for rounding. */
const LEAST_GAP = 1e-9;

/** A corner of a polygon on the torus. All images of one point share its name. */
interface Corner {
  name: string;
  point: Triple;
  /** The axes, as bits, along which it lies on a cutting plane. */
  planes: number;
}

/** Cuts a cell that wraps round a periodic box to one box's worth, and closes it with matching caps. */
export function cutOpen(mesh: CellMesh, period: Triple): Solid {
  const survey = surveyOf(mesh);
  const origin = chooseOrigin(survey, period);
  const points: Triple[] = [];
  const triangles: number[] = [];
  const known = new Map<string, number>();
  /** For each vertex: its name, and the faces of the box on which it lies, as bit `axis` or, if far, `3 + axis`. */
  const places: { name: string; faces: number }[] = [];
  const vertexAt = (name: string, faces: number, point: Triple): number => {
    const key = `${name}@${faces}`;
    if (!known.has(key)) {
      places.push({ name, faces });
      points.push(
        point.map((x, axis) => ((faces >> axis) & 9 ? ((faces >> (3 + axis)) & 1) * period[axis] : x)) as Triple,
      );
    }
    const vertex = known.get(key) ?? points.length - 1;
    known.set(key, vertex);
    return vertex;
  };

  const rims = AXES.map((): [number, number][] => []);
  survey.faceAreas.forEach((_, triangle) => {
    const corners = cornersOf(survey.corners, triangle).map((point, i) => {
      return { name: `${mesh.triangles[3 * triangle + i]}`, point: minus(point, origin), planes: 0 };
    });
    let polygons = [corners];
    for (const axis of AXES) polygons = polygons.flatMap((polygon) => slice(polygon, axis, period[axis]));
    for (const polygon of polygons) {
      const ring = polygon.map(({ name, point, planes }) => {
        const far = AXES.reduce((bits: number, axis) => bits | (+(point[axis] > period[axis] / 2) << axis), 0);
        return vertexAt(name, (planes & ~far) | ((planes & far) << 3), point);
      });
      ring.forEach((to, i) => {
        const from = ring[(i + ring.length - 1) % ring.length];
        if (i > 1) triangles.push(ring[0], from, to);
        for (const axis of AXES) if (places[from].faces & places[to].faces & (1 << axis)) rims[axis].push([from, to]);
      });
    }
  });

  let cutArea = 0;
  for (const axis of AXES) {
    const opposite = (vertex: number): number =>
      vertexAt(places[vertex].name, places[vertex].faces ^ (9 << axis), points[vertex]);
    for (const [a, b, c] of fillCap(points, rims[axis], axis, period)) {
      triangles.push(c, b, a, opposite(a), opposite(b), opposite(c));
      cutArea += norm(cross(minus(points[b], points[a]), minus(points[c], points[a])));
    }
  }
  const positions = new Float64Array(points.flatMap((point) => plus(point, origin)));
  return { positions, triangles: new Uint32Array(triangles), cutArea };
}

/** A corner for the box that lies outside the cell, on planes that miss the cell along every axis where one can. */
function chooseOrigin(survey: Survey, period: Triple): Triple {
  const { corners, faceNormals, faceAreas } = survey;
  // Odd shares keep the planes off the vertices of a regular mesh.
  const largest = faceAreas.indexOf(faceAreas.reduce((top, area) => Math.max(top, area)));
  const [a, b, c] = cornersOf(corners, largest);
  const onSurface = plus(plus(times(a, Math.SQRT1_2 / 2), b, 1 / Math.PI), c, 1 - Math.SQRT1_2 / 2 - 1 / Math.PI);
  const outside = plus(onSurface, at(faceNormals, largest), 1e-3 * Math.sqrt(faceAreas[largest]));
  return AXES.map((axis) => emptyPlane(survey, axis, period[axis]) ?? outside[axis]) as Triple;
}

/** A level along an axis that the cell does not reach, if there is one: a gap above a summit that faces up. */
function emptyPlane({ mesh, corners, normals, faceAreas }: Survey, axis: number, length: number): number | undefined {
  const spans = Array.from(faceAreas, (_, triangle) => {
    const levels = cornersOf(corners, triangle).map((corner) => corner[axis]);
    const [bottom, top] = [Math.min(...levels), Math.max(...levels)];
    const summit = mesh.triangles[3 * triangle + levels.indexOf(top)];
    const low = modulo(bottom, length);
    return { low, high: low + top - bottom, facesUp: normals[3 * summit + axis] > 0 };
  }).sort((a, b) => a.low - b.low);
  const last = spans.reduce((top, span) => (span.high > top.high ? span : top));
  let below = { ...last, high: last.high - length };
  for (const span of spans) {
    if (span.low > below.high + LEAST_GAP && below.facesUp) return (span.low + below.high) / 2;
    if (span.high > below.high) below = span;
  }
  return undefined;
}

/** Splits a convex polygon at the multiple of `length` that crosses it, and shifts each part to between 0 and that. */
function slice(polygon: Corner[], axis: number, length: number): Corner[][] {
  const turnOf = ({ point }: Corner): number => Math.floor(point[axis] / length);
  const parts = new Map(polygon.map((corner) => [turnOf(corner), [] as Corner[]]));
  const add = (turn: number, corner: Corner): void => {
    const point: Triple = [...corner.point];
    point[axis] -= turn * length;
    parts.get(turn)?.push({ ...corner, point });
  };
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    add(turnOf(from), from);
    if (turnOf(from) === turnOf(to)) return;
    const share =
      (Math.max(turnOf(from), turnOf(to)) * length - from.point[axis]) / (to.point[axis] - from.point[axis]);
    const crossing = {
      name: `${axis}(${[from.name, to.name].sort().join()})`,
      point: plus(from.point, minus(to.point, from.point), share),
      planes: (from.planes & to.planes) | (1 << axis),
    };
    add(turnOf(from), crossing);
    add(turnOf(to), crossing);
  });
  return [...parts.values()];
}
