// Intersection of two curves that are monotone in x and y.
import { distanceBetween, squaredDistanceToSegment } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';
import { lerp } from '../../numerics/scalars.js';
import { findRoot } from '../curves/calculus.js';
import type { Curve } from '../curves/curve.js';
import type { FillBudget } from './budget.js';

/** On a parameter interval this short, the gap between two curves is estimated from samples at these fractions of it. */
const SHORT_PART = 1 / 32;
const GAP_SAMPLES = [0, 0.25, 0.5, 0.75, 1];
/** In the budget's steps. */
const SAMPLE_COST = 4;

export function isNear(curve: Curve, x: number, y: number, tolerance: number): boolean {
  const { x0, y0, x1, y1 } = curve;
  if (x < Math.min(x0, x1) - tolerance || x > Math.max(x0, x1) + tolerance) return false;
  if (y < Math.min(y0, y1) - tolerance || y > Math.max(y0, y1) + tolerance) return false;
  if ((x === x0 && y === y0) || (x === x1 && y === y1)) return true;
  if (squaredDistanceToSegment(x, y, x0, y0, x1, y1) > (tolerance + curve.maxAcceleration / 8) ** 2) return false;
  return curve.kind === 'line' || distanceBetween(curve.pointAt(curve.nearest(x, y)), [x, y]) <= tolerance;
}

/** Whether a part of one curve lies on another, by sampling. Two different cubics meet in at most nine points. */
export function liesOn(curve: Curve, from: number, to: number, other: Curve, tolerance: number): boolean {
  const steps = curve.kind === 'line' && other.kind === 'line' ? 2 : 9;
  for (let step = 1; step < steps; step++)
    if (!isNear(other, ...curve.pointAt(from + ((to - from) * step) / steps), tolerance)) return false;
  return true;
}

/** The points at which two curves cross or touch, other than the `known` ones. The curves must not coincide anywhere. */
export function intersect(a: Curve, b: Curve, known: Vec2[], tolerance: number, budget: FillBudget): Vec2[] {
  if (areDisjoint(a.x0, a.x1, b.x0, b.x1) || areDisjoint(a.y0, a.y1, b.y0, b.y1)) return [];
  if (a.kind !== 'line') return intersectCurved(a, b, known, tolerance, budget);
  if (b.kind !== 'line') return intersectCurved(b, a, known, tolerance, budget);
  const t = known.length > 0 ? NaN : chordCrossing(a, b);
  return Number.isNaN(t) ? [] : [a.pointAt(t)];
}

function areDisjoint(a0: number, a1: number, b0: number, b1: number): boolean {
  return Math.max(a0, a1) <= Math.min(b0, b1) || Math.max(b0, b1) <= Math.min(a0, a1);
}

type Chord = Pick<Curve, 'x0' | 'y0' | 'x1' | 'y1'>;

/** A part of a curve, which lies within `deviation` of its chord. */
interface Part extends Chord {
  from: number;
  to: number;
  deviation: number;
}

/** Recursive subdivision: bisects both curves until the close parts are flat. Each interval of them is one intersection. */
function intersectCurved(a: Curve, b: Curve, known: Vec2[], tolerance: number, budget: FillBudget): Vec2[] {
  const intervals: { from: number; to: number }[] = [];
  const flat = tolerance / 4;
  const examine = (part: Part, candidates: Part[]): void => {
    const closeParts = (other: Part): Part[] => {
      budget.spend(1);
      if (chordDistance(part, other) > part.deviation + other.deviation + tolerance / 2) return [];
      return other.deviation > Math.max(part.deviation, flat) ? halves(b, other).flatMap(closeParts) : [other];
    };
    const close = candidates.flatMap(closeParts);
    if (close.length === 0) return;
    const contact = part.deviation <= flat ? 'touching' : classifyBySampling(a, part, b, tolerance, budget);
    if (contact === 'unknown') for (const half of halves(a, part)) examine(half, close);
    if (contact !== 'touching') return;
    const last = intervals.at(-1);
    if (last?.to === part.from) last.to = part.to;
    else intervals.push({ from: part.from, to: part.to });
  };
  examine(whole(a), [whole(b)]);

  const taken = known.map((point) => a.nearest(...point));
  const side = (curve: Curve, t: number): number => offsetFrom(b, curve.pointAt(t)).across;
  return intervals
    .filter(({ from, to }) => !taken.some((t) => t >= from && t <= to))
    .map(({ from, to }) => {
      const [atFrom, atTo] = [side(a, from), side(a, to)];
      return a.pointAt(atFrom < 0 === atTo < 0 ? lerp(from, to, 0.5) : findRoot(a, side, from, atFrom, to, atTo));
    });
}

/**
 * Subdivision needs tiny chords to separate two curves that nearly coincide, as rounded copies of one curve do. But along
 * a short part the gap between such curves is close to a parabola, so a few samples and their second differences bound it.
 */
function classifyBySampling(
  a: Curve,
  part: Part,
  b: Curve,
  tolerance: number,
  budget: FillBudget,
): 'touching' | 'apart' | 'unknown' {
  if (b.kind === 'line' || part.to - part.from > SHORT_PART) return 'unknown';
  const gaps: number[] = [];
  for (const fraction of GAP_SAMPLES) {
    budget.spend(SAMPLE_COST);
    const { across, along } = offsetFrom(b, a.pointAt(lerp(part.from, part.to, fraction)));
    if (Math.abs(across) > 2 * part.deviation + tolerance || Math.abs(along) > tolerance) return 'unknown';
    gaps.push(across);
  }
  const errorBound = Math.max(...gaps.slice(2).map((gap, i) => Math.abs(gap - 2 * gaps[i + 1] + gaps[i])));
  const [least, most] = [Math.min(...gaps) - errorBound, Math.max(...gaps) + errorBound];
  if (Math.max(-least, most) <= tolerance) return 'touching';
  return Math.max(least, -most) > tolerance / 2 ? 'apart' : 'unknown';
}

function whole({ x0, y0, x1, y1, maxAcceleration }: Curve): Part {
  return { from: 0, to: 1, x0, y0, x1, y1, deviation: maxAcceleration / 8 };
}

function halves(curve: Curve, { from, to, x0, y0, x1, y1, deviation }: Part): Part[] {
  const middle = (from + to) / 2;
  const [x, y] = curve.pointAt(middle);
  return [
    { from, to: middle, x0, y0, x1: x, y1: y, deviation: deviation / 4 },
    { from: middle, to, x0: x, y0: y, x1, y1, deviation: deviation / 4 },
  ];
}

/** A point's offset from the nearest point of the curve, along its left normal and along its tangent. */
function offsetFrom(curve: Curve, point: Vec2): { across: number; along: number } {
  const t = curve.nearest(...point);
  const [[x, y], [vx, vy]] = [curve.pointAt(t), curve.velocityAt(t)];
  const [dx, dy, speed] = [point[0] - x, point[1] - y, Math.hypot(vx, vy)];
  return { across: (vx * dy - vy * dx) / speed, along: (vx * dx + vy * dy) / speed };
}

/** The parameter along a's chord at which b's crosses it, or NaN. */
function chordCrossing(a: Chord, b: Chord): number {
  const [start, end] = [across(b, a.x0, a.y0), across(b, a.x1, a.y1)];
  return start * end < 0 && across(a, b.x0, b.y0) * across(a, b.x1, b.y1) < 0 ? start / (start - end) : NaN;
}

function across({ x0, y0, x1, y1 }: Chord, x: number, y: number): number {
  return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
}

function chordDistance(a: Chord, b: Chord): number {
  return Number.isNaN(chordCrossing(a, b)) ? Math.sqrt(Math.min(squaredFromEnds(a, b), squaredFromEnds(b, a))) : 0;
}

function squaredFromEnds(a: Chord, { x0, y0, x1, y1 }: Chord): number {
  return Math.min(
    squaredDistanceToSegment(a.x0, a.y0, x0, y0, x1, y1),
    squaredDistanceToSegment(a.x1, a.y1, x0, y0, x1, y1),
  );
}
