// At rest every curve is a circular arc. With chord c, and angle θ between chord and arc, positive to the right:
// its length is c·θ / sin θ, and the area between it and the chord is c²·(θ − sin θ cos θ) / (4 sin²θ).
import type { Vec2 } from '../../geometry/vector.js';
import { areaOf, endOf, startOf, type Curve, type Node } from './network.js';

/** Below this the series are exact to rounding, and the closed forms are not. */
const SMALL_ANGLE = 1e-3;
/** A curve that bends more than this is taken as two arcs. */
const LARGEST_FIT = 1.3;
/** A drawn arc turns by this many radians at each vertex, which makes it longer by a 24th of that squared. */
const TURN_PER_VERTEX = 0.004;
/** With fewer, a border right round a periodic box would look like the two sides of a cut. */
const FEWEST_PARTS = 3;

/** The length and area of an arc on a chord of 1, and their derivatives in θ. */
export function arcFigures(angle: number): { length: number; lengthSlope: number; area: number; areaSlope: number } {
  if (Math.abs(angle) < SMALL_ANGLE) {
    return {
      length: 1 + angle ** 2 / 6,
      lengthSlope: angle / 3,
      area: angle / 6 + angle ** 3 / 45,
      areaSlope: 1 / 6 + angle ** 2 / 15,
    };
  }
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const lengthSlope = (sin - angle * cos) / sin ** 2;
  return {
    length: angle / sin,
    lengthSlope,
    area: (angle - sin * cos) / (4 * sin ** 2),
    areaSlope: lengthSlope / (2 * sin),
  };
}

/** The angle of the arc that has the curve's ends and its area. Infinite for a curve that closes. */
export function angleOf(curve: Curve): number {
  const area = areaOf(curve.points) / chordOf(curve) ** 2;
  if (!(Math.abs(area) < 1)) return Infinity;
  let angle = Math.atan(6 * area) * 1.3;
  for (let round = 0; round < 8; round++) {
    const figures = arcFigures(angle);
    angle -= (figures.area - area) / figures.areaSlope;
  }
  return angle;
}

export function chordOf(curve: Curve): number {
  const [[ax, ay], [bx, by]] = [startOf(curve), endOf(curve)];
  return Math.hypot(bx - ax, by - ay);
}

/** The curve, in as many parts as it takes for each to be like an arc. */
export function splitBends(curve: Curve): Curve[] {
  if (curve.points.length < 6 || Math.abs(angleOf(curve)) < LARGEST_FIT) return [curve];
  const middle = 2 * Math.floor(curve.points.length / 4);
  const node: Node = {};
  const halves = [
    { ...curve, to: node, points: curve.points.slice(0, middle + 2) },
    { ...curve, from: node, points: curve.points.slice(middle) },
  ];
  return halves.flatMap(splitBends);
}

/** A polyline along the arc, stretched off its chord so that it has the arc's very area. */
export function drawArc([ax, ay]: Vec2, [bx, by]: Vec2, angle: number): number[] {
  const parts = Math.max(FEWEST_PARTS, Math.ceil((2 * Math.abs(angle)) / TURN_PER_VERTEX));
  const shape = Array.from({ length: parts - 1 }, (_, i) => {
    const turned = angle * ((2 * (i + 1)) / parts - 1);
    if (Math.abs(angle) < SMALL_ANGLE) return [(i + 1) / parts, -1];
    return [
      0.5 + Math.sin(turned) / (2 * Math.sin(angle)),
      (Math.cos(angle) - Math.cos(turned)) / (2 * Math.sin(angle)),
    ];
  });
  const stretch = arcFigures(angle).area / areaOf([0, 0, ...shape.flat(), 1, 0]);
  const [dx, dy] = [bx - ax, by - ay];
  const inner = shape.flatMap(([along, off]) => [
    ax + along * dx - stretch * off * dy,
    ay + along * dy + stretch * off * dx,
  ]);
  return [ax, ay, ...inner, bx, by];
}
