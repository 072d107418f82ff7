import { type Curve, cutAt, type Ring } from '../curves/curve.js';
import { CurveTree } from '../curves/tree.js';

/** A piece shorter than this many tolerances could have both ends at one junction. */
const SPECK = 6;

/** A curve of the rings as they were given. */
export interface Source {
  ring: number;
  curve: number;
}

/** Rings cut into pieces along which x and y each run one way, so that none meets itself. Specks are left out. */
export class Pieces {
  readonly tree: CurveTree;
  readonly curves: Curve[];
  /** For each piece, the one that follows it in its ring. */
  readonly next: number[] = [];
  readonly ringOf: number[] = [];
  private readonly curveOf: number[] = [];

  constructor(
    rings: readonly Ring[],
    readonly tolerance: number,
  ) {
    this.tree = new CurveTree(rings.map((ring, index) => this.cut(ring, index)).filter((ring) => ring.length > 0));
    this.curves = this.tree.curves;
  }

  sourceOf(piece: number): Source {
    return { ring: this.ringOf[piece], curve: this.curveOf[piece] };
  }

  private cut(ring: Ring, index: number): Ring {
    const pieces: Ring = [];
    const first = this.next.length;
    const { x0, y0 } = ring[0];
    const add = (piece: Curve, position: number): void => {
      const before = pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
      const x = before ? before.x1 : x0;
      const y = before ? before.y1 : y0;
      if (Math.abs(piece.x1 - x) + Math.abs(piece.y1 - y) < SPECK * this.tolerance) return;
      pieces.push(piece.x0 === x && piece.y0 === y ? piece : piece.between(0, 1, [x, y], [piece.x1, piece.y1]));
      this.next.push(first + pieces.length);
      this.ringOf.push(index);
      this.curveOf.push(position);
    };
    ring.forEach((curve, position) => {
      if (curve.kind === 'line') add(curve, position);
      else for (const piece of cutAt(curve, curve.extremes())) add(piece, position);
    });
    const last = pieces.pop();
    if (!last) return pieces;
    pieces.push(last.x1 === x0 && last.y1 === y0 ? last : last.between(0, 1, [last.x0, last.y0], [x0, y0]));
    this.next[this.next.length - 1] = first;
    return pieces;
  }
}
