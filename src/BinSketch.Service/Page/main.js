// Shows the view that the URL names.
import { listCollections } from './api/collections.js';
import { askForKey, storedKey } from './api/key.js';
import { fill, h } from './parts/dom.js';
import { acceptDrops } from './parts/drops.js';
import { emptyState, problem } from './parts/notices.js';
import { drawSidebar } from './parts/sidebar.js';
import { currentRoute, go, href, lastHref, remember } from './route.js';
import { cleanView } from './views/clean.js';
import { clustersView } from './views/clusters.js';
import { compareView } from './views/compare.js';
import { duplicatesView } from './views/duplicates.js';
import { importView } from './views/import.js';
import { searchView } from './views/search.js';

const views = new Map([
  ['clean', { title: 'Clean', draw: cleanView }],
  ['import', { title: 'Import', draw: importView }],
  ['duplicates', { title: 'Duplicates', draw: duplicatesView }],
  ['search', { title: 'Search', draw: searchView }],
  ['compare', { title: 'Compare', draw: compareView }],
  ['clusters', { title: 'Clusters', draw: clustersView }],
]);
const main = document.getElementById('view');

/** Aborted when the user leaves the view, which ends the view's requests. */
let visit = new AbortController();

/** Set by a view that takes dropped files itself. */
let dropHandler;

async function show() {
  visit.abort();
  dropHandler = null;
  visit = new AbortController();
  const { signal } = visit;
  const route = currentRoute();
  try {
    const collections = await listCollections(signal);
    const firstWithDocuments = collections.find(one => one.documents > 0);
    const name = route.params.get('collection') ?? firstWithDocuments?.name ?? 'default';
    const collection = collections.find(one => one.name === name);
    const collectionView = collection?.documents ? 'search' : 'import';
    const defaultView = route.params.has('collection') ? collectionView : 'clean';
    const view = views.has(route.view) ? route.view : defaultView;
    document.title = [views.get(view).title, view !== 'clean' && name, 'BinSketch'].filter(Boolean).join(' · ');
    document.body.classList.toggle('wide', view === 'clean');
    remember(view, name, route.params);
    drawTabs(view, name);
    drawSidebar(collections, collection, view);
    fill(main, drawView(view, name, { ...route, collection, collections, signal, onDrop: setDropHandler }));
  } catch (error) {
    if (!signal.aborted) {
      fill(main, problem(error, h('button', { onclick: show }, 'Try again')));
    }
  }

  document.getElementById('key').hidden = !storedKey();
}

function drawView(view, name, context) {
  if (view === 'clean') {
    return cleanView(context);
  }
  if (!context.collection) {
    return emptyState('No such collection', `There is no collection named “${name}”. Choose another, or create it.`);
  }

  if (view !== 'import' && !context.collection.documents) {
    const link = h('a', { class: 'button primary', href: href('import', name) }, 'Import a file');
    return emptyState(`“${name}” is empty`, 'Drop a file anywhere on this page to fill it.', link);
  }

  return views.get(view).draw(context);
}

function setDropHandler(handler) {
  dropHandler = handler;
}

function drawTabs(current, collection) {
  fill(
    document.getElementById('tabs'),
    [...views].map(([view, { title }]) =>
      h(
        'a',
        {
          href: view === current ? href(view, collection) : lastHref(view, collection),
          'aria-current': view === current && 'page',
        },
        title,
      ),
    ),
  );
}

addEventListener('hashchange', async () => {
  await show();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
document.getElementById('skip').addEventListener('click', () => main.focus());
document.getElementById('key').addEventListener('click', async () => {
  if (await askForKey('Enter another key. Leave the field empty to forget this one.')) {
    show();
  }
});
acceptDrops(files => {
  if (dropHandler) {
    dropHandler(files);
  } else {
    go(href('import', currentRoute().params.get('collection')), { files });
  }
});
show();
