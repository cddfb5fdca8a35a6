// The matches that were found: their tally, the rules for all, the downloads, and the groups a page at a time.
import { writeFile } from '../api/review.js';
import { fill, h } from '../parts/dom.js';
import { saveBlob } from '../parts/download.js';
import { field, select } from '../parts/fields.js';
import { count, number } from '../parts/format.js';
import { emptyState, problem } from '../parts/notices.js';
import { paged } from '../parts/paged.js';
import { decide, groupsOf, keepRules, outcomesOf, verdictOf } from './decisions.js';
import { groupCard } from './group.js';
import { contentOf } from './marks.js';
import { commandOf, downloadName } from './plan.js';

const PageLength = 20;

/** The service's notes end with advice in the API's terms, which the page has no use for. */
const withoutAdvice = note => note.replace(/ (Set|Remove) .*$/s, '');

function remarks({ bad, errors, notes }) {
  const line = error => h('li', {}, h('strong', {}, `Line ${number(error.line)}`), h('span', {}, error.message));
  return [
    bad > 0 &&
      h(
        'details',
        { class: 'notice warn' },
        h('summary', {}, `${count(bad, 'row')} could not be read, and will be kept as they are`),
        paged('lines', errors, line, 5, 100),
      ),
    notes.length > 0 && h('p', { class: 'hint' }, notes.map(withoutAdvice).join(' ')),
  ];
}

function nothingFound({ bestScore }, onThreshold) {
  const reachable = Math.floor(100 * (bestScore ?? 0)) / 100;
  return reachable > 0
    ? emptyState(
        'No matches',
        `The most alike rows that were seen score ${reachable}. Lower the threshold, or compare other columns.`,
        h('button', { onclick: () => onThreshold(reachable) }, `Try ${reachable}`),
      )
    : emptyState('No matches', 'The rows have next to nothing in common. Compare other columns, or in another way.');
}

/** `plan` is a copy of the choices that `request` was made from. `save` keeps the decisions. */
export function reviewPanel({ file, plan, request, found, decisions, signal, save, onThreshold }) {
  const rows = new Map((found.rows ?? []).map(row => [row.record, row]));
  const groups = groupsOf(found.matches, decisions);
  const tally = h('div', { role: 'status' });
  const failure = h('div', {});
  const list = h('div', { class: 'stack' });
  let cards = [];
  let lastMarking = Promise.resolve();

  const review = {
    plan,
    decisions,
    rows,
    signal,
    changed() {
      drawTally();
      save();
    },
    /** Runs one request for marks at a time, as the service limits how many it takes at once. */
    inTurn(work) {
      const result = lastMarking.then(work);
      lastMarking = result.catch(() => {});
      return result;
    },
    move(element, by) {
      if (by > 0 && !element.nextElementSibling) {
        list.querySelector(':scope > .more:not([hidden])')?.click();
      }
      (by > 0 ? element.nextElementSibling : element.previousElementSibling)?.focus();
    },
  };

  const openMatches = () =>
    groups.flatMap(group => group.matches).filter(match => verdictOf(decisions, match) === undefined);

  function drawTally() {
    const removed = outcomesOf(groups, decisions, rows).filter(outcome => !outcome.kept).length;
    const open = openMatches().length;
    const title = plan.other
      ? `${number(removed)} of ${count(found.records, 'row')} are in the second file`
      : `${count(removed, 'duplicate')} in ${count(found.records, 'row')}`;
    const progress = open
      ? `${number(open)} to review; those count as duplicates until you reject them.`
      : 'Nothing is left to review.';
    fill(
      tally,
      h('h2', {}, title),
      h('p', {}, `The cleaned file has ${count(found.records - removed, 'row')}. ${progress}`),
    );
  }

  function applyToAll(change) {
    change();
    cards.forEach(card => card.update());
    review.changed();
  }

  function downloadButton(kind, label, tone) {
    const button = h('button', { class: tone, onclick: download }, label);
    async function download() {
      fill(failure);
      button.textContent = 'Writing…';
      try {
        const blob = await writeFile(kind, file, { ...request, outcomes: outcomesOf(groups, decisions, rows) });
        saveBlob(blob, downloadName(file.name, plan.file.look.format, kind));
      } catch (error) {
        fill(failure, problem(error));
      }
      button.textContent = label;
    }
    return button;
  }

  function drawGroups(wanted) {
    const holds = row =>
      String(row.row) === wanted ||
      [...Object.values(row.cells), contentOf(row) ?? ''].some(text => text.toLowerCase().includes(wanted));
    const fits = group => holds(rows.get(group.first)) || group.matches.some(match => holds(rows.get(match.record)));
    const shown = wanted ? groups.filter(fits) : groups;
    cards = [];
    const draw = group => {
      cards.push(groupCard(group, review));
      return cards.at(-1).element;
    };
    fill(
      list,
      shown.length
        ? paged('groups', shown, draw, PageLength)
        : emptyState('No such group', 'No row in any group has that text.'),
    );
  }

  function rules() {
    const keepRule = select('keepRule', keepRules, decisions.keepRule);
    const decideOpen = accepted => applyToAll(() => openMatches().forEach(match => decide(decisions, match, accepted)));
    keepRule.addEventListener('change', () => applyToAll(() => Object.assign(decisions, { keepRule: keepRule.value })));
    const undo = () =>
      applyToAll(() => {
        decisions.verdicts.clear();
        decisions.keepers = [];
      });
    return h(
      'div',
      { class: 'fields' },
      field(
        'Find',
        h('input', {
          type: 'search',
          placeholder: 'A value or a row',
          onchange: event => drawGroups(event.target.value.trim().toLowerCase()),
        }),
        'wide',
      ),
      !plan.other && field('Unless picked, keep', keepRule),
      h('button', { onclick: () => decideOpen(true) }, 'Accept the rest'),
      h('button', { onclick: () => decideOpen(false) }, 'Reject the rest'),
      h('button', { class: 'quiet', onclick: undo }, 'Undo all'),
    );
  }

  function body() {
    if (groups.length === 0) {
      return nothingFound(found, onThreshold);
    }
    if (!found.rows) {
      return emptyState(
        'Too much to review here',
        'The matching rows hold over 64 million characters. The downloads are complete.',
      );
    }
    drawGroups('');
    const keys =
      'The least certain come first. With a group in focus: ' +
      'A accepts, R rejects, U undoes, 1 to 9 pick the keeper, ↑ and ↓ move.';
    return [rules(), h('p', { class: 'hint' }, keys), list];
  }

  drawTally();
  return [
    h(
      'div',
      { class: 'summary tally' },
      tally,
      h(
        'div',
        { class: 'actions' },
        downloadButton('cleaned', 'Download cleaned', 'primary'),
        downloadButton('grouped', 'Download with groups'),
      ),
    ),
    failure,
    remarks(found),
    body(),
    !plan.other &&
      h(
        'details',
        {},
        h('summary', {}, 'The same from the command line'),
        h('code', { class: 'command' }, commandOf(file.name, request)),
      ),
  ];
}
