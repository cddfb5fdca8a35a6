// The key, which is kept for this tab alone and never enters a URL.
import { dialog } from '../parts/dialog.js';
import { h } from '../parts/dom.js';
import { field } from '../parts/fields.js';

const StorageName = 'binsketch-key';
let openPrompt;

export const storedKey = () => sessionStorage.getItem(StorageName);

/** Resolves to false if the user declines. Requests that are refused together share one prompt. */
export function askForKey(reason) {
  const input = h('input', {
    type: 'password',
    autocomplete: 'off',
    required: !storedKey(),
    pattern: '[ -~]*',
    title: 'ASCII characters',
  });
  openPrompt ??= dialog(
    'Enter the key',
    'Use this key',
    [
      h('p', {}, reason),
      field('Key', input),
      h(
        'p',
        { class: 'hint' },
        'Unless one was set, the service printed it at its first start and keeps it in ',
        h('code', {}, 'write.key'),
        ' in its data folder. Under Docker: ',
        h('code', {}, 'docker exec binsketch cat /data/write.key'),
      ),
    ],
    () => sessionStorage.setItem(StorageName, input.value.trim()),
  ).finally(() => {
    openPrompt = null;
  });
  return openPrompt;
}
