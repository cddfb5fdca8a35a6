// The page's state is the URL's fragment, #/view?collection=…, which a browser never sends to a server.

/** The parameters with which each view of each collection was last shown. */
const lastParams = new Map();
let pendingState = {};

export function href(view, collection, params = {}) {
  const pairs = [['collection', collection], ...Object.entries(params)].filter(
    ([, value]) => value != null && value !== '',
  );
  return `#/${view}?${new URLSearchParams(pairs)}`;
}

/** `handed` is the state that was passed to `go`. Only the first call after `go` receives it. */
export function currentRoute() {
  const [, view, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash);
  const handed = pendingState;
  pendingState = {};
  return { view, params: new URLSearchParams(query), handed };
}

/** Opens a view afresh, and hands it what a URL cannot hold, such as a file. */
export function go(target, handed = {}) {
  pendingState = handed;
  if (location.hash !== target) {
    history.pushState(null, '', target);
  }

  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** Writes a view's state to the URL without drawing the view again. */
export function record(view, collection, params) {
  history.replaceState(null, '', href(view, collection, params));
  remember(view, collection, Object.entries(params));
}

export function remember(view, collection, pairs) {
  lastParams.set(`${collection}/${view}`, Object.fromEntries([...pairs].filter(([name]) => name !== 'collection')));
}

/** Where a view was left, so that changing tabs loses nothing. */
export const lastHref = (view, collection) => href(view, collection, lastParams.get(`${collection}/${view}`));

/** Drops a collection's remembered views after its documents change, so that no tab leads to a stale result. */
export function forget(collection) {
  [...lastParams.keys()].filter(key => key.startsWith(`${collection}/`)).forEach(key => lastParams.delete(key));
}
