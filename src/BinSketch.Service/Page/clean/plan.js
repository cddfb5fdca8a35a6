// From the plain choices on the page to the settings that the service and the tool take.

export const presets = {
  names: {
    label: 'Names and addresses',
    hint: 'Compares runs of 3 characters, so typing errors, accents and abbreviations matter little.',
    text: { unit: 'char', shingle: 3, foldAccents: true },
    threshold: 0.55,
  },
  texts: {
    label: 'Short texts',
    hint: 'Compares the words, in any order.',
    text: { unit: 'word', shingle: 1 },
    threshold: 0.8,
  },
  longTexts: {
    label: 'Long texts',
    hint: 'Compares runs of 5 words, so their order counts.',
    text: { unit: 'word', shingle: 5 },
    threshold: 0.8,
  },
  baskets: {
    label: 'Baskets',
    hint: 'Compares the items of a list, or the columns that are true.',
    text: {},
    threshold: 0.8,
  },
  categories: {
    label: 'Whole cells',
    hint: 'Counts the cells that are equal, letter for letter.',
    text: {},
    threshold: 0.8,
  },
};

export const roles = { id: 'Id', compare: 'Compare', keep: 'Keep only', equal: 'Must be equal' };

export const comparesText = preset => 'unit' in presets[preset].text;

/** A side is one file's part of the plan: the first look at it, how it is read, and each column's role by position. */
export const newSide = (look, reading) => ({ look, reading, roles: look.columns.map(column => column.role) });

export const columnsWith = (side, ...wanted) =>
  side.look.columns.filter((_, index) => wanted.includes(side.roles[index])).map(column => column.name);

const detectedAs = (side, ...wanted) =>
  side.look.columns.filter(column => wanted.includes(column.detected)).map(column => column.name);

/** Throws if the roles do not fit the preset. */
function readingOf(side, preset) {
  const compared = columnsWith(side, 'compare');
  const content = detectedAs(side, 'text', 'items', 'bits');
  const hasOwnContent = side.look.rows.some(row => row.text !== undefined || row.items);
  const isAsDetected = JSON.stringify(compared) === JSON.stringify(content);
  if (hasOwnContent && isAsDetected && (compared.length === 0 || preset === side.look.preset)) {
    return side.reading;
  }
  if (compared.length === 0) {
    throw new Error('No column is compared. Set at least one to Compare.');
  }

  // Rows are told apart by their place, so an id that is empty or repeated does no harm.
  const ignoreColumns = detectedAs(side, 'id').filter(name => columnsWith(side, 'id', 'keep').includes(name));
  const metadataColumns = columnsWith(side, 'id', 'keep', 'equal').filter(name => !ignoreColumns.includes(name));
  const reading = { ...side.reading, ignoreColumns };
  if (comparesText(preset)) {
    return { ...reading, textColumns: compared };
  }
  if (preset === 'categories') {
    return { ...reading, categories: true, metadataColumns };
  }
  return compared.length === 1
    ? { ...reading, itemsColumn: compared[0] }
    : { ...reading, format: 'bits', metadataColumns };
}

export function requestOf({ preset, threshold, file, other }) {
  const within = columnsWith(file, 'equal');
  const unshared = other && within.find(name => !other.look.columns.some(column => column.name === name));
  if (unshared) {
    throw new Error(`“${unshared}” must be equal, and the second file has no column of that name.`);
  }
  return {
    reading: readingOf(file, preset),
    otherReading: other && readingOf(other, preset),
    text: presets[preset].text,
    threshold,
    within,
  };
}

const quoted = word => (/^[\w.,:/=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

const kebab = name => name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`).replace(/columns$/, 'column');

/** The POSIX shell command that writes the same cleaned file, where no decisions are made. */
export function commandOf(fileName, { reading, text, threshold, within }) {
  const options = Object.entries({ ...reading, ...text, within, threshold, onError: 'skip', outputDir: 'clean' });
  const words = options.flatMap(([name, values]) =>
    [values]
      .flat()
      .map(value =>
        value === true && name !== 'header' ? `--${kebab(name)}` : `--${kebab(name)}=${quoted(String(value))}`,
      ),
  );
  return ['binsketch dedup', quoted(fileName.startsWith('-') ? `./${fileName}` : fileName), ...words].join(' ');
}

/** A workbook is written as CSV, and xz as zstd. */
export function downloadName(fileName, format, kind) {
  const [, stem, extensions] = /^(.+?)((?:\.\w+)?(?:\.(?:gz|zstd?|bz2|xz|zip))?)$/is.exec(fileName);
  if (kind === 'grouped') {
    return `${stem}-groups.csv`;
  }
  return `${stem}-clean${format === 'xlsx' ? '.csv' : extensions.replace(/\.xz$/i, '.zst')}`;
}
