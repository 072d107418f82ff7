import { isWrapping } from '../../../geometry/loops.js';
import { polygonArea } from '../../../geometry/polygon.js';
import { modulo } from '../../../numerics/scalars.js';
import { angleOf, arcPolyline, splitBends, UnitArc } from '../network/arcs.js';
import type { Border, NetworkNode } from '../network/network.js';
import { widthAt, type PartitionProblem } from '../problem.js';
import type { RepairedNetwork } from '../network/repair.js';
import { areaBeyondChord, type WallPoint, type WallPolygon } from '../network/walls.js';

/** A node at the current unknowns. */
export class ModelNode {
  /** The displacement. */
  dx = 0;
  dy = 0;
  /** The gradient of the Lagrangian in the position. newton-system.ts sets it. */
  gradientX = 0;
  gradientY = 0;
  /** On a wall: the Lagrangian's derivative in the lengths of wall that the two cells exchange as the node slides. */
  wallSlope = 0;
  /** On a wall: where the node began, where it is, and the area beyond the chord between the two. */
  readonly origin?: WallPoint;
  current?: WallPoint;
  beyondChord = 0;

  constructor(
    readonly node: NetworkNode,
    /** Where its unknowns begin: one on a wall, and otherwise two. */
    readonly slot: number,
    readonly ring?: WallPolygon,
  ) {
    this.origin = this.current = ring?.pointAt(node.wall!.at);
  }
}

/** A border at the current unknowns. Its angle is the unknown at its own index. */
export class ModelArc extends UnitArc {
  /** The vector from its start to its end, and the length of that. */
  chordX = 0;
  chordY = 0;
  chord = 0;
  /** The same vector at the start. */
  readonly firstX: number;
  readonly firstY: number;

  constructor(
    readonly border: Border,
    readonly from: ModelNode,
    readonly to: ModelNode,
    readonly width: number,
  ) {
    super();
    const { points } = border;
    this.firstX = points[points.length - 2] - points[0];
    this.firstY = points[points.length - 1] - points[1];
  }
}

/**
 * A network as circular arcs. The unknowns are each arc's angle, each junction's displacement, and each end's
 * displacement along its wall. An area changes by what its borders sweep, so each arc contributes a term of its own.
 */
export class ArcModel {
  readonly arcs: ModelArc[];
  readonly nodes: ModelNode[];
  readonly x: Float64Array;
  /** For each node's unknown, the width of the smallest cell there. */
  readonly widths: Float64Array;
  /** Each cell's, at the unknowns that were last measured. */
  readonly perimeters: Float64Array;
  readonly areas: Float64Array;

  /** At the start: each cell's length along the walls, and its area with straight borders. */
  private readonly wallLengths: Float64Array;
  private readonly chordAreas: Float64Array;

  constructor(
    network: RepairedNetwork,
    readonly problem: PartitionProblem,
  ) {
    const { walls, areas } = problem;
    const borders = network.borders.flatMap(splitBends);
    const nodes = new Map<NetworkNode, ModelNode>();
    let size = borders.length;
    const modelNode = (node: NetworkNode): ModelNode => {
      if (!nodes.has(node)) {
        nodes.set(node, new ModelNode(node, size, node.wall && walls.rings[node.wall.ring]));
        size += node.wall ? 1 : 2;
      }
      return nodes.get(node)!;
    };
    this.arcs = borders.map(
      (each) => new ModelArc(each, modelNode(each.from), modelNode(each.to), widthAt(problem, each)),
    );
    this.nodes = [...nodes.values()];
    this.x = new Float64Array(size);
    this.widths = new Float64Array(size).fill(Infinity);
    [this.perimeters, this.areas, this.wallLengths, this.chordAreas] = [0, 1, 2, 3].map(
      () => new Float64Array(areas.length),
    );

    for (const { cell, area, sides, ring } of network.cycles) {
      this.chordAreas[cell] += area;
      if (ring !== undefined) this.wallLengths[cell] += walls.rings[ring].length;
      for (const { wallLength } of sides) this.wallLengths[cell] += wallLength;
    }
    // Cycles that wrap round a periodic box give an area only modulo that of the box.
    for (const { cell } of network.cycles.filter(isWrapping))
      this.chordAreas[cell] = modulo(this.chordAreas[cell], walls.area);
    this.arcs.forEach(({ border, from, to, width }, i) => {
      const [angle, bulge] = [angleOf(border), polygonArea(border.points)];
      this.x[i] = Number.isFinite(angle) ? angle : 0;
      this.chordAreas[border.left] -= bulge;
      this.chordAreas[border.right] += bulge;
      for (const { slot, ring } of [from, to])
        this.widths.fill(Math.min(width, this.widths[slot]), slot, slot + (ring ? 1 : 2));
    });
    this.measure();
  }

  /** Updates the nodes, the arcs, the perimeters and the areas to `x`. */
  measure(): void {
    const { x, arcs, perimeters, areas } = this;
    for (const node of this.nodes) {
      const { slot, ring, origin } = node;
      if (ring && origin) {
        const current = (node.current = ring.pointAt(node.node.wall!.at + x[slot]));
        node.dx = current.point[0] - origin.point[0];
        node.dy = current.point[1] - origin.point[1];
        node.beyondChord = areaBeyondChord(origin, current);
      } else {
        node.dx = x[slot];
        node.dy = x[slot + 1];
      }
    }
    perimeters.set(this.wallLengths);
    areas.set(this.chordAreas);
    for (let i = 0; i < arcs.length; i++) {
      const arc = arcs[i];
      const { from, to, firstX, firstY, border } = arc;
      arc.setAngle(x[i]);
      arc.chordX = firstX + to.dx - from.dx;
      arc.chordY = firstY + to.dy - from.dy;
      const chord = (arc.chord = Math.sqrt(arc.chordX ** 2 + arc.chordY ** 2) || Number.EPSILON);
      // The chord sweeps a quadrilateral, whose area is half the cross product of its diagonals.
      const swept = ((firstX + to.dx) * (firstY - from.dy) - (firstY + to.dy) * (firstX - from.dx)) / 2;
      const area = swept + from.beyondChord - to.beyondChord + chord * chord * arc.area;
      const wallLength = (from.ring ? x[from.slot] : 0) - (to.ring ? x[to.slot] : 0);
      areas[border.left] += area;
      areas[border.right] -= area;
      perimeters[border.left] += chord * arc.length + wallLength;
      perimeters[border.right] += chord * arc.length - wallLength;
    }
  }

  /** The borders as polylines, in the order of `arcs`. The contacts in `released` become ordinary nodes. */
  toBorders(turnPerVertex: number, released: ModelNode[] = []): Border[] {
    const moved = new Map<ModelNode, NetworkNode>(released.map((node) => [node, {}]));
    const nodeOf = (own: ModelNode): NetworkNode => {
      const { wall } = own.node;
      return wall ? { wall: { ring: wall.ring, at: wall.at + this.x[own.slot] } } : (moved.get(own) ?? own.node);
    };
    return this.arcs.map(({ border: { left, right, points }, from, to }, i) => {
      const last = points.length - 2;
      const start = from.current?.point ?? [points[0] + from.dx, points[1] + from.dy];
      const end = to.current?.point ?? [points[last] + to.dx, points[last + 1] + to.dy];
      return {
        from: nodeOf(from),
        to: nodeOf(to),
        left,
        right,
        points: arcPolyline(start, end, this.x[i], turnPerVertex),
      };
    });
  }
}
