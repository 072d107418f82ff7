// At a minimum every border is a circular arc. With chord c, and angle θ between chord and arc, positive to the right,
// its length is c·θ / sin θ, and the area between it and the chord is c²·(θ − sin θ cos θ) / (4 sin²θ).
import { polygonArea } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { endOf, startOf, type Border, type NetworkNode } from './network.js';
import { MAX_FITTED_ANGLE, TURN_PER_VERTEX } from './parameters.js';

/** Below this the series are exact to rounding, and the closed forms are not. */
const SMALL_ANGLE = 1e-3;
/** With fewer, a border that wraps round a periodic box would look like the twin edges of a cut. */
const MIN_EDGES = 3;

/** The length and area of an arc on a chord of 1, and their derivatives in θ. */
export function unitArc(angle: number): {
  length: number;
  lengthDerivative: number;
  area: number;
  areaDerivative: number;
} {
  if (Math.abs(angle) < SMALL_ANGLE) {
    return {
      length: 1 + angle ** 2 / 6,
      lengthDerivative: angle / 3,
      area: angle / 6 + angle ** 3 / 45,
      areaDerivative: 1 / 6 + angle ** 2 / 15,
    };
  }
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const lengthDerivative = (sin - angle * cos) / sin ** 2;
  return {
    length: angle / sin,
    lengthDerivative,
    area: (angle - sin * cos) / (4 * sin ** 2),
    areaDerivative: lengthDerivative / (2 * sin),
  };
}

/** The angle of the arc with the border's ends and area, by Newton's method. Infinite if the border nearly closes. */
export function angleOf(border: Border): number {
  const area = polygonArea(border.points) / chordOf(border) ** 2;
  if (!(Math.abs(area) < 1)) return Infinity;
  let angle = Math.atan(6 * area) * 1.3;
  for (let iteration = 0; iteration < 8; iteration++) {
    const measures = unitArc(angle);
    angle -= (measures.area - area) / measures.areaDerivative;
  }
  return angle;
}

export function chordOf(border: Border): number {
  const [[ax, ay], [bx, by]] = [startOf(border), endOf(border)];
  return Math.hypot(bx - ax, by - ay);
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
export function arcPolyline([ax, ay]: Vec2, [bx, by]: Vec2, angle: number): number[] {
  const edges = Math.max(MIN_EDGES, Math.ceil((2 * Math.abs(angle)) / TURN_PER_VERTEX));
  const unitPoints = Array.from({ length: edges - 1 }, (_, i) => {
    const turn = angle * ((2 * (i + 1)) / edges - 1);
    if (Math.abs(angle) < SMALL_ANGLE) return [(i + 1) / edges, -1];
    return [0.5 + Math.sin(turn) / (2 * Math.sin(angle)), (Math.cos(angle) - Math.cos(turn)) / (2 * Math.sin(angle))];
  });
  const stretch = unitArc(angle).area / polygonArea([0, 0, ...unitPoints.flat(), 1, 0]);
  const [dx, dy] = [bx - ax, by - ay];
  const inner = unitPoints.flatMap(([along, off]) => [
    ax + along * dx - stretch * off * dy,
    ay + along * dy + stretch * off * dx,
  ]);
  return [ax, ay, ...inner, bx, by];
}
