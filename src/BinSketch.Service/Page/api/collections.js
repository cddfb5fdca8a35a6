import { call, send, url } from './http.js';

const address = name => url(`collections/${encodeURIComponent(name)}`);

export const listCollections = signal => call('GET', url('collections'), { signal });

export const deleteCollection = name => send('DELETE', address(name));

/** Resolves to false if the name is taken. It checks first, as a PUT would reset an empty collection's settings. */
export async function createCollection(name, settings) {
  if ((await listCollections()).some(one => one.name === name)) {
    return false;
  }

  await send('PUT', address(name), { json: settings });
  return true;
}

/** Makes an empty collection keep content, and leaves its other settings as they are. */
export async function keepContentIn(name) {
  const { seed, sketchBits, sparsity, errorProbability, keepFeatures, text } = await call('GET', address(name));
  const width = sparsity ? { sparsity, errorProbability } : { sketchBits };
  await send('PUT', address(name), { json: { seed, ...width, keepFeatures, text, keepContent: true } });
}

/** A valid name that no collection has, as near to the file's as can be. */
export function nameAfter(fileName, collections) {
  const stem =
    fileName
      .replace(/(\.[^.]*)?(\.gz|\.zstd?|\.bz2|\.xz)?$/i, '')
      .replace(/[^\w.-]+/g, '-')
      .replace(/^[.-]+|-+$/g, '')
      .slice(0, 100) || 'file';
  let name = stem;
  for (let number = 2; collections.some(one => one.name === name); number++) {
    name = `${stem}-${number}`;
  }

  return name;
}
