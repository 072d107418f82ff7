// Compares the smallest disk around a list of circles with that of d3-hierarchy's front-chain packing.
import { packEnclose, packSiblings } from 'd3-hierarchy';
import { solvePacking } from '../src/solver/index.js';
import { createRandom } from '../src/solver/numerics/random.js';
import { startTable } from './markdown.js';

const random = createRandom(1);
const list = (length: number, radiusOf: (n: number) => number): number[] =>
  Array.from({ length }, (_, i) => radiusOf(i + 1));

const LISTS: Record<string, number[]> = {
  ...Object.fromEntries([10, 20, 30, 50].map((n) => [`1 to ${n}`, list(n, (radius) => radius)])),
  '1,000, uniform from 1 to 10': list(1000, () => 1 + 9 * random()),
  '1,000, as 1 / √n': list(1000, (n) => 1 / Math.sqrt(n)),
  '900 of 1 and 100 of 4': list(1000, (n) => (n % 10 ? 1 : 4)),
};

const printRow = startTable(console.log, ['Radii', 'd3-hierarchy', 'Effort 0', 'Seconds', 'Effort 1', 'Seconds']);
for (const [name, radii] of Object.entries(LISTS)) {
  const circles = radii.toSorted((a, b) => b - a).map((r) => ({ r }));
  const row = [name, packEnclose(packSiblings(circles)).r.toPrecision(6)];
  for (const effort of [0, 1]) {
    const { value, run } = await solvePacking({ domain: 'disk', radii, objective: 'container', effort });
    row.push(value.toPrecision(6), (run.elapsedMs / 1000).toFixed(1));
  }
  printRow(row);
}
