// A file under review: the choice of columns and of a way to compare, and under them the matches.
import { findMatches } from '../api/review.js';
import { fill, h } from '../parts/dom.js';
import { field, input, radioGroup, select } from '../parts/fields.js';
import { problem, progressCard } from '../parts/notices.js';
import { columnsTable } from './columns.js';
import { keepRules, noDecisions } from './decisions.js';
import { presets, requestOf, thresholdOf } from './plan.js';
import { reviewPanel } from './review.js';
import { KeptDays } from './storage.js';

/** `actions` has save, forget, reread, addOther and removeOther. `choices` is changed in place. */
export function workspace(files, choices, actions, leaving) {
  const output = h('section', { class: 'stack', 'aria-label': 'Matches' });
  const hint = h('p', { class: 'hint' });
  const box = input('threshold', choices.threshold, { type: 'number', min: 0.01, max: 1, step: 'any', required: true });
  const slider = h('input', {
    type: 'range',
    min: 0.2,
    max: 1,
    step: 0.01,
    value: choices.threshold,
    'aria-label': 'Threshold slider',
  });
  const threshold = field('Threshold', box, 'threshold');
  const labels = Object.fromEntries(Object.entries(presets).map(([name, { label }]) => [name, label]));
  const preset = radioGroup('preset', 'What the rows hold', labels, choices.preset);
  const keepRule = select('keepRule', keepRules, choices.decisions.keepRule);
  let current = new AbortController();

  box.before(slider);
  slider.addEventListener('input', () => Object.assign(box, { value: slider.value }));
  slider.addEventListener('change', () => setThreshold(Number(slider.value)));
  box.addEventListener('change', () => box.reportValidity() && setThreshold(Number(box.value)));
  preset.addEventListener('change', ({ target }) => {
    choices.preset = target.value;
    setThreshold(thresholdOf(target.value));
  });
  keepRule.addEventListener('change', () => {
    choices.decisions.keepRule = keepRule.value;
    find();
  });

  function setThreshold(value) {
    choices.threshold = value;
    box.value = value;
    slider.value = value;
    find();
  }

  async function find() {
    current.abort();
    current = new AbortController();
    const signal = AbortSignal.any([current.signal, leaving]);
    const progress = progressCard(cancel);
    hint.textContent = presets[choices.preset].hint;
    progress.update('Comparing the rows…');
    fill(output, progress.element);
    actions.save();
    try {
      const plan = structuredClone({ ...choices, decisions: null });
      const request = structuredClone(requestOf(choices));
      const found = await findMatches(files, request, signal);
      signal.throwIfAborted();
      // Decisions name records by their numbers, which mean something else once the file has other records.
      if (found.records !== choices.records) {
        Object.assign(choices, { records: found.records, decisions: { ...noDecisions(), keepRule: keepRule.value } });
      }
      const { decisions } = choices;
      const panel = await reviewPanel({
        file: files.file,
        plan,
        request,
        found,
        decisions,
        signal,
        save: actions.save,
        onThreshold: setThreshold,
      });
      signal.throwIfAborted();
      fill(output, panel);
    } catch (error) {
      if (!signal.aborted) {
        fill(output, problem(error, h('button', { onclick: find }, 'Try again')));
      }
    }
  }

  function cancel() {
    current.abort();
    fill(
      output,
      h('div', { class: 'notice', role: 'status' }, 'The comparison was cancelled.'),
      h('button', { class: 'more', onclick: find }, 'Compare again'),
    );
  }

  const quiet = (label, onclick) => h('button', { class: 'quiet', onclick }, label);

  find();
  return [
    h(
      'header',
      { class: 'heading' },
      h('h1', {}, files.other ? 'Which rows are in the second file?' : 'Clean a file'),
      h(
        'p',
        {},
        `This browser keeps the file and your decisions for ${KeptDays} days. ` +
          'The service reads it at each step, and keeps nothing.',
      ),
    ),
    columnsTable(
      files.file,
      choices.file,
      false,
      find,
      quiet('Read it differently', actions.reread),
      !files.other && quiet('Compare with a second file', actions.addOther),
      quiet('Forget this file', actions.forget),
    ),
    files.other &&
      columnsTable(files.other, choices.other, true, find, quiet('Remove the second file', actions.removeOther)),
    h(
      'div',
      { class: 'card stack' },
      h('div', { class: 'fields' }, preset, threshold, !files.other && field('Unless picked, keep', keepRule)),
      hint,
    ),
    output,
  ];
}
