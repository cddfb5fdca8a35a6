// The matches that were found: their tally, the rules for all, the downloads, and the groups a page at a time.
import { applyDecisions, writeFile } from '../api/review.js';
import { fill, h } from '../parts/dom.js';
import { downloadButton, saveBlob } from '../parts/download.js';
import { field } from '../parts/fields.js';
import { count, number } from '../parts/format.js';
import { emptyState, problem } from '../parts/notices.js';
import { paged } from '../parts/paged.js';
import { wordNotice } from '../parts/remedies.js';
import { decide, verdictOf } from './decisions.js';
import { groupCard } from './group.js';
import { contentOf } from './marks.js';
import { commandOf, downloadName } from './plan.js';

const PageLength = 20;

function remarks({ bad, errors, notes }) {
  const line = error => h('li', {}, h('strong', {}, `Line ${number(error.line)}`), h('span', {}, wordNotice(error)));
  return [
    bad > 0 &&
      h(
        'details',
        { class: 'notice warn' },
        h('summary', {}, `${count(bad, 'row')} could not be read, and will be kept as they are`),
        paged('lines', errors, line, 5, 100),
      ),
    notes.length > 0 && h('p', { class: 'hint' }, notes.map(note => wordNotice(note)).join(' ')),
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
export async function reviewPanel({ file, plan, request, found, decisions, signal, save, onThreshold }) {
  const rows = new Map((found.rows ?? []).map(row => [row.record, row]));
  const { groups, order } = found;
  const matches = groups.flatMap(group => group.matches);
  const tally = h('div', { role: 'status' });
  const failure = h('div', {});
  const list = h('div', { class: 'stack' });
  let cards = [];
  let lastRequest = Promise.resolve();

  const review = {
    plan,
    decisions,
    rows,
    signal,
    /** By record, for those that have a duplicate: whether it is `kept`, and its keeper's row as its `group`. */
    outcomes: new Map(),
    changed() {
      fill(failure);
      save();
      update().catch(error => signal.aborted || fill(failure, problem(error)));
    },
    /** Runs one request at a time, as the service limits how many it takes at once. */
    enqueue(work) {
      const result = lastRequest.then(work);
      lastRequest = result.catch(() => {});
      return result;
    },
    move(element, by) {
      if (by > 0 && !element.nextElementSibling) {
        list.querySelector(':scope > .more:not([hidden])')?.click();
      }
      (by > 0 ? element.nextElementSibling : element.previousElementSibling)?.focus();
    },
  };

  async function update() {
    const decided = () => ({ order, matches, verdicts: [...decisions.verdicts.values()], keepers: decisions.keepers });
    const dropped = await review.enqueue(() => applyDecisions(decided(), signal));
    review.outcomes = new Map();
    for (const { record, keeper } of dropped) {
      const group = rows.get(keeper)?.row ?? Math.abs(keeper);
      review.outcomes.set(keeper, { record: keeper, group, kept: true });
      review.outcomes.set(record, { record, group, kept: false });
    }
    cards.forEach(card => card.update());
    drawTally(dropped.length);
  }

  const openMatches = () => matches.filter(match => verdictOf(decisions, match) === undefined);

  function drawTally(removed) {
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

  async function download(kind) {
    await update();
    const blob = await writeFile(kind, file, { ...request, verdicts: [], outcomes: [...review.outcomes.values()] });
    saveBlob(blob, downloadName(file.name, plan.file.look.format, kind));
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
    function decideOpen(accepted) {
      openMatches().forEach(match => decide(decisions, match, accepted));
      review.changed();
    }

    function undo() {
      decisions.verdicts.clear();
      decisions.keepers = [];
      review.changed();
    }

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

  await update();
  return [
    h(
      'div',
      { class: 'summary tally' },
      tally,
      h(
        'div',
        { class: 'actions' },
        downloadButton('Download cleaned', () => download('cleaned'), failure, 'primary'),
        downloadButton('Download with groups', () => download('grouped'), failure),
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
        h('code', { class: 'command' }, commandOf(file.name, plan.file.look.format, found.options)),
      ),
  ];
}
