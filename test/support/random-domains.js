// Random plane domains for property tests.
import fc from 'fast-check';

export const squareAt = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

/** A star-shaped polygon about 150 across, with a square hole. */
export const holedPolygon = fc
  .tuple(fc.array(fc.integer({ min: 55, max: 100 }), { minLength: 6, maxLength: 24 }), fc.integer({ min: 2, max: 25 }))
  .map(([radii, hole]) => [
    radii.map((radius, i) => [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / radii.length))),
    squareAt(-5, -8, hole),
  ]);

/** The same, with up to three separate squares beside it. */
export const severalPieces = fc
  .tuple(holedPolygon, fc.array(fc.integer({ min: 10, max: 60 }), { maxLength: 3 }))
  .map(([rings, sides]) => [...rings, ...sides.map((side, i) => squareAt(110, 70 * i - 100, side))]);
