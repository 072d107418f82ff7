import type { CurveRing } from '../../domain/curves/curve.js';
import { countCurves, signedArea } from '../../domain/curves/ring.js';
import { coveringOutlines } from '../../domain/fill/boolean.js';
import { FillBudget } from '../../domain/fill/budget.js';
import { fillArrangement } from '../../domain/fill/fill.js';
import { sum } from '../../numerics/scalars.js';
import { uniteRegions } from './unite.js';

const AREA_ROUNDOFF = 1e-10;

/**
 * Combines filled regions with the regions inside unfilled outlines, by their nesting. An outline is a hole if the
 * innermost shape that contains it is not a hole. A hole is subtracted from all shapes except those inside it. An
 * outline that coincides with a shape adds nothing. `onCrossing` is called if an outline crosses the edge of another
 * shape.
 */
export function nestOutlines(filled: CurveRing[][], outlines: CurveRing[][], onCrossing: () => void): CurveRing[] {
  const fills = withUnion(filled);
  const shapes = [...fills, ...outlines];
  const rings = shapes.flat();
  const faceAt = coveringOutlines(shapes);
  return fillArrangement(rings, (edges) => {
    const faces = edges.flatMap(({ left, right }) => [faceAt(left), faceAt(right)]);
    new FillBudget(countCurves(rings)).spend(sum(faces.map((face) => face.length ** 2)));
    const isInDomain = nestingRule(faces, fills.length, outlines.length, onCrossing);
    return (windings) => isInDomain(faceAt(windings));
  });
}

/** An outline may lie inside the union of the filled shapes, but inside no single one, unless they are disjoint. */
function withUnion(filled: CurveRing[][]): CurveRing[][] {
  if (filled.length < 2) return filled;
  const [rings, union] = [filled.flat(), uniteRegions(filled)];
  const [area, unionArea] = [rings, union].map((each) => sum(each.map(signedArea)));
  return union.length === rings.length && area - unionArea < AREA_ROUNDOFF * area ? filled : [...filled, union];
}

/** Whether a face is in the domain. A face is the list of the shapes that cover it: first the fills, then the outlines. */
function nestingRule(
  faces: number[][],
  fills: number,
  outlines: number,
  onCrossing: () => void,
): (face: number[]) => boolean {
  const containers = containersOf(faces);
  const isInside = (inner: number, outer: number): boolean => containers.get(inner)?.has(outer) ?? false;
  const depthOf = (shape: number): number => containers.get(shape)?.size ?? 0;

  // Classify the outlines from the outside in.
  const [holes, copies] = [new Set<number>(), new Set<number>()];
  const outsideIn = Array.from({ length: outlines }, (_, i) => fills + i).sort(
    (a, b) => depthOf(a) - depthOf(b) || a - b,
  );
  for (const shape of outsideIn) {
    const others = [...(containers.get(shape) ?? [])].filter((other) => other !== shape && !copies.has(other));
    const [innermost] = others.filter((other) => !isInside(other, shape)).sort((a, b) => depthOf(b) - depthOf(a));
    if (others.some((other) => other < shape && isInside(other, shape))) copies.add(shape);
    else if (innermost !== undefined && !holes.has(innermost)) holes.add(shape);
  }

  const isFilled = (shape: number): boolean => !holes.has(shape) && !copies.has(shape);
  const crosses = (shape: number, face: number[]): boolean =>
    shape >= fills && isFilled(shape) && face.some((other) => !isInside(shape, other) && !isInside(other, shape));
  if (faces.some((face) => face.some((shape) => crosses(shape, face)))) onCrossing();

  return (face) =>
    face.some((shape) => isFilled(shape) && face.every((other) => !holes.has(other) || isInside(shape, other)));
}

/** For each shape, the shapes that contain it: those that cover all its faces, itself included. */
function containersOf(faces: number[][]): Map<number, Set<number>> {
  const containers = new Map<number, Set<number>>();
  for (const face of faces) {
    const present = new Set(face);
    for (const shape of face)
      containers.set(shape, new Set([...(containers.get(shape) ?? face)].filter((other) => present.has(other))));
  }
  return containers;
}
