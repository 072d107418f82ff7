import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readDomain } from '../../../src/solver/io/index.ts';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';

export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

export function assertClose(found, expected, tolerance = 1e-12) {
  const bound = tolerance * Math.max(...[expected].flat().map(Math.abs));
  const misses = [expected].flat().some((value, i) => !(Math.abs([found].flat()[i] - value) <= bound));
  assert(!misses, `${found} is not ${expected}`);
}

/** What a file holds: its domain, the far corners of its bounding box, its area or volume, and its walls' measure. */
export async function measureFile(data) {
  const domain = await readDomain(data);
  const { region, offset, scale, toLonLat } = await resolveDomain(domain);
  const min = offset.slice(0, region.dimension);
  return {
    domain,
    toLonLat,
    box: [...min, ...min.map((value, axis) => value + scale * region.size[axis])],
    measure: region.measure * scale ** region.dimension,
    walls: region.wallMeasure * scale ** (region.dimension - 1),
  };
}

export function refuses(data, message, code = 'invalid-domain') {
  return assert.rejects(readDomain(data), { name: 'CheegerError', code, message });
}

export function binaryStl({ positions, triangles }, header = '') {
  const bytes = Buffer.alloc(84 + (50 * triangles.length) / 3);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length / 3, 80);
  triangles.forEach((corner, i) => {
    const at = 96 + 50 * Math.floor(i / 3) + 12 * (i % 3);
    for (const axis of [0, 1, 2]) bytes.writeFloatLE(positions[3 * corner + axis], at + 4 * axis);
  });
  return bytes;
}
