// What a row shows of a document: the start of its kept content, or else the preview in its metadata.
import { h } from './dom.js';

/** The service cuts a preview off at this many characters. */
const PreviewLength = 200;

/** Near its end, a cut preview may hold words that the other's cut has hidden. */
const DoubtfulTail = 40;

const Unspaced = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}]';

/** Splits so that the odd parts are words, or single characters of a script without spaces. */
const Word = new RegExp(`(${Unspaced}|(?:(?!${Unspaced})[\\p{L}\\p{M}\\p{N}])+)`, 'u');

/** A document's kept content as one text; undefined if it has none. */
export function contentText({ text, tokens, indices, categories, bits }) {
  const cells = categories && Object.entries(categories).filter(([, value]) => value !== null && value !== '');
  const items = tokens ?? indices ?? cells?.map(([column, value]) => `${column}: ${value}`);
  return text?.trim() ?? items?.join(', ') ?? (bits && [...bits].join(''));
}

/** All that is known of a document's content, and whether there is more; null if nothing is known. */
function knownText(stored) {
  const content = stored ? contentText(stored) : undefined;
  if (content !== undefined) {
    return { text: content, isCut: false };
  }
  const preview = stored?.metadata?.preview;
  return typeof preview === 'string' ? { text: preview, isCut: [...preview].length === PreviewLength } : null;
}

/** Up to `length` characters of a document, in which the words that the document `against` lacks are marked. */
export function previewOf(stored, against, length) {
  const own = knownText(stored);
  if (!own) {
    return null;
  }
  // Twice as many code units always hold that many characters.
  const shown = [...own.text.slice(0, 2 * length)].slice(0, length).join('');
  const other = knownText(against);
  const end = own.isCut || shown.length < own.text.length ? '…' : '';
  return h('p', { class: 'preview', dir: 'auto' }, other ? markNewWords(shown, own, other) : shown, end);
}

function markNewWords(shown, own, other) {
  const known = new Set(other.text.toLowerCase().split(Word));
  const certain = own.isCut || other.isCut ? Math.min(own.text.length, other.text.length) - DoubtfulTail : Infinity;
  // A word that the end of the shown part cuts through would seem new.
  const limit = Math.min(certain, shown.length < own.text.length ? shown.length - 1 : Infinity);
  let at = 0;
  return shown.split(Word).map((part, index) => {
    at += part.length;
    const isWord = index % 2 === 1;
    const isNew = isWord && at <= limit && !known.has(part.toLowerCase());
    return isNew ? h('mark', { title: 'Not in the other document' }, part) : part;
  });
}
