// JSON with 64-bit integers, which a JavaScript number would round.

/** As JSON.stringify, but a BigInt is written as its digits. */
export function toJson(value) {
  if (typeof value === 'bigint') {
    return String(value);
  }

  if (Array.isArray(value)) {
    return `[${value.map(toJson)}]`;
  }

  if (value && typeof value === 'object') {
    const defined = Object.entries(value).filter(([, member]) => member !== undefined);
    const members = defined.map(([name, member]) => `${JSON.stringify(name)}:${toJson(member)}`);
    return `{${members}}`;
  }

  return JSON.stringify(value);
}

/** As JSON.parse, but an integer past 2^53 becomes a BigInt, where the browser tells its digits. */
export function parseJson(text) {
  return JSON.parse(text, (_, value, context) =>
    typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source)
      ? BigInt(context.source)
      : value,
  );
}
