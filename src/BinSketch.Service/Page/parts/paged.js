import { h } from './dom.js';
import { number } from './format.js';

/** A list that draws only its `first` items, and `step` more at each click, so that its length costs nothing. */
export function paged(className, items, draw, first, step = first) {
  const list = h('ol', { class: className });
  const more = h('button', {
    class: 'more',
    onclick: () => extend(step).querySelector('a')?.focus({ preventScroll: true }),
  });

  /** Returns the first new element. */
  function extend(by) {
    const start = list.children.length;
    list.append(...items.slice(start, start + by).map((item, index) => draw(item, start + index)));
    const left = items.length - list.children.length;
    more.textContent = left > step ? `Show ${step} more of ${number(left)}` : `Show ${left} more`;
    more.hidden = left === 0;
    return list.children[start];
  }

  extend(first);
  return [list, more];
}
