function quantile(sorted, share) {
  const position = (sorted.length - 1) * share;
  const below = Math.floor(position);
  return sorted[below] + (sorted[Math.ceil(position)] - sorted[below]) * (position - below);
}

/** The median, and half the interquartile range as a share of it. */
export function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const median = quantile(sorted, 0.5);
  return { median, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2 / median };
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** `items`, starting from a different one in each round, so that none is always first. */
export function inTurn(items, round) {
  return items.map((_, index) => items[(index + round) % items.length]);
}

/** Each contender's name → the summary of its samples. */
export function summaries(contenders, samplesOf) {
  return Object.fromEntries(contenders.map((each) => [each.name, summarize(samplesOf(each))]));
}
