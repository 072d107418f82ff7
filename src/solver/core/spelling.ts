/** The name that `word` most likely misspells or abbreviates, if any. */
export function closestSpelling(word: string, names: readonly string[]): string | undefined {
  const [closest] = names
    .map((name) => ({ name, edits: word.length > 2 && name.startsWith(word) ? 1 : editDistance(word, name) }))
    .sort((a, b) => a.edits - b.edits);
  return closest && closest.edits <= Math.ceil(closest.name.length / 3) ? closest.name : undefined;
}

/** The Levenshtein distance: the fewest letters to insert, delete or replace. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}
