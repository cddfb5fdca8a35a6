import { number } from './format.js';

export const measureNames = {
  jaccard: 'Jaccard',
  tanimoto: 'Tanimoto',
  dice: 'Dice',
  cosine: 'Cosine',
  containment: 'Containment',
  overlap: 'Overlap',
  tversky: 'Tversky',
  innerProduct: 'Inner product',
  hamming: 'Hamming',
};

/** A search can also weigh features by their rarity, which needs a query. */
export const searchMeasureNames = { ...measureNames, idf: 'IDF' };

/** A share lies between 0 and 1. The other measures count features. */
export const isShare = measure => measure !== 'innerProduct' && measure !== 'hamming';

export const isDistance = measure => measure === 'hamming';

/** Whether the measure takes `alpha` and `beta`. */
export const hasWeights = measure => measure === 'tversky';

/** The threshold that the duplicates view starts with. */
export function usualThreshold(measure) {
  if (isShare(measure)) {
    return 0.8;
  }

  return isDistance(measure) ? 5 : 20;
}

/** A share below 1 never shows as 1, which would say that two sets are equal. */
export function scoreText(measure, score) {
  if (!isShare(measure)) {
    return number(score);
  }

  const shown = score < 1 ? Math.min(score, 0.999) : score;
  return shown.toFixed(3);
}

export const condition = (measure, threshold) =>
  `${measureNames[measure]} ${isDistance(measure) ? '≤' : '≥'} ${threshold}`;
