import type { Curve, Point } from '../curves/curve.js';
import { isNear } from './intersect.js';
import type { Pieces } from './pieces.js';

/** A stretch of a ring from one junction to the next, or a whole ring that has none. */
export interface Chain {
  curves: Curve[];
  /** For each of `curves`, the piece that it is a part of. */
  pieces: number[];
  /** Indices of junctions, or `NO_JUNCTION`. */
  from: number;
  to: number;
}

export const NO_JUNCTION = -1;

/** A junction stands for any point within one tolerance, and a piece that meets that point may be one more away. */
const GRASP = 2;

interface Cut {
  t: number;
  junction: number;
}

/** Cuts the rings at every junction that they pass. Each ring's chains follow one another in the list. */
export function cutChains(pieces: Pieces, junctions: Point[]): Chain[] {
  const cuts = findCuts(pieces, junctions);
  const chains: Chain[] = [];
  for (let first = 0, last = 0; last < pieces.curves.length; last++) {
    if (pieces.next[last] !== first) continue;
    for (const chain of cutRing(pieces, first, last, cuts, junctions)) chains.push(chain);
    first = last + 1;
  }
  return chains;
}

function findCuts({ tree, curves, tolerance }: Pieces, junctions: Point[]): Map<number, Cut[]> {
  const cuts = new Map<number, Cut[]>();
  const reach = GRASP * tolerance;
  junctions.forEach(([x, y], junction) => {
    const visit = (piece: number): void => {
      const curve = curves[piece];
      if (!isNear(curve, x, y, reach)) return;
      const atStart = Math.hypot(curve.x0 - x, curve.y0 - y) <= reach;
      const t = atStart ? 0 : Math.hypot(curve.x1 - x, curve.y1 - y) <= reach ? 1 : curve.nearest(x, y);
      if (!cuts.get(piece)?.push({ t, junction })) cuts.set(piece, [{ t, junction }]);
    };
    tree.seek({ x, y, reach, visit });
  });
  // Junctions that share an end of a piece are passed in the order in which they lie along it.
  for (const [piece, own] of cuts) {
    const { x0, y0, x1, y1 } = curves[piece];
    const along = ({ junction }: Cut): number =>
      (junctions[junction][0] - x0) * (x1 - x0) + (junctions[junction][1] - y0) * (y1 - y0);
    own.sort((a, b) => a.t - b.t || along(a) - along(b));
  }
  return cuts;
}

function cutRing(pieces: Pieces, first: number, last: number, cuts: Map<number, Cut[]>, junctions: Point[]): Chain[] {
  const chains: Chain[] = [];
  let chain: Chain = { curves: [], pieces: [], from: NO_JUNCTION, to: NO_JUNCTION };
  for (let piece = first; piece <= last; piece++) {
    const curve = pieces.curves[piece];
    const own = cuts.get(piece);
    let [t, at]: [number, Point] = [0, [curve.x0, curve.y0]];
    for (const cut of own ?? []) {
      const point = junctions[cut.junction];
      if (cut.t > t || cut.junction !== chain.from || chain.curves.length > 0) {
        if (cut.t > t) extend(chain, curve.between(t, cut.t, at, point), piece);
        chains.push({ ...chain, to: cut.junction });
        chain = { curves: [], pieces: [], from: cut.junction, to: NO_JUNCTION };
      }
      [t, at] = [cut.t, point];
    }
    if (t < 1) extend(chain, own ? curve.between(t, 1, at, [curve.x1, curve.y1]) : curve, piece);
  }
  if (chains.length === 0) return [chain];
  const [head] = chains;
  chains[0] = {
    curves: chain.curves.concat(head.curves),
    pieces: chain.pieces.concat(head.pieces),
    from: chain.from,
    to: head.to,
  };
  return chains.filter(({ curves }) => curves.length > 0);
}

function extend(chain: Chain, curve: Curve, piece: number): void {
  chain.curves.push(curve);
  chain.pieces.push(piece);
}
