// The controls that override what is detected in a file. The service makes their table from its own.
import readingOptions from '../api/reading-options.js';
import { h } from '../parts/dom.js';
import { field, input, select } from '../parts/fields.js';

const controlOf = (name, { unset, choices }) =>
  choices ? select(name, { '': unset, ...choices }) : input(name, '', { placeholder: unset });

const splitList = text =>
  text
    .split(',')
    .map(column => column.trim())
    .filter(Boolean);

/** With `only`, just the options of those names. */
export function importOptions(only) {
  const rows = readingOptions
    .filter(({ name }) => !only || only.includes(name))
    .map(({ name, repeats, control }) => ({ name, repeats, ...control, control: controlOf(name, control) }));
  const element = h(
    'details',
    {},
    h('summary', {}, 'How to read the file'),
    h(
      'div',
      { class: 'grid' },
      rows.map(({ label, control }) => field(label, control)),
    ),
  );
  return {
    element,
    reset: () => rows.forEach(({ control }) => Object.assign(control, { value: '' })),

    read: () =>
      Object.fromEntries(
        rows
          .filter(({ control }) => control.value)
          .map(({ name, repeats, control }) => [name, repeats ? splitList(control.value) : control.value]),
      ),

    /** See parts/remedies.js. */
    offer({ option, value }) {
      const row = rows.find(({ name }) => name === option);
      if (!row || value === undefined) {
        return row && { label: row.label };
      }

      const { label, choices, control } = row;
      return {
        label: option === 'onError' ? 'Skip bad lines' : `${label}: ${choices?.[value] ?? value}`,
        apply: value === control.value ? undefined : () => Object.assign(control, { value }),
      };
    },

    /** Shows and marks the controls that an error's remedies are about. */
    highlight({ remedies = [] } = {}) {
      const named = rows.filter(({ name }) => remedies.some(({ option }) => option === name));
      rows.forEach(row => row.control.classList.toggle('named', named.includes(row)));
      element.open ||= named.some(({ name }) => name !== 'onError');
    },
  };
}
