import { pickOfAll } from '../api/documents.js';
import { toJson } from '../api/json.js';
import { lazyDetails } from '../parts/details.js';
import { fill, h } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { condition, isShare } from '../parts/measures.js';
import { badge, emptyState, summary } from '../parts/notices.js';
import { paged } from '../parts/paged.js';
import { contentText } from '../parts/preview.js';
import { row, scoreBar } from '../parts/rows.js';

/** In a larger collection, only the values that have been on the screen are searched. */
const MaxSearchedDocuments = 200_000;

/** The same, for a collection that keeps content, of which there is far more to fetch. */
const MaxSearchedContents = 30_000;

function searchedText(stored) {
  const values = Object.values(stored.metadata ?? {}).map(value => (typeof value === 'string' ? value : toJson(value)));
  return [contentText(stored) ?? '', ...values].join('\n').toLowerCase();
}

/** The groups of a duplicates job, largest first. */
export function duplicateGroups(
  { name, documents, keepFeatures, keepContent },
  groups,
  { measure, threshold, mode },
  download,
  signal,
) {
  if (!groups.length) {
    return emptyState(
      'No duplicates',
      `No two documents were found at ${condition(measure, threshold)}. Loosen the threshold to see near misses.`,
    );
  }

  groups.sort((one, other) => other.duplicates.length - one.duplicates.length);
  const copies = groups.reduce((sum, group) => sum + group.duplicates.length, 0);
  const percent = number((100 * copies) / documents);
  const details = lazyDetails(name, signal);
  const list = h('div', { class: 'stack' });

  function drawGroup({ keep, duplicates }) {
    const scale = isShare(measure) ? 1 : duplicates.reduce((most, { score }) => Math.max(most, score), 1);
    const draw = (member, index) =>
      index === 0
        ? row(name, keep, {
            lead: [badge('accent', 'Keep'), h('span', { class: 'interval' }, count(duplicates.length, 'duplicate'))],
            body: details(keep),
          })
        : row(name, member.id, {
            lead: scoreBar(measure, member, scale),
            beside: keep,
            body: details(member.id, keep),
          });
    return h('li', { class: 'card flush' }, paged('rows', [keep, ...duplicates], draw, 4, 50));
  }

  let wanted = '';
  let allTexts;

  async function show(part) {
    wanted = part;
    if (part && documents <= MaxSearchedDocuments) {
      const withContent = keepContent && documents <= MaxSearchedContents;
      allTexts ??= pickOfAll(name, withContent, searchedText, signal).catch(() => new Map());
    }
    const texts = part && (await allTexts);
    if (part !== wanted) {
      return;
    }
    const has = id =>
      [id.toLowerCase(), texts?.get(id), searchedText(details.known(id) ?? {})].some(text => text?.includes(part));
    const found = part ? groups.filter(group => has(group.keep) || group.duplicates.some(({ id }) => has(id))) : groups;
    fill(
      list,
      found.length
        ? paged('groups', found, drawGroup, 20)
        : emptyState('No such group', 'No id or value in any group has that text.'),
    );
  }

  show('');
  return [
    summary(
      [
        `${count(copies, 'duplicate')} in ${count(groups.length, 'group')}`,
        mode === 'estimate' || !keepFeatures ? badge('warn', 'Estimated') : badge('good', 'Complete'),
      ],
      `${percent}% of ${count(documents, 'document')}, at ${condition(measure, threshold)}.`,
      h(
        'div',
        { class: 'actions' },
        h('input', {
          type: 'search',
          placeholder: 'Find an id or a value',
          'aria-label': 'Find an id or a value',
          oninput: event => show(event.target.value.toLowerCase()),
        }),
        download,
      ),
    ),
    list,
  ];
}
