import { h } from './dom.js';

/** The service cuts a preview off at this many characters. */
const PreviewLength = 200;

/** Near its end, a cut preview may hold words that the other's cut has hidden. */
const DoubtfulTail = 40;

const Unspaced = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}]';

/** Splits so that the odd parts are words, or single characters of a script without spaces. */
const Word = new RegExp(`(${Unspaced}|(?:(?!${Unspaced})[\\p{L}\\p{M}\\p{N}])+)`, 'u');

const isCut = text => [...text].length === PreviewLength;

/** A preview, in which the words that `other` lacks are marked. */
export function previewText(text, other) {
  const end = isCut(text) ? '…' : '';
  if (typeof other !== 'string') {
    return text + end;
  }

  const known = new Set(other.toLowerCase().split(Word));
  const limit = end || isCut(other) ? Math.min(text.length, other.length) - DoubtfulTail : Infinity;
  let at = 0;
  const parts = text.split(Word).map((part, index) => {
    at += part.length;
    const isWord = index % 2 === 1;
    const isNew = isWord && at <= limit && !known.has(part.toLowerCase());
    return isNew ? h('mark', { title: 'Not in the other preview' }, part) : part;
  });
  return [parts, end];
}
