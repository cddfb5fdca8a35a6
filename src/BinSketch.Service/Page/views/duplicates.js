import { criteriaFields, criteriaOf } from '../parts/criteria.js';
import { h } from '../parts/dom.js';
import { field, form, select, valuesOf } from '../parts/fields.js';
import { browse, jobRunner } from '../parts/job.js';
import { heading } from '../parts/notices.js';
import { record } from '../route.js';
import { duplicateGroups } from './duplicates-groups.js';
import { histogramPanel } from './duplicates-histogram.js';
import { importReport } from './import-report.js';

/** Up to this many documents, opening the view starts the job. */
const MaxAutoStartDocuments = 100_000;

export function duplicatesView({ collection, params, handed, signal }) {
  const { name } = collection;
  const criteria = criteriaFields(params, true);
  const output = h('section', { class: 'stack', 'aria-label': 'Groups' });
  const job = jobRunner(output, 'Finding duplicates', signal);
  const fields = form(
    { class: 'fields', oninput: () => histogram.update(), onchange },
    start,
    criteria.measure,
    ...criteria.weights,
    criteria.threshold,
    field('Groups', select('linkage', { direct: 'Direct', connected: 'Connected' }, params.get('linkage'))),
    criteria.mode,
    criteria.filter,
    h('button', { class: 'primary' }, 'Find duplicates'),
  );
  const histogram = histogramPanel(
    collection,
    () => valuesOf(fields),
    signal,
    threshold => {
      criteria.setThreshold(threshold);
      fields.requestSubmit();
    },
  );
  const isQuick = collection.documents <= MaxAutoStartDocuments;

  const resultDrawer = values => (id, stopped) =>
    browse(id, `${name}-duplicates.csv`, stopped, ({ groups }, download) =>
      duplicateGroups(collection, groups, values, download, stopped),
    );

  function onchange({ target }) {
    if (isQuick && target.matches('select, [type=range]')) {
      fields.requestSubmit();
    } else {
      histogram.update();
    }
  }

  function start() {
    const values = valuesOf(fields);
    histogram.clear();
    job.start(
      'duplicates',
      name,
      () => ({ ...criteriaOf(values), linkage: values.linkage }),
      resultDrawer(values),
      id => {
        record('duplicates', name, { ...values, job: id });
        histogram.renew();
      },
    );
  }

  if (params.has('job')) {
    job.resume(params.get('job'), resultDrawer(valuesOf(fields)));
    histogram.renew();
  } else if (isQuick || handed.imported) {
    start();
  }

  return [
    heading('Duplicates', collection, 'Each group has one document to keep, the earliest, and its near-copies.'),
    handed.imported && importReport(handed.imported),
    h('div', { class: 'card stack' }, fields, histogram.element),
    output,
  ];
}
