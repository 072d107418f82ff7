// Between attributes and properties. Both ways matter: Vue unsets a number by setting 0 and removing the attribute.
import type { ComplexAttributeConverter } from 'lit';
import { toNumber } from './settings.js';

export const numberConverter: ComplexAttributeConverter = { fromAttribute: toNumber, toAttribute: toText };

export const textConverter: ComplexAttributeConverter = {
  fromAttribute: (text) => text ?? undefined,
  toAttribute: toText,
};

/** Some frameworks write `false` as the text "false". */
export const booleanConverter: ComplexAttributeConverter = {
  fromAttribute: (text) => text !== null && text !== 'false',
  toAttribute: (value) => (value ? '' : null),
};

/** A value that is an object has no attribute. */
function toText(value: unknown): string | null {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : null;
}
