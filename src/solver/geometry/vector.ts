export type Vec2 = [x: number, y: number];

/** In 2D, z is 0. */
export type Vec3 = [x: number, y: number, z: number];

export const AXES = [0, 1, 2] as const;

export function perAxis(coordinate: (axis: number) => number): Vec3 {
  return [coordinate(0), coordinate(1), coordinate(2)];
}

/** The vector at `index` in a flat list x, y, z, x, y, z… */
export function vectorAt(list: Float64Array, index: number): Vec3 {
  return [list[3 * index], list[3 * index + 1], list[3 * index + 2]];
}

export function setVector(list: Float64Array, index: number, vector: Vec3): void {
  list[3 * index] = vector[0];
  list[3 * index + 1] = vector[1];
  list[3 * index + 2] = vector[2];
}

/** a + factor × b. */
export function plus(a: Vec3, b: Vec3, factor = 1): Vec3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function minus(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function times(a: Vec3, factor: number): Vec3 {
  return [factor * a[0], factor * a[1], factor * a[2]];
}

/** Linear interpolation: a + t × (b − a). */
export function lerp(a: Vec3, b: Vec3, t: number): Vec3 {
  return plus(a, minus(b, a), t);
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

/** The zero vector stays zero. */
export function normalised(a: Vec3): Vec3 {
  return times(a, 1 / (norm(a) || 1));
}
