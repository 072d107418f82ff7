// Affine maps of the plane, as matrices.
import type { AffineMap } from './curve.js';

/** As in SVG: (x, y) goes to (a x + c y + e, b x + d y + f). */
export type AffineMatrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: AffineMatrix = [1, 0, 0, 1, 0, 0];

/** The product: the last matrix acts first. */
export function compose(...matrices: AffineMatrix[]): AffineMatrix {
  return matrices.reduce((outer, [a, b, c, d, e, f]) => {
    const { point, vector } = affineMapOf(outer);
    return [...vector(a, b), ...vector(c, d), ...point(e, f)];
  });
}

export function invert([a, b, c, d, e, f]: AffineMatrix): AffineMatrix {
  const det = a * d - b * c;
  return compose([d / det, -b / det, -c / det, a / det, 0, 0], translation(-e, -f));
}

export function isSingular([a, b, c, d]: AffineMatrix): boolean {
  return a * d === b * c;
}

export function translation(x: number, y: number): AffineMatrix {
  return [1, 0, 0, 1, x, y];
}

export function affineMapOf([a, b, c, d, e, f]: AffineMatrix): AffineMap {
  return { point: (x, y) => [a * x + c * y + e, b * x + d * y + f], vector: (x, y) => [a * x + c * y, b * x + d * y] };
}

/** Multiples of 90° are exact, so that axis-parallel sides stay so. */
export function rotation(degrees: number): AffineMatrix {
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => exact(of((degrees * Math.PI) / 180)));
  return [cos, sin, -sin, cos, 0, 0];
}
