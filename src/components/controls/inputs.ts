import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { clamp } from '../../solver/numerics/scalars.js';
import type { ChangedSettings } from '../events/change.js';

/** A number that the reader can drag within a range, or type at will. */
export interface NumericInput {
  name: 'k' | 'alpha' | 'radius' | 'explode' | 'cut';
  label: string;
  value?: number;
  min: number;
  max: number;
  step: number;
  /** The range of a typed value, where that is wider than the slider's. */
  typed?: [min: number, max: number];
  /** What the reader may ask for instead, and the value that it would start from. */
  alternative?: Pick<NumericInput, 'name' | 'value'>;
}

/** Sets properties of the element. */
export type PropertySetter = (changes: ChangedSettings) => void;

export function numericInputTemplate(input: NumericInput, set: PropertySetter): TemplateResult {
  const { name, label, value, min, max, step, typed = [min, max], alternative } = input;
  const text = String(value ?? '');
  const type = ({ target }: Event): void => {
    const field = target as HTMLInputElement;
    const number = clamp(step === 1 ? Math.round(field.valueAsNumber) : field.valueAsNumber, ...typed);
    field.value = Number.isNaN(number) ? text : String(number);
    if (!Number.isNaN(number)) set({ [name]: number });
  };
  const title = alternative
    ? select('Ask by', ['k', 'radius'], name, () => set({ [name]: undefined, [alternative.name]: alternative.value }))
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
