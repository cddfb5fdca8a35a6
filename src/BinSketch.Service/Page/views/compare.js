import { compare, firstDocuments, getDocument, search } from '../api/documents.js';
import { fill, h } from '../parts/dom.js';
import { field, form, input, valuesOf } from '../parts/fields.js';
import { count, number } from '../parts/format.js';
import { measureNames, scoreText } from '../parts/measures.js';
import { heading, problem } from '../parts/notices.js';
import { describe, row, sharedFeatures } from '../parts/rows.js';
import { table } from '../parts/table.js';
import { record } from '../route.js';
import { sketchOverlay } from './compare-sketches.js';

/** The characters of kept content that each side shows. */
const SideLength = 20_000;

export function compareView({ collection, params, signal }) {
  const { name } = collection;
  const idInput = side => input(side, params.get(side), { required: true, placeholder: 'A stored id' });
  const first = idInput('a');
  const second = idInput('b');
  const output = h('section', { class: 'stack', 'aria-label': 'Comparison' });
  const fields = form(
    { class: 'card fields' },
    run,
    field('Document A', first, 'wide'),
    field('Document B', second, 'wide'),
    h('button', { class: 'primary' }, 'Compare'),
  );
  let current = new AbortController();

  async function run() {
    current.abort();
    current = new AbortController();
    const stopped = AbortSignal.any([current.signal, signal]);
    const content = await comparison(stopped).catch(problem);
    if (!stopped.aborted) {
      fill(output, content);
    }
  }

  async function comparison(stopped) {
    // With no ids given, a document and its nearest neighbour show what the view is for.
    const a = first.value || (await firstDocuments(name, 1, stopped))[0].id;
    const b = second.value || ((await search(name, { id: a, k: 1 }, stopped)).results[0]?.id ?? a);
    stopped.throwIfAborted();
    first.value ||= a;
    second.value ||= b;
    record('compare', name, valuesOf(fields));
    const [one, other, scores] = await Promise.all([
      getDocument(name, a, stopped),
      getDocument(name, b, stopped),
      compare(name, a, b, collection.keepContent, stopped),
    ]);
    return [
      differenceInWords(one, other, scores),
      sharedFeatures(scores.shared),
      h('div', { class: 'pair' }, side('a', one, other), side('b', other, one)),

      scores.saturated &&
        h('p', { class: 'notice warn' }, 'Together the sketches are over 90% full, so both estimates are noise.'),
      scoreTable(scores),
      h('details', {}, h('summary', {}, 'Show the sketches'), sketchOverlay(one, other)),
    ];
  }

  function side(letter, stored, against) {
    const body = h(
      'div',
      { class: 'body' },
      h(
        'p',
        { class: 'hint' },
        `${letter.toUpperCase()} · ${count(stored.size, 'feature')} · ${count(stored.sketchBits, 'bit')}`,
      ),
      describe(stored, against, SideLength),
    );
    return h('ol', { class: `card flush rows side-${letter}` }, row(name, stored.id, { body }));
  }

  run();
  return [heading('Compare', collection, 'See what two documents share, and where they differ.'), fields, output];
}

function differenceInWords(one, other, { exact, estimate }) {
  const shared = Math.round((exact ?? estimate).innerProduct);
  const only = ({ size }) => number(Math.max(0, size - shared));
  return h(
    'h2',
    {},
    `${exact ? '' : 'About '}${count(shared, 'feature')} in both, ${only(one)} only in A, ${only(other)} only in B`,
  );
}

function scoreTable({ paper, estimate, exact }) {
  const cell = (measure, scores) => h('td', {}, scores ? scoreText(measure, scores[measure]) : 'Not kept');
  const titles = ['Measure', 'Paper’s estimate', 'Calibrated estimate', 'True value'];
  const headings = titles.map(title => h('th', { scope: 'col' }, title));
  const rows = Object.keys(paper).map(measure => {
    const cells = [paper, estimate, exact].map(scores => cell(measure, scores));
    return h('tr', {}, h('th', { scope: 'row' }, measureNames[measure]), cells);
  });
  return h('div', { class: 'card flush' }, table(headings, rows));
}
