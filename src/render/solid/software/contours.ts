import { squaredDistanceToSegment } from '../../../solver/geometry/vec2.js';

/** The tolerance of the simplification, in half pixels. It is just enough to remove the staircase of the pixels. */
const TOLERANCE = 1.6;

/** The midpoints of a square's sides, in half pixels from its centre. Side i runs clockwise from corner i. */
const SIDES = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/**
 * The contours of all the regions of an image, by one pass of marching squares, as SVG path data in half pixels. For
 * each r ≥ 1 the region is {value = r} if the values are labels, and {value ≥ r} if they are levels. The image's border
 * must be 0.
 */
export function contourPaths(image: Int32Array, width: number, kind: 'labels' | 'levels'): Map<number, string> {
  const segments = new Map<number, Map<number, number>>();
  const isIn = (value: number, region: number): boolean => (kind === 'levels' ? value >= region : value === region);
  for (let pixel = 0; pixel < image.length - width - 1; pixel++) {
    const first = image[pixel];
    if (first === image[pixel + 1] && first === image[pixel + width] && first === image[pixel + width + 1]) continue;
    const corners = [first, image[pixel + 1], image[pixel + width + 1], image[pixel + width]];
    const [x, y] = [2 * (pixel % width) + 2, 2 * Math.floor(pixel / width) + 2];
    const midpoint = (side: number): number => (y + SIDES[side][1]) * 2 * width + x + SIDES[side][0];
    for (let side = 0; side < 4; side++) {
      const nextCorner = corners[(side + 1) % 4];
      for (
        let region = corners[side];
        region > 0 && isIn(corners[side], region) && !isIn(nextCorner, region);
        region--
      ) {
        let exit = (side + 1) % 4;
        while (!isIn(corners[(exit + 1) % 4], region)) exit = (exit + 1) % 4;
        if (!segments.has(region)) segments.set(region, new Map());
        segments.get(region)!.set(midpoint(side), midpoint(exit));
      }
    }
  }
  return new Map([...segments].map(([region, next]) => [region, ringsPath(next, 2 * width)]));
}

/** Chains the segments, which map each point to the next, into rings. A point is encoded as y · stride + x. */
function ringsPath(next: Map<number, number>, stride: number): string {
  let path = '';
  for (const start of next.keys()) {
    const ring: number[][] = [];
    for (let point: number | undefined = start; point !== undefined;) {
      ring.push([point % stride, Math.floor(point / stride)]);
      const following = next.get(point);
      next.delete(point);
      point = following;
    }
    const vertices = simplify(ring, 0, ring.length - 1);
    const steps = vertices.slice(1).map(([x, y], i) => `${x - vertices[i][0]} ${y - vertices[i][1]}`);
    if (steps.length > 1) path += `M${vertices[0].join(' ')}l${steps.join(' ')}z`;
  }
  return path.replaceAll(' -', '-');
}

/** Ramer–Douglas–Peucker simplification. The result includes `first` but not `last`. */
function simplify(ring: number[][], first: number, last: number): number[][] {
  const [ax, ay] = ring[first];
  const [bx, by] = ring[last];
  let furthest = first;
  let largestSquared = TOLERANCE ** 2;
  for (let i = first + 1; i < last; i++) {
    const squared = squaredDistanceToSegment(ring[i][0], ring[i][1], ax, ay, bx, by);
    if (squared > largestSquared) [furthest, largestSquared] = [i, squared];
  }
  if (furthest === first) return [ring[first]];
  return [...simplify(ring, first, furthest), ...simplify(ring, furthest, last)];
}
