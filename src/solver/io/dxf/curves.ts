// The curves of each kind of entity, in the entity's own coordinates.
import { EllipticalArc } from '../../domain/curves/arc.js';
import type { Curve } from '../../domain/curves/curve.js';
import { LineSegment } from '../../domain/curves/line.js';
import { affineMapOf, rotation } from '../../domain/curves/matrix.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import { checkCornerCount } from '../../domain/limits.js';
import type { Vec2 } from '../../geometry/vector.js';
import { modulo } from '../../numerics/scalars.js';
import type { DxfRecord } from './records.js';

const CLOSED = 1;
/** An arc is whole if its sweep is within this many degrees of a turn, since 2π is often written to six decimals. */
const WHOLE_TURN_TOLERANCE = 1e-3;
/** A smaller bulge is round-off. */
const MIN_BULGE = 1e-9;

export interface PolylineVertex {
  point: Vec2;
  z: number;
  /** tan(sweep / 4) of the arc to the next vertex: positive if it runs anticlockwise, and 0 for a line. */
  bulge: number;
}

export function lineStroke(record: DxfRecord): Subpath {
  return { curves: segment(record.point(10), record.point(11), 0), closed: false };
}

/** An ARC, or a CIRCLE. */
export function arcStroke(record: DxfRecord): Subpath {
  const radius = Math.abs(record.number(40));
  const [from, to] = record.type === 'ARC' ? [record.number(50), record.number(51)] : [0, 360];
  return ellipticalStroke(record.point(10), [radius, 0], [0, radius], from, to);
}

/** `orientation` is −1 if the ellipse is seen from behind, so that its parameter runs clockwise. */
export function ellipseStroke(record: DxfRecord, orientation: number): Subpath {
  const [x, y] = record.point(11);
  const ratio = orientation * record.number(40);
  const [from, to] = [record.number(41, 0), record.number(42, 2 * Math.PI)].map((angle) => (angle * 180) / Math.PI);
  return ellipticalStroke(record.point(10), [x, y], [-ratio * y, ratio * x], from, to);
}

export function polylineVertex(record: DxfRecord): PolylineVertex {
  return { point: [record.number(10, 0), record.number(20, 0)], z: record.number(30, 0), bulge: record.number(42, 0) };
}

/** An LWPOLYLINE holds its vertices itself. A bulge belongs to the vertex whose x came last. */
export function lightweightVertices(record: DxfRecord): PolylineVertex[] {
  const vertices = record.points(10).map((point) => ({ point, z: 0, bulge: 0 }));
  checkCornerCount(vertices.length);
  let vertex = -1;
  record.codes.forEach((code, index) => {
    if (code === 10) vertex++;
    else if (code === 42 && vertex >= 0) vertices[vertex].bulge = record.numberAt(index);
  });
  return vertices;
}

export function polylineStroke(record: DxfRecord, vertices: PolylineVertex[]): Subpath {
  const closed = record.hasFlag(CLOSED);
  const curves = (closed ? vertices : vertices.slice(0, -1)).flatMap(({ point, bulge }, i) =>
    segment(point, vertices[(i + 1) % vertices.length].point, bulge),
  );
  return { curves, closed };
}

/** The centre of an arc lies (1 − b²) / 4b chords to the left of the chord's midpoint, for the bulge b. */
function segment(start: Vec2, end: Vec2, bulge: number): Curve[] {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  if (dx === 0 && dy === 0) return [];
  if (Math.abs(bulge) < MIN_BULGE) return [new LineSegment(...start, ...end)];
  const left = (1 / bulge - bulge) / 4;
  const [ux, uy] = [left * dy - dx / 2, -left * dx - dy / 2];
  const sign = Math.sign(bulge);
  return [new EllipticalArc(start, end, [ux, uy], [-sign * uy, sign * ux], 4 * Math.atan(Math.abs(bulge)))];
}

/** centre + u cos φ + v sin φ, for φ that grows from one angle to the other, in degrees. */
function ellipticalStroke(centre: Vec2, u: Vec2, v: Vec2, from: number, to: number): Subpath {
  const turn = modulo(to - from, 360);
  const closed = Math.abs(to - from) > 180 && Math.min(turn, 360 - turn) < WHOLE_TURN_TOLERANCE;
  if (u[0] * v[1] === u[1] * v[0] || (turn === 0 && !closed)) return { curves: [], closed: false };
  const { point, vector } = affineMapOf([...u, ...v, ...centre]);
  const [[cos, sin], [endCos, endSin]] = [rotation(from), rotation(closed ? from : to)];
  const sweep = ((closed ? 360 : turn) * Math.PI) / 180;
  const arc = new EllipticalArc(point(cos, sin), point(endCos, endSin), vector(cos, sin), vector(-sin, cos), sweep);
  return { curves: [arc], closed };
}
