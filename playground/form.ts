// The settings form. A named control holds the attribute of that name.
import type { Attributes, TagName, TagSettings } from './settings.js';

export type FormControl = HTMLInputElement | HTMLSelectElement;

/** The attributes that say how many cells there are. Only one of them may be set. */
const COUNTS = ['k', 'radius', 'diameter', 'radii', 'weights'];

/** A control that is empty, or at its default value, sets no attribute. */
export function readForm(form: HTMLFormElement): TagSettings {
  const attributes: Attributes = {};
  for (const control of visibleControls(form)) {
    const value = control.value.trim();
    if (isCheckbox(control)) {
      if (control.checked) attributes[control.name] = '';
    } else if (value !== defaultValueOf(control)) attributes[control.name] = value;
  }
  return { tag: tagRadios(form).value as TagName, attributes };
}

/** Shows the tag's controls with these values. Attributes that have no control are dropped. */
export function writeForm(form: HTMLFormElement, { tag, attributes }: TagSettings): void {
  tagRadios(form).value = tag;
  for (const part of form.querySelectorAll<HTMLElement>('[data-for]')) {
    const applies = part.dataset.for!.split(' ').some((suffix) => tag.endsWith(suffix));
    part.hidden = !applies;
    // Safari shows hidden options.
    if (part instanceof HTMLOptGroupElement) part.disabled = !applies;
  }
  for (const control of visibleControls(form)) {
    if (isCheckbox(control)) control.checked = control.name in attributes;
    else control.value = attributes[control.name] ?? defaultValueOf(control);
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
  }
  updateSliders(form);
  updateOptions(form);
}

/** Updates the controls that depend on the one that has changed. A slider's `data-sets` names its number input. */
export function updateDependents(form: HTMLFormElement, changed: FormControl): void {
  const [domain, shapes] = ['domain', 'shapes'].map((name) => namedControl(form, name));
  const control = changed.dataset.sets ? namedControl(form, changed.dataset.sets) : changed;
  if (control !== changed) control.value = changed.value;
  if (COUNTS.includes(control.name) && control.value) {
    for (const name of COUNTS) if (name !== control.name) namedControl(form, name).value = '';
  }
  if (control === shapes) [domain.value, shapes.value] = [shapes.value, ''];
  updateSliders(form);
  updateOptions(form);
}

function namedControl(form: HTMLFormElement, name: string): FormControl {
  return form.elements.namedItem(name) as FormControl;
}

function tagRadios(form: HTMLFormElement): RadioNodeList {
  return form.elements.namedItem('tag') as RadioNodeList;
}

function visibleControls(form: HTMLFormElement): FormControl[] {
  return [...form.querySelectorAll<FormControl>('[name]')].filter((control) => !control.closest('[hidden]'));
}

function isCheckbox(control: FormControl): control is HTMLInputElement & { type: 'checkbox' } {
  return control.type === 'checkbox';
}

function defaultValueOf(control: FormControl): string {
  return control instanceof HTMLInputElement ? control.defaultValue : '';
}

function updateSliders(form: HTMLFormElement): void {
  for (const slider of form.querySelectorAll<HTMLInputElement>('[data-sets]')) {
    slider.value = namedControl(form, slider.dataset.sets!).value || slider.defaultValue || slider.min;
  }
}

/** An option's `data-needs` names the control that must be filled in for it. */
function updateOptions(form: HTMLFormElement): void {
  for (const option of form.querySelectorAll<HTMLOptionElement>('[data-needs]')) {
    option.disabled = !namedControl(form, option.dataset.needs!).value;
    if (option.disabled && option.selected) option.closest('select')!.selectedIndex = 0;
  }
}
