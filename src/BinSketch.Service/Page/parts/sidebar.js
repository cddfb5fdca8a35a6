// The list of collections, and making and deleting one.
import { createCollection, deleteCollection } from '../api/collections.js';
import { forget, go, href, lastHref } from '../route.js';
import { dialog } from './dialog.js';
import { fill, h } from './dom.js';
import { checkbox, field, input, select } from './fields.js';
import { bytes, count } from './format.js';

export function drawSidebar(collections, current, view) {
  const list = h(
    'ul',
    {},
    collections.map(one =>
      h(
        'li',
        {},
        h(
          'a',
          {
            href: one.documents ? lastHref(view, one.name) : href('import', one.name),
            'aria-current': one === current && 'true',
          },
          h('strong', {}, one.name),
          h('span', {}, one.documents ? `${count(one.documents, 'document')} · ${bytes(one.memoryBytes)}` : 'Empty'),
        ),
      ),
    ),
  );
  fill(
    document.getElementById('collections'),
    h('h2', {}, 'Collections'),
    list,
    h('button', { class: 'quiet', onclick: create }, '+ New collection'),
    current &&
      (current.documents > 0 || current.name !== 'default') &&
      h(
        'button',
        { class: 'quiet delete', onclick: () => remove(current) },
        current.name === 'default' ? 'Empty this collection' : 'Delete this collection',
      ),
  );

  // Not scrollIntoView, which would also move the place where the Tab key starts.
  const link = list.querySelector('[aria-current]');
  if (link) {
    list.scrollTo(link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2, link.offsetTop - list.clientHeight / 2);
  }
}

async function create() {
  const name = input('name', '', {
    required: true,
    maxlength: 128,
    pattern: '[\\w\\-][\\w.\\-]*',
    title: 'Letters, digits, -, _ or ., and no . at the start',
  });
  const unit = select('unit', { word: 'Words', char: 'Characters' });
  const shingle = input('shingle', 1, { type: 'number', min: 1, required: true });
  const keepContent = checkbox('keepContent', 'Keep each document’s content, which all who can search can read', false);
  const content = [
    field('Name', name),
    h('div', { class: 'fields' }, field('Cut text into', unit), field('Taken in runs of', shingle)),
    h('p', { class: 'hint' }, 'Single words suit most data. Runs of 3 make word order count.'),
    keepContent,
  ];
  const made = await dialog('New collection', 'Create', content, async () => {
    const text = { unit: unit.value, shingle: Number(shingle.value) };
    if (!(await createCollection(name.value, { text, keepContent: keepContent.control.checked }))) {
      throw new Error(`There is already a collection named “${name.value}”. Choose another name.`);
    }
  });
  if (made) {
    go(href('import', name.value));
  }
}

async function remove({ name, documents }) {
  const warning = h('p', {}, `This deletes ${count(documents, 'document')}, and cannot be undone.`);
  if (
    await dialog(
      `${name === 'default' ? 'Empty' : 'Delete'} “${name}”?`,
      'Delete',
      warning,
      () => deleteCollection(name),
      'danger',
    )
  ) {
    forget(name);
    go('#/import');
  }
}
