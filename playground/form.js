/** The settings that the form holds. An input that is empty or at rest leaves its attribute to the default. */
export function readForm(form) {
  const attributes = {};
  for (const { name, type, value, checked, defaultValue = '' } of inputsInUse(form)) {
    if (checked) attributes[name] = '';
    else if (type !== 'checkbox' && value.trim() !== defaultValue) attributes[name] = value.trim();
  }
  return { tag: form.elements.tag.value, attributes };
}

/** Shows the tag's inputs with these values. Attributes that have no input are dropped. */
export function writeForm(form, { tag, attributes }) {
  form.elements.tag.value = tag;
  for (const part of form.querySelectorAll('[data-for]')) {
    const applies = part.dataset.for.split(' ').some((ending) => tag.endsWith(ending));
    part.hidden = !applies;
    // Safari shows hidden options.
    if (part instanceof HTMLOptGroupElement) part.disabled = !applies;
  }
  for (const input of inputsInUse(form)) {
    if (input.type === 'checkbox') input.checked = input.name in attributes;
    else input.value = attributes[input.name] ?? input.defaultValue ?? '';
    if (input.selectedIndex < 0) input.selectedIndex = 0;
  }
  moveSliders(form);
}

/** Brings the other inputs into line with the one that has changed. */
export function followInput(form, input) {
  const { k, radius, domain, shapes } = form.elements;
  const named = form.elements[input.dataset.sets] ?? input;
  if (named !== input) named.value = input.value;
  if (named === k && k.value) radius.value = '';
  if (named === radius && radius.value) k.value = '';
  if (input === shapes) [domain.value, shapes.value] = [shapes.value, ''];
  moveSliders(form);
}

function inputsInUse(form) {
  return [...form.querySelectorAll('[name]')].filter((input) => !input.closest('[hidden]'));
}

function moveSliders(form) {
  for (const slider of form.querySelectorAll('[data-sets]')) {
    slider.value = form.elements[slider.dataset.sets].value || slider.defaultValue || slider.min;
  }
}
