import type { Ring } from '../../domain/curves/curve.js';
import { countCurves } from '../../domain/curves/ring.js';
import { Budget } from '../../domain/fill/budget.js';
import { facesOf, fillRings } from '../../domain/fill/fill.js';
import { uniteRegions } from './figure.js';
import { shapesAt } from './layers.js';

/**
 * Combines filled regions with the regions inside unfilled outlines. An outline is a hole if the innermost shape about
 * it is not one; a hole cuts everything but the shapes inside it. An outline that retraces a shape adds nothing.
 * `onCrossing` hears of an outline that is no hole only because it lies partly outside a shape.
 */
export function nestOutlines(filled: Ring[][], outlines: Ring[][], onCrossing: () => void): Ring[] {
  // An outline can lie inside the filled shapes together, and inside none of them.
  const solids = filled.length > 1 ? [...filled, uniteRegions(filled)] : filled;
  const shapes = [...solids, ...outlines];
  const rings = shapes.flat();
  const faceAt = shapesAt(shapes);
  const faces = facesOf(rings).map(faceAt);
  new Budget(countCurves(rings)).spend(faces.reduce((sum, face) => sum + face.length ** 2, 0));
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

/** For each shape, the shapes that cover all its faces, itself among them. */
function containersOf(faces: number[][]): Map<number, Set<number>> {
  const around = new Map<number, Set<number>>();
  for (const face of faces) {
    const present = new Set(face);
    for (const shape of face)
      around.set(shape, new Set([...(around.get(shape) ?? face)].filter((other) => present.has(other))));
  }
  return around;
}
