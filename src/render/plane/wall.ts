import type { Projection } from './projection.js';

const SEGMENTS_PER_SLICE = 4000;

/** A domain's path data (absolute M, L, A, C, Q and Z) as the picture has it. */
export function wallPath(path: string, projection: Projection): string {
  return [...slices(path, projection)].join('');
}

/** The same, with pauses, so that a coastline does not hold up the page. */
export async function wallPathGently(path: string, projection: Projection, signal: AbortSignal): Promise<string> {
  let wall = '';
  for (const slice of slices(path, projection)) {
    if (wall) await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    wall += slice;
  }
  return wall;
}

function* slices(path: string, projection: Projection): Generator<string> {
  let slice = '';
  let count = 0;
  let previous = '';
  for (const [, command, text] of path.matchAll(/([MLACQZ])([^MLACQZ]*)/g)) {
    const numbers = text.match(/[^\s,]+/g)?.map(Number) ?? [];
    const segment = command + (command === 'A' ? arc(numbers, projection) : points(numbers, projection));
    if (segment !== previous) slice += segment;
    previous = segment;
    if (++count % SEGMENTS_PER_SLICE === 0) {
      yield slice;
      slice = '';
    }
  }
  yield slice;
}

function points(numbers: number[], { x, y }: Projection): string {
  return numbers.map((value, index) => (index % 2 ? y(value) : x(value))).join(' ');
}

function arc([rx, ry, turn, large, sweep, x, y]: number[], projection: Projection): string {
  const shape = projection.flips ? [-turn, large, 1 - sweep] : [turn, large, sweep];
  return [projection.length(rx), projection.length(ry), ...shape, points([x, y], projection)].join(' ');
}
