// Two sketches drawn over each other, a square for each bit.
import { h, svg } from '../parts/dom.js';
import { number } from '../parts/format.js';

const MaxDrawn = 16384;

/** The CSS class of a bit, by its flags: 1 if it is set in A, plus 2 if it is set in B. */
const kinds = ['neither', 'only-a', 'only-b', 'both'];

export function sketchOverlay(a, b) {
  const width = Math.min(a.sketchBits, b.sketchBits);
  const cells = new Uint8Array(width);
  fold(a.sketch, cells, 1);
  fold(b.sketch, cells, 2);

  const drawn = Math.min(width, MaxDrawn);
  const columns = Math.max(64, 2 ** Math.ceil(Math.log2(drawn * 4) / 2));
  const counts = kinds.map(() => 0);
  const paths = kinds.map(() => '');
  cells.forEach((kind, bit) => {
    counts[kind]++;
    if (bit < drawn) {
      paths[kind] += `M${bit % columns} ${Math.floor(bit / columns)}h.84v.84h-.84z`;
    }
  });

  const legend = [
    [3, 'in both'],
    [1, 'only in A'],
    [2, 'only in B'],
  ].map(([kind, text]) => h('li', { class: kinds[kind] }, `${number(counts[kind])} ${text}`));
  return h(
    'figure',
    { class: 'card stack' },
    h(
      'figcaption',
      { class: 'summary' },
      h('h2', {}, `Sketches, at ${number(width)} bits`),
      h('ul', { class: 'legend' }, legend),
    ),
    svg(
      'svg',
      {
        class: 'sketch',
        viewBox: `0 0 ${columns} ${Math.ceil(drawn / columns)}`,
        role: 'img',
        'aria-label': 'The bits of both sketches',
      },
      paths.map((d, kind) => svg('path', { class: kinds[kind], d })),
    ),
    a.sketchBits !== b.sketchBits &&
      h(
        'p',
        { class: 'hint' },
        `The wider sketch is folded onto the narrower. The estimates use B’s ${number(b.sketchBits)} bits.`,
      ),
    drawn < width && h('p', { class: 'hint' }, `The first ${number(drawn)} bits are drawn. The counts cover all.`),
  );
}

/**
 * Sets `flag` in the cell of each set bit. Widths that differ are powers of two, so bit j of a wider sketch is
 * bit j mod N of the same set's sketch at the narrower width N.
 */
function fold(base64, cells, flag) {
  const bytes = atob(base64);
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    if ((bytes.charCodeAt(bit >> 3) >> (bit & 7)) & 1) {
      cells[bit % cells.length] |= flag;
    }
  }
}
