// Changes of topology, where a border or an interval of wall has collapsed.
//
//     T1 transition               At a wall: splitJunction ⇒, ⇐ mergeEnds
//
//     ╲   ╱        ╲ ╱               ╲ ╱
//      ├─┤    ⇒     │                 │          ╲   ╱
//     ╱   ╲        ╱ ╲             ───┴───     ───┴─┴───
import { translatePoints } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { chordOf } from '../network/arcs.js';
import type { ArcModel, ModelNode } from './model.js';
import { bordersAtNodes, endOf, leaving, startOf, type Border, type NetworkNode } from '../network/network.js';
import { heuristics, NEW_BORDER_LENGTH } from '../parameters.js';
import { widthAt, type PartitionProblem } from '../problem.js';
import type { ArcSqp } from './sqp.js';

/** cos 110°. Two ends at one corner that make a smaller angle are shorter as a junction, whose angles are 120°. */
const MIN_MERGE_COSINE = -0.34;

/** `borders` are those of the model's arcs. Gives nothing if nothing is to change. */
export function applyTransitions(
  borders: Border[],
  model: ArcModel,
  sqp: ArcSqp,
  atMinimum: boolean,
): Border[] | undefined {
  const { wallEnds, collapsedArcs, collapsedIntervals } = sqp;
  const intervals = atMinimum ? wallEnds.ends.filter((end) => wallEnds.meetsNext(end)) : collapsedIntervals;
  if (!collapsedArcs.length && !intervals.length) return undefined;
  const editor = new NetworkEditor(borders, model.problem);
  if (heuristics.t1Transitions) for (const arc of collapsedArcs) editor.applyT1(borders[model.arcs.indexOf(arc)]);
  const endAt = (node: ModelNode): NetworkNode => {
    const arc = model.arcs.findIndex(({ from, to }) => from === node || to === node);
    return model.arcs[arc].from === node ? borders[arc].from : borders[arc].to;
  };
  if (heuristics.mergeEnds) for (const { node, next } of intervals) editor.mergeEnds(endAt(node), endAt(next.node));
  return editor.result();
}

/** Applies independent edits: no border is changed twice. */
export class NetworkEditor {
  private readonly incident: Map<NetworkNode, Border[]>;
  private readonly removed = new Set<Border>();
  private readonly added: Border[] = [];

  /** `newLength` is that of a new border, in cell widths. */
  constructor(
    private readonly borders: Border[],
    private readonly problem: PartitionProblem,
    private readonly newLength = NEW_BORDER_LENGTH,
  ) {
    this.incident = bordersAtNodes(borders);
  }

  result(): Border[] | undefined {
    return this.removed.size
      ? [...this.borders.filter((border) => !this.removed.has(border)), ...this.added]
      : undefined;
  }

  /** Replaces a collapsed border by one across it, between the two cells at its ends. */
  applyT1(short: Border): void {
    const border = short.from.wall ? leaving(short, short.to) : short;
    if (border.from.wall) return;
    const [back, ahead] = [border.from, border.to].map((node) =>
      (this.incident.get(node) ?? []).filter((other) => other !== short),
    );
    if (back.length !== 2 || (!border.to.wall && ahead.length !== 2) || !this.claim([short, ...back, ...ahead])) return;
    // Each of these leaves the short border, and bounds the cell on its left or on its right.
    const branches = [
      ...back.map((branch) => leaving(branch, border.from)),
      ...ahead.map((branch) => leaving(branch, border.to)),
    ];
    const [backLeft, backRight] = branches[0].right === border.left ? branches : [branches[1], branches[0]];
    if (border.to.wall) {
      const { ring, at } = border.to.wall;
      return this.splitJunction([backRight, backLeft], ring, at);
    }
    const [aheadLeft, aheadRight] = branches[2].left === border.left ? branches.slice(2) : [branches[3], branches[2]];
    const [leftNode, rightNode]: NetworkNode[] = [{}, {}];
    const [halfX, halfY] = [0, 1].map((axis) => (endOf(border)[axis] - startOf(border)[axis]) / 2);
    const [stepX, stepY] = this.bisector([backLeft, aheadLeft], branches);
    const moved = (branch: Border, side: number): number[] => {
      const toMiddle = branch.from === border.from ? 1 : -1;
      return translatePoints(startOf(branch), [toMiddle * halfX + side * stepX, toMiddle * halfY + side * stepY]);
    };
    for (const branch of [backLeft, aheadLeft]) this.reattach(branch, leftNode, moved(branch, 1));
    for (const branch of [backRight, aheadRight]) this.reattach(branch, rightNode, moved(branch, -1));
    const points = [...moved(backRight, -1), ...moved(backLeft, 1)];
    this.added.push({ from: rightNode, to: leftNode, left: backLeft.left, right: aheadLeft.right, points });
  }

  /** Two ends that have met on a wall become one junction, with a new border to the wall. */
  mergeEnds(firstEnd: NetworkNode, secondEnd: NetworkNode): void {
    const [[first], [second]] = [this.incident.get(firstEnd)!, this.incident.get(secondEnd)!];
    const branches = [leaving(first, firstEnd), leaving(second, secondEnd)];
    const [[ax, ay], [bx, by]] = branches.map(directionOf);
    if (ax * bx + ay * by < MIN_MERGE_COSINE || !this.claim([first, second])) return;
    const junction: NetworkNode = {};
    const position = translatePoints(startOf(branches[0]), this.bisector(branches, branches));
    for (const branch of branches) this.reattach(branch, junction, position);
    this.added.push({
      from: firstEnd,
      to: junction,
      left: branches[0].left,
      right: branches[1].right,
      points: [...startOf(branches[0]), ...position],
    });
  }

  /** A junction that has reached a wall becomes two ends on it. */
  private splitJunction(branches: Border[], ring: number, middle: number): void {
    branches.forEach((branch, i) => {
      const at = middle + (i - 0.5) * this.lengthBeside(branches);
      this.reattach(branch, { wall: { ring, at } }, this.problem.walls.rings[ring].pointAt(at).point);
    });
  }

  private claim(borders: Border[]): boolean {
    if (new Set(borders).size < borders.length || borders.some((border) => this.removed.has(border))) return false;
    for (const border of borders) this.removed.add(border);
    return true;
  }

  /** Moves the start of a branch, and its other points in proportion, which keeps its bend. */
  private reattach(branch: Border, from: NetworkNode, position: number[]): void {
    const last = branch.points.length / 2 - 1;
    const points = branch.points.map((value, i) =>
      i < 2 ? position[i] : value + (position[i % 2] - branch.points[i % 2]) * (1 - (i >> 1) / last),
    );
    this.added.push({ ...branch, from, points });
  }

  /** The length of a new border, which is well below that of the branches around it. */
  private lengthBeside(branches: Border[]): number {
    return Math.min(
      ...branches.map((each) => Math.min(this.newLength * widthAt(this.problem, each), chordOf(each) / 2)),
    );
  }

  /** Half a new border, along the bisector of two of the branches. */
  private bisector(pair: Border[], branches: Border[]): Vec2 {
    const [[ax, ay], [bx, by]] = pair.map(directionOf);
    const scale = this.lengthBeside(branches) / 2 / (Math.hypot(ax + bx, ay + by) || 1);
    return [scale * (ax + bx), scale * (ay + by)];
  }
}

/** The unit vector along which a border starts. */
function directionOf({ points: [ax, ay, bx, by] }: Border): Vec2 {
  const length = Math.hypot(bx - ax, by - ay);
  return [(bx - ax) / length, (by - ay) / length];
}
