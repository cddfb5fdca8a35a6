// Form controls. Each is named as its URL parameter, and starts from it.
import { h } from './dom.js';

let fieldCount = 0;

export function field(label, control, className = '') {
  fieldCount++;
  control.id = `field-${fieldCount}`;
  return h('div', { class: `field ${className}` }, h('label', { for: control.id }, label), control);
}

/** `choices` maps values to their labels. */
export const select = (name, choices, value) =>
  h(
    'select',
    { name },
    Object.entries(choices).map(([choice, label]) => h('option', { value: choice, selected: choice === value }, label)),
  );

export const input = (name, value, attributes = {}) =>
  h('input', { name, value, autocomplete: 'off', spellcheck: 'false', ...attributes });

export const checkbox = (name, label, checked) =>
  h('label', { class: 'check' }, h('input', { type: 'checkbox', name, value: 'true', checked }), label);

/** A row of radio buttons. */
export const radioGroup = (name, label, choices, value) =>
  h(
    'div',
    { class: 'segments', role: 'radiogroup', 'aria-label': label },
    Object.entries(choices).map(([choice, text]) =>
      h('label', {}, h('input', { type: 'radio', name, value: choice, checked: choice === value }), text),
    ),
  );

/** The fields that are not empty. */
export const valuesOf = form => Object.fromEntries([...new FormData(form)].filter(([, value]) => value !== ''));

export function form(attributes, submit, ...children) {
  function onsubmit(event) {
    event.preventDefault();
    submit();
  }

  return h('form', { ...attributes, onsubmit }, children);
}
