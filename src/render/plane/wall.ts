import type { Coroutine } from '../../solver/core/scheduler.js';
import type { Projection } from './projection.js';

/** Path data this long is a coastline: on screen, its corners within a pixel of the last one drawn are left out. */
const LONG_PATH = 100_000;
/** About a pixel, in tolerances of the projection. */
const PIXEL = 15;

/** A domain's path data (absolute M, L, A, C, Q and Z) as the picture has it. */
export function* wallPath(path: string, projection: Projection): Coroutine<string> {
  const leastStep = path.length > LONG_PATH ? PIXEL * projection.tolerance : 0;
  let wall = '';
  let last = [0, 0];
  for (const [, command, text] of path.matchAll(/([MLACQZ])([^MLACQZ]*)/g)) {
    yield;
    const numbers = text.match(/[^\s,]+/g)?.map(Number) ?? [];
    if (command === 'L' && Math.hypot(numbers[0] - last[0], numbers[1] - last[1]) < leastStep) continue;
    wall += command + (command === 'A' ? arc(numbers, projection) : points(numbers, projection));
    last = numbers.slice(-2);
  }
  return wall;
}

function points(numbers: number[], { x, y }: Projection): string {
  return numbers.map((value, index) => (index % 2 ? y(value) : x(value))).join(' ');
}

function arc([rx, ry, turn, large, sweep, x, y]: number[], projection: Projection): string {
  const shape = projection.flips ? [-turn, large, 1 - sweep] : [turn, large, sweep];
  return [projection.length(rx), projection.length(ry), ...shape, points([x, y], projection)].join(' ');
}
