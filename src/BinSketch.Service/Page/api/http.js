// Every request goes through here. It adds the key, waits while the index loads, and turns a refusal into a Problem
// with the service's own message.
import { askForKey, storedKey } from './key.js';
import { parseJson, toJson } from './json.js';

export class Problem extends Error {
  constructor(status, detail, { code, remedies, template, line } = {}) {
    super(detail);
    Object.assign(this, { status, code, remedies, template, line });
  }
}

/** Relative to the page, so that it also works under a proxy's path. */
export function url(path, params = {}) {
  const address = new URL(path, document.baseURI);
  for (const [name, value] of Object.entries(params)) {
    [value ?? []].flat().forEach(one => address.searchParams.append(name, one));
  }

  return address.href;
}

export function pause(milliseconds, signal) {
  return new Promise(resolve => setTimeout(resolve, milliseconds)).then(() => signal?.throwIfAborted());
}

/** Resolves to a successful response. `transport` stands in for fetch. */
export async function send(method, address, { json, body = json && toJson(json), signal, transport = fetch } = {}) {
  for (let attempt = 1; ; attempt++) {
    const key = storedKey();
    const headers = key ? { 'X-Api-Key': key } : {};
    const response = await transport(address, { method, body, signal, cache: 'no-store', headers }).catch(() => {
      signal?.throwIfAborted();
      throw new Problem(0, 'The service did not answer. Check that it is running, and try again.');
    });
    if (response.ok) {
      return response;
    }

    const { status } = response;
    const refusal = await response.json().catch(() => undefined);
    const detail = refusal?.detail ?? `The service answered with the status ${status}.`;
    if (!(await shouldRetry({ status, code: refusal?.code, key, attempt }, signal))) {
      throw new Problem(status, detail, refusal);
    }
  }
}

/** As `send`, but resolves to the parsed JSON of the response. */
export async function call(...request) {
  const response = await send(...request);
  return parseJson(await response.text());
}

/** Removes the cause of a refusal if it can, by asking for a key or by waiting for the index. */
async function shouldRetry({ status, code, key, attempt }, signal) {
  if (status === 401 || (status === 403 && key)) {
    const keyHasChanged = key !== storedKey();
    return keyHasChanged || askForKey(reasonForKey(status, key));
  }

  if (status === 503) {
    return (await waitedForIndex(signal)) || (attempt === 1 && code === 'loading');
  }

  return false;
}

function reasonForKey(status, key) {
  if (status === 403) {
    return 'That key may only read. This needs the write key.';
  }

  return key ? 'That key is wrong.' : 'This service needs a key.';
}

/** False if the index is loaded: the 503 has another cause, or loading has only just ended. */
async function waitedForIndex(signal) {
  const notice = document.getElementById('loading');
  let waited = false;
  try {
    while ((await fetch(url('health/ready'), { signal, cache: 'no-store' })).status === 503) {
      waited = true;
      notice.hidden = false;
      await pause(500, signal);
    }
  } finally {
    notice.hidden = true;
  }

  return waited;
}
