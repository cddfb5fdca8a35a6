import { fill, h } from './dom.js';
import { problem } from './notices.js';

/** A modal form. It stays open while `submit` fails, and resolves to whether it succeeded. */
export function dialog(title, action, content, submit, tone = 'primary') {
  return new Promise(resolve => {
    const failure = h('div', {});
    const element = h(
      'dialog',
      { 'aria-label': title, onclose },
      h(
        'form',
        { class: 'stack', onsubmit },
        h('h2', {}, title),
        content,
        failure,
        h(
          'div',
          { class: 'actions end' },
          h('button', { type: 'button', onclick: () => element.close() }, 'Cancel'),
          h('button', { class: tone }, action),
        ),
      ),
    );
    document.body.append(element);
    element.showModal();

    async function onsubmit(event) {
      event.preventDefault();
      try {
        await submit();
        element.close('done');
      } catch (error) {
        fill(failure, problem(error));
      }
    }

    function onclose() {
      element.remove();
      resolve(element.returnValue === 'done');
    }
  });
}
