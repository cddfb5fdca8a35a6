// The review under way, kept in the browser so that a reload loses nothing.

export const KeptDays = 7;

function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

let database;

async function transact(change) {
  if (!database) {
    const opening = indexedDB.open('binsketch');
    opening.onupgradeneeded = () => opening.result.createObjectStore('review');
    database = settled(opening);
  }
  const transaction = (await database).transaction('review', 'readwrite');
  const request = change(transaction.objectStore('review'));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** Apart from the choices, so that a decision does not write the files again. */
export const saveFiles = files => transact(store => store.put(files, 'files'));

export const saveChoices = choices => transact(store => store.put({ choices, savedAt: Date.now() }, 'choices'));

export const forgetReview = () => transact(store => store.clear());

/** Resolves to `{ files, choices }`, or to null. One that has expired is deleted. */
export async function loadReview() {
  const saved = await transact(store => store.get('choices'));
  const files = await transact(store => store.get('files'));
  if (saved && files && Date.now() - saved.savedAt < KeptDays * 86_400_000) {
    return { files, choices: saved.choices };
  }
  await forgetReview();
  return null;
}
