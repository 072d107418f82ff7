import { expect } from 'chai';
import { colourCells } from '../../src/render/colouring.ts';
import { fieldCentroids } from '../../src/render/field-centroids.ts';
import { runSynchronously } from '../../src/solver/core/scheduler.ts';

const coloursOf = (shapes, geometry) => runSynchronously(colourCells(shapes, geometry));

/** Rows of touching circles of radius ½, which also touch across the boundary of their periodic box. */
function hexagonalPacking(columns, rows) {
  const rowSpacing = Math.sqrt(3) / 2;
  const centres = Array.from({ length: columns * rows }, (_, i) => {
    const row = Math.floor(i / columns);
    return [(i % columns) + (row % 2) / 2, row * rowSpacing];
  });
  const max = [columns, rows * rowSpacing];
  const geometry = { dimension: 2, min: [0, 0], max, measure: max[0] * max[1], periodic: true };
  return { shapes: { centres, radii: centres.map(() => 0.5) }, geometry };
}

describe('colours', () => {
  for (const [columns, rows] of [
    [4, 4],
    [8, 10],
    [9, 6],
    [17, 20],
  ]) {
    it(`of neighbours differ among ${columns} × ${rows}, also across the periodic boundary`, () => {
      const { shapes, geometry } = hexagonalPacking(columns, rows);
      const colours = coloursOf(shapes, geometry);
      const touch = (a, b) => {
        const steps = geometry.max.map((side, axis) => Math.abs(a[axis] - b[axis]));
        return Math.hypot(...steps.map((step, axis) => Math.min(step, geometry.max[axis] - step))) < 1.01;
      };
      const conflicts = shapes.centres.filter((a, i) =>
        shapes.centres.some((b, j) => j < i && colours[i] === colours[j] && touch(a, b)),
      );
      expect(conflicts).to.deep.equal([]);
    });
  }

  it('stay the same when the cells move a little', () => {
    const { shapes, geometry } = hexagonalPacking(8, 10);
    const centres = shapes.centres.map(([x, y], i) => [x + 0.1 * Math.sin(i), y + 0.1 * Math.cos(3 * i)]);
    expect(coloursOf({ ...shapes, centres }, geometry)).to.deep.equal(coloursOf(shapes, geometry));
  });
});

describe('the centroids of a field', () => {
  it('allow for a cell that crosses a periodic boundary', () => {
    const owner = Uint16Array.from({ length: 100 }, (_, point) => ([0, 9].includes(point % 10) ? 1 : 0));
    const field = { shape: [10, 10], min: [0, 0], max: [9, 9], owner, density: new Uint8Array(100).fill(255) };
    expect(fieldCentroids(field).centres[1][0]).to.equal(-0.5);
  });
});
