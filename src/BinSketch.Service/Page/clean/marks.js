// The cells of rows, with what differs marked. A cell is `{ text, marks }`, and a mark is `[start, end]`.
import { findDifferences } from '../api/review.js';
import { h } from '../parts/dom.js';
import { columnsWith, comparesText } from './plan.js';

/** A longer cell shows only what is around its marks. */
export const ShortLength = 240;
const Context = 40;
const ItemSeparator = ', ';

export const cellOf = (row, name) => (Object.hasOwn(row.cells, name) ? row.cells[name] : '');

/** Whether what is compared is not simply the text of some cells. */
export const hasContent = row => row.text !== undefined || row.items !== undefined;

export const contentOf = row => row.text ?? row.items?.join(ItemSeparator);

/** The marks of a joined text, divided among its parts. */
function divide(parts, marks) {
  let start = 0;
  return parts.map(text => {
    const offset = start;
    start += text.length + 1;
    const within = marks.filter(([from, to]) => from <= offset + text.length && to > offset);
    return {
      text,
      marks: within.map(([from, to]) => [Math.max(0, from - offset), Math.min(text.length, to - offset)]),
    };
  });
}

function itemMarks(items, others) {
  const known = new Set(others);
  let start = 0;
  return items.flatMap(item => {
    const mark = [start, start + item.length];
    start += item.length + ItemSeparator.length;
    return known.has(item) ? [] : [mark];
  });
}

function cellMarks(parts, others) {
  let start = 0;
  return parts.flatMap((text, index) => {
    const mark = [start, start + text.length];
    start += text.length + 1;
    return text && text.normalize() !== others[index]?.normalize() ? [mark] : [];
  });
}

/**
 * Resolves to the compared cells of each row. The first row's marks are what any of the others lacks.
 * With `asContent`, a row has one cell, of all that is compared.
 */
export async function markedCells(rows, plan, asContent, signal) {
  const parts = rows.map(row => {
    const cells = columnsWith(row.record < 0 ? plan.other : plan.file, 'compare').map(name => cellOf(row, name));
    return asContent ? [contentOf(row) ?? cells.join('\n')] : cells;
  });
  let differences;
  if (rows[0].items) {
    differences = rows
      .slice(1)
      .map(({ items = [] }) => ({ own: itemMarks(items, rows[0].items), first: itemMarks(rows[0].items, items) }));
  } else if (comparesText(plan.preset) || rows[0].text !== undefined) {
    differences = await findDifferences(
      plan.preset,
      parts.map(cells => cells.join('\n')),
      signal,
    );
  } else {
    differences = parts.slice(1).map(cells => ({ own: cellMarks(cells, parts[0]), first: cellMarks(parts[0], cells) }));
  }
  const firstMarks = differences.flatMap(({ first }) => first).sort((one, other) => one[0] - other[0]);
  return [firstMarks, ...differences.map(({ own }) => own)].map((marks, index) => divide(parts[index], marks));
}

/** A mark of no length stands for a seam between two cells. Marks may overlap. */
export function markedText({ text, marks }, from = 0, to = text.length) {
  const pieces = [];
  let at = from;
  for (const [start, end] of marks.filter(mark => mark[1] >= from && mark[0] <= to)) {
    if (end > at || start === end) {
      pieces.push(text.slice(at, start), h('mark', {}, text.slice(Math.max(at, start), Math.min(to, end))));
      at = Math.max(at, Math.min(to, end));
    }
  }
  return [...pieces, text.slice(at, to)];
}

/** A short cell whole, and of a long one the surroundings of its first marks. */
export function excerpt(cell) {
  const { text, marks } = cell;
  if (text.length <= ShortLength) {
    return markedText(cell);
  }
  const windows = [];
  for (const [start, end] of marks.length ? marks : [[0, ShortLength - Context]]) {
    const window = [Math.max(0, start - Context), Math.min(text.length, end + Context, start + ShortLength)];
    if (windows.length && window[0] <= windows.at(-1)[1]) {
      windows.at(-1)[1] = Math.min(window[1], windows.at(-1)[0] + ShortLength);
    } else if (windows.length < 3) {
      windows.push(window);
    }
  }
  return [
    windows.map(([from, to]) => [from > 0 && '…', markedText(cell, from, to)]),
    windows.at(-1)[1] < text.length && '…',
  ];
}
