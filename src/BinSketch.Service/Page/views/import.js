// Takes a file, and on success goes straight to its duplicates.
import { nameAfter } from '../api/collections.js';
import { importFile, sampleFile } from '../api/imports.js';
import { fill, h } from '../parts/dom.js';
import { checkbox, field, form, select } from '../parts/fields.js';
import { bytes } from '../parts/format.js';
import { dropzone, problem, progressCard } from '../parts/notices.js';
import { remedyButtons, wordNotice } from '../parts/remedies.js';
import { forget, go, href } from '../route.js';
import { importOptions } from './import-options.js';

/** No collection can have this name. */
const NewCollection = '*';

/** The panel whose import is under way. It outlives a visit to another view, and comes back with its outcome. */
let activePanel = null;

export function importView({ collection, collections, handed, onDrop }) {
  const { element, take } = handed.panel ?? activePanel ?? importPanel(collection, collections);
  onDrop(take);
  if (handed.files) {
    take(handed.files);
  }

  return element;
}

function importPanel(collection, collections) {
  const targets = {
    [NewCollection]: 'A new collection, named after the file',
    ...Object.fromEntries(collections.map(one => [one.name, one.name])),
  };
  const target = select('target', targets, collection.documents ? NewCollection : collection.name);
  const preview = checkbox('preview', 'Keep the first 200 characters as a preview', true);
  const keepContent = checkbox('keepContent', 'Keep the whole content, which all who can search can read', false);
  const options = importOptions();
  const picker = h('input', { type: 'file', hidden: true, onchange: () => take([...picker.files]) });
  const status = h('div', {});
  let file;

  /** Only an empty collection can begin to keep content, and kept content makes a preview needless. */
  function fitToTarget() {
    const existing = collections.find(one => one.name === target.value);
    keepContent.control.disabled = Boolean(existing && (existing.documents > 0 || existing.keepContent));
    keepContent.control.checked = keepContent.control.disabled && existing.keepContent;
    fitPreview();
  }

  function fitPreview() {
    preview.hidden = keepContent.control.checked;
  }

  function take(files) {
    picker.value = '';
    if (activePanel) {
      return;
    }

    if (files.length === 1) {
      [file] = files;
      retry();
    } else {
      fill(
        status,
        problem(
          new Error(
            'Drop one file, in which each line or row is a document. ' +
              'For a folder of texts, run: binsketch import FOLDER',
          ),
        ),
      );
    }
  }

  function retry() {
    if (file && !activePanel) {
      run(file, target.value === NewCollection ? nameAfter(file.name, collections) : target.value, options.read());
    }
  }

  async function loadSample() {
    try {
      const sample = await sampleFile('tips.csv');
      if (!activePanel) {
        run(sample, nameAfter('sample', collections), {});
      }
    } catch (error) {
      fill(status, problem(error));
    }
  }

  async function run(source, collectionName, readOptions) {
    activePanel = panel;
    const upload = new AbortController();
    const progress = progressCard(() => upload.abort());
    const onProgress = sent => {
      if (sent < source.size) {
        progress.update(`Sending ${source.name}: ${bytes(sent)} of ${bytes(source.size)}`, sent / source.size);
      } else {
        progress.update(`Checking and storing ${source.name}…`);
      }
    };
    onProgress(0);
    fill(status, progress.element);
    options.highlight();
    try {
      const result = await importFile(
        collectionName,
        source,
        {
          ...readOptions,
          preview: preview.control.checked && !preview.hidden,
          keepContent: keepContent.control.checked,
        },
        onProgress,
        upload.signal,
      );
      forget(collectionName);
      go(href('duplicates', collectionName), { imported: { ...result, fileName: source.name } });
    } catch (error) {
      fill(
        status,
        upload.signal.aborted
          ? h('p', { class: 'notice', role: 'status' }, 'The import was cancelled.')
          : refusal(source, error),
      );
      status.scrollIntoView({ block: 'nearest' });
      if (!element.isConnected) {
        go(href('import', collection.name), { panel });
      }
    } finally {
      activePanel = null;
    }
  }

  function refusal(source, error) {
    options.highlight(error);

    // Each button submits the form, which tries again.
    const buttons = [...remedyButtons(error, options), h('button', {}, 'Try again')];
    buttons[0].classList.add('primary');
    const message = `${source.name} was not imported. ${wordNotice(error, options)}`;
    return problem(new Error(message), source === file && buttons);
  }

  const element = form(
    { class: 'stack import' },
    retry,
    dropzone(
      'Drop a file, see what is similar',
      'A table, JSON, Parquet, texts, baskets, fingerprints or a sparse matrix, to store and search.',
      h('button', { type: 'button', class: 'primary', onclick: () => picker.click() }, 'Choose a file'),
      collections.every(one => !one.documents) &&
        h('button', { type: 'button', onclick: loadSample }, 'Load the sample'),
      picker,
    ),
    status,
    h(
      'div',
      { class: 'card stack' },
      h('div', { class: 'fields' }, field('Import into', target, 'wide'), keepContent, preview),
      options.element,
    ),
  );
  target.addEventListener('change', fitToTarget);
  keepContent.control.addEventListener('change', fitPreview);
  fitToTarget();
  const panel = { element, take };
  return panel;
}
