import type { Curve, Node } from './network.js';

/** With fewer courses, or fewer bricks to a course, a cell would meet itself. */
const FEWEST = 2;
/** Each course is shifted by this much of a brick more than the last, so that no four cells meet. */
const STAGGER = Math.SQRT2 - 1;

/** Equal areas by straight cuts in a periodic box: upright courses of bricks, or bands where the cells are few. */
export function torusBricks([width, height]: number[], k: number): Curve[] {
  const count = Math.round(Math.sqrt((k * width) / height));
  if (count < FEWEST || k < FEWEST * count) return bandsOf(width, height, k);
  const courses = Array.from({ length: count }, (_, course) => {
    const [first, end] = [course, course + 1].map((n) => Math.round((n * k) / count));
    const bricks = end - first;
    const joints = Array.from({ length: bricks }, (_, i) => ({
      y: (height * (i + ((course * STAGGER) % 1))) / bricks,
      below: first + ((i + bricks - 1) % bricks),
      above: first + i,
      ends: [{}, {}] as Node[],
    }));
    return { x: (width * first) / k, nextX: (width * end) / k, joints };
  });

  return courses.flatMap(({ x, nextX, joints }, course) => {
    const sides = [courses[(course + count - 1) % count].joints, joints];
    const stops = sides
      .flatMap((own, side) => own.map(({ y, above, ends }) => ({ y, above, side, node: ends[1 - side] })))
      .sort((a, b) => a.y - b.y);
    const cells = sides.map(([lowest]) => lowest.below);
    const upright = stops.map(({ y, above, side, node }, i): Curve => {
      const next = stops[(i + 1) % stops.length];
      cells[side] = above;
      const points = [x, y, x, next.y + (i + 1 < stops.length ? 0 : height)];
      return { from: node, to: next.node, left: cells[0], right: cells[1], points };
    });
    const level = joints.map(({ y, below, above, ends: [from, to] }): Curve => {
      return { from, to, left: above, right: below, points: [x, y, nextX, y] };
    });
    return [...upright, ...level];
  });
}

/** Bands across the longer side of a periodic box. */
function bandsOf(width: number, height: number, k: number): Curve[] {
  return Array.from({ length: k }, (_, cell) => {
    const node: Node = {};
    const [x, y] = [(cell * width) / k, (cell * height) / k];
    return {
      from: node,
      to: node,
      left: (cell + k - 1) % k,
      right: cell,
      points: width >= height ? [x, 0, x, height] : [width, y, 0, y],
    };
  });
}
