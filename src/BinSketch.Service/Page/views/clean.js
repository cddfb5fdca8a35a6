// Takes a file, or two, and opens them for review. Nothing is stored in the service.
import { sampleFile } from '../api/imports.js';
import { firstLook } from '../api/review.js';
import { noDecisions } from '../clean/decisions.js';
import { newSide, thresholdOf } from '../clean/plan.js';
import { forgetReview, loadReview, saveChoices, saveFiles } from '../clean/storage.js';
import { workspace } from '../clean/workspace.js';
import { dialog } from '../parts/dialog.js';
import { fill, h } from '../parts/dom.js';
import { form } from '../parts/fields.js';
import { bytes } from '../parts/format.js';
import { dropzone, problem, progressCard } from '../parts/notices.js';
import { remedyButtons, wordNotice } from '../parts/remedies.js';
import { importOptions } from './import-options.js';

const MaxFileBytes = 256 * 2 ** 20;

/** A copy, which stays the same if the file on the disk is edited. */
async function copyOf(file) {
  if (file.size > MaxFileBytes) {
    throw new Error(`It is over ${bytes(MaxFileBytes)}. For a file of any size, run: binsketch dedup FILE`);
  }
  const content = await file.arrayBuffer().catch(() => {
    throw new Error('It is a folder, or has changed since it was chosen. Choose a file again.');
  });
  return new File([content], file.name);
}

export function cleanView({ handed, signal, onDrop }) {
  const status = h('div', {});
  const content = h('div', { class: 'stack' });
  const picker = h('input', { type: 'file', hidden: true, onchange: onPick });
  const options = importOptions(['format', 'sheet', 'header', 'delimiter', 'encoding']);
  const reading = form(
    { class: 'card stack', hidden: true },
    () => retry(),
    options.element,
    h('div', { class: 'actions' }, h('button', {}, 'Read it again')),
  );
  let review = null;
  /** Ends the requests of the workspace that is shown. */
  let shown = new AbortController();
  let pickedFor = 'file';
  let retry = () => {};

  function cannotKeep() {
    fill(status, h('p', { class: 'notice warn' }, 'This browser cannot keep the review, so a reload would lose it.'));
  }

  function pick(field) {
    pickedFor = field;
    picker.click();
  }

  function onPick() {
    const [file] = picker.files;
    picker.value = '';
    take([file], pickedFor);
  }

  async function take(files, field = 'file') {
    const undecided =
      !review || (review.choices.decisions.verdicts.size === 0 && review.choices.decisions.keepers.length === 0);
    if (files.length > 2) {
      fill(status, problem(new Error('Drop one file to clean it, or two to compare them.')));
    } else if (
      undecided ||
      (await dialog('Start over?', 'Start over', h('p', {}, 'Your decisions so far will be lost.'), () => {}, 'danger'))
    ) {
      options.reset();
      if ((await open(files[0], field)) && files[1]) {
        await open(files[1], 'other');
      }
    }
  }

  /** Resolves to whether the file could be read. */
  async function open(chosen, field) {
    const cancelling = new AbortController();
    const stopped = AbortSignal.any([cancelling.signal, signal]);
    const progress = progressCard(() => cancelling.abort());
    const { header, ...how } = options.read();
    const stated = header ? { ...how, header: header === 'true' } : how;
    retry = () => open(chosen, field);
    progress.update(`Reading ${chosen.name}…`);
    fill(status, progress.element);
    try {
      const file = await copyOf(chosen);
      const side = newSide(await firstLook(file, stated, stopped), stated);
      const { preset } = side.look;
      const fresh = { files: {}, choices: { preset, threshold: thresholdOf(preset) } };
      const { files, choices } = field === 'other' ? review : fresh;
      fill(status);
      await begin({ files: { ...files, [field]: file }, choices: { ...choices, [field]: side } });
      return true;
    } catch (error) {
      fill(status, !stopped.aborted && refusal(chosen, error));
      return false;
    }
  }

  function refusal(file, error) {
    const buttons = remedyButtons(error, options, retry);
    reading.hidden = false;
    options.highlight(error);
    return problem(new Error(`${file.name} could not be read. ${wordNotice(error, options)}`), ...buttons);
  }

  async function begin({ files, choices }) {
    await saveFiles(files).catch(cannotKeep);
    show({ files, choices: { ...choices, decisions: noDecisions() } });
  }

  const actions = {
    save: () => saveChoices(review.choices).catch(cannotKeep),
    addOther: () => pick('other'),
    removeOther: () => begin({ files: { file: review.files.file }, choices: { ...review.choices, other: undefined } }),
    reread() {
      retry = () => open(review.files.file, 'file');
      reading.hidden = false;
      options.element.open = true;
      options.element.querySelector('select').focus();
    },
    async forget() {
      await forgetReview().catch(() => {});
      show(null);
    },
  };

  const loadSample = () =>
    sampleFile('companies.csv').then(
      file => take([file]),
      error => fill(status, problem(error)),
    );

  const invitation = () =>
    dropzone(
      'Drop a file, get it back without duplicates',
      'A spreadsheet, CSV, JSON, Parquet, texts or baskets. Drop two to see which rows they share.',
      h('button', { class: 'primary', onclick: () => pick('file') }, 'Choose a file'),
      h('button', { onclick: loadSample }, 'Try a sample'),
    );

  function show(next) {
    review = next;
    shown.abort();
    shown = new AbortController();
    reading.hidden = true;
    fill(
      content,
      review ? workspace(review.files, review.choices, actions, AbortSignal.any([shown.signal, signal])) : invitation(),
    );
  }

  onDrop(take);
  loadReview()
    .catch(() => null)
    .then(saved => {
      show(saved);
      return handed.files && take(handed.files);
    });
  return [status, reading, content, picker];
}
