import { createCollection, deleteCollection, keepContentIn, listCollections } from './collections.js';
import { call, send, url } from './http.js';

/**
 * Creates the collection if it is missing, and deletes it again if the file is refused.
 * With the option `keepContent`, it first makes the collection keep content.
 * `onProgress` gets the number of bytes sent.
 */
export async function importFile(collection, file, { keepContent, ...options }, onProgress, signal) {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error(
        'It is a folder, or has changed since it was chosen. ' +
          'Choose a file again, or for a folder of texts run: binsketch import FOLDER',
      );
    });
  const created = await createCollection(collection);
  try {
    if (keepContent) {
      await keepContentIn(collection);
    }
    const address = url('imports', { collection, fileName: file.name, ...options });
    return await call('POST', address, {
      body: file,
      signal,
      transport: (...request) => upload(...request, onProgress),
    });
  } catch (error) {
    if (created && error.status !== 0) {
      await deleteIfEmpty(collection);
    }

    throw error;
  }
}

export async function sampleFile(name) {
  const response = await send('GET', url(`page/${name}`));
  return new File([await response.blob()], name);
}

async function deleteIfEmpty(name) {
  const collections = await listCollections();
  if (collections.find(one => one.name === name)?.documents === 0) {
    await deleteCollection(name);
  }
}

/** Stands in for fetch, which cannot report an upload's progress. */
function upload(address, { method, body, headers, signal }, onProgress) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, address);
    Object.entries(headers).forEach(header => request.setRequestHeader(...header));
    request.upload.onprogress = event => onProgress(event.loaded);
    request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
    request.onerror = reject;
    request.onabort = reject;
    signal.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}
