// Changes of topology, where a border or an interval of wall has collapsed.
//
//     T1 transition               At a wall: splitJunction ⇒, ⇐ mergeEnds
//
//     ╲   ╱        ╲ ╱               ╲ ╱
//      ├─┤    ⇒     │                 │          ╲   ╱
//     ╱   ╲        ╱ ╲             ───┴───     ───┴─┴───
import { translatePoints } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { chordOf } from './arcs.js';
import { CORNER_CLEARANCE, type WallInterval } from './model.js';
import { bordersAtNodes, endOf, leaving, startOf, type Border, type NetworkNode } from './network.js';
import { COLLAPSED_LENGTH, heuristics, NEW_BORDER_LENGTH } from './parameters.js';
import type { PartitionWalls } from './walls.js';

/** Gives nothing if nothing has collapsed. `width` is the square root of the area of a cell. */
export function applyTransitions(
  borders: Border[],
  wallIntervals: WallInterval[],
  walls: PartitionWalls,
  width: number,
): Border[] | undefined {
  const editor = new NetworkEditor(borders, walls, NEW_BORDER_LENGTH * width);
  for (const border of borders)
    if (heuristics.t1Transitions && chordOf(border) < COLLAPSED_LENGTH * width) editor.applyT1(border);
  for (const { from, to, length } of wallIntervals) {
    const [first, second] = [from, to].map(([border, end]) => borders[border][end]);
    // Two ends may rest on either side of a corner.
    const sameWall =
      first.wall && walls.rings[first.wall.ring].cornersAround(first.wall.at)[1] > first.wall.at + length;
    if (heuristics.mergeEnds && sameWall && length < COLLAPSED_LENGTH * width)
      editor.mergeEnds(borders[from[0]], first, borders[to[0]], second);
  }
  return editor.result();
}

/** Moves each end that has stopped at a corner just past it, so that it can slide on. */
export function passCorners(borders: Border[], walls: PartitionWalls): Border[] | undefined {
  const passed = (node: NetworkNode): NetworkNode => {
    if (!node.wall) return node;
    const { ring, at } = node.wall;
    const corner = walls.rings[ring].cornersAround(at).find((each) => Math.abs(each - at) < 2 * CORNER_CLEARANCE);
    return corner === undefined ? node : { wall: { ring, at: corner + (corner > at ? 1 : -1) * CORNER_CLEARANCE } };
  };
  const next = borders.map((border) => ({ ...border, from: passed(border.from), to: passed(border.to) }));
  return next.some(({ from, to }, i) => from !== borders[i].from || to !== borders[i].to) ? next : undefined;
}

/** Applies independent edits: no border is changed twice. */
class NetworkEditor {
  private readonly incident: Map<NetworkNode, Border[]>;
  private readonly removed = new Set<Border>();
  private readonly added: Border[] = [];

  constructor(
    private readonly borders: Border[],
    private readonly walls: PartitionWalls,
    private readonly newLength: number,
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
    const step = this.bisector(backLeft, aheadLeft);
    const opposite: Vec2 = [-step[0], -step[1]];
    const points = [...translatePoints(startOf(border), opposite), ...translatePoints(startOf(border), step)];
    const collapse = (branch: Border): Vec2 =>
      branch.from === border.to
        ? [startOf(border)[0] - endOf(border)[0], startOf(border)[1] - endOf(border)[1]]
        : [0, 0];
    for (const branch of [backLeft, aheadLeft])
      this.reattach(branch, leftNode, translatePoints(translatePoints(startOf(branch), step), collapse(branch)));
    for (const branch of [backRight, aheadRight])
      this.reattach(branch, rightNode, translatePoints(translatePoints(startOf(branch), opposite), collapse(branch)));
    this.added.push({ from: rightNode, to: leftNode, left: backLeft.left, right: aheadLeft.right, points });
  }

  /** Two ends that have met on a wall become one junction, with a new border to the wall. */
  mergeEnds(first: Border, firstEnd: NetworkNode, second: Border, secondEnd: NetworkNode): void {
    if (!this.claim([first, second])) return;
    const branches = [leaving(first, firstEnd), leaving(second, secondEnd)];
    const junction: NetworkNode = {};
    const position = translatePoints(startOf(branches[0]), this.bisector(branches[0], branches[1]));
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
      const at = middle + (i - 0.5) * this.newLength;
      this.reattach(branch, { wall: { ring, at } }, this.walls.rings[ring].pointAt(at).point);
    });
  }

  private claim(borders: Border[]): boolean {
    if (new Set(borders).size < borders.length || borders.some((border) => this.removed.has(border))) return false;
    for (const border of borders) this.removed.add(border);
    return true;
  }

  private reattach(branch: Border, from: NetworkNode, position: number[]): void {
    this.added.push({ ...branch, from, points: [...position, ...endOf(branch)] });
  }

  /** Half a new border, along the bisector of two branches. */
  private bisector(...branches: Border[]): Vec2 {
    const along = (axis: number): number =>
      branches.reduce((total, branch) => total + (endOf(branch)[axis] - startOf(branch)[axis]) / chordOf(branch), 0);
    const scale = this.newLength / 2 / (Math.hypot(along(0), along(1)) || 1);
    return [scale * along(0), scale * along(1)];
  }
}
