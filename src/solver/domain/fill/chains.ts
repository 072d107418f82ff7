import { distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';
import type { Curve } from '../curves/curve.js';
import { LineSegment } from '../curves/line.js';
import { liesOn, isNear } from './intersect.js';
import type { MonotoneCurves } from './monotone.js';

/** The part of a ring from one vertex of the arrangement to the next, or a whole ring that has no vertex. */
export interface CurveChain {
  curves: Curve[];
  /** The index of the monotone curve in which it starts. */
  curveIndex: number;
  /** Indices of vertices, or `NO_VERTEX`. */
  from: number;
  to: number;
}

export const NO_VERTEX = -1;

/** In tolerances: a vertex replaces any point within one, and a curve that meets that point may be one more away. */
const SNAP_DISTANCE = 2;
/** Vertices fewer tolerances apart than this are joined by a line, since snapping would distort a curve. */
const MIN_CURVED_LENGTH = 100;

interface Split {
  t: number;
  vertex: number;
}

/** Splits the rings at every vertex that they pass. Each ring's chains are consecutive in the list. */
export function splitIntoChains(monotone: MonotoneCurves, vertices: Vec2[]): CurveChain[] {
  const splits = findSplits(monotone, vertices);
  const chains: CurveChain[] = [];
  for (let first = 0, last = 0; last < monotone.curves.length; last++) {
    if (monotone.next[last] !== first) continue;
    for (const chain of splitRing(monotone, first, last, splits, vertices)) chains.push(chain);
    first = last + 1;
  }
  return chains;
}

function findSplits({ tree, curves, tolerance }: MonotoneCurves, vertices: Vec2[]): Map<number, Split[]> {
  const splits = new Map<number, Split[]>();
  const reach = SNAP_DISTANCE * tolerance;
  vertices.forEach(([x, y], vertex) => {
    const visit = (curveIndex: number): void => {
      const curve = curves[curveIndex];
      if (!isNear(curve, x, y, reach)) return;
      const atStart = Math.hypot(curve.x0 - x, curve.y0 - y) <= reach;
      const t = atStart ? 0 : Math.hypot(curve.x1 - x, curve.y1 - y) <= reach ? 1 : curve.nearest(x, y);
      if (!splits.get(curveIndex)?.push({ t, vertex })) splits.set(curveIndex, [{ t, vertex }]);
    };
    tree.visitNear({ x, y, reach, visit });
  });
  // Vertices that snap to the same end of a curve are ordered along its chord.
  for (const [curveIndex, own] of splits) {
    const { x0, y0, x1, y1 } = curves[curveIndex];
    const along = ({ vertex }: Split): number =>
      (vertices[vertex][0] - x0) * (x1 - x0) + (vertices[vertex][1] - y0) * (y1 - y0);
    own.sort((a, b) => a.t - b.t || along(a) - along(b));
  }
  return splits;
}

function splitRing(
  monotone: MonotoneCurves,
  first: number,
  last: number,
  splits: Map<number, Split[]>,
  vertices: Vec2[],
): CurveChain[] {
  const chains: CurveChain[] = [];
  let chain: CurveChain = { curves: [], curveIndex: first, from: NO_VERTEX, to: NO_VERTEX };
  for (let curveIndex = first; curveIndex <= last; curveIndex++) {
    const curve = monotone.curves[curveIndex];
    const own = splits.get(curveIndex);
    if (!own) {
      chain.curves.push(curve);
      continue;
    }
    let [t, at]: [number, Vec2] = [0, [curve.x0, curve.y0]];
    for (const split of own) {
      const point = vertices[split.vertex];
      if (split.t > t) chain.curves.push(curve.subcurve(t, split.t, at, point));
      chain.to = split.vertex;
      chains.push(chain);
      chain = {
        curves: [],
        curveIndex: split.t < 1 ? curveIndex : monotone.next[curveIndex],
        from: split.vertex,
        to: NO_VERTEX,
      };
      [t, at] = [split.t, point];
    }
    if (t < 1) chain.curves.push(curve.subcurve(t, 1, at, [curve.x1, curve.y1]));
  }
  if (chains.length === 0) return [chain];
  // The ring is closed, so its last chain continues into its first.
  chains[0] = { ...chain, curves: chain.curves.concat(chains[0].curves), to: chains[0].to };
  return chains.flatMap((snapped) => repairDegenerate(snapped, vertices, monotone.tolerance));
}

/** Removes a chain that snapping has collapsed, and replaces a very short one with a line. */
function repairDegenerate(chain: CurveChain, vertices: Vec2[], tolerance: number): CurveChain[] {
  if (isSpike(chain, tolerance)) return [];
  const [start, end] = [vertices[chain.from], vertices[chain.to]];
  if (chain.curves.length > 1 || distanceBetween(start, end) >= MIN_CURVED_LENGTH * tolerance) return [chain];
  return chain.from === chain.to ? [] : [{ ...chain, curves: [new LineSegment(...start, ...end)] }];
}

/** A vertex that captures both sides of a very sharp corner collapses its tip into two coincident curves. */
function isSpike({ curves, from, to }: CurveChain, tolerance: number): boolean {
  return from === to && curves.length === 2 && liesOn(curves[0], 0, 1, curves[1], tolerance);
}
