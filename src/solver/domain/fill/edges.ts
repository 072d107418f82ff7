import { boxOfPoints } from '../../geometry/box2.js';
import type { Curve } from '../curves/curve.js';
import { boxOf } from '../curves/ring.js';
import { CurveTree } from '../curves/tree.js';
import { windingContribution, type AxisRay } from '../curves/winding.js';
import type { FillBudget } from './budget.js';
import { NO_VERTEX, type CurveChain } from './chains.js';
import { liesOn } from './intersect.js';
import type { MonotoneCurves } from './monotone.js';

/** The winding number of each ring about a point, by the ring's index. Zeros are omitted. */
export type WindingNumbers = ReadonlyMap<number, number>;

/** A chain, the other chains that coincide with it, and the winding numbers on either side. */
export interface ArrangementEdge {
  chain: CurveChain;
  coincident: CurveChain[];
  left: WindingNumbers;
  right: WindingNumbers;
}

/** Chains between the same vertices are one edge if they stay within this many tolerances of each other. */
const COINCIDENCE_GAP = 4;
/** The parameter at which rays start. It is no simple fraction, where a symmetric drawing might have another curve. */
const RAY_PARAMETER = 0.4567;

/** Ray casting gives the winding numbers on one side of each edge. Crossing the edge gives those on the other side. */
export function findEdges(chains: CurveChain[], monotone: MonotoneCurves, budget: FillBudget): ArrangementEdge[] {
  const groups = groupCoincident(chains, monotone.tolerance, budget);
  const unsplit = chains.every(({ from }) => from === NO_VERTEX);
  const ringMinima = unsplit ? [] : minimaOfRings(chains, monotone);
  const minimumOf = (group: CurveChain[]): number[] =>
    boxOfPoints(group.map(({ curveIndex }) => ringMinima[monotone.ringOf[curveIndex]]));
  const tree = unsplit
    ? monotone.tree
    : new CurveTree(
        groups.map(([chain]) => chain.curves),
        groups.map(minimumOf),
      );
  const groupOf = new Int32Array(tree.curves.length);
  let end = 0;
  groups.forEach(([chain], group) => groupOf.fill(group, end, (end += chain.curves.length)));

  const cross = (windings: Map<number, number>, group: CurveChain[], turns: number): void => {
    for (const { curveIndex, from } of group)
      addWinding(windings, monotone.ringOf[curveIndex], from === group[0].from ? turns : -turns);
  };
  return groups.map((group) => {
    const [chain, ...coincident] = group;
    const { curve, ray, leavesRight } = rayFrom(chain);
    const crossed = tree.alongRay(ray);
    budget.spend(crossed.length);
    const near = new Map<number, number>();
    // The curves of one edge are consecutive in the list, and their contributions mostly cancel.
    for (let i = 0, turns = 0; i < crossed.length; i++) {
      if (tree.curves[crossed[i]] !== curve) turns += windingContribution(tree.curves[crossed[i]], ray);
      if (turns === 0 || groupOf[crossed[i]] === groupOf[crossed[i + 1]]) continue;
      cross(near, groups[groupOf[crossed[i]]], turns);
      turns = 0;
    }
    // The tree skips a ring that lies wholly ahead, except for the edges that it shares with other rings.
    for (const ring of near.keys()) if (ringMinima[ring]?.[ray.axis] > ray.from[ray.axis]) near.delete(ring);
    const far = new Map(near);
    cross(far, group, leavesRight ? 1 : -1);
    return { chain, coincident, left: leavesRight ? far : near, right: leavesRight ? near : far };
  });
}

/** The least x and y of each ring, with a margin for the chains that stand in for its own. */
function minimaOfRings(chains: CurveChain[], { ringOf, tolerance }: MonotoneCurves): number[][] {
  const curves: Curve[][][] = [];
  for (const chain of chains) (curves[ringOf[chain.curveIndex]] ??= []).push(chain.curves);
  return curves.map((own) =>
    boxOf(own)
      .slice(0, 2)
      .map((least) => least - 2 * COINCIDENCE_GAP * tolerance),
  );
}

/** Where rings coincide, every joint is a vertex, so coincident chains are single curves. */
export function groupCoincident(chains: CurveChain[], tolerance: number, budget: FillBudget): CurveChain[][] {
  const groups: CurveChain[][] = [];
  const byEnds = new Map<string, CurveChain[][]>();
  for (const chain of chains) {
    const { from, to, curves } = chain;
    if (from === NO_VERTEX || curves.length > 1) {
      groups.push([chain]);
      continue;
    }
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    const candidates = byEnds.get(key) ?? [];
    budget.spend(candidates.length);
    const coincident = candidates.find(([other]) =>
      liesOn(curves[0], 0, 1, other.curves[0], COINCIDENCE_GAP * tolerance),
    );
    if (coincident) coincident.push(chain);
    else byEnds.set(key, [...candidates, groups[groups.push([chain]) - 1]]);
  }
  return groups;
}

/** A ray from the chain's longest curve, along the axis that is nearer to its normal. */
function rayFrom({ curves }: CurveChain): { curve: Curve; ray: AxisRay; leavesRight: boolean } {
  const extent = ({ x0, y0, x1, y1 }: Curve): number => Math.abs(x1 - x0) + Math.abs(y1 - y0);
  const curve = curves.reduce((longest, other) => (extent(other) > extent(longest) ? other : longest));
  const [vx, vy] = curve.velocityAt(RAY_PARAMETER);
  const axis = Math.abs(vy) > Math.abs(vx) ? 0 : 1;
  return { curve, ray: { from: curve.pointAt(RAY_PARAMETER), axis }, leavesRight: axis === 0 ? vy > 0 : vx < 0 };
}

function addWinding(windings: Map<number, number>, ring: number, turns: number): void {
  const total = (windings.get(ring) ?? 0) + turns;
  if (total === 0) windings.delete(ring);
  else windings.set(ring, total);
}
