// Where two pieces meet. Along a piece, x and y each run one way.
import { findRoot } from '../curves/calculus.js';
import type { Curve, Point } from '../curves/curve.js';
import { squaredToSegment } from '../curves/line.js';
import { mix } from '../curves/spans.js';
import type { Budget } from './budget.js';

export function isNear(curve: Curve, x: number, y: number, tolerance: number): boolean {
  const { x0, y0, x1, y1 } = curve;
  if (x < Math.min(x0, x1) - tolerance || x > Math.max(x0, x1) + tolerance) return false;
  if (y < Math.min(y0, y1) - tolerance || y > Math.max(y0, y1) + tolerance) return false;
  if (curve.kind === 'line') return squaredToSegment(x, y, x0, y0, x1, y1) <= tolerance ** 2;
  const foot = curve.pointAt(curve.nearest(x, y));
  return Math.hypot(foot[0] - x, foot[1] - y) <= tolerance;
}

/** The points at which two pieces cross or graze, other than the `known` ones. The pieces do not run together. */
export function intersect(a: Curve, b: Curve, known: Point[], tolerance: number, budget: Budget): Point[] {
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
function intersectCurved(a: Curve, b: Curve, known: Point[], tolerance: number, budget: Budget): Point[] {
  const close: Part[] = [];
  const compare = (p: Part, q: Part): void => {
    budget.spend(1);
    if (chordDistance(p, q) > p.sag + q.sag + tolerance / 2) return;
    if (Math.max(p.sag, q.sag) <= tolerance / 4) close.push(p);
    else if (p.sag > q.sag) for (const half of halves(a, p)) compare(half, q);
    else for (const half of halves(b, q)) compare(p, half);
  };
  compare(whole(a), whole(b));

  const stretches: { from: number; to: number }[] = [];
  for (const { from, to } of close.sort((p, q) => p.from - q.from)) {
    const last = stretches.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else stretches.push({ from, to });
  }
  const taken = known.map((point) => a.nearest(...point));
  const side = (curve: Curve, t: number): number => sideOf(b, curve.pointAt(t));
  return stretches
    .filter(({ from, to }) => !taken.some((t) => t >= from && t <= to))
    .map(({ from, to }) => {
      const [atFrom, atTo] = [side(a, from), side(a, to)];
      return a.pointAt(atFrom < 0 === atTo < 0 ? mix(from, to, 0.5) : findRoot(a, side, from, atFrom, to, atTo));
    });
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

/** Positive if the point lies to the left of the curve. */
function sideOf(curve: Curve, point: Point): number {
  const t = curve.nearest(...point);
  const [[x, y], [vx, vy]] = [curve.pointAt(t), curve.velocityAt(t)];
  return vx * (point[1] - y) - vy * (point[0] - x);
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
