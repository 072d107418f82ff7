import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Settings } from '../base/settings.js';

/** A number that the reader can drag within a range, or type at will. */
export interface NumericInput {
  name: 'k' | 'alpha' | 'radius' | 'explode' | 'cut';
  label: string;
  value?: number;
  min: number;
  max: number;
  step: number;
  /** What the reader may ask for instead, and the value that it would start from. */
  alternative?: Pick<NumericInput, 'name' | 'value'>;
}

/** Sets properties of the element. */
export type PropertySetter = (changes: object) => void;

export function alphaInput({ alpha }: Settings, dimension = 2): NumericInput {
  // The first hundredth above the critical (N − 1)/N.
  return { name: 'alpha', label: 'α', value: alpha, min: dimension === 2 ? 0.51 : 0.67, max: 3, step: 0.01 };
}

export function countInput({ k, start }: Settings, max: number): NumericInput {
  return { name: 'k', label: 'k', value: k ?? start?.length, min: 1, max, step: 1 };
}

export function numericInputTemplate(input: NumericInput, set: PropertySetter): TemplateResult {
  const { name, label, value, step, alternative: other } = input;
  const text = String(value ?? '');
  const type = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.value) set({ [name]: input.valueAsNumber });
    else input.value = text;
  };
  const title = other
    ? select('Ask by', ['k', 'radius'], name, () => set({ [name]: undefined, [other.name]: other.value }))
    : html`<span aria-hidden="true">${label}</span>`;
  return html`<div class="numeric">
    ${title} ${rangeInput(input, set)}
    <input type="number" aria-label="${label}, typed" step=${step === 1 ? 1 : 'any'} .value=${text} @change=${type} />
  </div>`;
}

export function rangeInput({ name, label, value, min, max, step }: NumericInput, set: PropertySetter): TemplateResult {
  return html`<input
    type="range"
    name=${name}
    aria-label=${label}
    min=${min}
    max=${max}
    step=${step}
    .value=${live(String(value ?? min))}
    @input=${({ target }: Event) => set({ [name]: (target as HTMLInputElement).valueAsNumber })}
  />`;
}

export function select(label: string, words: string[], chosen: string, pick: (word: string) => void): TemplateResult {
  return html`<select aria-label=${label} @change=${({ target }: Event) => pick((target as HTMLSelectElement).value)}>
    ${words.map((word) => html`<option value=${word} .selected=${live(word === chosen)}>${word}</option>`)}
  </select>`;
}
