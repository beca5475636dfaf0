// Parses people's names as BibTeX writes them, and formats them for a bibliography or a citation.

import type { CitationLabels } from "./labels.js";
import type { NameList, PersonName } from "./work.js";

const SUFFIX = /^(?:[JS]r\.?|II|III|IV)$/;

/** Past this many, a list of names ends in "et al.". */
const MAX_NAMES = 20;

/** A particle, such as "van" or "d'", starts with a small letter. */
function isParticle(word: string): boolean {
  const first = word.replace(/^['’]/, "").charAt(0);
  return first !== first.toUpperCase();
}

/**
 * Splits at "and", then at commas, then at spaces. Braces hold words together.
 * "van Dam, Jan and {Acme Inc}" gives [[["van", "Dam"], ["Jan"]], [["{Acme Inc}"]]].
 */
function splitNames(latex: string): string[][][] {
  const names: string[][][] = [[[]]];
  let [word, depth] = ["", 0];
  for (const [token] of `${latex} `.matchAll(/\\[a-zA-Z] (?!and )|\\[^{}]|./gs)) {
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    if (depth > 0 || !" ~,".includes(token)) {
      word += token;
      continue;
    }
    if (word.toLowerCase() === "and") names.push([[]]);
    else if (word !== "") names.at(-1)?.at(-1)?.push(word);
    if (token === ",") names.at(-1)?.push([]);
    word = "";
  }
  if (word !== "") names.at(-1)?.at(-1)?.push(word);
  return names.map((parts) => parts.filter((part) => part.length > 0)).filter((parts) => parts.length > 0);
}

/** BibTeX has three forms: "First von Last", "von Last, First" and "von Last, Jr, First". */
function parseName(parts: readonly string[][], decode: (latex: string) => string): PersonName {
  const texts = parts.map((words) => words.map(decode).join(" "));
  const [family = "", second = "", third = ""] = texts;
  if (parts.length > 3) return { family: texts.join(", "), given: "", suffix: "" };
  if (SUFFIX.test(third)) return { family, given: second, suffix: third };
  if (third !== "") return { family, given: third, suffix: second };
  if (second !== "" && !SUFFIX.test(second)) return { family, given: second, suffix: "" };
  const words = (parts[0] ?? []).map(decode);
  const suffix = words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? (words.pop() ?? "") : second;
  const start = words.findIndex(isParticle);
  return { family: words.slice(start).join(" "), given: words.slice(0, start).join(" "), suffix };
}

/** `decode` turns the LaTeX of one word into plain text. */
export function parseBibtexNames(latex: string, decode: (latex: string) => string): NameList {
  const all = splitNames(latex).map((parts) => parseName(parts, decode));
  const names = all.filter(({ family, given }) => given !== "" || !/^(?:others|et al\.?|)$/.test(family));
  return { names, hasOthers: names.length > 0 && names.length < all.length };
}

/** The form that a sorted list uses: "van der Meer, Jan" becomes "Meer, Jan van der". */
export function withParticlesLast(name: PersonName): PersonName {
  const words = name.family.split(" ");
  const start = name.given === "" ? 0 : words.findIndex((word) => !isParticle(word));
  if (start <= 0) return name;
  return { ...name, family: words.slice(start).join(" "), given: [name.given, ...words.slice(0, start)].join(" ") };
}

/** With `invert`, the first person's family name comes first, as in "Knuth, Donald and Michael Plass". */
export function formatFullNames({ names, hasOthers }: NameList, labels: CitationLabels, invert = false): string {
  const formatted = names.slice(0, MAX_NAMES).map((name, index) => {
    if (!invert || index > 0) return [name.given, name.family, name.suffix].filter(Boolean).join(" ");
    const { family, given, suffix } = withParticlesLast(name);
    return [family, given, suffix].filter(Boolean).join(", ");
  });
  if (hasOthers || formatted.length < names.length) return `${formatted.join(", ")} ${labels.etAl}`;
  const last = formatted.pop() ?? "";
  return formatted.length === 0 ? last : `${formatted.join(", ")} ${labels.and} ${last}`;
}

/** "Knuth", "Knuth and Plass" or "Knuth et al.". */
export function formatShortNames({ names, hasOthers }: NameList, labels: CitationLabels): string {
  if (hasOthers || names.length > 2) return `${names[0]?.family} ${labels.etAl}`;
  return names.map(({ family }) => family).join(` ${labels.and} `);
}
