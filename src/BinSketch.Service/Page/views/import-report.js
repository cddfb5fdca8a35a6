import { h } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { paged } from '../parts/paged.js';

/** What an import stored, what it noted, and which lines it left out. */
export function importReport({ fileName, format, created, replaced, skipped, errors, notes }) {
  const line = error => h('li', {}, h('strong', {}, `Line ${number(error.line)}`), h('span', {}, error.message));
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
    notes.map(note => h('p', {}, note)),
  );
}
