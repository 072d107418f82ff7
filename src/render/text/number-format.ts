// Numbers as text, with no more digits than the method supports.

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Undoes the solver's safety margin on a radius, so that 0.1 is not shown as 0.099999999. */
const RADIUS_TOLERANCE = 1e-11;
/** The relative round-off in a sum of lengths, so that 4 + 10⁻¹⁵ is not shown as 4.001. */
const SUM_TOLERANCE = 1e-14;

/** Rounds up, so that an upper bound stays one. The last digit has about the size of the relative `accuracy`. */
export function formatUpperBound(value: number, accuracy: number): string {
  return formatDirected(value * (1 - SUM_TOLERANCE), accuracy, Math.ceil);
}

/** Rounds down in the same way, so that balls of the printed radius still fit. Trailing zeros are dropped. */
export function formatLowerBound(value: number, accuracy: number): string {
  const text = formatDirected(value * (1 + RADIUS_TOLERANCE), accuracy, Math.floor);
  return text.replace(/(\.\d*[1-9])0+\b|\.0+\b/, '$1');
}

/** Rounds to the nearest number with this many significant digits. */
export function formatNumber(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return suitsFixedNotation(rounded) ? String(rounded).replace('-', '−') : scientific(rounded.toExponential());
}

/** Rounds at the fourth significant digit of `length`, however far from the origin the coordinate is. */
export function formatCoordinate(value: number, length: number): string {
  const step = 10 ** (Math.floor(Math.log10(length)) - 3);
  return formatNumber(Math.round(value / step) * step, 15);
}

/** To a millionth of a degree, which is about 10 cm. */
export function formatLonLat([lon, lat]: number[]): string {
  const degrees = (angle: number, hemispheres: string): string =>
    `${Math.abs(angle).toFixed(6)}° ${hemispheres[Number(angle < 0)]}`;
  return `${degrees(lat, 'NS')}, ${degrees(lon, 'EW')}`;
}

export function formatPercent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

export function pluralise(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as " mm²", to follow a number. Empty where there is no unit. */
export function unitSuffix(unit: string | null, power = 1): string {
  const exponent = Number(power.toPrecision(4));
  if (!unit || exponent === 0) return '';
  if (exponent === 1) return ` ${unit}`;
  return ` ${unit}${Number.isInteger(exponent) ? superscript(exponent) : `^${formatNumber(exponent, 4)}`}`;
}

/** Directed rounding. It scales by editing the decimal exponent, which stays exact over the whole range of a double. */
function formatDirected(value: number, accuracy: number, round: (value: number) => number): string {
  if (!(value > 0)) return formatNumber(value);
  const [mantissa, exponent] = value.toExponential().split('e').map(Number);
  const decimals = Math.max(0, -Math.round(Math.log10(mantissa * accuracy)));
  const digits = round(Number(`${mantissa}e${decimals}`));
  const rounded = Number(`${digits}e${exponent - decimals}`);
  if (!suitsFixedNotation(rounded) || exponent > decimals) return scientific(rounded.toExponential(decimals));
  return rounded.toFixed(decimals - exponent);
}

function suitsFixedNotation(value: number): boolean {
  return value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e9);
}

/** From "1.5e-7" to "1.5×10⁻⁷". */
function scientific(text: string): string {
  const [mantissa, exponent] = text.split('e');
  return `${mantissa.replace('-', '−')}×10${superscript(Number(exponent))}`;
}

function superscript(integer: number): string {
  return String(integer).replace(/./g, (character) => (character === '-' ? '⁻' : SUPERSCRIPTS[Number(character)]));
}
