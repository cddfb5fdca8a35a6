// A search's answer, and how far it can be trusted.
import { h } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { isDistance, isShare } from '../parts/measures.js';
import { badge, emptyState, summary } from '../parts/notices.js';
import { paged } from '../parts/paged.js';
import { row, scoreBar } from '../parts/rows.js';

/** `settings` are the form's values, which carry over when a result becomes the next query. */
export function searchResults(collection, answer, request, settings, bodyOf) {
  const { measure, results, tookMs } = answer;
  const scale = isShare(measure) ? 1 : results.reduce((most, hit) => Math.max(most, hit.high ?? hit.score), 1);
  const draw = hit =>
    row(collection, hit.id, {
      lead: scoreBar(measure, hit, scale),
      beside: request.id,
      settings,
      body: bodyOf(hit),
    });
  const advice =
    request.threshold !== undefined || request.filter
      ? 'Loosen the threshold or the filter.'
      : 'No document shares a feature with the query.';
  const onText =
    request.text === undefined
      ? ''
      : ' A text matches only words: for a table or baskets, search by Categories or Tokens.';
  const findings = verdicts(answer, request);
  return [
    summary(
      [count(results.length, 'result'), findings.map(([tone, title]) => badge(tone, title))],
      [findings.map(([, , meaning]) => `${meaning} `), isDistance(measure) && 'Lower is nearer.'],
      h('span', { class: 'hint' }, `${number(tookMs)} ms`),
    ),
    results.length
      ? h('div', { class: 'card flush' }, paged('rows', results, draw, 25, 100))
      : emptyState('Nothing matches', advice + onText),
  ];
}

/** What the answer proves, as badges: each has a tone, a title and an explanation. */
function verdicts({ exactScores, truncated, results }, request) {
  const found = [];
  if (!exactScores) {
    found.push(['warn', 'Estimated', 'The scores come from sketches, with 95% intervals, and a match may be missing.']);
  } else if (!truncated && results.length > 0) {
    const isTopK = request.threshold === undefined && results.length === (request.k ?? 10);
    found.push(['good', 'Complete', isTopK ? 'Proven to be the best matches.' : 'Proven to have missed nothing.']);
  }

  if (truncated) {
    const more = exactScores ? 'These are the best, but more' : 'More';
    found.push(['warn', 'Cut off', `${more} documents meet the threshold. Raise k to see them.`]);
  }

  return found;
}
