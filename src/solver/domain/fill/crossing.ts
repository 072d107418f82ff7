import type { Vec2 } from '../../geometry/vector.js';
import type { Chain } from './chains.js';
import type { Edge } from './edges.js';
import type { Pieces, Source } from './pieces.js';

export interface Crossing {
  point: Vec2;
  first: Source;
  second: Source;
}

export type RefuseCrossing = (crossing: Crossing) => never;

/**
 * Finds a crossing that hides at a corner or along a shared side, where no two curves cut each other. A ring that does
 * not cross itself winds once or not at all, and always the same way; and it is not both inside and outside another.
 */
export function findHiddenCrossing(chains: Chain[], edges: Edge[], pieces: Pieces): Crossing | undefined {
  const edgeOf = new Map(edges.flatMap((edge) => [edge.chain, ...edge.twins].map((chain) => [chain, edge])));
  let [current, way] = [-1, 0];
  let enclosing = new Set<number>();
  let ringEdges: Edge[] = [];
  for (const chain of chains) {
    const ring = pieces.ringOf[chain.piece];
    const edge = edgeOf.get(chain) as Edge;
    if (ring !== current) [current, way, enclosing, ringEdges] = [ring, 0, new Set(), []];
    for (const turns of [edge.left.get(ring), edge.right.get(ring)]) {
      if (turns && turns !== (way ||= Math.sign(turns))) return crossingAt(chain, ring, chains, pieces);
    }
    for (const other of edge.left.keys()) {
      if (other === ring || !edge.right.has(other) || enclosing.has(other)) continue;
      if (ringEdges.some((earlier) => isOutside(earlier, other))) return crossingAt(chain, other, chains, pieces);
      enclosing.add(other);
    }
    for (const other of enclosing) if (isOutside(edge, other)) return crossingAt(chain, other, chains, pieces);
    ringEdges.push(edge);
  }
  return undefined;
}

/** An edge of the ring itself counts as neither inside nor outside. */
function isOutside({ left, right }: Edge, ring: number): boolean {
  return !left.has(ring) && !right.has(ring);
}

function crossingAt(chain: Chain, ring: number, chains: Chain[], pieces: Pieces): Crossing {
  const leavesToo = (other: Chain): boolean =>
    other !== chain && other.from === chain.from && pieces.ringOf[other.piece] === ring;
  const [first, second] = [chain, chains.find(leavesToo) ?? chain].map((own) => pieces.sourceOf(own.piece));
  return { point: chain.curves[0].pointAt(0), first, second };
}
