import { toJson } from '../api/json.js';
import { storedKey } from '../api/key.js';
import { h } from './dom.js';

const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;

/** The request as a POSIX shell command, with a button that copies it. It names the key's variable, never the key. */
export function curlLine(address, json) {
  const keyHeader = storedKey() ? ' -H "X-Api-Key: $BINSKETCH_KEY"' : '';
  const line = `curl ${quoted(address)}${keyHeader} -d ${quoted(toJson(json))}`;
  const code = h('code', { tabindex: 0 }, line);
  const button = h('button', { class: 'quiet', 'aria-live': 'polite', onclick: copy, onblur: resetLabel }, 'Copy curl');

  function resetLabel() {
    button.textContent = 'Copy curl';
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(line);
      button.textContent = 'Copied';
    } catch {
      // Browsers keep the clipboard from a page on plain HTTP beyond localhost.
      getSelection().selectAllChildren(code);
      button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
  }

  return h('div', { class: 'curl' }, code, button);
}
