// The parameters of an import that override what is detected.
import { h } from '../parts/dom.js';
import { field, input, select } from '../parts/fields.js';

const formats = {
  '': 'Detect',
  csv: 'CSV table',
  jsonl: 'JSON Lines',
  json: 'JSON',
  parquet: 'Parquet',
  xlsx: 'Workbook',
  arff: 'ARFF',
  bits: 'Table of 0 and 1',
  long: 'A row for each item',
  fps: 'chemfp fingerprints',
  lines: 'Lines of text',
  baskets: 'Baskets',
  libsvm: 'LIBSVM',
  docword: 'UCI docword',
  mtx: 'Matrix Market',
  dump: 'Dump',
};

/** The parameters that take several columns. */
const lists = ['textColumn', 'metadataColumns', 'ignoreColumn'];

/** With `only`, just the parameters of those names. */
export function importOptions(only) {
  const text = (name, placeholder) => input(name, '', { placeholder });
  const onError = select('onError', { '': 'Stop the import', skip: 'Are skipped' });
  const labelled = [
    ['Format', select('format', formats)],
    ['Text column', text('textColumn', 'text, or name, name')],
    ['Id column', text('idColumn', 'id')],
    ['Items column', text('itemsColumn', 'A list')],
    ['Ignore columns', text('ignoreColumn', 'name, name')],
    ['Sheet', text('sheet', 'The first')],
    ['Baskets start with', select('ids', { '': 'Detect', true: 'An id', false: 'An item' })],
    ['Read columns as', select('categories', { '': 'Detect', true: 'Categories' })],
    ['Metadata columns', text('metadataColumns', 'name, name')],
    ['First row', select('header', { '': 'Detect', true: 'Column names', false: 'Data' })],
    ['Delimiter', text('delimiter', 'Detect')],
    ['Encoding', text('encoding', 'Detect')],
    ['Id prefix', text('idPrefix', 'From the content')],
    ['Matrix documents', select('transpose', { '': 'Rows', true: 'Columns' })],
    ['Bad lines', onError],
  ].filter(([, control]) => !only || only.includes(control.name));
  const controls = labelled.map(([, control]) => control);
  const element = h(
    'details',
    {},
    h('summary', {}, 'How to read the file'),
    h(
      'div',
      { class: 'grid' },
      labelled.map(pair => field(...pair)),
    ),
  );
  return {
    element,
    reset: () => controls.forEach(control => Object.assign(control, { value: '' })),

    read: () =>
      Object.fromEntries(
        controls
          .filter(({ value }) => value)
          .map(({ name, value }) => [
            name,
            lists.includes(name)
              ? value
                  .split(',')
                  .map(column => column.trim())
                  .filter(Boolean)
              : value,
          ]),
      ),

    /** The settings that a refusal proposes as name=value, each with a label and a function that applies it. */
    remedies: message =>
      labelled.flatMap(([label, control]) => {
        const proposed = control.options
          ? [...control.options].filter(({ value }) => value && new RegExp(`${control.name}=${value}\\b`).test(message))
          : [...message.matchAll(new RegExp(`${control.name}=(?:"([^"]+)"|([^\\s,]+))`, 'g'))].map(
              ([, quoted, bare]) => ({ value: quoted ?? bare, text: quoted ?? bare }),
            );
        return proposed
          .filter(({ value }) => value !== control.value)
          .map(({ value, text }) => ({
            label: control === onError ? 'Skip bad lines' : `${label}: ${text}`,
            apply() {
              control.value = value;
            },
          }));
      }),

    /** Shows and marks the fields that a refusal names, as 'name' or as name=value. */
    highlight(message) {
      const named = controls.filter(({ name }) => message.includes(`'${name}'`) || message.includes(`${name}=`));
      controls.forEach(control => control.classList.toggle('named', named.includes(control)));
      element.open ||= named.some(control => control !== onError);
    },
  };
}
