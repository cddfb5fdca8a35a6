// What the user has decided, and the groups that follow from that and from the matches that were found.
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

/** The records whose rows are needed even if they match no longer. */
export const acceptedRecords = decisions =>
  [...decisions.verdicts.values()]
    .filter(verdict => verdict.accepted)
    .flatMap(({ keeper, record }) => [keeper, record]);

/** Each group has its `first` record and its `matches`. The least certain group comes first. */
export function groupsOf(found, decisions) {
  const matches = new Map(found.map(match => [match.record, match]));
  for (const { accepted, ...match } of decisions.verdicts.values()) {
    if (accepted && matches.get(match.record)?.keeper !== match.keeper) {
      matches.set(match.record, { ...match, isEarlier: true });
    }
  }

  const groups = new Map();
  for (const match of [...matches.values()].sort((one, other) => one.record - other.record)) {
    // A keeper always comes before its match, so this ends.
    let first = match.keeper;
    while (matches.has(first)) {
      first = matches.get(first).keeper;
    }
    if (!groups.has(first)) {
      groups.set(first, { first, matches: [], lowest: 1 });
    }
    const group = groups.get(first);
    group.matches.push(match);
    group.lowest = Math.min(group.lowest, match.score);
  }
  return [...groups.values()].sort((one, other) => one.lowest - other.lowest || one.first - other.first);
}

const fullness = row => Object.values(row?.cells ?? {}).join('').length + (row?.text ?? row?.items ?? '').length;

function keeperOf(members, decisions, rows) {
  // A row of the second file is never removed.
  if (members[0] < 0) {
    return members[0];
  }
  const picked = decisions.keepers.findLast(record => members.includes(record));
  if (picked !== undefined) {
    return picked;
  }
  if (decisions.keepRule === 'fullest') {
    return members.reduce((best, record) => (fullness(rows.get(record)) > fullness(rows.get(best)) ? record : best));
  }
  return members.at(decisions.keepRule === 'last' ? -1 : 0);
}

/** The sets of records that are one thing, each with its `keeper`. A rejected match parts its two records. */
export function clustersOf(group, decisions, rows) {
  const rootOf = new Map([[group.first, group.first]]);
  const clusters = new Map([[group.first, [group.first]]]);
  for (const match of group.matches) {
    const root = verdictOf(decisions, match) === false ? match.record : rootOf.get(match.keeper);
    rootOf.set(match.record, root);
    if (!clusters.has(root)) {
      clusters.set(root, []);
    }
    clusters.get(root).push(match.record);
  }
  return [...clusters.values()]
    .filter(members => members.length > 1)
    .map(members => ({ members, keeper: keeperOf(members, decisions, rows) }));
}

/** What becomes of each record of the file that has a duplicate. A group is named by its keeper's row. */
export const outcomesOf = (groups, decisions, rows) =>
  groups
    .flatMap(group => clustersOf(group, decisions, rows))
    .flatMap(({ members, keeper }) =>
      members
        .filter(record => record > 0)
        .map(record => ({ record, group: rows.get(keeper)?.row ?? Math.abs(keeper), kept: record === keeper })),
    );
