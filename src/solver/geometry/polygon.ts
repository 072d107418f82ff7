// Plane polygons. A ring is a flat list x, y, x, y…, whose last vertex is joined to its first.

/** The even-odd rule, by ray casting. */
export function encloses(rings: readonly ArrayLike<number>[], x: number, y: number): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i + 1] > y === ring[j + 1] > y) continue;
      if (x < ring[i] + ((y - ring[i + 1]) * (ring[j] - ring[i])) / (ring[j + 1] - ring[i + 1])) inside = !inside;
    }
  }
  return inside;
}

export interface RingIntegrals {
  length: number;
  /** Positive for an anticlockwise ring. */
  area: number;
  /** The first moments of that area about the apex. */
  momentX: number;
  momentY: number;
}

/**
 * The shoelace formula: a sum over triangles with a common apex. An apex near the ring avoids cancellation far from
 * the origin.
 */
export function integrateRings(rings: readonly ArrayLike<number>[], apexX: number, apexY: number): RingIntegrals {
  let [length, area, momentX, momentY] = [0, 0, 0, 0];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const ax = ring[j] - apexX;
      const ay = ring[j + 1] - apexY;
      const bx = ring[i] - apexX;
      const by = ring[i + 1] - apexY;
      const triangle = (ax * by - ay * bx) / 2;
      length += Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
      area += triangle;
      momentX += (triangle * (ax + bx)) / 3;
      momentY += (triangle * (ay + by)) / 3;
    }
  }
  return { length, area, momentX, momentY };
}

/** Positive for an anticlockwise ring. */
export function polygonArea(ring: ArrayLike<number>): number {
  return integrateRings([ring], ring[0], ring[1]).area;
}

export function reversePoints(points: ArrayLike<number>): number[] {
  const reversed: number[] = [];
  for (let i = points.length - 2; i >= 0; i -= 2) reversed.push(points[i], points[i + 1]);
  return reversed;
}

export function translatePoints(points: ArrayLike<number>, by: readonly number[]): number[] {
  return Array.from(points, (value, i) => value + by[i % 2]);
}

/** Turns the points anticlockwise about the origin. */
export function rotatePoints(points: readonly number[], angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map((value, i) => (i % 2 ? sin * points[i - 1] + cos * value : cos * value - sin * points[i + 1]));
}
