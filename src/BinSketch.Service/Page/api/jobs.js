import { saveBlob } from '../parts/download.js';
import { call, pause, send, url } from './http.js';

const MaxBrowsedBytes = 64 * 2 ** 20;
const address = (id, rest = '', params = {}) => url(`jobs/${encodeURIComponent(id)}${rest}`, params);

/** Takes no signal: a start that is cut off would leave a job that nobody can cancel. */
export async function startJob(kind, collection, json) {
  const job = await call('POST', url(kind, { collection }), { json });
  return job.id;
}

export const cancelJob = id => send('DELETE', address(id));

/** Resolves to the job once it has ended, in whatever way. */
export async function watchJob(id, onProgress, signal) {
  for (let wait = 40; ; wait = Math.min(500, wait * 1.5)) {
    const job = await call('GET', address(id), { signal });
    if (job.state !== 'queued' && job.state !== 'running') {
      return job;
    }

    onProgress(job);
    await pause(wait, signal);
  }
}

/** Null if the result is too large to hold in a page. */
export async function readResult(id, signal) {
  const response = await send('GET', address(id, '/result'), { signal });
  if (response.headers.get('Content-Length') > MaxBrowsedBytes) {
    await response.body.cancel();
    return null;
  }

  return response.json();
}

/** Reads only the `total` and `histogram` that start a pairs result. The pairs after them can be gigabytes. */
export async function readHistogram(id, signal) {
  const response = await send('GET', address(id, '/result'), { signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let start = '';
  while (!start.includes(']')) {
    const { value, done } = await reader.read();
    if (done) {
      throw new Error('The result ended before its histogram did.');
    }

    start += value;
  }

  await reader.cancel();
  return JSON.parse(`${start.slice(0, start.indexOf(']'))}]}`);
}

export async function saveCsv(id, fileName) {
  const response = await send('GET', address(id, '/result', { format: 'csv' }));
  saveBlob(await response.blob(), fileName);
}
