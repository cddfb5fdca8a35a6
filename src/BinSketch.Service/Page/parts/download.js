import { fill, h } from './dom.js';
import { problem } from './notices.js';

/** `save` fetches the file and saves it. An error is shown in the element `failure`. */
export function downloadButton(label, save, failure, tone) {
  const button = h('button', { class: tone, onclick }, label);
  async function onclick() {
    fill(failure);
    button.textContent = 'Downloading…';
    await save().catch(error => fill(failure, problem(error)));
    button.textContent = label;
  }
  return button;
}

/** Saves what was fetched, as a plain link could not send the key. */
export function saveBlob(blob, fileName) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
