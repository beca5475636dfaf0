import editDistance from "leven";

/** The known name that `name` is most likely a misspelling of, if any is close: for "did you mean" hints. */
export function closestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 64).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    // A name that contains the candidate is close too, as "fontSize" is to "size". Longer and later matches are better.
    const asSubstring =
      lower.length > 2 && typed.includes(lower) ? 1 + 1 / (3 * lower.length + typed.indexOf(lower)) : bestDistance;
    const distance = Math.min(editDistance(typed, lower), asSubstring);
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/**
 * Whether `typed` is `name` with a typo: at most two edits, or only another case if the name is short.
 * This is stricter than `closestName`, for places where an unknown name may be meant as it stands.
 */
export function isTypoOf(typed: string, name: string): boolean {
  return editDistance(typed.slice(0, 64).toLowerCase(), name.toLowerCase()) <= (name.length > 4 ? 2 : 0);
}

/** A hint that names the closest of the known names, if any is close. */
export function didYouMean(name: string, known: readonly string[]): string | undefined {
  const closest = closestName(name, known);
  return closest === undefined ? undefined : `did you mean "${closest}"?`;
}

/** A hint for a name that is not among the known ones: the closest of them, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "remove it.";
  return didYouMean(name, known) ?? `use one of ${known.map((each) => `"${each}"`).join(", ")}.`;
}
