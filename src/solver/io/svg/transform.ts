import { invalidDomain, quote } from '../../core/messages.js';
import { compose, IDENTITY, rotation, translation, type AffineMatrix } from '../../domain/curves/matrix.js';
import { isSet, keyword, type SvgProperties } from './declarations.js';
import { parseLength, parseQuantities, toUserUnits, type SvgQuantity, type SvgViewportSize } from './lengths.js';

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

/** An element's own transform, from its attribute or its CSS. */
export function transformOf(declared: SvgProperties, viewport: SvgViewportSize): AffineMatrix {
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
): AffineMatrix | undefined {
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

function originOf(text: string, viewport: SvgViewportSize): number[] {
  if (text === '') return [0, 0];
  const [first, second = 'center'] = text.split(/\s+/);
  const words = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  return words.map((word, axis) => parseLength('transform-origin', ORIGINS.get(word) ?? word, viewport[axis]) ?? 0);
}
