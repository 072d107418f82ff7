// The faces that strokes enclose where more than two meet, as when parts share a cut line.
import { CheegerError } from '../../core/errors.js';
import type { Curve, CurveRing } from '../../domain/curves/curve.js';
import { boxOf, reverseCurves } from '../../domain/curves/ring.js';
import { CurveTree } from '../../domain/curves/tree.js';
import { fillRings } from '../../domain/fill/fill.js';
import type { Box2 } from '../../geometry/box2.js';
import { snapStrokes } from './snap-strokes.js';
import { strokeGraph } from './stroke-graph.js';

export interface EnclosedFaces {
  /** Each set of adjoining faces as one region, with the index of a stroke on its boundary. */
  regions: { stroke: number; rings: CurveRing[] }[];
  /** What each stroke does. */
  roles: ('open' | 'dividing' | 'boundary')[];
}

interface FaceOptions {
  /** The gaps that are closed, in ascending order. */
  tolerances: number[];
  /**
   * Whether the drawing has nothing but these strokes. Otherwise one with two loose ends is taken for a centre line or
   * hatching, and encloses nothing where it crosses others.
   */
  isWholeDrawing: boolean;
}

/** The faces that the strokes enclose among themselves, and then those that they enclose against the `outlines`. */
export function enclosedFaces(strokes: Curve[][], outlines: CurveRing[][], options: FaceOptions): EnclosedFaces {
  const faces: EnclosedFaces = { regions: [], roles: strokes.map(() => 'open') };
  const snapped = snapStrokes(strokes, outlines.flat(), options.tolerances);
  const indices = [...strokes.keys()].filter((i) => options.isWholeDrawing || snapped[i].isAttached);
  if (indices.length === 0) return faces;
  const kept = indices.map((i) => snapped[i].curves);
  const tree = new CurveTree(kept);
  const neighbours = outlines.filter((outline) => tree.search(paddedBox(outline, options.tolerances[0])).length > 0);
  try {
    addFaces(faces, kept, indices, []);
    if (neighbours.length > 0)
      addFaces(faces, kept, indices, [...neighbours, ...faces.regions.map(({ rings }) => rings)]);
  } catch (error) {
    // Dense hatching has too many crossings. Its strokes are reported as open, and the other shapes are still read.
    if (options.isWholeDrawing || !(error instanceof CheegerError)) throw error;
  }
  return faces;
}

function addFaces(
  { regions, roles }: EnclosedFaces,
  strokes: Curve[][],
  indices: number[],
  outlines: CurveRing[][],
): void {
  const { boundaries, separating } = strokeGraph(strokes, outlines.flat());
  const outlineOf = outlines.flatMap((outline) => outline.map(() => outline));
  const isStroke = (source: number): boolean => source < strokes.length;
  const onBoundary = new Set<number[]>();
  for (const boundary of boundaries) {
    const own = boundary.filter(({ sources }) => sources.every(isStroke));
    if (own.length === 0) continue;
    for (const { sources } of own) {
      onBoundary.add(sources);
      for (const source of sources) if (roles[indices[source]] === 'open') roles[indices[source]] = 'boundary';
    }
    // The outlines along the boundary are regions already. An outline that lies within it becomes a hole.
    const adjoining = new Set(
      boundary.flatMap(({ sources }) =>
        sources.filter((source) => !isStroke(source)).map((source) => outlineOf[source - strokes.length]),
      ),
    );
    const outer = reverseCurves(boundary.flatMap(({ curves }) => curves));
    const rings = fillRings([outer, ...[...adjoining].flat()], (windings) => windings.has(0) && windings.size === 1);
    if (rings.length > 0) regions.push({ stroke: indices[own[0].sources[0]], rings });
  }
  for (const { sources } of separating) {
    if (!onBoundary.has(sources) && sources.every(isStroke))
      for (const source of sources) roles[indices[source]] = 'dividing';
  }
}

function paddedBox(outline: CurveRing[], padding: number): Box2 {
  const [minX, minY, maxX, maxY] = boxOf(outline);
  return [minX - padding, minY - padding, maxX + padding, maxY + padding];
}
