// Where two pieces meet. Along a piece, x and y each run one way.
import type { Vec2 } from '../../geometry/vector.js';
import { lerp } from '../../numerics/scalars.js';
import { findRoot } from '../curves/calculus.js';
import type { Curve } from '../curves/curve.js';
import { squaredToSegment } from '../curves/line.js';
import type { Budget } from './budget.js';

/** The share of a piece along which the gap to a like curve is judged from samples, and where those are taken. */
const SHORT_PART = 1 / 32;
const GAP_SAMPLES = [0, 0.25, 0.5, 0.75, 1];
/** In the budget's steps. */
const SAMPLE_COST = 4;

export function isNear(curve: Curve, x: number, y: number, tolerance: number): boolean {
  const { x0, y0, x1, y1 } = curve;
  if (x < Math.min(x0, x1) - tolerance || x > Math.max(x0, x1) + tolerance) return false;
  if (y < Math.min(y0, y1) - tolerance || y > Math.max(y0, y1) + tolerance) return false;
  if (curve.kind === 'line') return squaredToSegment(x, y, x0, y0, x1, y1) <= tolerance ** 2;
  const foot = curve.pointAt(curve.nearest(x, y));
  return Math.hypot(foot[0] - x, foot[1] - y) <= tolerance;
}

/** Whether a part of one curve keeps to another. Two different cubics cannot pass through so many points together. */
export function follows(curve: Curve, from: number, to: number, other: Curve, tolerance: number): boolean {
  const steps = curve.kind === 'line' && other.kind === 'line' ? 2 : 9;
  for (let step = 1; step < steps; step++)
    if (!isNear(other, ...curve.pointAt(from + ((to - from) * step) / steps), tolerance)) return false;
  return true;
}

/** The points at which two pieces cross or graze, other than the `known` ones. The pieces do not run together. */
export function intersect(a: Curve, b: Curve, known: Vec2[], tolerance: number, budget: Budget): Vec2[] {
  if (separate(a.x0, a.x1, b.x0, b.x1) || separate(a.y0, a.y1, b.y0, b.y1)) return [];
  if (a.kind !== 'line') return intersectCurved(a, b, known, tolerance, budget);
  if (b.kind !== 'line') return intersectCurved(b, a, known, tolerance, budget);
  const t = known.length > 0 ? NaN : chordCrossing(a, b);
  return Number.isNaN(t) ? [] : [a.pointAt(t)];
}

function separate(a0: number, a1: number, b0: number, b1: number): boolean {
  return Math.max(a0, a1) <= Math.min(b0, b1) || Math.max(b0, b1) <= Math.min(a0, a1);
}

type Chord = Pick<Curve, 'x0' | 'y0' | 'x1' | 'y1'>;

/** A part of a piece, which lies within `sag` of its chord. */
interface Part extends Chord {
  from: number;
  to: number;
  sag: number;
}

/** Halves both pieces until the parts that stay close are flat. Each unbroken stretch of such parts is one meeting. */
function intersectCurved(a: Curve, b: Curve, known: Vec2[], tolerance: number, budget: Budget): Vec2[] {
  const stretches: { from: number; to: number }[] = [];
  const flat = tolerance / 4;
  const examine = (part: Part, candidates: Part[]): void => {
    const closeParts = (other: Part): Part[] => {
      budget.spend(1);
      if (chordDistance(part, other) > part.sag + other.sag + tolerance / 2) return [];
      return other.sag > Math.max(part.sag, flat) ? halves(b, other).flatMap(closeParts) : [other];
    };
    const close = candidates.flatMap(closeParts);
    if (close.length === 0) return;
    const verdict = part.sag <= flat ? 'meets' : judgeAlongside(a, part, b, tolerance, budget);
    if (verdict === 'open') for (const half of halves(a, part)) examine(half, close);
    if (verdict !== 'meets') return;
    const last = stretches.at(-1);
    if (last?.to === part.from) last.to = part.to;
    else stretches.push({ from: part.from, to: part.to });
  };
  examine(whole(a), [whole(b)]);

  const taken = known.map((point) => a.nearest(...point));
  const side = (curve: Curve, t: number): number => offsetFrom(b, curve.pointAt(t)).across;
  return stretches
    .filter(({ from, to }) => !taken.some((t) => t >= from && t <= to))
    .map(({ from, to }) => {
      const [atFrom, atTo] = [side(a, from), side(a, to)];
      return a.pointAt(atFrom < 0 === atTo < 0 ? lerp(from, to, 0.5) : findRoot(a, side, from, atFrom, to, atTo));
    });
}

/**
 * Chords would have to be tiny to part two curves that nearly coincide, as rounded copies of one curve do. But along a
 * short part the gap between such curves is close to a parabola, which a few samples show.
 */
function judgeAlongside(a: Curve, part: Part, b: Curve, tolerance: number, budget: Budget): 'meets' | 'clear' | 'open' {
  if (b.kind === 'line' || part.to - part.from > SHORT_PART) return 'open';
  const gaps: number[] = [];
  for (const share of GAP_SAMPLES) {
    budget.spend(SAMPLE_COST);
    const { across, along } = offsetFrom(b, a.pointAt(lerp(part.from, part.to, share)));
    if (Math.abs(across) > 2 * part.sag + tolerance || Math.abs(along) > tolerance) return 'open';
    gaps.push(across);
  }
  const doubt = Math.max(...gaps.slice(2).map((gap, i) => Math.abs(gap - 2 * gaps[i + 1] + gaps[i])));
  const [least, most] = [Math.min(...gaps) - doubt, Math.max(...gaps) + doubt];
  if (Math.max(-least, most) <= tolerance) return 'meets';
  return Math.max(least, -most) > tolerance / 2 ? 'clear' : 'open';
}

function whole({ x0, y0, x1, y1, bend }: Curve): Part {
  return { from: 0, to: 1, x0, y0, x1, y1, sag: bend / 8 };
}

function halves(curve: Curve, { from, to, x0, y0, x1, y1, sag }: Part): Part[] {
  const middle = (from + to) / 2;
  const [x, y] = curve.pointAt(middle);
  return [
    { from, to: middle, x0, y0, x1: x, y1: y, sag: sag / 4 },
    { from: middle, to, x0: x, y0: y, x1, y1, sag: sag / 4 },
  ];
}

/** The way from the curve's nearest point to this one: to its left, and along it, which is 0 but past an end. */
function offsetFrom(curve: Curve, point: Vec2): { across: number; along: number } {
  const t = curve.nearest(...point);
  const [[x, y], [vx, vy]] = [curve.pointAt(t), curve.velocityAt(t)];
  const [dx, dy, speed] = [point[0] - x, point[1] - y, Math.hypot(vx, vy)];
  return { across: (vx * dy - vy * dx) / speed, along: (vx * dx + vy * dy) / speed };
}

/** The share of a's chord at which b's crosses it, or NaN. */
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
  return Math.min(squaredToSegment(a.x0, a.y0, x0, y0, x1, y1), squaredToSegment(a.x1, a.y1, x0, y0, x1, y1));
}
