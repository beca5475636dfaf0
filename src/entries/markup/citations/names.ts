// People's names: read as BibTeX writes them, and written for a list or a citation.
import type { Labels } from "./labels.js";
import type { Name, Names } from "./work.js";

const SUFFIX = /^(?:[JS]r\.?|II|III|IV)$/;

/** Past this many, a list of names ends in "et al.". */
const MOST_NAMES = 20;

function isParticle(word: string): boolean {
  const first = word.replace(/^['’]/, "").charAt(0);
  return first !== first.toUpperCase();
}

/** For each name, the words between its commas. Braces hold words together. */
function split(latex: string): string[][][] {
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

/** "First von Last", "von Last, First" or "von Last, Jr, First". */
function nameOf(parts: readonly string[][], read: (latex: string) => string): Name {
  const texts = parts.map((words) => words.map(read).join(" "));
  const [family = "", second = "", third = ""] = texts;
  if (parts.length > 3) return { family: texts.join(", "), given: "", suffix: "" };
  if (SUFFIX.test(third)) return { family, given: second, suffix: third };
  if (third !== "") return { family, given: third, suffix: second };
  if (second !== "" && !SUFFIX.test(second)) return { family, given: second, suffix: "" };
  const words = (parts[0] ?? []).map(read);
  const suffix = words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? (words.pop() ?? "") : second;
  const start = words.findIndex(isParticle);
  return { family: words.slice(start).join(" "), given: words.slice(0, start).join(" "), suffix };
}

export function bibtexNames(latex: string, read: (latex: string) => string): Names {
  const all = split(latex).map((parts) => nameOf(parts, read));
  const names = all.filter(({ family, given }) => given !== "" || !/^(?:others|et al\.?|)$/.test(family));
  return { names, hasOthers: names.length > 0 && names.length < all.length };
}

/** As an index has it: "van der Meer", "Jan" is "Meer", "Jan van der". */
export function indexed(name: Name): Name {
  const words = name.family.split(" ");
  const start = name.given === "" ? 0 : words.findIndex((word) => !isParticle(word));
  if (start <= 0) return name;
  return { ...name, family: words.slice(start).join(" "), given: [name.given, ...words.slice(0, start)].join(" ") };
}

/** `invert` puts the first one's family name first, for a list that is sorted by it. */
export function fullNames({ names, hasOthers }: Names, labels: Labels, invert = false): string {
  const shown = names.slice(0, MOST_NAMES).map((name, index) => {
    if (!invert || index > 0) return [name.given, name.family, name.suffix].filter(Boolean).join(" ");
    const { family, given, suffix } = indexed(name);
    return [family, given, suffix].filter(Boolean).join(", ");
  });
  if (hasOthers || shown.length < names.length) return `${shown.join(", ")} ${labels.etAl}`;
  const last = shown.pop() ?? "";
  return shown.length === 0 ? last : `${shown.join(", ")} ${labels.and} ${last}`;
}

export function shortNames({ names, hasOthers }: Names, labels: Labels): string {
  if (hasOthers || names.length > 2) return `${names[0]?.family} ${labels.etAl}`;
  return names.map(({ family }) => family).join(` ${labels.and} `);
}
