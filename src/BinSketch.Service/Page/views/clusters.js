import { lazyDetails } from '../parts/details.js';
import { h, withShares } from '../parts/dom.js';
import { field, form, input, select, valuesOf } from '../parts/fields.js';
import { count, number } from '../parts/format.js';
import { browse, jobRunner } from '../parts/job.js';
import { emptyState, heading, summary } from '../parts/notices.js';
import { paged } from '../parts/paged.js';
import { row } from '../parts/rows.js';
import { record } from '../route.js';

/** A cluster is named by this many of the words that set it apart. */
const NameLength = 3;

const algorithms = {
  sphericalKMeans: 'Spherical k-means, for text and baskets',
  kModes: 'k-modes, for categorical rows',
};

export function clustersView({ collection, params, signal }) {
  const { name } = collection;
  const output = h(
    'section',
    { class: 'stack', 'aria-label': 'Clusters' },
    emptyState('No clusters yet', 'Choose how many to look for, and start.'),
  );
  const job = jobRunner(output, 'Clustering', signal);
  const fields = form(
    { class: 'card fields' },
    start,
    field(
      'Clusters (k)',
      input('k', params.get('k') ?? 4, { type: 'number', min: 1, max: 1000, required: true }),
      'narrow',
    ),
    field('Algorithm', select('algorithm', algorithms, params.get('algorithm')), 'wide'),
    field(
      'Seed',
      input('seed', params.get('seed'), {
        inputmode: 'numeric',
        pattern: '\\d+',
        title: 'A whole number',
        placeholder: '0',
      }),
      'narrow',
    ),
    h('button', { class: 'primary' }, 'Find clusters'),
  );
  const draw = (id, stopped) =>
    browse(id, `${name}-clusters.csv`, stopped, ({ clusters }, download) =>
      clusterCards(name, clusters, download, stopped),
    );

  function start() {
    const values = valuesOf(fields);
    const request = () => ({
      k: Number(values.k),
      algorithm: values.algorithm,
      seed: values.seed && BigInt(values.seed),
    });
    job.start('clusters', name, request, draw, id => record('clusters', name, { ...values, job: id }));
  }

  if (params.has('job')) {
    job.resume(params.get('job'), draw);
  }

  return [
    heading('Clusters', collection, 'Split the collection into groups of documents that are alike.'),
    fields,
    output,
  ];
}

function clusterCards(collection, clusters, download, signal) {
  const total = clusters.reduce((sum, { members }) => sum + members.length, 0);
  const details = lazyDetails(collection, signal);
  const card = ({ representative, members, description }, index) =>
    h(
      'li',
      { class: 'card flush' },
      h(
        'header',
        { class: 'cluster' },
        h(
          'h3',
          {},
          `${index + 1}. `,
          h('bdi', {}, description?.slice(0, NameLength).join(', ') || `Like ${representative}`),
        ),
        h(
          'span',
          { class: 'hint' },
          `${count(members.length, 'document')} · ${number((100 * members.length) / total)}%`,
        ),
        withShares(h('div', { class: 'bar' }), { score: members.length / total }),
        description?.length > NameLength && h('p', { class: 'keywords' }, description.slice(NameLength).join(' · ')),
      ),
      paged(
        'rows',
        members,
        id => row(collection, id, { beside: id === representative ? null : representative, body: details(id) }),
        3,
        50,
      ),
    );
  return [
    summary(
      `${count(clusters.length, 'cluster')} of ${count(total, 'document')}`,
      'In each, the most typical documents come first.',
      download,
    ),
    paged('groups tiles', clusters, card, 12),
  ];
}
