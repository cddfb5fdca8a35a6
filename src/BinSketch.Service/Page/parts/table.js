import { h } from './dom.js';

/** `headings` are the cells of the first row, and `rows` the other rows. */
export const table = (headings, rows) => h('table', {}, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, rows));
