import { expect } from 'chai';
import { colourCells } from '../../src/render/colouring.ts';
import { fieldCentroids } from '../../src/render/field-centroids.ts';
import { runSynchronously } from '../../src/solver/core/scheduler.ts';

const shadesNow = (layout, geometry) => runSynchronously(colourCells(layout, geometry));

/** Rows of touching circles of radius ½, which close up across the seams of their box. */
function honeycomb(columns, rows) {
  const rise = Math.sqrt(3) / 2;
  const centres = Array.from({ length: columns * rows }, (_, i) => {
    const row = Math.floor(i / columns);
    return [(i % columns) + (row % 2) / 2, row * rise];
  });
  const max = [columns, rows * rise];
  const geometry = { dimension: 2, min: [0, 0], max, measure: max[0] * max[1], periodic: true };
  return { layout: { centres, radii: centres.map(() => 0.5) }, geometry };
}

describe('shades', () => {
  for (const [columns, rows] of [
    [4, 4],
    [8, 10],
    [9, 6],
    [17, 20],
  ]) {
    it(`of neighbours differ among ${columns} × ${rows}, across the seams too`, () => {
      const { layout, geometry } = honeycomb(columns, rows);
      const shades = shadesNow(layout, geometry);
      const touch = (a, b) => {
        const steps = geometry.max.map((side, axis) => Math.abs(a[axis] - b[axis]));
        return Math.hypot(...steps.map((step, axis) => Math.min(step, geometry.max[axis] - step))) < 1.01;
      };
      const clashes = layout.centres.filter((a, i) =>
        layout.centres.some((b, j) => j < i && shades[i] === shades[j] && touch(a, b)),
      );
      expect(clashes).to.deep.equal([]);
    });
  }

  it('hold still while the cells shift a little', () => {
    const { layout, geometry } = honeycomb(8, 10);
    const centres = layout.centres.map(([x, y], i) => [x + 0.1 * Math.sin(i), y + 0.1 * Math.cos(3 * i)]);
    expect(shadesNow({ ...layout, centres }, geometry)).to.deep.equal(shadesNow(layout, geometry));
  });

  it('place a field’s cell that lies across a seam', () => {
    const owner = Uint16Array.from({ length: 100 }, (_, point) => ([0, 9].includes(point % 10) ? 1 : 0));
    const field = { shape: [10, 10], min: [0, 0], max: [9, 9], owner, density: new Uint8Array(100).fill(255) };
    expect(fieldCentroids(field).centres[1][0]).to.equal(-0.5);
  });
});
