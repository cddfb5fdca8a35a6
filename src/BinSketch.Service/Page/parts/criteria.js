// The fields that a search and a duplicates job share: measure, weights, threshold, mode and filter.
import { parseJson } from '../api/json.js';
import { h } from './dom.js';
import { field, input, select } from './fields.js';
import { hasWeights, isDistance, isShare, measureNames, searchMeasureNames, usualThreshold } from './measures.js';
import { parsePairs } from './queries.js';

const modes = { auto: 'Auto', exact: 'Exact', estimate: 'Estimate' };

function weightField(label, name, value, title) {
  const box = input(name, value, { type: 'number', min: 0, max: 1000, step: 'any', required: true, title });
  return field(label, box, 'narrow');
}

/** A job has a `required` threshold. In a search, an empty one means none. */
export function criteriaFields(params, required) {
  const measure = select('measure', required ? measureNames : searchMeasureNames, params.get('measure'));
  const initial = () => (required ? usualThreshold(measure.value) : '');
  const box = input('threshold', params.get('threshold') ?? initial(), {
    type: 'number',
    min: 0,
    step: 'any',
    placeholder: 'none',
    required,
  });
  const slider = h('input', { type: 'range', 'aria-label': 'Threshold slider' });
  const threshold = field('Threshold', box, 'threshold');
  box.before(slider);
  const weights = [
    weightField('Alpha', 'alpha', params.get('alpha') ?? 0.9, 'The weight of the features that only the query has'),
    weightField('Beta', 'beta', params.get('beta') ?? 0.1, 'The weight of the features that only the match has'),
  ];

  /** A disabled field is left out of the form's values. */
  function fitWeights() {
    for (const weight of weights) {
      weight.hidden = !hasWeights(measure.value);
      weight.querySelector('input').disabled = weight.hidden;
    }
  }

  function fitSlider() {
    const share = isShare(measure.value);
    const step = share ? 0.01 : 1;
    Object.assign(slider, {
      step,
      min: required && !isDistance(measure.value) ? step : 0,
      max: share ? 1 : Math.max(100, box.value),
    });
    slider.value = box.value || (isDistance(measure.value) ? slider.max : 0);
    box.max = share ? 1 : '';
  }

  let previousMeasure = measure.value;
  measure.addEventListener('change', () => {
    box.value = isShare(previousMeasure) && isShare(measure.value) ? box.value : initial();
    previousMeasure = measure.value;
    fitSlider();
    fitWeights();
  });
  slider.addEventListener('input', () => {
    const meansNone = slider.value === '0' && !isDistance(measure.value);
    box.value = meansNone ? '' : slider.value;
  });
  box.addEventListener('input', fitSlider);
  fitSlider();
  fitWeights();
  return {
    measure: field('Measure', measure),
    weights,
    threshold,
    mode: field('Mode', select('mode', modes, params.get('mode'))),
    filter: field('Filter', input('filter', params.get('filter'), { placeholder: 'key:value, key:value' }), 'wide'),
    setThreshold(value) {
      box.value = value;
      fitSlider();
    },
  };
}

/** Those fields' values as the API takes them. */
export function criteriaOf({ measure, alpha, beta, threshold, mode, filter }) {
  const isJson = filter?.trim().startsWith('{');
  const conditions = new Map(isJson ? Object.entries(parseJson(filter)) : []);
  for (const [key, value] of isJson ? [] : parsePairs(filter ?? '', 'The filter')) {
    conditions.set(key, conditions.has(key) ? [conditions.get(key), value].flat() : value);
  }

  return {
    measure,
    alpha: alpha && Number(alpha),
    beta: beta && Number(beta),
    threshold: threshold && Number(threshold),
    mode,
    filter: conditions.size ? Object.fromEntries(conditions) : undefined,
  };
}
