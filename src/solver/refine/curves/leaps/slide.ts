import type { Vec2 } from '../../../geometry/vector.js';
import { clamp, modulo } from '../../../numerics/scalars.js';
import { Edges } from '../geometry/edges.js';
import { measureLoop, type Loop } from '../geometry/loop.js';
import type { Trials } from './leap.js';

/** The round end of a slender cell. */
interface Cap {
  tip: Vec2;
  /** The unit vector along the cell, toward the tip. */
  axis: Vec2;
  /** How the cell bends to the left of that. Never quite zero. */
  curvature: number;
  /** The cell's mean width, and its breadth where the stretch ends. */
  width: number;
  breadth: number;
}

/** A cell is slender if it is so many widths long. */
const SLENDER = 8;
/** In widths. Normal moves do the rest. */
const MIN_STRIDE = 0.25;
/** A cap ends within so many widths of its tip. */
const CAP_WIDTHS = 2.5;
/** The two sides of a cap run this nearly the same way, as a cosine. */
const PARALLEL = 0.9;

/**
 * Slides the ends of slender cells along their strips, by a search with halving strides. A round of normal moves
 * takes such an end only a small part of its width, since the sides of a cap cannot follow its tip.
 */
export async function slideCaps(trials: Trials): Promise<void> {
  if (trials.fence.period) return;
  const slender = (): Loop[] => trials.loops.filter((loop) => aspectOf(loop) > SLENDER);
  const longest = (): number => Math.max(0, ...slender().map(aspectOf));
  for (let stride = longest() / 3; stride > MIN_STRIDE && !trials.spent;) {
    let moved = false;
    for (const cap of slender().flatMap((loop) => findCaps(loop, stride))) {
      for (const sign of [1, -1]) {
        const stretched = stretch(trials.loops, cap, sign * stride * cap.width);
        if (!trials.promises(stretched) || !(await trials.attempt(stretched, 1))) continue;
        moved = true;
        break;
      }
    }
    stride = moved ? Math.min(2 * stride, longest() / 3) : stride / 2;
  }
}

/** Length over width: P² / 4A for a long strip. */
function aspectOf(loop: Loop): number {
  const { perimeter, area } = measureLoop(loop);
  return perimeter ** 2 / (4 * area);
}

/** The places where a loop turns right back between sides that stay nearly parallel for `stride` widths. */
function findCaps(loop: Loop, stride: number): Cap[] {
  const { perimeter, area } = measureLoop(loop);
  const width = (2 * area) / perimeter;
  const edges = new Edges([loop], null);
  let walked = 0;
  const ends = edges.length.map((length) => (walked += length));
  const pointAt = (along: number): Vec2 => pointAlong(edges, ends, modulo(along, walked));
  const spread = (along: number, widths: number): number =>
    apart(pointAt(along - widths * width), pointAt(along + widths * width));
  const span = Math.max(stride, CAP_WIDTHS);
  /** Along each side toward a tip: the directions of the far and the near half of the span. */
  const sidesAt = (along: number): Vec2[][] =>
    [-width, width].map((side) => {
      const [far, middle, near] = [span, span / 2, 0].map((back) => pointAt(along + side * (CAP_WIDTHS + back)));
      return [way(far, middle), way(middle, near)];
    });
  // From a tip, equal walks along the two sides end nearest to each other.
  const spreads = ends.map((along) => spread(along, CAP_WIDTHS));
  const caps: Cap[] = [];
  ends.forEach((along, i) => {
    if (spreads[i] >= spreads[edges.previous[i]] || spreads[i] > spreads[edges.next[i]]) return;
    const [before, after] = sidesAt(along);
    if (spreads[i] > CAP_WIDTHS * width || dot(before[0], after[0]) < PARALLEL) return;
    const [far, near] = [0, 1].map((half) => way([-before[half][0], -before[half][1]], after[half]));
    const bend = Math.atan2(dot(near, leftOf(far)), dot(near, far)) || Number.EPSILON;
    const curvature = (2 * bend) / (span * width);
    const axis = turned(near, curvature * width * (CAP_WIDTHS + span / 4));
    caps.push({ tip: pointAt(along), axis, curvature, width, breadth: spread(along, CAP_WIDTHS + stride) });
  });
  return caps;
}

/**
 * Moves all that lies at the cap, a neighbour's cap too, and stretches the strip on either side to match. Points turn
 * about the strip's centre of curvature, by formulas that keep their digits as it straightens.
 */
function stretch(loops: Loop[], { tip, axis, curvature, width, breadth }: Cap, distance: number): Loop[] {
  const left = leftOf(axis);
  return loops.map((loop) => {
    const points = loop.points.slice();
    for (let i = 0; i < points.length; i += 2) {
      const offset: Vec2 = [points[i] - tip[0], points[i + 1] - tip[1]];
      const [u, v] = [dot(offset, axis), dot(offset, left)];
      const along = Math.atan2(curvature * u, 1 - curvature * v) / curvature;
      const aside = (2 * v - curvature * (u * u + v * v)) / (1 + Math.hypot(curvature * u, 1 - curvature * v));
      const share = clamp(1 - (Math.abs(along) - CAP_WIDTHS * width) / (2 * Math.abs(distance)), 0, 1);
      if (share === 0 || Math.abs(aside) > width + breadth) continue;
      const angle = share * distance * curvature;
      const [moved, heading] = [turned(offset, angle), turned(axis, angle / 2)];
      const chord = (2 * Math.sin(angle / 2)) / curvature;
      points[i] = tip[0] + chord * heading[0] + moved[0];
      points[i + 1] = tip[1] + chord * heading[1] + moved[1];
    }
    return { ...loop, points };
  });
}

/** The point at a distance along a loop whose edges end at the distances `ends`. */
function pointAlong({ x, y, ex, ey, length }: Edges, ends: Float64Array, along: number): Vec2 {
  let [i, last] = [0, ends.length - 1];
  while (i < last) {
    const middle = (i + last) >> 1;
    if (ends[middle] < along) i = middle + 1;
    else last = middle;
  }
  const share = 1 - (ends[i] - along) / length[i];
  return [x[i] + share * ex[i], y[i] + share * ey[i]];
}

function way(from: Vec2, to: Vec2): Vec2 {
  const length = apart(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function apart(a: Vec2, b: Vec2): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function dot(a: Vec2, b: Vec2): number {
  return a[0] * b[0] + a[1] * b[1];
}

function leftOf([x, y]: Vec2): Vec2 {
  return [-y, x];
}

function turned([x, y]: Vec2, angle: number): Vec2 {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}
