// Turns `font-family` into the families of a text style. A font that comes with an operating system gets the nearest built-in
// family, unless the document has it or a family that is named after it.

import { perStyle } from "./style.js";

const GENERIC = /^(?:serif|sans-serif|monospace|cursive|fantasy|math|emoji|system-ui|ui-[a-z-]+)$/i;

/** The names that a built-in family is found by. */
const BUILT_IN =
  /^(?:Arial|Helvetica|Times|(?:Times|Courier) New(?: Roman)?|Courier|Liberation \w+|Arimo|Tinos|Cousine|Inter|Noto Serif|JetBrains Mono)$/i;

/** Whether every document has a font for this name. */
export const isAlwaysAvailable = (family: string): boolean => BUILT_IN.test(family) || GENERIC.test(family);

const SIMILAR_FAMILIES: readonly (readonly [string, RegExp])[] = [
  ["Courier New", /^(?:Menlo|Monaco|Consolas|Lucida Console|SFMono.*|Cascadia.*|Source Code Pro|Fira Code|.* Mono)$/i],
  ["Inter", /^(?:-apple-system|BlinkMacSystemFont|SF Pro.*|Verdana|Geneva|Lucida (?:Grande|Sans.*)|DejaVu Sans)$/i],
  [
    "Arial",
    /^(?:Helvetica ?Neue.*|Arial .*|Segoe UI|Roboto|Tahoma|Trebuchet MS|Calibri|Aptos|Avenir.*|Gill Sans.*|Century Gothic|(?:Open|Noto) Sans)$/i,
  ],
  ["Noto Serif", /^(?:Georgia|Palatino.*|Book Antiqua|Bookman.*|DejaVu Serif)$/i],
  ["Times New Roman", /^(?:Cambria|Garamond|Baskerville|Didot)$/i],
];

export interface FamilyChoice {
  /** The value for the text option `font`. */
  readonly font: string[];
  /** The families that are named before the first generic one. */
  readonly named: readonly string[];
  /** What is used if the document has none of those. Undefined if that is the document's own font. */
  readonly substitute: string | undefined;
}

/** A browser's monospaced font has shorter lines than the one that Octavo calls "monospace". */
const forBrowser = (family: string) => (/^monospace$/i.test(family) ? "Courier New" : family);

const SANS_SERIF = /^(?:Arial|Helvetica|Liberation Sans)$/i;

const choices = new WeakMap<readonly string[], FamilyChoice>();

function choose(families: readonly string[]): FamilyChoice {
  const firstGeneric = families.findIndex((family) => GENERIC.test(family) && !/^(?:cursive|fantasy)$/i.test(family));
  const named = firstGeneric < 0 ? families : families.slice(0, firstGeneric);
  const similar = named.flatMap((family) => SIMILAR_FAMILIES.find(([, pattern]) => pattern.test(family))?.[0] ?? []);
  const rest = [...similar.slice(0, 1), ...families.slice(named.length).map(forBrowser)];
  // A sign that an added Arial lacks, such as "₹", must not come from the document's font, which has serifs.
  const forSigns = named.some((family) => SANS_SERIF.test(family)) ? ["Arimo"] : [];
  return { font: [...named, ...rest, ...forSigns, "initial"], named, substitute: rest[0] };
}

export const familiesOf = perStyle(({ fontFamily }): FamilyChoice => {
  const choice = choices.get(fontFamily) ?? choose(fontFamily);
  choices.set(fontFamily, choice);
  return choice;
});
