// Rows of `[label, value, note]` for `example`.

const DIGITS = 7;
const ROUNDING = 1e-12;

export const figure = (value) => Number(value.toPrecision(DIGITS));

/** The signed relative difference, in words. */
export function departure(value, reference) {
  const relative = value / reference - 1;
  if (Math.abs(relative) < ROUNDING) return 'The same, to rounding error.';
  return `${relative < 0 ? 'Lower' : 'Higher'} by ${Math.abs(relative).toExponential(1).replace('-', '−')}, relative.`;
}

/** Sets a result's value beside a reference value and its source. */
export function against(reference, source) {
  return ({ value }) => [
    ['Reference', figure(reference), source],
    ['This run', figure(value), departure(value, reference)],
  ];
}

/** The largest cell's area over the smallest one's. */
export function areaSpread({ cells }) {
  const areas = cells.map((cell) => cell.measure);
  return Math.max(...areas) / Math.min(...areas);
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The perimeter of the regular hexagon of this area: 2 · 12^¼ · √area. */
export const hexagonPerimeter = (area) => 2 * 12 ** 0.25 * Math.sqrt(area);
