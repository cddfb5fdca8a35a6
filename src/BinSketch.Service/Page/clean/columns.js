// A file's first rows, under a choice of each column's role.
import { h } from '../parts/dom.js';
import { select } from '../parts/fields.js';
import { count } from '../parts/format.js';
import { table } from '../parts/table.js';
import { cellOf, contentOf, hasContent } from './marks.js';
import { roles } from './plan.js';

const PreviewLength = 120;

const preview = (text = '') =>
  h('td', { dir: 'auto' }, text.length > PreviewLength ? `${text.slice(0, PreviewLength)}…` : text);

/** `onChange` is called after a role in `side` has changed. The second file follows the first in what must be equal. */
export function columnsTable(file, side, isOther, onChange, ...actions) {
  const { columns, rows, records } = side.look;
  const choices = Object.fromEntries(Object.entries(roles).filter(([role]) => !isOther || role !== 'equal'));
  const showsContent =
    rows.some(row => hasContent(row) && Object.keys(row.cells).length <= 1) && !side.roles.includes('compare');

  function header({ name }, index) {
    const picker = select('role', choices, side.roles[index]);
    const cell = h('th', { scope: 'col', 'data-role': picker.value }, h('bdi', {}, name), picker);
    picker.setAttribute('aria-label', `Role of ${name}${isOther ? ' in the second file' : ''}`);
    picker.addEventListener('change', () => {
      side.roles[index] = picker.value;
      cell.dataset.role = picker.value;
      onChange();
    });
    return cell;
  }

  function line(row) {
    const cells = columns.map(({ name }) => preview(cellOf(row, name)));
    return h('tr', {}, h('th', { scope: 'row' }, row.row), cells, showsContent && preview(contentOf(row)));
  }

  const headings = [
    h('th', { scope: 'col' }, 'Row'),
    columns.map(header),
    showsContent && h('th', { scope: 'col', 'data-role': 'compare' }, 'Compared'),
  ];
  return h(
    'div',
    { class: 'card flush' },
    h(
      'header',
      { class: 'summary padded' },
      h('h2', {}, h('bdi', {}, file.name), h('span', { class: 'hint' }, count(records, 'row'))),
      h('div', { class: 'actions' }, actions),
    ),
    h(
      'div',
      { class: 'sheet roles', tabindex: 0, role: 'region', 'aria-label': `First rows of ${file.name}` },
      table(headings, rows.map(line)),
    ),
  );
}
