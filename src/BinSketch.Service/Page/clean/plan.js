// The plain choices on the page. The service knows what each means.
import settings from '../api/presets.js';

export const presets = {
  names: {
    label: 'Names and addresses',
    hint: 'Compares runs of 3 characters, so typing errors, accents and abbreviations matter little.',
  },
  texts: {
    label: 'Short texts',
    hint: 'Compares the words, in any order.',
  },
  longTexts: {
    label: 'Long texts',
    hint: 'Compares runs of 5 words, so their order counts.',
  },
  baskets: {
    label: 'Baskets',
    hint: 'Compares the items of a list, or the columns that are true.',
  },
  categories: {
    label: 'Whole cells',
    hint: 'Counts the cells that are equal, letter for letter.',
  },
};

export const roles = { id: 'Id', compare: 'Compare', keep: 'Keep only', equal: 'Must be equal' };

export const comparesText = preset => settings[preset].comparesText;

export const thresholdOf = preset => settings[preset].threshold;

/** A side is one file's part of the plan: the first look at it, how it is read, and each column's role by position. */
export const newSide = (look, reading) => ({ look, reading, roles: look.columns.map(column => column.role) });

export const columnsWith = (side, ...wanted) =>
  side.look.columns.filter((_, index) => wanted.includes(side.roles[index])).map(column => column.name);

export function requestOf({ preset, threshold, file, other, records, decisions }) {
  const choicesOf = side => side && { reading: side.reading, roles: side.roles };
  return {
    file: choicesOf(file),
    other: choicesOf(other),
    preset,
    threshold,
    records,
    keep: decisions.keepRule,
    verdicts: [...decisions.verdicts.values()],
  };
}

const quoted = word => (/^[\w.,:/=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

const kebab = name => name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`).replace(/columns$/, 'column');

/** The POSIX shell command that writes the same cleaned file, where no decisions are made. */
export function commandOf(fileName, format, options) {
  const words = [...options, { option: 'outputDir', value: 'clean' }].map(({ option, value }) =>
    ['categories', 'foldAccents'].includes(option) ? `--${kebab(option)}` : `--${kebab(option)}=${quoted(value)}`,
  );
  if (format === 'xlsx') {
    words.push('--keep-workbooks');
  }
  return ['binsketch dedup', quoted(fileName.startsWith('-') ? `./${fileName}` : fileName), ...words].join(' ');
}

/** An xls workbook is written as xlsx, and xz as zstd. */
export function downloadName(fileName, format, kind) {
  const [, stem, extensions] = /^(.+?)((?:\.\w+)?(?:\.(?:gz|zstd?|bz2|xz|zip))?)$/is.exec(fileName);
  if (kind === 'grouped') {
    return `${stem}-groups.csv`;
  }
  const becomesXlsx = format === 'xls' || (format === 'xlsx' && !/^\.xl[st][xm]$/i.test(extensions));
  return `${stem}-clean${becomesXlsx ? '.xlsx' : extensions.replace(/\.xz$/i, '.zst')}`;
}
