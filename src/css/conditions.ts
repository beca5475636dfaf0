// Evaluates the conditions of @media and @supports as a browser does when it prints. A condition that we do not know
// gives "unknown", and not false, since its rules may hide or add content.

import { calculate, type PixelSize } from "./calc.js";
import { split, splitWords } from "./syntax.js";
import { every, not, some, type Truth } from "./truth.js";
import { INITIAL_FONT_PIXELS } from "./units.js";

const MAX_CONDITION_LENGTH = 1000;

/** Evaluates "not", "and", "or" and brackets. `test` is called for each media type, and each feature in brackets. */
function evaluate(text: string, test: (term: string) => Truth): Truth {
  const words = splitWords(text.replace(/\)(?=[a-z])/g, ") "));
  const [first = ""] = words;
  if (first === "only") return evaluate(words.slice(1).join(" "), test);
  if (first === "not") return not(evaluate(words.slice(1).join(" "), test));
  if (words.length <= 1)
    return /^\(\s*(?:\(|not\s|[a-z-]+\()/.test(first) ? evaluate(first.slice(1, -1), test) : test(first);
  const operator = words.includes("or") ? "or" : "and";
  const operands: string[][] = [[]];
  for (const word of words) {
    if (word === operator) operands.push([]);
    else operands.at(-1)?.push(word);
  }
  if (operands.length === 1) return undefined;
  return (operator === "or" ? some : every)(operands, (operand) => evaluate(operand.join(" "), test));
}

/** The user's preferences that apply to a printed page. */
const PREFERENCES = new Map(
  Object.entries({
    "prefers-color-scheme": "light",
    "prefers-reduced-motion": "no-preference",
    "prefers-contrast": "no-preference",
    "forced-colors": "none",
  }),
);

function compare(left: number | undefined, operator: string, right: number | undefined): Truth {
  if (left === undefined || right === undefined) return undefined;
  return left === right ? operator.includes("=") : operator.includes(left < right ? "<" : ">");
}

function matchesMediaFeature(feature: string, page: PixelSize): Truth {
  const { width, height } = page;
  const [name = "", value] = feature.split(":").map((part) => part.trim());
  if (/^-(?:moz|ms|o)-|--moz-/.test(name)) return false;
  const keyword = name === "orientation" ? (width > height ? "landscape" : "portrait") : PREFERENCES.get(name);
  if (keyword) return value === undefined ? !keyword.startsWith("no") : value === keyword;
  const features = new Map(Object.entries({ width, height, "aspect-ratio": width / height, color: 8 }));
  const valueOfTerm = (term: string) =>
    features.get(term) ??
    calculate(`(${term})`, { page, em: INITIAL_FONT_PIXELS, rem: INITIAL_FONT_PIXELS, percentBase: Number.NaN });
  if (value !== undefined) {
    const operator = name.startsWith("min-") ? ">=" : name.startsWith("max-") ? "<=" : "=";
    return compare(features.get(name.replace(/^m(?:in|ax)-/, "")), operator, valueOfTerm(value));
  }
  // A range, such as "40em <= width < 60em".
  const [first = "", before, second = "", after, third = ""] = name.split(/([<>]=?|=)/).map((part) => part.trim());
  if (before === undefined) return features.has(first) || undefined;
  const bounds = [
    compare(valueOfTerm(first), before, valueOfTerm(second)),
    !after || compare(valueOfTerm(second), after, valueOfTerm(third)),
  ];
  return every(bounds, (truth) => truth);
}

/** Whether a comma-separated list of media queries matches a printed page of this size. */
export function matchesMedia(list: string, page: PixelSize): Truth {
  if (list.length > MAX_CONDITION_LENGTH) return undefined;
  const test = (term: string) => {
    if (term.startsWith("(")) return matchesMediaFeature(term.slice(1, -1), page);
    return /^[\w\\-]+$/.test(term) ? term === "all" || term === "print" : undefined;
  };
  return list.trim() === "" || some(split(list.toLowerCase(), ","), (query) => evaluate(query, test));
}

/** Declarations that style sheets often test for, and that every current browser has. */
const SUPPORTED =
  /^\((?:display:(?:(?:inline-)?(?:block|flex|grid|table)|inline|none|contents|flow-root)|position:(?:static|relative|absolute|fixed|sticky)|--[\w-]+:.*|(?:(?:row-|column-)?gap|width|height|margin|padding|inset|opacity):(?:0|[\d.]+(?:px|r?em|%))|aspect-ratio:[\d./]+|object-fit:(?:cover|contain)|color:(?:red|var\(--[\w-]+\)))\)$/;

/** Evaluates the condition of an @supports rule. */
export function isSupported(condition: string): Truth {
  if (condition.length > MAX_CONDITION_LENGTH) return undefined;
  return evaluate(condition.toLowerCase(), (term) => {
    const withoutSpaces = term.replace(/\s/g, "");
    return /^\(-(?:moz|ms|o)-/.test(withoutSpaces) ? false : SUPPORTED.test(withoutSpaces) || undefined;
  });
}
