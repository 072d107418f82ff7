// At a minimum every border is a circular arc. With chord c, and angle θ between chord and arc, positive to the right,
// its length is c·θ / sin θ, and the area between it and the chord is c²·(θ − sin θ cos θ) / (4 sin²θ).
import { polygonArea } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { lerp } from '../../../numerics/scalars.js';
import type { Border, NetworkNode } from './network.js';
import { MAX_FITTED_ANGLE } from '../parameters.js';

/** Below this the series are exact to rounding, and the closed forms are not. */
const SMALL_ANGLE = 1e-3;
/** With fewer, a border that wraps round a periodic box would look like the twin edges of a cut. */
const MIN_EDGES = 3;
/** The limits of Newton's method for an angle. The error is about the square of the last change. */
const MAX_ITERATIONS = 8;
const ANGLE_TOLERANCE = 1e-5;

/** The length and area of an arc on a chord of 1, and their derivatives in θ. */
export class UnitArc {
  length = 1;
  lengthDerivative = 0;
  lengthSecondDerivative = 1 / 3;
  area = 0;
  areaDerivative = 1 / 6;
  areaSecondDerivative = 0;

  setAngle(angle: number): this {
    if (Math.abs(angle) < SMALL_ANGLE) {
      const square = angle * angle;
      this.length = 1 + square / 6;
      this.lengthDerivative = angle / 3;
      this.lengthSecondDerivative = 1 / 3;
      this.area = angle / 6 + (angle * square) / 45;
      this.areaDerivative = 1 / 6 + square / 15;
      this.areaSecondDerivative = (2 * angle) / 15;
      return this;
    }
    const sin = Math.sin(angle);
    const cos = Math.cos(angle);
    this.length = angle / sin;
    this.lengthDerivative = (sin - angle * cos) / (sin * sin);
    this.lengthSecondDerivative = this.length - (2 * this.lengthDerivative * cos) / sin;
    this.area = (angle - sin * cos) / (4 * sin * sin);
    this.areaDerivative = this.lengthDerivative / (2 * sin);
    this.areaSecondDerivative = (this.lengthSecondDerivative - 2 * this.areaDerivative * cos) / (2 * sin);
    return this;
  }
}

const scratch = new UnitArc();

/** The angle of the arc with the border's ends and area, by Newton's method. Infinite if the border nearly closes. */
export function angleOf(border: Border): number {
  const area = polygonArea(border.points) / chordOf(border) ** 2;
  if (!(Math.abs(area) < 1)) return Infinity;
  let angle = Math.atan(6 * area) * (1 + Math.abs(area) / 2);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const change = (scratch.setAngle(angle).area - area) / scratch.areaDerivative;
    angle -= change;
    if (Math.abs(change) < ANGLE_TOLERANCE) break;
  }
  return angle;
}

export function chordOf({ points }: Border): number {
  return Math.sqrt((points[points.length - 2] - points[0]) ** 2 + (points[points.length - 1] - points[1]) ** 2);
}

/** Bisects the border until one arc can stand for each part. */
export function splitBends(border: Border): Border[] {
  if (border.points.length < 6 || Math.abs(angleOf(border)) < MAX_FITTED_ANGLE) return [border];
  const middle = 2 * Math.floor(border.points.length / 4);
  const node: NetworkNode = {};
  const halves = [
    { ...border, to: node, points: border.points.slice(0, middle + 2) },
    { ...border, from: node, points: border.points.slice(middle) },
  ];
  return halves.flatMap(splitBends);
}

/** A polyline along the arc, stretched away from its chord so that it has exactly the arc's area. */
export function arcPolyline([ax, ay]: Vec2, [bx, by]: Vec2, angle: number, turnPerVertex: number): number[] {
  const edges = Math.max(MIN_EDGES, Math.ceil((2 * Math.abs(angle)) / turnPerVertex));
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  // First on the chord from (0, 0) to (1, 0).
  const points = [0, 0];
  for (let i = 1; i < edges; i++) {
    const turn = angle * ((2 * i) / edges - 1);
    if (Math.abs(angle) < SMALL_ANGLE) points.push(i / edges, -1);
    else points.push(0.5 + Math.sin(turn) / (2 * sin), (cos - Math.cos(turn)) / (2 * sin));
  }
  points.push(1, 0);
  const stretch = scratch.setAngle(angle).area / polygonArea(points);
  for (let i = 0; i < points.length; i += 2) {
    const along = points[i];
    const off = stretch * points[i + 1];
    points[i] = lerp(ax, bx, along) - off * (by - ay);
    points[i + 1] = lerp(ay, by, along) + off * (bx - ax);
  }
  return points;
}
