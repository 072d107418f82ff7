import { type Curve, splitAt, type CurveRing } from '../curves/curve.js';
import { CurveTree } from '../curves/tree.js';

/** A curve shorter than this many tolerances could have both ends at one vertex, and is removed. */
const MIN_LENGTH = 6;

/** Identifies a curve of the input rings. */
export interface SourceCurve {
  ring: number;
  curve: number;
}

/** Rings split into curves that are monotone in x and y, so that no curve intersects itself. */
export class MonotoneCurves {
  readonly tree: CurveTree;
  readonly curves: Curve[];
  /** For each curve, the index of the next in its ring. */
  readonly next: number[] = [];
  readonly ringOf: number[] = [];
  private readonly curveOf: number[] = [];

  constructor(
    rings: readonly CurveRing[],
    readonly tolerance: number,
  ) {
    this.tree = new CurveTree(rings.map((ring, index) => this.split(ring, index)).filter((ring) => ring.length > 0));
    this.curves = this.tree.curves;
  }

  sourceOf(part: number): SourceCurve {
    return { ring: this.ringOf[part], curve: this.curveOf[part] };
  }

  private split(ring: CurveRing, index: number): CurveRing {
    const parts: CurveRing = [];
    const first = this.next.length;
    const { x0, y0 } = ring[0];
    const add = (part: Curve, position: number): void => {
      const before = parts.length > 0 ? parts[parts.length - 1] : undefined;
      const x = before ? before.x1 : x0;
      const y = before ? before.y1 : y0;
      if (Math.abs(part.x1 - x) + Math.abs(part.y1 - y) < MIN_LENGTH * this.tolerance) return;
      parts.push(part.x0 === x && part.y0 === y ? part : part.subcurve(0, 1, [x, y], [part.x1, part.y1]));
      this.next.push(first + parts.length);
      this.ringOf.push(index);
      this.curveOf.push(position);
    };
    ring.forEach((curve, position) => {
      if (curve.kind === 'line') add(curve, position);
      else for (const part of splitAt(curve, curve.extremes())) add(part, position);
    });
    const last = parts.pop();
    if (!last) return parts;
    parts.push(last.x1 === x0 && last.y1 === y0 ? last : last.subcurve(0, 1, [last.x0, last.y0], [x0, y0]));
    this.next[this.next.length - 1] = first;
    return parts;
  }
}
