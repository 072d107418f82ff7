import type { Vec2 } from '../../geometry/vector.js';
import { angleOf, arcFigures, chordOf, drawArc } from './arcs.js';
import type { Loop, Side } from './loops.js';
import { endOf, startOf, type Curve, type Node } from './network.js';
import type { Walls } from './walls.js';

/** Each cell's perimeter and area, or the derivatives of some function in those. */
export interface CellFigures {
  perimeters: Float64Array;
  areas: Float64Array;
}

export interface Stretch {
  /** A curve's number, and which end of it. */
  from: [number, 'from' | 'to'];
  to: Stretch['from'];
  /** Negative where the ends have passed each other. */
  length: number;
}

/** One end of an arc, at the present unknowns. */
interface End {
  /** Where the node's unknowns begin. */
  slot: number;
  point: Vec2;
  /** On a wall. */
  tangent?: Vec2;
  swept: number;
}

/** Short of a full circle, where an arc's figures have no bound. */
const LARGEST_ANGLE = 2.5;
/** An end stays this far from a corner, so that it is plain which wall it is on. */
export const CORNER_CLEARANCE = 1e-8;

/**
 * A network as circular arcs. The unknowns are how far each junction has moved, how far each end has slid along its
 * wall, and each arc's angle, scaled so that all are about equally stiff.
 */
export class ArcModel {
  readonly x: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The unknowns of the ends on walls. */
  readonly wallSlots: number[] = [];

  private readonly slots = new Map<Node, number>();
  private readonly numbers: Map<Curve, number>;
  private readonly angleScales: number[];
  /** For each loop with sides and each of those, the area of the whole laps in the stretch of wall that follows. */
  private readonly lapAreas: number[][];

  constructor(
    private readonly curves: Curve[],
    private readonly loops: Loop[],
    private readonly walls: Walls,
    private readonly k: number,
  ) {
    const width = Math.sqrt(walls.area / k);
    this.numbers = new Map(curves.map((curve, i) => [curve, i]));
    this.angleScales = curves.map((curve) => Math.sqrt(3 / (width * Math.max(chordOf(curve), width / 100))));
    const bounds = this.angleScales.map((scale) => [-LARGEST_ANGLE / scale, LARGEST_ANGLE / scale]);
    for (const node of new Set(curves.flatMap(({ from, to }) => [from, to]))) {
      this.slots.set(node, bounds.length);
      if (node.wall) {
        const { ring, at } = node.wall;
        const [before, after] = walls.rings[ring].cornersAbout(at);
        this.wallSlots.push(bounds.length);
        bounds.push([Math.min(0, before + CORNER_CLEARANCE - at), Math.max(0, after - CORNER_CLEARANCE - at)]);
      } else {
        bounds.push([-Infinity, Infinity], [-Infinity, Infinity]);
      }
    }
    this.lower = Float64Array.from(bounds, ([low]) => low);
    this.upper = Float64Array.from(bounds, ([, high]) => high);
    this.x = new Float64Array(bounds.length);
    curves.forEach(
      (curve, i) => (this.x[i] = Number.isFinite(angleOf(curve)) ? angleOf(curve) / this.angleScales[i] : 0),
    );
    this.lapAreas = loops.map(({ sides }) =>
      sides.map(({ path: { to }, wallLength }, i) => {
        const next = sides[(i + 1) % sides.length].path.from.wall;
        if (!to.wall || !next) return 0;
        const { length, area } = walls.rings[to.wall.ring];
        return area * Math.round((to.wall.at + wallLength - next.at) / length);
      }),
    );
  }

  /** Measures the cells, hands the figures to `weigh`, and fills `gradient` by the derivatives that it gives back. */
  evaluate(x: Float64Array, gradient: Float64Array, weigh: (figures: CellFigures) => CellFigures): void {
    const ends = this.curves.map((curve) => [
      this.endAt(x, curve.from, startOf(curve)),
      this.endAt(x, curve.to, endOf(curve)),
    ]);
    const figures = { perimeters: new Float64Array(this.k), areas: new Float64Array(this.k) };
    this.traverse(x, ends, figures);
    this.traverse(x, ends, weigh(figures), gradient.fill(0));
  }

  /** The curves at these unknowns. */
  draw(x: Float64Array): Curve[] {
    const nodes = new Map<Node, Node>();
    for (const [node, slot] of this.slots)
      nodes.set(node, node.wall ? { wall: { ...node.wall, at: node.wall.at + x[slot] } } : node);
    return this.curves.map((curve, i) => {
      const [start, end] = [this.endAt(x, curve.from, startOf(curve)), this.endAt(x, curve.to, endOf(curve))];
      const points = drawArc(start.point, end.point, x[i] * this.angleScales[i]);
      return { ...curve, from: nodes.get(curve.from) ?? curve.from, to: nodes.get(curve.to) ?? curve.to, points };
    });
  }

  /** The stretches of wall between two ends, at these unknowns. */
  stretches(x: Float64Array): Stretch[] {
    const slid = (node: Node): number => x[this.slots.get(node) ?? 0];
    const endOfSide = ({ curve, forward }: Side, last: boolean): Stretch['from'] => [
      this.numbers.get(curve) ?? 0,
      forward === last ? 'to' : 'from',
    ];
    return this.loops.flatMap(({ sides }) =>
      sides.flatMap((side, i) => {
        const next = sides[(i + 1) % sides.length];
        const length = side.wallLength + slid(next.path.from) - slid(side.path.to);
        return side.path.to.wall ? [{ from: endOfSide(side, true), to: endOfSide(next, false), length }] : [];
      }),
    );
  }

  private endAt(x: Float64Array, node: Node, [startX, startY]: Vec2): End {
    const slot = this.slots.get(node) ?? 0;
    if (node.wall) return { slot, ...this.walls.rings[node.wall.ring].placeAt(node.wall.at + x[slot]) };
    return { slot, point: [startX + x[slot], startY + x[slot + 1]], swept: 0 };
  }

  /** Walks every loop. Without a `gradient` it adds up `cells`; with one, `cells` holds the weights. */
  private traverse(x: Float64Array, ends: End[][], cells: CellFigures, gradient?: Float64Array): void {
    const pull = ({ slot, tangent }: End, alongX: number, alongY: number): void => {
      if (!gradient) return;
      gradient[slot] += tangent ? alongX * tangent[0] + alongY * tangent[1] : alongX;
      if (!tangent) gradient[slot + 1] += alongY;
    };
    this.loops.forEach(({ cell, sides, ring, area: wholeArea }, loop) => {
      const [byLength, byArea] = gradient ? [cells.perimeters[cell], cells.areas[cell]] : [0, 0];
      let [perimeter, area] = ring === undefined ? [0, 0] : [this.walls.rings[ring].length, wholeArea];
      const numberOf = (i: number): number => this.numbers.get(sides[i].curve) ?? 0;
      /** The area that a straight step sweeps about the origin. */
      const sweep = (a: End, shiftA: Vec2, b: End, shiftB: Vec2): void => {
        const [ax, ay, bx, by] = [
          a.point[0] + shiftA[0],
          a.point[1] + shiftA[1],
          b.point[0] + shiftB[0],
          b.point[1] + shiftB[1],
        ];
        area += (ax * by - ay * bx) / 2;
        pull(a, (byArea * by) / 2, (-byArea * bx) / 2);
        pull(b, (-byArea * ay) / 2, (byArea * ax) / 2);
      };
      sides.forEach(({ forward, shift, wallLength }, i) => {
        const [number, following] = [numberOf(i), (i + 1) % sides.length];
        const [a, b] = forward ? ends[number] : [ends[number][1], ends[number][0]];
        const next = ends[numberOf(following)][sides[following].forward ? 0 : 1];
        const scale = (forward ? 1 : -1) * this.angleScales[number];
        const arc = arcFigures(x[number] * scale);
        const [dx, dy] = [b.point[0] - a.point[0], b.point[1] - a.point[1]];
        const chord = Math.sqrt(dx * dx + dy * dy) || Number.EPSILON;
        perimeter += chord * arc.length;
        area += chord * chord * arc.area;
        const tension = (byLength * arc.length) / chord + 2 * byArea * arc.area;
        pull(a, -tension * dx, -tension * dy);
        pull(b, tension * dx, tension * dy);
        if (gradient) gradient[number] += scale * chord * (byLength * arc.lengthSlope + byArea * chord * arc.areaSlope);
        sweep(a, shift, b, shift);
        if (!b.tangent) return sweep(b, shift, next, sides[following].shift);

        const along = wallLength + x[next.slot] - x[b.slot];
        perimeter += Math.abs(along);
        area += next.swept - b.swept + this.lapAreas[loop][i];
        pull(next, (-byArea * next.point[1]) / 2, (byArea * next.point[0]) / 2);
        pull(b, (byArea * b.point[1]) / 2, (-byArea * b.point[0]) / 2);
        if (!gradient) return;
        gradient[next.slot] += byLength * Math.sign(along);
        gradient[b.slot] -= byLength * Math.sign(along);
      });
      if (gradient) return;
      cells.perimeters[cell] += perimeter;
      cells.areas[cell] += area;
    });
  }
}
