import type { CurveRing } from '../../domain/curves/curve.js';
import { countCurves } from '../../domain/curves/ring.js';
import { coveringOutlines } from '../../domain/fill/boolean.js';
import { FillBudget } from '../../domain/fill/budget.js';
import { facesOf, fillRings } from '../../domain/fill/fill.js';
import { uniteRegions } from './rendered-shape.js';

/**
 * Combines filled regions with the regions inside unfilled outlines, by their nesting. An outline is a hole if the
 * innermost shape that contains it is not a hole. A hole is subtracted from all shapes except those inside it. An outline
 * that coincides with a shape adds nothing. `onCrossing` is called if an outline crosses the edge of another shape.
 */
export function nestOutlines(filled: CurveRing[][], outlines: CurveRing[][], onCrossing: () => void): CurveRing[] {
  // An outline may lie inside the union of the filled shapes, but inside no single one.
  const solids = filled.length > 1 ? [...filled, uniteRegions(filled)] : filled;
  const shapes = [...solids, ...outlines];
  const rings = shapes.flat();
  const faceAt = coveringOutlines(shapes);
  const faces = facesOf(rings).map(faceAt);
  new FillBudget(countCurves(rings)).spend(faces.reduce((sum, face) => sum + face.length ** 2, 0));
  const around = containersOf(faces);
  const isIn = (inner: number, outer: number): boolean => around.get(inner)?.has(outer) ?? false;
  const depthOf = (shape: number): number => around.get(shape)?.size ?? 0;

  const [holes, copies] = [new Set<number>(), new Set<number>()];
  const outsideIn = outlines.map((_, i) => solids.length + i).sort((a, b) => depthOf(a) - depthOf(b) || a - b);
  for (const shape of outsideIn) {
    const others = [...(around.get(shape) ?? [])].filter((other) => other !== shape && !copies.has(other));
    const [innermost] = others.filter((other) => !isIn(other, shape)).sort((a, b) => depthOf(b) - depthOf(a));
    if (others.some((other) => other < shape && isIn(other, shape))) copies.add(shape);
    else if (innermost !== undefined && !holes.has(innermost)) holes.add(shape);
  }

  const isSolid = (shape: number): boolean => !holes.has(shape) && !copies.has(shape);
  const crosses = (shape: number, face: number[]): boolean =>
    shape >= solids.length && isSolid(shape) && face.some((other) => !isIn(shape, other) && !isIn(other, shape));
  if (faces.some((face) => face.some((shape) => crosses(shape, face)))) onCrossing();

  return fillRings(rings, (windings) => {
    const face = faceAt(windings);
    return face.some((shape) => isSolid(shape) && face.every((other) => !holes.has(other) || isIn(shape, other)));
  });
}

/** For each shape, the shapes that contain it: those that cover all its faces, itself included. */
function containersOf(faces: number[][]): Map<number, Set<number>> {
  const around = new Map<number, Set<number>>();
  for (const face of faces) {
    const present = new Set(face);
    for (const shape of face)
      around.set(shape, new Set([...(around.get(shape) ?? face)].filter((other) => present.has(other))));
  }
  return around;
}
