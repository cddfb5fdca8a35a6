// One document in a list: its id, score, preview and metadata.
import { toJson } from '../api/json.js';
import { href } from '../route.js';
import { fill, h, withShares } from './dom.js';
import { number } from './format.js';
import { isDistance, scoreText } from './measures.js';
import { badge } from './notices.js';
import { previewOf } from './preview.js';

const MaxChips = 8;

/** The characters of kept content that a row of a list shows. */
const RowLength = 400;

/** `beside` is the id to offer a comparison with, and `settings` are those of the search that the id links to. */
export function row(collection, id, { lead, beside, settings, body }) {
  return h(
    'li',
    { class: 'row' },
    lead && h('div', { class: 'lead' }, lead),
    h(
      'div',
      { class: 'name' },
      h(
        'a',
        {
          class: 'id',
          href: href('search', collection, { ...settings, by: 'id', q: id }),
          title: 'Search with this document',
        },
        h('bdi', {}, id),
      ),
      beside != null && h('a', { class: 'side', href: href('compare', collection, { a: beside, b: id }) }, 'Compare'),
    ),
    body,
  );
}

/** A document's content or preview, and its metadata. Words that the document `against` lacks are marked. */
export function describe(stored, against, length = RowLength) {
  const { metadata } = stored;
  const hasPreview = typeof metadata?.preview === 'string';
  const entries = Object.entries(metadata ?? {}).filter(([key]) => !(hasPreview && key === 'preview'));
  const chips = h(
    'ul',
    { class: 'chips' },
    entries.slice(0, MaxChips).map(chip),
    entries.length > MaxChips &&
      h(
        'li',
        {},
        h(
          'button',
          { class: 'link', onclick: () => fill(chips, entries.map(chip)) },
          `${entries.length - MaxChips} more`,
        ),
      ),
  );
  return [previewOf(stored, against, length), entries.length > 0 && chips];
}

/** The reason for a match: the shared features that an explanation names, the weightiest first. */
export function sharedFeatures(shared) {
  const named = ({ feature, share }) => h('bdi', { title: `${number(100 * share)}% of what the two share` }, feature);
  return (
    shared?.length > 0 &&
    h(
      'p',
      { class: 'shared' },
      'In both: ',
      shared.map((one, index) => [index > 0 && ' · ', named(one)]),
    )
  );
}

/**
 * `scale` is the greatest score in the list. A longer bar always means more alike, for a distance too.
 * An estimate has `low` and `high`.
 */
export function scoreBar(measure, { score, low, high, saturated }, scale) {
  const estimated = low !== undefined;
  const share = value => (isDistance(measure) ? 1 - value / (scale + 1) : value / scale);
  const ends = [low ?? score, high ?? score].map(share);
  return [
    h('strong', { class: 'score' }, estimated && '≈ ', scoreText(measure, score)),
    withShares(h('div', { class: `bar ${estimated ? 'estimated' : ''}` }), {
      score: share(score),
      low: Math.min(...ends),
      high: Math.max(...ends),
    }),
    estimated &&
      h(
        'span',
        { class: 'interval', title: '95% interval' },
        `${scoreText(measure, low)} to ${scoreText(measure, high)}`,
      ),
    saturated && badge('warn', 'Saturated'),
  ];
}

function chip([key, value]) {
  const text = typeof value === 'string' ? value : toJson(value);
  return h('li', { title: `${key}: ${text}` }, h('bdi', { class: 'key' }, key), ' ', h('bdi', {}, text));
}
