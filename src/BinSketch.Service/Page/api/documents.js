import { call, url } from './http.js';

export const getDocument = (collection, id, signal) =>
  call('GET', url(`documents/${encodeURIComponent(id)}`, { collection }), { signal });

export async function firstDocuments(collection, limit, signal) {
  const page = await call('GET', url('documents', { collection, limit }), { signal });
  return page.documents;
}

/** Resolves to a map from each id to what `pick` takes of its document, with or without its kept `content`. */
export async function pickOfAll(collection, content, pick, signal) {
  const all = new Map();
  let after;
  do {
    const page = await call('GET', url('documents', { collection, limit: 10_000, after, content }), { signal });
    page.documents.forEach(stored => all.set(stored.id, pick(stored)));
    after = page.next;
  } while (after);
  return all;
}

export const searchUrl = collection => url('similar', { collection });

export const search = (collection, json, signal) => call('POST', searchUrl(collection), { json, signal });

export const compare = (collection, a, b, explain, signal) =>
  call('GET', url('compare', { collection, a, b, explain }), { signal });
