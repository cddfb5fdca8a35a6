// A table that was stored as categories shares no feature with any text. This looks for the text as a cell instead.
import { firstDocuments, getDocument, search } from '../api/documents.js';
import { parsePairs } from '../parts/queries.js';

/** The columns of a stored document: its kept categories, or those of its preview if a search confirms them. */
async function categoryColumns(collection, signal) {
  const [first] = await firstDocuments(collection, 1, signal);
  const stored = first && (await getDocument(collection, first.id, signal));
  if (stored?.categories) {
    return Object.keys(stored.categories);
  }
  const preview = stored?.metadata?.preview;
  if (typeof preview !== 'string' || !/^[^,:\n]+:[^\n]*$/.test(preview)) {
    return [];
  }
  const pairs = parsePairs(preview, 'A preview');
  const { results } = await search(collection, { categories: Object.fromEntries(pairs), k: 1 }, signal);
  return results.length ? pairs.map(([column]) => column) : [];
}

/** Resolves to the same search for the text in each column, or to null if the documents are not rows of categories. */
export async function asCellSearch(collection, { text, ...request }, signal) {
  const columns = await categoryColumns(collection, signal);
  return columns.length
    ? { ...request, categories: Object.fromEntries(columns.map(column => [column, text.trim()])) }
    : null;
}
