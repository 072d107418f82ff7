import type { Vec2 } from '../../geometry/vector.js';
import type { Curve } from '../curves/curve.js';
import { Line } from '../curves/line.js';
import { follows, isNear } from './intersect.js';
import type { Pieces } from './pieces.js';

/** A stretch of a ring from one junction to the next, or a whole ring that has none. */
export interface Chain {
  curves: Curve[];
  /** The piece in which it starts. */
  piece: number;
  /** Indices of junctions, or `NO_JUNCTION`. */
  from: number;
  to: number;
}

export const NO_JUNCTION = -1;

/** A junction stands for any point within one tolerance, and a piece that meets that point may be one more away. */
const GRASP = 2;
/** Junctions fewer tolerances apart than this are joined by a line: a curve would be bent out of shape. */
const TINY = 100;

interface Cut {
  t: number;
  junction: number;
}

/** Cuts the rings at every junction that they pass. Each ring's chains follow one another in the list. */
export function cutChains(pieces: Pieces, junctions: Vec2[]): Chain[] {
  const cuts = findCuts(pieces, junctions);
  const chains: Chain[] = [];
  for (let first = 0, last = 0; last < pieces.curves.length; last++) {
    if (pieces.next[last] !== first) continue;
    for (const chain of cutRing(pieces, first, last, cuts, junctions)) chains.push(chain);
    first = last + 1;
  }
  return chains;
}

function findCuts({ tree, curves, tolerance }: Pieces, junctions: Vec2[]): Map<number, Cut[]> {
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

function cutRing(pieces: Pieces, first: number, last: number, cuts: Map<number, Cut[]>, junctions: Vec2[]): Chain[] {
  const chains: Chain[] = [];
  let chain: Chain = { curves: [], piece: first, from: NO_JUNCTION, to: NO_JUNCTION };
  for (let piece = first; piece <= last; piece++) {
    const curve = pieces.curves[piece];
    const own = cuts.get(piece);
    if (!own) {
      chain.curves.push(curve);
      continue;
    }
    let [t, at]: [number, Vec2] = [0, [curve.x0, curve.y0]];
    for (const cut of own) {
      const point = junctions[cut.junction];
      if (cut.t > t) chain.curves.push(curve.between(t, cut.t, at, point));
      chain.to = cut.junction;
      chains.push(chain);
      chain = { curves: [], piece: cut.t < 1 ? piece : pieces.next[piece], from: cut.junction, to: NO_JUNCTION };
      [t, at] = [cut.t, point];
    }
    if (t < 1) chain.curves.push(curve.between(t, 1, at, [curve.x1, curve.y1]));
  }
  if (chains.length === 0) return [chain];
  chains[0] = { ...chain, curves: chain.curves.concat(chains[0].curves), to: chains[0].to };
  return chains.flatMap((own) => {
    if (isSpike(own, pieces.tolerance)) return [];
    const [start, end] = [junctions[own.from], junctions[own.to]];
    const tiny = own.curves.length < 2 && Math.hypot(end[0] - start[0], end[1] - start[1]) < TINY * pieces.tolerance;
    if (!tiny) return own;
    return own.from === own.to ? [] : { ...own, curves: [new Line(...start, ...end)] };
  });
}

/** A junction that grasps both sides of a very sharp corner folds its tip flat. */
function isSpike({ curves, from, to }: Chain, tolerance: number): boolean {
  return from === to && curves.length === 2 && follows(curves[0], 0, 1, curves[1], tolerance);
}
