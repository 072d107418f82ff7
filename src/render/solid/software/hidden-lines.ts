import { DEPTH_BIAS } from '../draw-list.js';
import { toPixel, type ZBuffer } from './z-buffer.js';

/** Hidden-line removal, by a depth test at each pixel along a segment. Returns SVG path data in the buffer's pixels. */
export function visibleLinesPath(segments: Float32Array, buffer: ZBuffer): string {
  let path = '';
  for (let i = 0; i < segments.length; i += 6) {
    const [x, y] = toPixel(buffer, segments[i], segments[i + 1]);
    const [endX, endY] = toPixel(buffer, segments[i + 3], segments[i + 4]);
    const steps = Math.ceil(Math.hypot(endX - x, endY - y));
    const xAt = (step: number): number => x + (step / steps) * (endX - x);
    const yAt = (step: number): number => y + (step / steps) * (endY - y);
    const zAt = (step: number): number => segments[i + 2] + (step / steps) * (segments[i + 5] - segments[i + 2]);
    let wasVisible = false;
    for (let step = 0; step <= steps; step++) {
      const middle = step + 0.5;
      const visible = step < steps && passesDepthTest(buffer, xAt(middle), yAt(middle), zAt(middle));
      if (visible !== wasVisible) path += `${visible ? 'M' : 'L'}${xAt(step).toFixed(1)} ${yAt(step).toFixed(1)}`;
      wasVisible = visible;
    }
  }
  return path;
}

function passesDepthTest(buffer: ZBuffer, x: number, y: number, z: number): boolean {
  return z + DEPTH_BIAS >= buffer.z[Math.floor(y) * buffer.width + Math.floor(x)];
}
