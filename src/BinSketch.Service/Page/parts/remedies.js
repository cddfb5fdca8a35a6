// Errors and notes in the page's own terms. Each has `remedies`, and a `template` with {} for each of them.
// `options` stands for the controls on view: `options.offer(remedy)` gives the `label` of the one that a remedy is
// about, and `apply` if a click can carry the remedy out. It gives nothing if there is no such control.
import { h } from './dom.js';

const SlotOrBrace = /\{\{|\}\}|\{\}/g;

const inWords = ({ option, value }) =>
  [option.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`), value].filter(Boolean).join(' ');

/** The controls of the current view, each of which is named as its option. */
const controlsOnView = {
  offer({ option, value }) {
    const label = document.getElementsByName(option)[0]?.labels?.[0]?.textContent;
    return label && { label: value === undefined ? label : `${label}: ${value}` };
  },
};

/** The text of an error or a note. Advice that no control on view can follow is left out. */
export function wordNotice({ message, template, remedies }, options = controlsOnView) {
  if (!template) {
    return message;
  }

  const waiting = [...remedies];
  const sentences = template.split(/(?<=[.?]) (?=[A-Z{])/).map((sentence, index) => {
    const labels = [];
    const text = sentence.replace(SlotOrBrace, found => {
      const remedy = found === '{}' && waiting.shift();
      if (!remedy || remedy.option.startsWith('Limits:')) {
        return remedy ? '' : found[0];
      }

      const label = options.offer(remedy)?.label;
      labels.push(label);
      return `“${label ?? inWords(remedy)}”`;
    });

    // The first sentence is the cause, and always stays.
    return index === 0 || labels.length === 0 || labels.some(Boolean) ? text : '';
  });
  return sentences.filter(Boolean).join(' ');
}

/** A button for each remedy that a click can carry out. In a form, it then submits the form. */
export function remedyButtons({ remedies = [] }, options, onApplied) {
  const offers = remedies.map(remedy => options.offer(remedy)).filter(offer => offer?.apply);
  return [...new Map(offers.map(({ label, apply }) => [label, apply]))].map(([label, apply]) => {
    const onclick = () => {
      apply();
      onApplied?.();
    };
    return h('button', { onclick }, label);
  });
}
