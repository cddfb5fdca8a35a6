// What the user has decided. The service works out what follows from it.
// A decision is about two records and not about a group, so it outlasts a change of the threshold or the columns.

export const keepRules = { first: 'The first row', last: 'The last row', fullest: 'The fullest row' };

/** `verdicts` maps a pair's key to its match and whether it is accepted. `keepers` are picked by hand, latest last. */
export const noDecisions = () => ({ verdicts: new Map(), keepers: [], keepRule: 'first' });

const keyOf = (one, other) => `${Math.min(one, other)}:${Math.max(one, other)}`;

/** True, false, or undefined if the match is still open. */
export const verdictOf = (decisions, { keeper, record }) => decisions.verdicts.get(keyOf(keeper, record))?.accepted;

/** An `accepted` that is undefined opens the match again. */
export function decide(decisions, { keeper, record, score }, accepted) {
  if (accepted === undefined) {
    decisions.verdicts.delete(keyOf(keeper, record));
  } else {
    decisions.verdicts.set(keyOf(keeper, record), { keeper, record, score, accepted });
  }
}

export function pickKeeper(decisions, group, record) {
  const members = new Set([group.first, ...group.matches.map(match => match.record)]);
  decisions.keepers = [...decisions.keepers.filter(picked => !members.has(picked)), record];
}
