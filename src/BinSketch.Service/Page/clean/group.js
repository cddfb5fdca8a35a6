// One group under review: its rows under their columns, and the controls that decide on them.
import { fill, h } from '../parts/dom.js';
import { number } from '../parts/format.js';
import { scoreText } from '../parts/measures.js';
import { badge, problem } from '../parts/notices.js';
import { table } from '../parts/table.js';
import { decide, pickKeeper, verdictOf } from './decisions.js';
import { cellOf, excerpt, hasContent, markedCells, markedText, ShortLength } from './marks.js';
import { columnsWith } from './plan.js';

const MatchesShown = 10;
const MaxOtherColumns = 30;

/** Each has a title, and either the `part` of the compared text that it holds or the `name` of its cells. */
function tableColumns(plan, asContent) {
  const compared = columnsWith(plan.file, 'compare');
  const named = plan.file.look.columns.map(({ name }) => ({ title: name, name, part: compared.indexOf(name) }));
  const shown = named.filter(({ part }, index) => (part < 0 ? index < MaxOtherColumns : !asContent));
  return asContent ? [...shown, { title: 'Compared', part: 0 }] : shown;
}

const heading = ({ title, part }) =>
  h('th', { scope: 'col', class: part < 0 && 'other', 'data-role': part >= 0 && 'compare' }, h('bdi', {}, title));

function showWhole(rows, cells, label) {
  const element = h(
    'dialog',
    { class: 'whole', 'aria-label': 'Whole texts', onclose: () => element.remove() },
    h(
      'div',
      { class: 'summary' },
      h('h2', {}, 'Whole texts'),
      h('button', { onclick: () => element.close() }, 'Close'),
    ),
    h(
      'div',
      { class: 'pair' },
      rows.map((row, index) =>
        h(
          'section',
          {},
          h('h3', {}, `Row ${label(row)}`),
          cells[index].map(cell => h('p', { dir: 'auto' }, markedText(cell))),
        ),
      ),
    ),
  );
  document.body.append(element);
  element.showModal();
  element.querySelector('mark')?.scrollIntoView({ block: 'center' });
}

/** `review` has the plan, the decisions, their `outcomes`, the rows, and `changed` to call after a decision. */
export function groupCard(group, review) {
  const { plan, decisions, rows, signal, changed } = review;
  const status = h('span', {});
  const sheet = h('div', { class: 'sheet' });
  const more = h('button', { class: 'more', onclick: showMore });
  const label = row => (row.record < 0 ? `${number(row.row)} of the second file` : number(row.row));
  let shown = MatchesShown;
  /** One for each row that is drawn. Each brings its row up to date with the decisions. */
  let updaters = [];

  const element = h(
    'li',
    { class: 'card flush group', tabindex: 0, 'aria-label': `Group of row ${label(rows.get(group.first))}`, onkeydown },
    h(
      'header',
      { class: 'summary padded' },
      h('h3', {}, `${number(group.matches.length + 1)} rows`, ' ', status),
      h(
        'div',
        { class: 'actions' },
        h('button', { onclick: () => decideAll(true) }, 'Accept'),
        h('button', { onclick: () => decideAll(false) }, 'Reject'),
      ),
    ),
    sheet,
    more,
  );

  function update() {
    const verdicts = group.matches.map(match => verdictOf(decisions, match));

    if (verdicts.includes(undefined)) {
      fill(status, badge('warn', 'To review'));
    } else {
      fill(status, verdicts.includes(true) ? badge('good', 'Accepted') : badge('bad', 'Rejected'));
    }
    updaters.forEach(updater => updater());
  }

  function decideAll(accepted) {
    group.matches.forEach(match => decide(decisions, match, accepted));
    changed();
  }

  function keep(record) {
    const match = group.matches.find(one => one.record === record);
    if (match && verdictOf(decisions, match) === false) {
      decide(decisions, match, true);
    }
    pickKeeper(decisions, group, record);
    changed();
  }

  function onkeydown(event) {
    const key = event.key.toLowerCase();
    const records = [group.first, ...group.matches.map(match => match.record)];
    if (event.ctrlKey || event.metaKey || event.altKey || (event.target.type === 'radio' && key.startsWith('arrow'))) {
      return;
    }
    if (key === 'a' || key === 'r') {
      decideAll(key === 'a');
      review.move(element, 1);
    } else if (key === 'u') {
      decideAll(undefined);
    } else if (/^[1-9]$/.test(key) && key <= records.length && !plan.other) {
      keep(records[key - 1]);
    } else if (key === 'arrowdown' || key === 'arrowup') {
      review.move(element, key === 'arrowdown' ? 1 : -1);
    } else {
      return;
    }
    event.preventDefault();
  }

  function showMore() {
    shown += 5 * MatchesShown;
    draw();
  }

  function tableRow(row, match, columns, asContent) {
    const keeper = h('input', {
      type: 'radio',
      name: `keeper-${group.first}`,
      'aria-label': `Keep row ${label(row)}`,
      onchange: () => keep(row.record),
    });
    const same =
      match && h('input', { type: 'checkbox', 'aria-label': `Row ${label(row)} is a duplicate`, onchange: onSame });
    const cells = columns.map(({ name, part }) =>
      h(
        'td',
        { dir: 'auto', class: part < 0 && 'other' },
        name !== undefined && excerpt({ text: cellOf(row, name), marks: [] }),
      ),
    );
    const whole = h('span', {});
    const line = h(
      'tr',
      {},
      !plan.other && h('td', { class: 'control' }, keeper),
      h('td', { class: 'control' }, same),
      h('th', { scope: 'row' }, label(row)),
      h(
        'td',
        { class: 'control' },
        match && scoreText('jaccard', match.score),
        match?.isEarlier &&
          h('div', { class: 'hint' }, `${verdictOf(decisions, match) ? 'accepted' : 'rejected'} earlier`),
        whole,
      ),
      cells,
    );

    function onSame() {
      decide(decisions, match, same.checked);
      changed();
    }

    async function openWhole() {
      const pair = [rows.get(match.keeper), row];
      await markedCells(pair, plan, asContent, signal).then(marked => showWhole(pair, marked, label), fail);
    }

    updaters.push(() => {
      const kept = review.outcomes.get(row.record)?.kept;
      line.classList.toggle('removed', kept === false);
      keeper.checked = kept === true;
      if (same) {
        same.checked = verdictOf(decisions, match) !== false;
      }
    });

    function mark(parts, isLong) {
      columns.forEach(({ part }, index) => part >= 0 && fill(cells[index], excerpt(parts[part])));
      fill(whole, match && isLong && h('button', { class: 'link', onclick: openWhole }, 'Whole texts'));
    }

    return { line, mark };
  }

  function fail(error) {
    if (!signal.aborted) {
      sheet.append(problem(error));
    }
  }

  async function draw() {
    const matches = group.matches.slice(0, shown);
    const own = [group.first, ...matches.map(match => match.record)].map(record => rows.get(record));
    const isAligned =
      !plan.other || columnsWith(plan.other, 'compare').length === columnsWith(plan.file, 'compare').length;
    const asContent = own.some(hasContent) || !isAligned;
    const columns = tableColumns(plan, asContent);
    const titles = [!plan.other && 'Keep', 'Same', 'Row', 'Score'].filter(Boolean);
    updaters = [];
    const lines = own.map((row, index) => tableRow(row, matches[index - 1], columns, asContent));
    const headings = [titles.map(title => h('th', { scope: 'col', class: 'control' }, title)), columns.map(heading)];
    const body = lines.map(({ line }) => line);
    fill(sheet, table(headings, body));
    more.textContent = `Show more of ${number(group.matches.length - matches.length)} other rows`;
    more.hidden = matches.length === group.matches.length;
    update();

    await review
      .enqueue(() => markedCells(own, plan, asContent, signal))
      .then(marked => {
        const isLong = marked.flat().some(cell => cell.text.length > ShortLength);
        lines.forEach(({ mark }, index) => mark(marked[index], isLong));
      }, fail);
  }

  draw();
  return { element, update };
}
