import type { Vec2 } from '../../geometry/vector.js';
import type { CurveChain } from './chains.js';
import type { ArrangementEdge } from './edges.js';
import type { MonotoneCurves, SourceCurve } from './monotone.js';

export interface RingCrossing {
  point: Vec2;
  first: SourceCurve;
  second: SourceCurve;
}

export type RefuseCrossing = (crossing: RingCrossing) => never;

/**
 * Finds a crossing at a corner or along a shared side, where no two curves intersect transversally. A simple ring has
 * winding numbers 0 and +1 only, or 0 and −1 only; and a ring that crosses no other is never both inside and outside it.
 */
export function findDegenerateCrossing(
  chains: CurveChain[],
  edges: ArrangementEdge[],
  monotone: MonotoneCurves,
): RingCrossing | undefined {
  const edgeOf = new Map(edges.flatMap((edge) => [edge.chain, ...edge.coincident].map((chain) => [chain, edge])));
  let [current, orientation] = [-1, 0];
  let enclosing = new Set<number>();
  let ringEdges: ArrangementEdge[] = [];
  for (const chain of chains) {
    const ring = monotone.ringOf[chain.curveIndex];
    const edge = edgeOf.get(chain) as ArrangementEdge;
    if (ring !== current) [current, orientation, enclosing, ringEdges] = [ring, 0, new Set(), []];
    for (const turns of [edge.left.get(ring), edge.right.get(ring)]) {
      if (turns && turns !== (orientation ||= Math.sign(turns))) return crossingAt(chain, ring, chains, monotone);
    }
    for (const other of edge.left.keys()) {
      if (other === ring || !edge.right.has(other) || enclosing.has(other)) continue;
      if (ringEdges.some((earlier) => isOutside(earlier, other))) return crossingAt(chain, other, chains, monotone);
      enclosing.add(other);
    }
    for (const other of enclosing) if (isOutside(edge, other)) return crossingAt(chain, other, chains, monotone);
    ringEdges.push(edge);
  }
  return undefined;
}

/** An edge of the ring itself counts as neither inside nor outside. */
function isOutside({ left, right }: ArrangementEdge, ring: number): boolean {
  return !left.has(ring) && !right.has(ring);
}

function crossingAt(chain: CurveChain, ring: number, chains: CurveChain[], monotone: MonotoneCurves): RingCrossing {
  const leavesSameVertex = (other: CurveChain): boolean =>
    other !== chain && other.from === chain.from && monotone.ringOf[other.curveIndex] === ring;
  const [first, second] = [chain, chains.find(leavesSameVertex) ?? chain].map((own) =>
    monotone.sourceOf(own.curveIndex),
  );
  return { point: chain.curves[0].pointAt(0), first, second };
}
