// Numbers as a reader should see them: with no digit that the method does not support.

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A radius this close below a round figure is that figure, less the solver's allowance for rounding. */
const ROUNDING_ALLOWANCE = 1e-11;
/** A sum of lengths this close above one is that figure too, but for the last bits of a double. */
const NOISE = 1e-14;

/** Rounded up at the place nearest in size to the error that a relative `accuracy` allows, so that an upper bound stays one. */
export function upperBound(value: number, accuracy: number): string {
  return rounded(value * (1 - NOISE), accuracy, Math.ceil);
}

/** Rounded down likewise, so that a radius can still be cut. A round figure has no trailing zeros. */
export function lowerBound(value: number, accuracy: number): string {
  return rounded(value * (1 + ROUNDING_ALLOWANCE), accuracy, Math.floor).replace(/(\.\d*[1-9])0+\b|\.0+\b/, '$1');
}

export function roughly(value: number, digits = 3): string {
  const near = Number(value.toPrecision(digits));
  return isPlain(near) ? String(near).replace('-', '−') : scientific(near.toExponential());
}

/** A coordinate, to a ten-thousandth of the length that it is read against, however far from the origin it lies. */
export function coordinate(value: number, length: number): string {
  const place = 10 ** (Math.floor(Math.log10(length)) - 3);
  return roughly(Math.round(value / place) * place, 15);
}

/** To a millionth of a degree, which is about 10 cm. */
export function placeOnGlobe([lon, lat]: number[]): string {
  const degrees = (angle: number, sides: string): string =>
    `${Math.abs(angle).toFixed(6)}° ${sides[Number(angle < 0)]}`;
  return `${degrees(lat, 'NS')}, ${degrees(lon, 'EW')}`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** Such as " mm²", to follow a number. Nothing where there is no unit. */
export function unitText(unit: string | null, power = 1): string {
  const exponent = Number(power.toPrecision(4));
  if (!unit || exponent === 0) return '';
  if (exponent === 1) return ` ${unit}`;
  return ` ${unit}${Number.isInteger(exponent) ? superscript(exponent) : `^${roughly(exponent, 4)}`}`;
}

function rounded(value: number, accuracy: number, round: (value: number) => number): string {
  if (!(value > 0)) return roughly(value);
  // Working on the decimal digits keeps this exact at the ends of a double's range.
  const [mantissa, exponent] = value.toExponential().split('e').map(Number);
  const decimals = Math.max(0, -Math.round(Math.log10(mantissa * accuracy)));
  const whole = round(Number(`${mantissa}e${decimals}`));
  const near = Number(`${whole}e${exponent - decimals}`);
  if (!isPlain(near) || exponent > decimals) return scientific(near.toExponential(decimals));
  return near.toFixed(decimals - exponent);
}

function isPlain(value: number): boolean {
  return value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e9);
}

function scientific(text: string): string {
  const [mantissa, exponent] = text.split('e');
  return `${mantissa.replace('-', '−')}×10${superscript(Number(exponent))}`;
}

function superscript(whole: number): string {
  return String(whole).replace(/./g, (sign) => (sign === '-' ? '⁻' : SUPERSCRIPTS[Number(sign)]));
}
