import { h } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { paged } from '../parts/paged.js';
import { wordNotice } from '../parts/remedies.js';

const roleNames = {
  id: 'Id',
  text: 'Text',
  items: 'Items',
  category: 'Categories',
  bits: 'Bits',
  metadata: 'Kept, not compared',
  ignored: 'Ignored',
};

const NamesShown = 12;

function describeColumns(columns) {
  const parts = Object.entries(roleNames).flatMap(([role, label]) => {
    const names = columns.filter(column => column.role === role).map(column => column.name);
    const more = names.length > NamesShown ? ' and more' : '';
    return names.length
      ? [h('strong', {}, `${label}: `), h('bdi', {}, names.slice(0, NamesShown).join(', ')), `${more}. `]
      : [];
  });
  return parts.length > 0 && h('p', {}, parts);
}

/** What an import stored, what it noted, and which lines it left out. */
export function importReport({ fileName, format, created, replaced, skipped, errors, notices, columns }) {
  const line = error => h('li', {}, h('strong', {}, `Line ${number(error.line)}`), h('span', {}, wordNotice(error)));
  const listed = skipped > errors.length ? `, of which these are the first ${number(errors.length)}` : '';
  return h(
    'div',
    { class: `notice ${skipped ? 'warn' : 'good'}`, role: 'status' },
    h(
      'p',
      {},
      h('strong', {}, `Imported ${count(created + replaced, 'document')}`),
      ' from ',
      h('bdi', {}, fileName),
      `, read as ${format}.`,
      replaced > 0 && ` ${number(replaced)} replaced one with the same id.`,
      skipped > 0 && ` Skipped ${count(skipped, 'bad record')}${listed}:`,
    ),
    errors.length > 0 && paged('lines', errors, line, 5, 100),
    describeColumns(columns),
    notices.map(notice => h('p', {}, wordNotice(notice))),
  );
}
