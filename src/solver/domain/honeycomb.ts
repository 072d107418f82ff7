import type { Vec2 } from '../geometry/vector.js';
import type { CurveRing } from './curves/curve.js';
import { polygonRing } from './curves/line.js';
import { evenOdd, fillRings } from './fill/fill.js';

/** A hexagon's corners, and the steps along the six sides of a ring of hexagons, in half sides and half heights. */
const CORNERS = pairs(2, 0, 1, 1, -1, 1, -2, 0, -1, -1, 1, -1);
const STEPS = pairs(-3, -1, 0, -2, 3, -1, 3, 1, 0, 2, -3, 1);
const SIDE = Math.sqrt(2 / Math.sqrt(27));

/** Hexagons of area 1: one about the origin, the rest in rings about it, anticlockwise from the one above. */
export function honeycombOutline(count: number): CurveRing[] {
  const centres: Vec2[] = [[0, 0]];
  for (let ring = 1; centres.length < count; ring++) {
    let [x, y] = [0, 2 * ring];
    for (let i = 0; i < 6 * ring; i++) {
      centres.push([x, y]);
      const [dx, dy] = STEPS[Math.floor(i / ring)];
      [x, y] = [x + dx, y + dy];
    }
  }
  const hexagon = ([x, y]: Vec2) =>
    polygonRing(CORNERS.map(([dx, dy]) => [((x + dx) * SIDE) / 2, ((y + dy) * SIDE * Math.sqrt(3)) / 2]));
  return fillRings(centres.slice(0, count).map(hexagon), evenOdd);
}

function pairs(...numbers: number[]): Vec2[] {
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}
