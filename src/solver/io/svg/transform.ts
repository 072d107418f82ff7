import { invalidDomain, quote } from '../../core/messages.js';
import type { AffineMap } from '../../domain/curves/curve.js';
import { isSet, keyword, type SvgProperties } from './declarations.js';
import { parseLength, parseQuantities, toUserUnits, type SvgQuantity, type SvgViewportSize } from './lengths.js';

/** As in SVG: (x, y) goes to (a x + c y + e, b x + d y + f). */
export type SvgMatrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: SvgMatrix = [1, 0, 0, 1, 0, 0];

const DEGREES = new Map([
  ['', 1],
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);
const ORIGINS = new Map([
  ['left', '0'],
  ['top', '0'],
  ['center', '50%'],
  ['right', '100%'],
  ['bottom', '100%'],
]);

/** The product: the last matrix acts first. */
export function compose(...matrices: SvgMatrix[]): SvgMatrix {
  return matrices.reduce((outer, [a, b, c, d, e, f]) => {
    const { point, vector } = affineMapOf(outer);
    return [...vector(a, b), ...vector(c, d), ...point(e, f)];
  });
}

export function invert([a, b, c, d, e, f]: SvgMatrix): SvgMatrix {
  const det = a * d - b * c;
  return compose([d / det, -b / det, -c / det, a / det, 0, 0], translation(-e, -f));
}

export function isSingular([a, b, c, d]: SvgMatrix): boolean {
  return a * d === b * c;
}

export function translation(x: number, y: number): SvgMatrix {
  return [1, 0, 0, 1, x, y];
}

export function affineMapOf([a, b, c, d, e, f]: SvgMatrix): AffineMap {
  return { point: (x, y) => [a * x + c * y + e, b * x + d * y + f], vector: (x, y) => [a * x + c * y, b * x + d * y] };
}

/** An element's own transform, from its attribute or its CSS. */
export function transformOf(declared: SvgProperties, viewport: SvgViewportSize): SvgMatrix {
  const text = keyword(declared.transform);
  if (!isSet(text)) return IDENTITY;
  const calls = text.split(')');
  const refuse = () =>
    invalidDomain(`The transform ${quote(text)} must be a list of matrix, translate, scale, rotate, skewX and skewY.`);
  if (calls.pop()?.replace(/[\s,;]/g, '') !== '') throw refuse();
  const [x, y] = originOf(keyword(declared['transform-origin']), viewport);
  let matrix = translation(x, y);
  for (const call of calls) {
    const [name, list = ''] = call.split('(');
    const step = transformFunction(name.replace(/[\s,]/g, ''), parseQuantities(list), viewport);
    if (!step?.every(Number.isFinite)) throw refuse();
    matrix = compose(matrix, step);
  }
  return compose(matrix, translation(-x, -y));
}

function transformFunction(
  name: string,
  quantities: SvgQuantity[],
  [width, height]: SvgViewportSize,
): SvgMatrix | undefined {
  const length = (i: number, percentBase = 1): number => toUserUnits(quantities[i], percentBase);
  const degrees = (): number => quantities[0].value * (DEGREES.get(quantities[0].unit) ?? NaN);
  switch (`${name} ${quantities.length}`) {
    case 'matrix 6':
      return [length(0), length(1), length(2), length(3), length(4), length(5)];
    case 'translate 1':
    case 'translatex 1':
      return translation(length(0, width), 0);
    case 'translatey 1':
      return translation(0, length(0, height));
    case 'translate 2':
      return translation(length(0, width), length(1, height));
    case 'scale 1':
    case 'scale 2':
      return [length(0), 0, 0, length(quantities.length - 1), 0, 0];
    case 'scalex 1':
      return [length(0), 0, 0, 1, 0, 0];
    case 'scaley 1':
      return [1, 0, 0, length(0), 0, 0];
    case 'rotate 1':
      return rotation(degrees());
    case 'rotate 3':
      return compose(translation(length(1), length(2)), rotation(degrees()), translation(-length(1), -length(2)));
    case 'skewx 1':
      return [1, 0, Math.tan((degrees() * Math.PI) / 180), 1, 0, 0];
    case 'skewy 1':
      return [1, Math.tan((degrees() * Math.PI) / 180), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

/** Multiples of 90° are exact, so that axis-parallel sides stay so. */
function rotation(degrees: number): SvgMatrix {
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => exact(of((degrees * Math.PI) / 180)));
  return [cos, sin, -sin, cos, 0, 0];
}

function originOf(text: string, viewport: SvgViewportSize): number[] {
  if (text === '') return [0, 0];
  const [first, second = 'center'] = text.split(/\s+/);
  const words = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  return words.map((word, axis) => parseLength('transform-origin', ORIGINS.get(word) ?? word, viewport[axis]) ?? 0);
}
