import type { Curve } from '../curves/curve.js';
import { CurveTree } from '../curves/tree.js';
import { type Ray, windingShare } from '../curves/winding.js';
import type { Budget } from './budget.js';
import { type Chain, NO_JUNCTION } from './chains.js';
import { follows } from './intersect.js';
import type { Pieces } from './pieces.js';

/** How often each ring winds round a point, by the ring's index. Rings that do not are left out. */
export type Windings = ReadonlyMap<number, number>;

/** A chain, with the others that coincide with it, and what lies on either side. */
export interface Edge {
  chain: Chain;
  twins: Chain[];
  left: Windings;
  right: Windings;
}

/** Chains between the same junctions that keep within this many tolerances are one edge. */
const TWIN_GAP = 4;
/** Where along a curve its sides are probed: at no simple fraction, where a symmetric drawing may put something else. */
const PROBE = 0.4567;

/** A ray from each edge gives the windings on one of its sides, and the edge's own rings give those on the other. */
export function findEdges(chains: Chain[], pieces: Pieces, budget: Budget): Edge[] {
  const groups = groupTwins(chains, pieces.tolerance, budget);
  const uncut = chains.every(({ from }) => from === NO_JUNCTION);
  const tree = uncut ? pieces.tree : new CurveTree(groups.map(([chain]) => chain.curves));
  const groupOf = new Int32Array(tree.curves.length);
  let end = 0;
  groups.forEach(([chain], group) => groupOf.fill(group, end, (end += chain.curves.length)));

  const cross = (windings: Map<number, number>, group: Chain[], turns: number): void => {
    for (const { piece, from } of group) wind(windings, pieces.ringOf[piece], from === group[0].from ? turns : -turns);
  };
  return groups.map((group) => {
    const [chain, ...twins] = group;
    const { curve, ray, leavesRight } = probeOf(chain);
    const met = tree.along(ray);
    budget.spend(met.length);
    const near = new Map<number, number>();
    // An edge's curves are met one after another, and mostly cancel.
    for (let i = 0, turns = 0; i < met.length; i++) {
      if (tree.curves[met[i]] !== curve) turns += windingShare(tree.curves[met[i]], ray);
      if (turns === 0 || groupOf[met[i]] === groupOf[met[i + 1]]) continue;
      cross(near, groups[groupOf[met[i]]], turns);
      turns = 0;
    }
    const far = new Map(near);
    cross(far, group, leavesRight ? 1 : -1);
    return { chain, twins, left: leavesRight ? far : near, right: leavesRight ? near : far };
  });
}

/** Where rings run together every joint is a junction, so twins are single curves. */
function groupTwins(chains: Chain[], tolerance: number, budget: Budget): Chain[][] {
  const groups: Chain[][] = [];
  const byEnds = new Map<string, Chain[][]>();
  for (const chain of chains) {
    const { from, to, curves } = chain;
    if (from === NO_JUNCTION || curves.length > 1) {
      groups.push([chain]);
      continue;
    }
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    const rivals = byEnds.get(key) ?? [];
    budget.spend(rivals.length);
    const twins = rivals.find(([other]) => follows(curves[0], 0, 1, other.curves[0], TWIN_GAP * tolerance));
    if (twins) twins.push(chain);
    else byEnds.set(key, [...rivals, groups[groups.push([chain]) - 1]]);
  }
  return groups;
}

/** A ray that leaves the chain's longest curve as steeply as it can. */
function probeOf({ curves }: Chain): { curve: Curve; ray: Ray; leavesRight: boolean } {
  const extent = ({ x0, y0, x1, y1 }: Curve): number => Math.abs(x1 - x0) + Math.abs(y1 - y0);
  const curve = curves.reduce((longest, other) => (extent(other) > extent(longest) ? other : longest));
  const [vx, vy] = curve.velocityAt(PROBE);
  const axis = Math.abs(vy) > Math.abs(vx) ? 0 : 1;
  return { curve, ray: { from: curve.pointAt(PROBE), axis }, leavesRight: axis === 0 ? vy > 0 : vx < 0 };
}

function wind(windings: Map<number, number>, ring: number, turns: number): void {
  const total = (windings.get(ring) ?? 0) + turns;
  if (total === 0) windings.delete(ring);
  else windings.set(ring, total);
}
