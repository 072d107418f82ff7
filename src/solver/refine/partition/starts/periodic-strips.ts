import type { Border, NetworkNode } from '../network/network.js';

/** With fewer strips, or fewer cells in a strip, a cell would border itself. */
const MIN_COUNT = 2;
/** Each strip is shifted by this fraction of a cell more than the last, so that no four cells meet. */
const STAGGER = Math.SQRT2 - 1;

/** A strip partition of a periodic box, or bands where the cells are few. Cell i takes `areasBefore[i]` up to the next. */
export function periodicStripBorders([width, height]: number[], areasBefore: number[]): Border[] {
  const k = areasBefore.length - 1;
  const count = Math.round(Math.sqrt((k * width) / height));
  if (count < MIN_COUNT || k < MIN_COUNT * count) return bandsOf(width, height, areasBefore);
  const strips = Array.from({ length: count }, (_, strip) => {
    const [first, end] = [strip, strip + 1].map((n) => Math.round((n * k) / count));
    const cellCount = end - first;
    const area = areasBefore[end] - areasBefore[first];
    const dividers = Array.from({ length: cellCount }, (_, i) => ({
      y:
        height *
        ((areasBefore[first + i] - areasBefore[first]) / area +
          (((strip * STAGGER) % 1) * (areasBefore[end] - areasBefore[end - 1])) / area),
      below: first + ((i + cellCount - 1) % cellCount),
      above: first + i,
      ends: [{}, {}] as NetworkNode[],
    }));
    return { x: areasBefore[first] / height, nextX: areasBefore[end] / height, dividers };
  });

  return strips.flatMap(({ x, nextX, dividers }, strip) => {
    const sides = [strips[(strip + count - 1) % count].dividers, dividers];
    const junctions = sides
      .flatMap((own, side) => own.map(({ y, above, ends }) => ({ y, above, side, node: ends[1 - side] })))
      .sort((a, b) => a.y - b.y);
    const cells = sides.map(([lowest]) => lowest.below);
    const vertical = junctions.map(({ y, above, side, node }, i): Border => {
      const next = junctions[(i + 1) % junctions.length];
      cells[side] = above;
      const points = [x, y, x, next.y + (i + 1 < junctions.length ? 0 : height)];
      return { from: node, to: next.node, left: cells[0], right: cells[1], points };
    });
    const horizontal = dividers.map(({ y, below, above, ends: [from, to] }): Border => {
      return { from, to, left: above, right: below, points: [x, y, nextX, y] };
    });
    return [...vertical, ...horizontal];
  });
}

/** Bands across the longer side of a periodic box. */
function bandsOf(width: number, height: number, areasBefore: number[]): Border[] {
  const k = areasBefore.length - 1;
  return Array.from({ length: k }, (_, cell) => {
    const node: NetworkNode = {};
    const [x, y] = [areasBefore[cell] / height, areasBefore[cell] / width];
    return {
      from: node,
      to: node,
      left: (cell + k - 1) % k,
      right: cell,
      points: width >= height ? [x, 0, x, height] : [width, y, 0, y],
    };
  });
}
