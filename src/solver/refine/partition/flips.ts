// The changes of layout that the arcs ask for by shrinking to nothing, or by pressing on a corner.
import type { Vec2 } from '../../geometry/vector.js';
import { chordOf } from './arcs.js';
import { CORNER_CLEARANCE, type Stretch } from './model.js';
import { curvesAt, endOf, leaving, moved, startOf, type Curve, type Node } from './network.js';
import type { Walls } from './walls.js';

/** In cell widths: a curve or a stretch of wall this short has vanished, and a new one starts this long. */
const VANISHED = 3e-3;
const NEWBORN = 2e-2;

/** Replaces each vanished curve or stretch of wall by one across it. Gives nothing if there is none. */
export function flipVanished(curves: Curve[], stretches: Stretch[], walls: Walls, width: number): Curve[] | undefined {
  const editor = new Editor(curves, walls, NEWBORN * width);
  for (const curve of curves) if (chordOf(curve) < VANISHED * width) editor.flip(curve);
  for (const { from, to, length } of stretches) {
    const [first, second] = [from, to].map(([curve, end]) => curves[curve][end]);
    // Two ends may rest on either side of a corner.
    const sameWall = first.wall && walls.rings[first.wall.ring].cornersAbout(first.wall.at)[1] > first.wall.at + length;
    if (sameWall && length < VANISHED * width) editor.lift(curves[from[0]], first, curves[to[0]], second);
  }
  return editor.result();
}

/** Moves each end that rests at a corner just past it, so that it is free to slide on. */
export function passCorners(curves: Curve[], walls: Walls): Curve[] | undefined {
  const passed = (node: Node): Node => {
    if (!node.wall) return node;
    const { ring, at } = node.wall;
    const corner = walls.rings[ring].cornersAbout(at).find((each) => Math.abs(each - at) < 2 * CORNER_CLEARANCE);
    return corner === undefined ? node : { wall: { ring, at: corner + (corner > at ? 1 : -1) * CORNER_CLEARANCE } };
  };
  const next = curves.map((curve) => ({ ...curve, from: passed(curve.from), to: passed(curve.to) }));
  return next.some(({ from, to }, i) => from !== curves[i].from || to !== curves[i].to) ? next : undefined;
}

/** Edits that keep clear of each other: no curve is touched twice. */
class Editor {
  private readonly meeting: Map<Node, Curve[]>;
  private readonly removed = new Set<Curve>();
  private readonly added: Curve[] = [];

  constructor(
    private readonly curves: Curve[],
    private readonly walls: Walls,
    private readonly newborn: number,
  ) {
    this.meeting = curvesAt(curves);
  }

  result(): Curve[] | undefined {
    return this.removed.size ? [...this.curves.filter((curve) => !this.removed.has(curve)), ...this.added] : undefined;
  }

  flip(short: Curve): void {
    const curve = short.from.wall ? leaving(short, short.to) : short;
    if (curve.from.wall) return;
    const [back, ahead] = [curve.from, curve.to].map((node) =>
      (this.meeting.get(node) ?? []).filter((other) => other !== short),
    );
    if (back.length !== 2 || (!curve.to.wall && ahead.length !== 2) || !this.take([short, ...back, ...ahead])) return;
    // Each of these leaves the short curve, and borders the cell on its left or on its right.
    const arms = [...back.map((arm) => leaving(arm, curve.from)), ...ahead.map((arm) => leaving(arm, curve.to))];
    const [backLeft, backRight] = arms[0].right === curve.left ? arms : [arms[1], arms[0]];
    if (curve.to.wall) {
      const { ring, at } = curve.to.wall;
      return this.land([backRight, backLeft], ring, at);
    }
    const [aheadLeft, aheadRight] = arms[2].left === curve.left ? arms.slice(2) : [arms[3], arms[2]];
    const [leftNode, rightNode]: Node[] = [{}, {}];
    const step = this.bisector(backLeft, aheadLeft);
    const opposite: Vec2 = [-step[0], -step[1]];
    const points = [...moved(startOf(curve), opposite), ...moved(startOf(curve), step)];
    const gap = (arm: Curve): Vec2 =>
      arm.from === curve.to ? [startOf(curve)[0] - endOf(curve)[0], startOf(curve)[1] - endOf(curve)[1]] : [0, 0];
    for (const arm of [backLeft, aheadLeft]) this.reattach(arm, leftNode, moved(moved(startOf(arm), step), gap(arm)));
    for (const arm of [backRight, aheadRight])
      this.reattach(arm, rightNode, moved(moved(startOf(arm), opposite), gap(arm)));
    this.added.push({ from: rightNode, to: leftNode, left: backLeft.left, right: aheadLeft.right, points });
  }

  /** Two ends that have met on a wall leave it as one junction, with a new curve down to the wall. */
  lift(first: Curve, firstEnd: Node, second: Curve, secondEnd: Node): void {
    if (!this.take([first, second])) return;
    const arms = [leaving(first, firstEnd), leaving(second, secondEnd)];
    const junction: Node = {};
    const place = moved(startOf(arms[0]), this.bisector(arms[0], arms[1]));
    for (const arm of arms) this.reattach(arm, junction, place);
    this.added.push({
      from: firstEnd,
      to: junction,
      left: arms[0].left,
      right: arms[1].right,
      points: [...startOf(arms[0]), ...place],
    });
  }

  /** A junction that has reached a wall becomes two ends on it. */
  private land(arms: Curve[], ring: number, middle: number): void {
    arms.forEach((arm, i) => {
      const at = middle + (i - 0.5) * this.newborn;
      this.reattach(arm, { wall: { ring, at } }, this.walls.rings[ring].placeAt(at).point);
    });
  }

  private take(curves: Curve[]): boolean {
    if (new Set(curves).size < curves.length || curves.some((curve) => this.removed.has(curve))) return false;
    for (const curve of curves) this.removed.add(curve);
    return true;
  }

  private reattach(arm: Curve, from: Node, place: number[]): void {
    this.added.push({ ...arm, from, points: [...place, ...endOf(arm)] });
  }

  /** A short step between the directions in which two curves leave. */
  private bisector(...arms: Curve[]): Vec2 {
    const along = (axis: number): number =>
      arms.reduce((total, arm) => total + (endOf(arm)[axis] - startOf(arm)[axis]) / chordOf(arm), 0);
    const scale = this.newborn / 2 / (Math.hypot(along(0), along(1)) || 1);
    return [scale * along(0), scale * along(1)];
  }
}
