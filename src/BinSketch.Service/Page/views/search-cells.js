// A table that was stored as categories shares no feature with any text. This looks for the text as a cell instead.
import { firstDocuments, search } from '../api/documents.js';
import { parsePairs } from '../parts/queries.js';

/** The columns in a stored document's preview, if a search confirms that they are categories. */
async function categoryColumns(collection, signal) {
  const [first] = await firstDocuments(collection, 1, signal);
  const preview = first?.metadata?.preview;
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
