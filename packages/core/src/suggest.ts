import { distance } from "fastest-levenshtein";

/** The candidate nearest in spelling, for "Did you mean", or undefined when none is near. Case is ignored. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    const cost = costOf(wanted, candidate.toLowerCase());
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

function costOf(wanted: string, candidate: string): number {
  // A name without its schema, or two letters swapped, is one slip.
  if (candidate.endsWith(`.${wanted}`)) return 1;
  const edits = distance(wanted, candidate);
  return edits === 2 && sortedLetters(wanted) === sortedLetters(candidate) ? 1 : edits;
}

function sortedLetters(word: string): string {
  return [...word].sort().join("");
}
