// A job on the page: its progress, its cancelling, and then its result.
import { cancelJob, readResult, saveCsv, startJob, watchJob } from '../api/jobs.js';
import { fill, h } from './dom.js';
import { downloadButton } from './download.js';
import { emptyState, problem, progressCard } from './notices.js';

/**
 * Shows one job at a time in `output`, until `leaving` aborts. `draw(id, signal)` resolves to the view of a
 * finished job. The service runs jobs one after another, so a job that is replaced here is cancelled there.
 */
export function jobRunner(output, label, leaving) {
  let current = new AbortController();

  /** A promise of the id of the job that has not ended yet. */
  let running;

  function stop() {
    current.abort();
    // A job that has expired, or a service that is gone, leaves nothing to cancel.
    running?.then(cancelJob).catch(() => {});
    running = null;
  }

  async function follow(getId, draw) {
    stop();
    current = new AbortController();
    const signal = AbortSignal.any([current.signal, leaving]);
    const started = getId(signal);
    running = started;
    const show = content => {
      if (!signal.aborted) {
        fill(output, content);
      }
    };
    const progress = progressCard(() => started.then(cancelJob).catch(error => show(problem(error))));
    progress.update(`${label}…`);
    show(progress.element);
    try {
      const id = await started;
      const job = await watchJob(id, status => showProgress(progress, label, status), signal);
      if (running === started) {
        running = null;
      }

      show(job.state === 'done' ? await draw(id, signal) : unfinishedNotice(job));
    } catch (error) {
      show(problem(error));
    }
  }

  return {
    stop,
    resume: (id, draw) => follow(async () => id, draw),

    /** `request` gives the body, and may throw. */
    start: (kind, collection, request, draw, onStarted) =>
      follow(async signal => {
        const id = await startJob(kind, collection, request());
        if (signal.aborted) {
          // No URL holds this job's id, so nobody could come back to it.
          await cancelJob(id);
        } else {
          onStarted?.(id);
        }

        return id;
      }, draw),
  };
}

function showProgress(progress, label, { state, done, total }) {
  if (state === 'queued') {
    progress.update('Waiting for an earlier job…');
  } else if (total) {
    progress.update(`${label}… ${Math.floor((100 * done) / total)}%`, done / total);
  } else {
    progress.update(`${label}…`);
  }
}

function unfinishedNotice({ state, error, failure }) {
  return state === 'failed'
    ? problem(failure ?? new Error(error))
    : h('p', { class: 'notice', role: 'status' }, 'The job was cancelled.');
}

/** Draws a job's result with `draw(result, download)`, or offers only the download if it is too large to browse. */
export async function browse(id, fileName, signal, draw) {
  const failure = h('div', {});
  const button = downloadButton('Download CSV', () => saveCsv(id, fileName), failure);

  const result = await readResult(id, signal);
  return [
    failure,
    result ? draw(result, button) : emptyState('Done', 'The result is too large to browse here.', button),
  ];
}
