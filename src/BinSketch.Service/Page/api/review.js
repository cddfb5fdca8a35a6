// The steps of a review. Each sends the files again, as the service keeps nothing.
import { send, url } from './http.js';

function step(name, request, files, signal) {
  const body = new FormData();
  body.append('request', new Blob([JSON.stringify(request)]));
  for (const [field, file] of Object.entries(files)) {
    if (file) {
      body.append(field, file, file.name);
    }
  }
  return send('POST', url(`page/review/${name}`), { body, signal });
}

export const firstLook = async (file, reading, signal) => (await step('start', { reading }, { file }, signal)).json();

export const findMatches = async (files, request, signal) => (await step('matches', request, files, signal)).json();

/** Resolves to the records that are dropped, each with its `keeper`. */
export const applyDecisions = async (decisions, signal) => (await step('decide', decisions, {}, signal)).json();

/** Resolves to the marks of each text after the first: `own` in it, and `first` in the first. */
export const findDifferences = async (preset, texts, signal) =>
  (await step('differences', { preset, texts }, {}, signal)).json();

/** `kind` is 'cleaned' or 'grouped'. */
export const writeFile = async (kind, file, request) => (await step(kind, request, { file })).blob();
