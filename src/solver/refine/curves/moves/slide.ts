import { LoopEdges } from '../../../geometry/loop-edges.js';
import { measureLoop, withPoints, type CellLoop } from '../../../geometry/loops.js';
import { distanceBetween } from '../../../geometry/vec2.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { clamp, lastAtMost, modulo } from '../../../numerics/scalars.js';
import { CAP_LENGTH, MIN_PARALLEL_COSINE, MIN_SLENDER_ASPECT, MIN_SLIDE } from '../parameters.js';
import type { MoveContext } from './move.js';

/** The round end of a slender cell. */
interface Cap {
  tip: Vec2;
  /** The unit vector along the cell, toward the tip. */
  axis: Vec2;
  /** The curvature of the cell's centre line, positive to the left. Never quite zero. */
  curvature: number;
  /** The cell's mean width, and its width where the stretched part ends. */
  width: number;
  farWidth: number;
}

/**
 * Slides the ends of slender cells along their channels, by a pattern search. A trust-region step moves such an end by
 * only a fraction of its width, since the sides of a cap cannot follow its tip along their normals.
 */
export async function slideEnds(context: MoveContext): Promise<void> {
  if (context.boundary.period) return;
  const slender = (): CellLoop[] => context.loops.filter((loop) => aspectOf(loop) > MIN_SLENDER_ASPECT);
  const longest = (): number => Math.max(0, ...slender().map(aspectOf));
  for (let stride = longest() / 3; stride > MIN_SLIDE && !context.exhausted;) {
    let moved = false;
    for (const cap of slender().flatMap((loop) => findCaps(loop, stride))) {
      for (const sign of [1, -1]) {
        const stretched = stretch(context.loops, cap, sign * stride * cap.width);
        if (!context.improves(stretched) || !(await context.attempt(stretched, 1))) continue;
        moved = true;
        break;
      }
    }
    stride = moved ? Math.min(2 * stride, longest() / 3) : stride / 2;
  }
}

/** Length over width: P² / 4A for a long strip. */
function aspectOf(loop: CellLoop): number {
  const { perimeter, area } = measureLoop(loop);
  return perimeter ** 2 / (4 * area);
}

/** The places where a loop turns by 180° between sides that stay nearly parallel for `stride` widths. */
function findCaps(loop: CellLoop, stride: number): Cap[] {
  const { perimeter, area } = measureLoop(loop);
  const width = (2 * area) / perimeter;
  const edges = new LoopEdges([loop]);
  let total = 0;
  const ends = edges.length.map((length) => (total += length));
  const pointAt = (along: number): Vec2 => pointAlong(edges, ends, modulo(along, total));
  const separation = (along: number, widths: number): number =>
    distanceBetween(pointAt(along - widths * width), pointAt(along + widths * width));
  const span = Math.max(stride, CAP_LENGTH);
  /** Along each side toward a tip: the directions of the far and the near half of the span. */
  const sidesAt = (along: number): Vec2[][] =>
    [-width, width].map((side) => {
      const [far, middle, near] = [span, span / 2, 0].map((back) => pointAt(along + side * (CAP_LENGTH + back)));
      return [direction(far, middle), direction(middle, near)];
    });
  // Points at equal arc lengths on either side are nearest to each other when measured from a tip.
  const separations = ends.map((along) => separation(along, CAP_LENGTH));
  const caps: Cap[] = [];
  ends.forEach((along, i) => {
    if (separations[i] >= separations[edges.previous[i]] || separations[i] > separations[edges.next[i]]) return;
    const [before, after] = sidesAt(along);
    if (separations[i] > CAP_LENGTH * width || dot(before[0], after[0]) < MIN_PARALLEL_COSINE) return;
    const [far, near] = [0, 1].map((half) => direction([-before[half][0], -before[half][1]], after[half]));
    const bend = Math.atan2(dot(near, leftOf(far)), dot(near, far)) || Number.EPSILON;
    const curvature = (2 * bend) / (span * width);
    const axis = rotated(near, curvature * width * (CAP_LENGTH + span / 4));
    caps.push({ tip: pointAt(along), axis, curvature, width, farWidth: separation(along, CAP_LENGTH + stride) });
  });
  return caps;
}

/**
 * Moves all that lies at the cap, a neighbour's cap too, and stretches the strip on either side to match. Points turn
 * about the strip's centre of curvature, by formulas that stay accurate as the curvature tends to zero.
 */
function stretch(loops: CellLoop[], { tip, axis, curvature, width, farWidth }: Cap, distance: number): CellLoop[] {
  const left = leftOf(axis);
  return loops.map((loop) => {
    const points = loop.points.slice();
    for (let i = 0; i < points.length; i += 2) {
      const offset: Vec2 = [points[i] - tip[0], points[i + 1] - tip[1]];
      const [u, v] = [dot(offset, axis), dot(offset, left)];
      const along = Math.atan2(curvature * u, 1 - curvature * v) / curvature;
      const across = (2 * v - curvature * (u * u + v * v)) / (1 + Math.hypot(curvature * u, 1 - curvature * v));
      const fraction = clamp(1 - (Math.abs(along) - CAP_LENGTH * width) / (2 * Math.abs(distance)), 0, 1);
      if (fraction === 0 || Math.abs(across) > width + farWidth) continue;
      const angle = fraction * distance * curvature;
      const [moved, heading] = [rotated(offset, angle), rotated(axis, angle / 2)];
      const chord = (2 * Math.sin(angle / 2)) / curvature;
      points[i] = tip[0] + chord * heading[0] + moved[0];
      points[i + 1] = tip[1] + chord * heading[1] + moved[1];
    }
    return withPoints(loop, points);
  });
}

/** The point at a distance along a loop whose edges end at the distances `ends`. */
function pointAlong({ x, y, ex, ey, length }: LoopEdges, ends: Float64Array, along: number): Vec2 {
  const i = Math.min(lastAtMost(ends, along) + 1, ends.length - 1);
  const fraction = 1 - (ends[i] - along) / length[i];
  return [x[i] + fraction * ex[i], y[i] + fraction * ey[i]];
}

function direction(from: Vec2, to: Vec2): Vec2 {
  const length = distanceBetween(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function dot(a: Vec2, b: Vec2): number {
  return a[0] * b[0] + a[1] * b[1];
}

function leftOf([x, y]: Vec2): Vec2 {
  return [-y, x];
}

function rotated([x, y]: Vec2, angle: number): Vec2 {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}
