import { getDocument } from '../api/documents.js';
import { fill, h } from './dom.js';
import { describe } from './rows.js';
import { wordNotice } from './remedies.js';

/**
 * A result lacks its document's content. This returns a function that makes a row's body, with anything more to show,
 * which fetches its document when it comes near the screen. Its `known` gives what has been fetched.
 */
export function lazyDetails(collection, signal) {
  const documents = new Map();
  const arrived = new Map();
  const loaders = new WeakMap();
  const observer = new IntersectionObserver(loadVisible, { rootMargin: '800px' });
  signal.addEventListener('abort', () => observer.disconnect());

  function loadVisible(entries) {
    for (const { target } of entries.filter(entry => entry.isIntersecting)) {
      observer.unobserve(target);
      loaders.get(target)();
    }
  }

  function documentOf(id) {
    if (!documents.has(id)) {
      documents.set(id, getDocument(collection, id, signal));
    }

    return documents.get(id);
  }

  function bodyOf(id, againstId, ...more) {
    const body = h('div', { class: 'body', 'aria-busy': 'true' });
    loaders.set(body, async () => {
      try {
        const [own, against] = await Promise.all([
          documentOf(id),
          againstId && documentOf(againstId).catch(() => null),
        ]);
        arrived.set(id, own);
        fill(body, describe(own, against), more);
      } catch (error) {
        fill(body, h('p', { class: 'hint' }, error.status === 404 ? 'No longer stored.' : wordNotice(error)));
      }

      body.removeAttribute('aria-busy');
    });
    observer.observe(body);
    return body;
  }

  return Object.assign(bodyOf, { known: id => arrived.get(id) });
}
