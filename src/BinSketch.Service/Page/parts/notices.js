// What a view shows in place of results, or above them.
import { h } from './dom.js';
import { wordNotice } from './remedies.js';

export const heading = (title, collection, lead) =>
  h('header', { class: 'heading' }, h('h1', {}, title, ' ', h('span', {}, collection.name)), h('p', {}, lead));

/** The heading of a result, with the controls that belong to all of it. */
export const summary = (title, text, controls) =>
  h('div', { class: 'summary' }, h('div', { role: 'status' }, h('h2', {}, title), h('p', {}, text)), controls);

export const problem = (error, ...actions) =>
  h(
    'div',
    { class: 'notice bad', role: 'alert' },
    h('p', {}, wordNotice(error)),
    actions.some(Boolean) && h('div', { class: 'actions' }, actions),
  );

export const emptyState = (title, text, ...actions) =>
  h('div', { class: 'empty' }, h('h2', {}, title), h('p', {}, text), actions);

export const dropzone = (title, text, ...actions) =>
  h(
    'div',
    { class: 'dropzone' },
    h('img', { src: 'page/drop.svg', alt: '', width: 132, height: 72 }),
    h('h1', {}, title),
    h('p', {}, text),
    h('div', { class: 'actions' }, actions),
  );

export const badge = (tone, text) => h('span', { class: `badge ${tone}` }, text);

/** `update` takes a label, and the share that is done if that is known. */
export function progressCard(onCancel) {
  const label = h('span', {});
  const bar = h('progress', { 'aria-label': 'Progress' });
  return {
    element: h(
      'div',
      { class: 'card working' },
      label,
      h('button', { type: 'button', onclick: onCancel }, 'Cancel'),
      bar,
    ),
    update(text, share) {
      label.textContent = text;
      if (share == null) {
        bar.removeAttribute('value');
      } else {
        bar.value = share;
      }
    },
  };
}
