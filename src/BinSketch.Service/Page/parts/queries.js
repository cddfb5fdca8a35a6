// From what a user types to what the API takes.

export const queryKinds = {
  text: { label: 'Text', hint: 'Paste a text to find the documents that are like it', parse: text => text },
  tokens: { label: 'Tokens', hint: 'milk, rye bread, eggs', parse: parseTokens },
  indices: { label: 'Indices', hint: '3, 17, 2048', parse: parseIndices },
  categories: {
    label: 'Categories',
    hint: 'colour: red, legs: 4',
    parse: text => Object.fromEntries(parsePairs(text, 'A category')),
  },
  id: { label: 'Stored id', hint: 'The id of a stored document', parse: text => text.replace(/[\r\n]/g, '') },
};

/** Reads "a:1, b:2". A comma that no name and colon follow belongs to the value. */
export function parsePairs(text, what) {
  return text
    .split(/\n|,(?=[^,:]+:)/)
    .filter(pair => pair.trim())
    .map(pair => {
      const colon = pair.indexOf(':');
      if (colon < 0) {
        throw new Error(`${what} needs a name, a colon and a value, as in lang:en.`);
      }

      return [pair.slice(0, colon).trim(), pair.slice(colon + 1).trim()];
    });
}

function parseTokens(text) {
  return text
    .split(/[,\n]/.test(text.trim()) ? /[,\n]/ : /\s/)
    .map(token => token.trim())
    .filter(Boolean);
}

function parseIndices(text) {
  return text
    .split(/[\s,[\]]+/)
    .filter(Boolean)
    .map(index => {
      if (!/^\d+$/.test(index)) {
        throw new Error(`“${index.slice(0, 40)}” is not an index. Give whole numbers from 0, or search by tokens.`);
      }

      return BigInt(index);
    });
}
