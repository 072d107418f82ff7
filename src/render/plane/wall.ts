import type { Coroutine } from '../../solver/core/scheduler.js';
import type { ViewTransform } from './view-transform.js';

/** Path data of more characters than this is simplified on screen. */
const LONG_PATH = 100_000;
/** About a pixel, as a multiple of the transform's tolerance. */
const PIXEL = 15;

/**
 * Transforms a domain's path data (absolute M, L, A, C, Q and Z). A long path gets radial-distance simplification: a
 * vertex within a pixel of the last one kept is dropped.
 */
export function* wallPath(path: string, transform: ViewTransform): Coroutine<string> {
  const minStep = path.length > LONG_PATH ? PIXEL * transform.tolerance : 0;
  let wall = '';
  let last = [0, 0];
  for (const [, command, text] of path.matchAll(/([MLACQZ])([^MLACQZ]*)/g)) {
    yield;
    const numbers = text.match(/[^\s,]+/g)?.map(Number) ?? [];
    if (command === 'L' && Math.hypot(numbers[0] - last[0], numbers[1] - last[1]) < minStep) continue;
    wall += command + (command === 'A' ? transformArc : transformCoordinates)(numbers, transform);
    last = numbers.slice(-2);
  }
  return wall;
}

function transformCoordinates(numbers: number[], { x, y }: ViewTransform): string {
  return numbers.map((value, index) => (index % 2 ? y(value) : x(value))).join(' ');
}

/** A reflection reverses the ellipse's rotation and the sweep direction. */
function transformArc([rx, ry, rotation, largeArc, sweep, x, y]: number[], transform: ViewTransform): string {
  const orientation = transform.flipsY ? [-rotation, largeArc, 1 - sweep] : [rotation, largeArc, sweep];
  return [transform.length(rx), transform.length(ry), ...orientation, transform.x(x), transform.y(y)].join(' ');
}
