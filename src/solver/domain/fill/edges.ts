import { type Ray, rayBox, windingShare } from '../curves/winding.js';
import type { Budget } from './budget.js';
import { type Chain, NO_JUNCTION } from './chains.js';
import { follows } from './junctions.js';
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

export function findEdges(chains: Chain[], pieces: Pieces, budget: Budget): Edge[] {
  return groupTwins(chains, pieces.tolerance, budget).map((group) => probeSides(group, pieces, budget));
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

/** Casts a ray from the chain's longest curve. That gives the windings on one side; the edge's own rings give the rest. */
function probeSides(group: Chain[], { tree, curves, ringOf }: Pieces, budget: Budget): Edge {
  const [chain, ...twins] = group;
  const spans = chain.curves.map(({ x0, y0, x1, y1 }) => Math.abs(x1 - x0) + Math.abs(y1 - y0));
  const longest = spans.reduce((best, span, i) => (span > spans[best] ? i : best), 0);
  const [vx, vy] = chain.curves[longest].velocityAt(PROBE);
  const ray: Ray = { from: chain.curves[longest].pointAt(PROBE), axis: Math.abs(vy) > Math.abs(vx) ? 0 : 1 };

  const own = new Set(group.map(({ pieces }) => pieces[longest]));
  const met = tree.search(rayBox(ray));
  budget.spend(met.length);
  const near = new Map<number, number>();
  for (const piece of met) if (!own.has(piece)) wind(near, ringOf[piece], windingShare(curves[piece], ray));

  const leavesRight = ray.axis === 0 ? vy > 0 : vx < 0;
  const far = new Map(near);
  for (const { pieces, from } of group) wind(far, ringOf[pieces[0]], (from === chain.from) === leavesRight ? 1 : -1);
  return { chain, twins, left: leavesRight ? far : near, right: leavesRight ? near : far };
}

function wind(windings: Map<number, number>, ring: number, turns: number): void {
  const total = (windings.get(ring) ?? 0) + turns;
  if (total === 0) windings.delete(ring);
  else windings.set(ring, total);
}
