// The scores of all pairs down to a looser threshold, to show where duplicates end and neighbours begin.
import { readHistogram } from '../api/jobs.js';
import { criteriaOf } from '../parts/criteria.js';
import { fill, h, withShares } from '../parts/dom.js';
import { count, number } from '../parts/format.js';
import { jobRunner } from '../parts/job.js';
import { condition, isDistance, isShare } from '../parts/measures.js';

/** Pairs grow with the square of the documents, so past this many the user is asked first. */
const MaxAutoDrawDocuments = 1000;

/** The threshold down to which pairs are counted: somewhat looser than the form's. */
function histogramFloor({ measure, threshold = 1 }) {
  if (isShare(measure)) {
    return Math.min(0.5, Math.max(0.01, Math.round(threshold * 100 - 20) / 100));
  }

  return isDistance(measure) ? Math.max(10, 2 * threshold) : Math.ceil(threshold / 2);
}

/** `values` reads the form. `onPick` gets the threshold of a bar that was clicked. */
export function histogramPanel(collection, values, signal, onPick) {
  const element = h('section', { class: 'scores', 'aria-label': 'Pair scores' });
  const job = jobRunner(element, 'Scoring all pairs', signal);
  const subject = ({ measure, alpha, beta, mode, filter } = values()) =>
    JSON.stringify([measure, alpha, beta, mode, filter]);

  /** The `subject` of the chart that is shown or being computed. */
  let drawnSubject;

  /** Highlights the bars that meet the form's threshold, once there is a chart. */
  let markThreshold;
  signal.addEventListener('abort', job.stop);

  function showOffer() {
    job.stop();
    drawnSubject = null;
    markThreshold = null;
    fill(
      element,
      h(
        'div',
        { class: 'summary' },
        h('p', {}, 'Not sure of the threshold? See how the scores of all pairs are spread.'),
        h('button', { onclick: draw }, 'Draw a histogram'),
      ),
    );
  }

  function draw() {
    const asked = { ...values(), threshold: String(histogramFloor(values())) };
    drawnSubject = subject();
    markThreshold = null;
    job.start(
      'pairs',
      collection.name,
      () => criteriaOf(asked),
      async (id, stopped) => chart(await readHistogram(id, stopped), asked),
    );
  }

  function chart({ total, histogram }, { measure, threshold: floor }) {
    const most = Math.max(1, ...histogram.map(bin => bin.count));
    const edge = bin => (isDistance(measure) ? bin.to - 1 : bin.from);
    const meets = (score, threshold) => (isDistance(measure) ? score <= threshold : score >= threshold);
    const bars = histogram.map(bin =>
      withShares(
        h('div', { title: `${bin.from} to ${bin.to}: ${count(bin.count, 'pair')}`, onclick: () => onPick(edge(bin)) }),
        { count: Math.log1p(bin.count) / Math.log1p(most) },
      ),
    );
    const caption = h('strong', {});
    const extendButton = h('button', { class: 'link', onclick: draw }, 'Extend to the threshold');
    markThreshold = () => {
      const threshold = Number(values().threshold ?? floor);
      const isInside = bin => meets(edge(bin), threshold);
      histogram.forEach((bin, index) => bars[index].classList.toggle('in', isInside(bin)));
      const pairs = histogram.filter(isInside).reduce((sum, bin) => sum + bin.count, 0);
      const isExact = isShare(measure)
        ? histogram.some(bin => bin.from === threshold)
        : histogram.every(bin => bin.to - bin.from === 1);
      extendButton.hidden = meets(threshold, Number(floor));
      const qualifier = isExact && extendButton.hidden ? '' : 'At least ';
      caption.textContent = `${qualifier}${count(pairs, 'pair')} at ${condition(measure, threshold)}`;
    };
    markThreshold();
    const ticks = histogram.filter((_, index) => index % Math.ceil(histogram.length / 5) === 0);
    return [
      h(
        'div',
        { class: 'summary' },
        h('p', {}, caption, `, of ${number(total)} at ${isDistance(measure) ? '≤' : '≥'} ${floor} `, extendButton),
        total > 0 && h('span', { class: 'hint' }, 'Log scale. Click a bar to set the threshold.'),
      ),
      total > 0 && h('div', { class: 'histogram', role: 'img', 'aria-label': 'Histogram of the pair scores' }, bars),
      total > 0 &&
        h(
          'div',
          { class: isShare(measure) ? 'axis' : 'axis counts', 'aria-hidden': 'true' },
          ticks.map(bin =>
            withShares(h('span', {}, String(bin.from)), {
              at: (histogram.indexOf(bin) + (isShare(measure) ? 0 : 0.5)) / histogram.length,
            }),
          ),
          isShare(measure) && h('span', { class: 'last' }, '1'),
        ),
    ];
  }

  showOffer();
  return {
    element,

    /** Follows the form: marks the threshold, and drops a chart of another measure, weight, mode or filter. */
    update() {
      if (drawnSubject && drawnSubject !== subject()) {
        showOffer();
      } else {
        markThreshold?.();
      }
    },

    clear: showOffer,

    /** The documents or the threshold may have changed, so a chart from before a new search is not kept. */
    renew() {
      if (collection.documents <= MaxAutoDrawDocuments) {
        draw();
      } else {
        showOffer();
      }
    },
  };
}
