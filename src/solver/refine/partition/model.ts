import { groupByCell, isWrapping } from '../../geometry/loops.js';
import type { Vec2 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';
import { angleOf, arcPolyline, chordOf, unitArc } from './arcs.js';
import type { BoundaryCycle, DirectedBorder } from './cycles.js';
import { endOf, startOf, type Border, type NetworkNode } from './network.js';
import { MAX_ARC_ANGLE } from './parameters.js';
import type { PartitionWalls } from './walls.js';

/** Each cell's perimeter and area, or the derivatives of some function in those. */
export interface CellTotals {
  perimeters: Float64Array;
  areas: Float64Array;
}

export interface WallInterval {
  /** A border's index, and which end of it. */
  from: [number, 'from' | 'to'];
  to: WallInterval['from'];
  /** Negative where the ends have passed each other. */
  length: number;
}

/** One end of an arc, at the current unknowns. */
interface ArcEnd {
  /** Where the node's unknowns begin. */
  slot: number;
  point: Vec2;
  /** On a wall. */
  tangent?: Vec2;
  swept: number;
}

/** An end stays this far from a corner, so that it is plain which wall it is on. */
export const CORNER_CLEARANCE = 1e-8;

/**
 * A network as circular arcs. The unknowns are each junction's displacement, each end's displacement along its wall,
 * and each arc's angle. The angles are scaled so that the Hessian's diagonal is about even.
 */
export class ArcModel {
  readonly x: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The unknowns of the ends on walls. */
  readonly wallSlots: number[] = [];

  private readonly slots = new Map<NetworkNode, number>();
  private readonly indices: Map<Border, number>;
  private readonly angleScales: number[];
  /** For each side of each cycle, the area of the whole laps in the interval of wall that follows it. */
  private readonly lapAreas: number[][];
  /** The whole boxes that the cycles of a cell leave out of its area, where they wrap round a periodic box. */
  private readonly areaOffsets = new Map<number, number>();

  constructor(
    private readonly borders: Border[],
    private readonly cycles: BoundaryCycle[],
    private readonly walls: PartitionWalls,
    private readonly k: number,
  ) {
    const width = Math.sqrt(walls.area / k);
    this.indices = new Map(borders.map((border, i) => [border, i]));
    this.angleScales = borders.map((border) => Math.sqrt(3 / (width * Math.max(chordOf(border), width / 100))));
    const bounds = this.angleScales.map((scale) => [-MAX_ARC_ANGLE / scale, MAX_ARC_ANGLE / scale]);
    for (const node of new Set(borders.flatMap(({ from, to }) => [from, to]))) {
      this.slots.set(node, bounds.length);
      if (node.wall) {
        const { ring, at } = node.wall;
        const [before, after] = walls.rings[ring].cornersAround(at);
        this.wallSlots.push(bounds.length);
        bounds.push([Math.min(0, before + CORNER_CLEARANCE - at), Math.max(0, after - CORNER_CLEARANCE - at)]);
      } else {
        bounds.push([-Infinity, Infinity], [-Infinity, Infinity]);
      }
    }
    this.lower = Float64Array.from(bounds, ([low]) => low);
    this.upper = Float64Array.from(bounds, ([, high]) => high);
    this.x = new Float64Array(bounds.length);
    borders.forEach(
      (border, i) => (this.x[i] = Number.isFinite(angleOf(border)) ? angleOf(border) / this.angleScales[i] : 0),
    );
    for (const own of groupByCell(cycles).filter((some) => some.some(isWrapping))) {
      this.areaOffsets.set(own[0].cell, -walls.area * Math.floor(sum(own.map(({ area }) => area)) / walls.area));
    }
    this.lapAreas = cycles.map(({ sides }) =>
      sides.map(({ path: { to }, wallLength }, i) => {
        const next = sides[(i + 1) % sides.length].path.from.wall;
        if (!to.wall || !next) return 0;
        const { length, area } = walls.rings[to.wall.ring];
        return area * Math.round((to.wall.at + wallLength - next.at) / length);
      }),
    );
  }

  /**
   * Reverse-mode differentiation. `differentiate` takes the perimeters and areas, and gives the derivatives of a
   * function of them. `gradient` receives the gradient of that function in `x`.
   */
  evaluate(x: Float64Array, gradient: Float64Array, differentiate: (measures: CellTotals) => CellTotals): void {
    const ends = this.borders.map((border) => [
      this.endAt(x, border.from, startOf(border)),
      this.endAt(x, border.to, endOf(border)),
    ]);
    const measures = { perimeters: new Float64Array(this.k), areas: new Float64Array(this.k) };
    this.traverse(x, ends, measures);
    for (const [cell, offset] of this.areaOffsets) measures.areas[cell] += offset;
    this.traverse(x, ends, differentiate(measures), gradient.fill(0));
  }

  /** The borders at these unknowns. */
  bordersAt(x: Float64Array): Border[] {
    const nodes = new Map<NetworkNode, NetworkNode>();
    for (const [node, slot] of this.slots)
      nodes.set(node, node.wall ? { wall: { ...node.wall, at: node.wall.at + x[slot] } } : node);
    return this.borders.map((border, i) => {
      const [start, end] = [this.endAt(x, border.from, startOf(border)), this.endAt(x, border.to, endOf(border))];
      const points = arcPolyline(start.point, end.point, x[i] * this.angleScales[i]);
      return { ...border, from: nodes.get(border.from) ?? border.from, to: nodes.get(border.to) ?? border.to, points };
    });
  }

  /** The intervals of wall between two ends, at these unknowns. */
  wallIntervals(x: Float64Array): WallInterval[] {
    const displacement = (node: NetworkNode): number => x[this.slots.get(node) ?? 0];
    const endOfSide = ({ border, forward }: DirectedBorder, last: boolean): WallInterval['from'] => [
      this.indices.get(border) ?? 0,
      forward === last ? 'to' : 'from',
    ];
    return this.cycles.flatMap(({ sides }) =>
      sides.flatMap((side, i) => {
        const next = sides[(i + 1) % sides.length];
        const length = side.wallLength + displacement(next.path.from) - displacement(side.path.to);
        return side.path.to.wall ? [{ from: endOfSide(side, true), to: endOfSide(next, false), length }] : [];
      }),
    );
  }

  private endAt(x: Float64Array, node: NetworkNode, [startX, startY]: Vec2): ArcEnd {
    const slot = this.slots.get(node) ?? 0;
    if (node.wall) return { slot, ...this.walls.rings[node.wall.ring].pointAt(node.wall.at + x[slot]) };
    return { slot, point: [startX + x[slot], startY + x[slot + 1]], swept: 0 };
  }

  /** Without a `gradient`, adds up `cells`. With one, `cells` holds the derivatives to propagate to it. */
  private traverse(x: Float64Array, ends: ArcEnd[][], cells: CellTotals, gradient?: Float64Array): void {
    const addGradient = ({ slot, tangent }: ArcEnd, alongX: number, alongY: number): void => {
      if (!gradient) return;
      gradient[slot] += tangent ? alongX * tangent[0] + alongY * tangent[1] : alongX;
      if (!tangent) gradient[slot + 1] += alongY;
    };
    this.cycles.forEach(({ cell, sides, ring, area: wholeArea }, cycle) => {
      const [byLength, byArea] = gradient ? [cells.perimeters[cell], cells.areas[cell]] : [0, 0];
      let [perimeter, area] = ring === undefined ? [0, 0] : [this.walls.rings[ring].length, wholeArea];
      const indexOf = (i: number): number => this.indices.get(sides[i].border) ?? 0;
      /** Adds the signed area of the triangle of the origin, a and b. */
      const addSweptArea = (a: ArcEnd, shiftA: Vec2, b: ArcEnd, shiftB: Vec2): void => {
        const [ax, ay, bx, by] = [
          a.point[0] + shiftA[0],
          a.point[1] + shiftA[1],
          b.point[0] + shiftB[0],
          b.point[1] + shiftB[1],
        ];
        area += (ax * by - ay * bx) / 2;
        addGradient(a, (byArea * by) / 2, (-byArea * bx) / 2);
        addGradient(b, (-byArea * ay) / 2, (byArea * ax) / 2);
      };
      sides.forEach(({ forward, shift, wallLength }, i) => {
        const [index, following] = [indexOf(i), (i + 1) % sides.length];
        const [a, b] = forward ? ends[index] : [ends[index][1], ends[index][0]];
        const next = ends[indexOf(following)][sides[following].forward ? 0 : 1];
        const scale = (forward ? 1 : -1) * this.angleScales[index];
        const arc = unitArc(x[index] * scale);
        const [dx, dy] = [b.point[0] - a.point[0], b.point[1] - a.point[1]];
        const chord = Math.sqrt(dx * dx + dy * dy) || Number.EPSILON;
        perimeter += chord * arc.length;
        area += chord * chord * arc.area;
        const byChord = (byLength * arc.length) / chord + 2 * byArea * arc.area;
        addGradient(a, -byChord * dx, -byChord * dy);
        addGradient(b, byChord * dx, byChord * dy);
        if (gradient)
          gradient[index] += scale * chord * (byLength * arc.lengthDerivative + byArea * chord * arc.areaDerivative);
        addSweptArea(a, shift, b, shift);
        // This is zero unless a wrapping cycle closes here. Then it is the term ½ p₀ × closingShift of `measureLoop`.
        if (!b.tangent) return addSweptArea(next, sides[following].shift, b, shift);

        const along = wallLength + x[next.slot] - x[b.slot];
        perimeter += Math.abs(along);
        area += next.swept - b.swept + this.lapAreas[cycle][i];
        addGradient(next, (-byArea * next.point[1]) / 2, (byArea * next.point[0]) / 2);
        addGradient(b, (byArea * b.point[1]) / 2, (-byArea * b.point[0]) / 2);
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
