const RELAX_CLAUSE = /, or let it [a-z ]+ with putOptions\(\{ overflow: "relax" \}\)/;

/** An overflow's hint for a user who has no `Document` to put options on, as with a stored template or a Markdown file. */
export const withoutRelax = (hint: string): string => hint.replace(RELAX_CLAUSE, "");
