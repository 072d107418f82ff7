/** How far a traced outline may stray, in half pixels: enough to straighten the pixels' steps. */
const TOLERANCE = 1.6;

/** The middles of a square's sides, in half pixels from its centre. Side i runs clockwise from corner i. */
const SIDES = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/**
 * Outlines all the regions of an image in one pass of marching squares, as SVG path data in half pixels. A pixel of
 * value v lies in the region v and, if they are `nested`, in those from 1 to v. The image's border must be 0.
 */
export function trace(image: Int32Array, width: number, nested: boolean): Map<number, string> {
  const links = new Map<number, Map<number, number>>();
  const holds = (value: number, region: number): boolean => (nested ? value >= region : value === region);
  for (let pixel = 0; pixel < image.length - width - 1; pixel++) {
    const first = image[pixel];
    if (first === image[pixel + 1] && first === image[pixel + width] && first === image[pixel + width + 1]) continue;
    const corners = [first, image[pixel + 1], image[pixel + width + 1], image[pixel + width]];
    const [x, y] = [2 * (pixel % width) + 2, 2 * Math.floor(pixel / width) + 2];
    const middleOf = (side: number): number => (y + SIDES[side][1]) * 2 * width + x + SIDES[side][0];
    for (let side = 0; side < 4; side++) {
      const beyond = corners[(side + 1) % 4];
      for (let region = corners[side]; region > 0 && holds(corners[side], region) && !holds(beyond, region); region--) {
        let exit = (side + 1) % 4;
        while (!holds(corners[(exit + 1) % 4], region)) exit = (exit + 1) % 4;
        if (!links.has(region)) links.set(region, new Map());
        links.get(region)!.set(middleOf(side), middleOf(exit));
      }
    }
  }
  return new Map([...links].map(([region, next]) => [region, pathOf(next, 2 * width)]));
}

/** Follows the links, from each point to the next, round each ring. A point is y · stride + x. */
function pathOf(next: Map<number, number>, stride: number): string {
  let path = '';
  for (const start of next.keys()) {
    const ring: number[][] = [];
    for (let point: number | undefined = start; point !== undefined;) {
      ring.push([point % stride, Math.floor(point / stride)]);
      const following = next.get(point);
      next.delete(point);
      point = following;
    }
    const corners = straightened(ring, 0, ring.length - 1);
    const steps = corners.slice(1).map(([x, y], i) => `${x - corners[i][0]} ${y - corners[i][1]}`);
    if (steps.length > 1) path += `M${corners[0].join(' ')}l${steps.join(' ')}z`;
  }
  return path.replaceAll(' -', '-');
}

/** The corners from `first` up to `last` that matter, by the rule of Ramer, Douglas and Peucker. */
function straightened(ring: number[][], first: number, last: number): number[][] {
  const [x, y] = ring[first];
  const chordX = ring[last][0] - x;
  const chordY = ring[last][1] - y;
  const chordSquared = chordX ** 2 + chordY ** 2 || 1;
  let furthest = first;
  let largestSquared = TOLERANCE ** 2;
  for (let i = first + 1; i < last; i++) {
    const dx = ring[i][0] - x;
    const dy = ring[i][1] - y;
    const along = Math.min(Math.max((dx * chordX + dy * chordY) / chordSquared, 0), 1);
    const squared = (dx - along * chordX) ** 2 + (dy - along * chordY) ** 2;
    if (squared > largestSquared) [furthest, largestSquared] = [i, squared];
  }
  if (furthest === first) return [ring[first]];
  return [...straightened(ring, first, furthest), ...straightened(ring, furthest, last)];
}
