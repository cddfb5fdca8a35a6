import { firstDocuments, getDocument, search, searchUrl } from '../api/documents.js';
import { criteriaFields, criteriaOf } from '../parts/criteria.js';
import { curlLine } from '../parts/curl.js';
import { lazyDetails } from '../parts/details.js';
import { fill, h } from '../parts/dom.js';
import { field, form, input, radioGroup, valuesOf } from '../parts/fields.js';
import { heading, problem } from '../parts/notices.js';
import { queryKinds } from '../parts/queries.js';
import { describe, row, sharedFeatures } from '../parts/rows.js';
import { record } from '../route.js';
import { asCellSearch } from './search-cells.js';
import { searchResults } from './search-results.js';

/** Explaining reads every result from the store, so a longer list goes without. */
const MaxExplained = 1000;

export function searchView({ collection, params, signal }) {
  const { name } = collection;
  const kinds = Object.fromEntries(Object.entries(queryKinds).map(([kind, { label }]) => [kind, label]));
  const query = h(
    'textarea',
    { name: 'q', 'aria-label': 'Query', dir: 'auto', spellcheck: 'false', onkeydown },
    params.get('q'),
  );
  const criteria = criteriaFields(params, false);
  const output = h('section', { class: 'stack', 'aria-label': 'Results' });
  const fields = form(
    { class: 'card stack', onchange },
    run,
    radioGroup('by', 'Search by', kinds, Object.hasOwn(kinds, params.get('by')) ? params.get('by') : 'text'),
    h('div', { class: 'query' }, query, h('button', { class: 'primary' }, 'Search')),
    h(
      'div',
      { class: 'fields' },
      criteria.measure,
      ...criteria.weights,
      criteria.threshold,
      field(
        'Results (k)',
        input('k', params.get('k'), { type: 'number', min: 1, max: 100000, placeholder: 'auto' }),
        'narrow',
      ),
      criteria.mode,
      criteria.filter,
    ),
  );
  let current = new AbortController();

  function onkeydown(event) {
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      fields.requestSubmit();
    }
  }

  /**
   * A choice or the slider searches at once. Typed fields wait for Enter: their change event also fires when the user
   * clicks a result.
   */
  function onchange({ target }) {
    if (target.name === 'by') {
      fitQuery();
    } else if (target.matches('select, [type=range]')) {
      fields.requestSubmit();
    }
  }

  function fitQuery() {
    const { by } = valuesOf(fields);
    Object.assign(query, { placeholder: queryKinds[by].hint, rows: by === 'id' ? 1 : 3 });
  }

  async function run() {
    current.abort();
    current = new AbortController();
    const stopped = AbortSignal.any([current.signal, signal]);
    const values = valuesOf(fields);
    record('search', name, values);
    output.setAttribute('aria-busy', 'true');
    const content = await (values.q ? answer(values, stopped) : suggestions(stopped)).catch(problem);
    if (!stopped.aborted) {
      output.removeAttribute('aria-busy');
      fill(output, content);
    }
  }

  /** The features get their names from the query's content, which a stored document has only if it is kept. */
  function canExplain({ by }) {
    return collection.keepContent || (collection.keepFeatures && by !== 'id');
  }

  /** Returns a function that makes the body of a result's row. Kept content is fetched as it comes into view. */
  function bodies(stopped) {
    const details = collection.keepContent && lazyDetails(name, stopped);
    return found => {
      const reason = sharedFeatures(found.shared);
      return details ? details(found.id, null, reason) : h('div', { class: 'body' }, describe(found), reason);
    };
  }

  async function answer(values, stopped) {
    const request = {
      [values.by]: queryKinds[values.by].parse(values.q),
      ...criteriaOf(values),
      k: values.k && Number(values.k),
      explain: (canExplain(values) && !(values.k > MaxExplained)) || undefined,
    };
    const [found, stored] = await Promise.all([
      search(name, request, stopped),
      request.id && getDocument(name, request.id, stopped),
    ]);
    const sharesNothing = found.results.length === 0 && request.text !== undefined;
    const inCells = sharesNothing && (await asCellSearch(name, request, stopped));
    return [
      stored && (stored.metadata || collection.keepContent) && h('div', { class: 'asked' }, describe(stored)),
      inCells &&
        h(
          'p',
          { class: 'notice' },
          'These documents are rows of categories, so the text was looked for as a whole cell, letter for letter.',
        ),
      searchResults(
        name,
        inCells ? await search(name, inCells, stopped) : found,
        inCells || request,
        values,
        bodies(stopped),
      ),
      curlLine(searchUrl(name), inCells || request),
    ];
  }

  async function suggestions(stopped) {
    const bodyOf = bodies(stopped);
    const rows = (await firstDocuments(name, 6, stopped)).map(stored => row(name, stored.id, { body: bodyOf(stored) }));
    return [
      h('h2', { class: 'minor' }, 'Or start from a stored document'),
      h('div', { class: 'card flush' }, h('ol', { class: 'rows' }, rows)),
    ];
  }

  fitQuery();
  run();
  return [
    heading('Search', collection, 'Find the documents that are most like a text, a set or another document.'),
    fields,
    output,
  ];
}
