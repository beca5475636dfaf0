// The conditions of @media and @supports, as a browser decides them when it prints.

import { calculate, type Size } from "./calc.js";
import { split, splitWords } from "./syntax.js";
import { every, not, some, type Truth } from "./truth.js";

const LONGEST = 1000;

/** Evaluates "not", "and", "or" and brackets. `test` gets each bare word, and each feature with its brackets. */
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

const PREFERENCES = new Map(
  Object.entries({
    "prefers-color-scheme": "light",
    "prefers-reduced-motion": "no-preference",
    "prefers-contrast": "no-preference",
    "forced-colors": "none",
  }),
);

function holds(left: number | undefined, operator: string, right: number | undefined): Truth {
  if (left === undefined || right === undefined) return undefined;
  return left === right ? operator.includes("=") : operator.includes(left < right ? "<" : ">");
}

function mediaFeature(feature: string, page: Size): Truth {
  const { width, height } = page;
  const [name = "", value] = feature.split(":").map((part) => part.trim());
  if (/^-(?:moz|ms|o)-|--moz-/.test(name)) return false;
  const keyword = name === "orientation" ? (width > height ? "landscape" : "portrait") : PREFERENCES.get(name);
  if (keyword) return value === undefined ? !keyword.startsWith("no") : value === keyword;
  const measures = new Map(Object.entries({ width, height, "aspect-ratio": width / height, color: 8 }));
  const measure = (term: string) =>
    measures.get(term) ?? calculate(`(${term})`, { page, em: 16, rem: 16, whole: Number.NaN });
  if (value !== undefined) {
    const operator = name.startsWith("min-") ? ">=" : name.startsWith("max-") ? "<=" : "=";
    return holds(measures.get(name.replace(/^m(?:in|ax)-/, "")), operator, measure(value));
  }
  // A range, such as "40em <= width < 60em".
  const [first = "", before, second = "", after, third = ""] = name.split(/([<>]=?|=)/).map((part) => part.trim());
  if (before === undefined) return measures.has(first) || undefined;
  const bounds = [
    holds(measure(first), before, measure(second)),
    !after || holds(measure(second), after, measure(third)),
  ];
  return every(bounds, (truth) => truth);
}

/** Of a list of media queries, for a printed page of this size. */
export function matchesMedia(list: string, page: Size): Truth {
  if (list.length > LONGEST) return undefined;
  const test = (term: string) => {
    if (term.startsWith("(")) return mediaFeature(term.slice(1, -1), page);
    return /^[\w\\-]+$/.test(term) ? term === "all" || term === "print" : undefined;
  };
  return list.trim() === "" || some(split(list.toLowerCase(), ","), (query) => evaluate(query, test));
}

/** Declarations that style sheets often test for, and that every current browser has. */
const SUPPORTED =
  /^\((?:display:(?:(?:inline-)?(?:block|flex|grid|table)|inline|none|contents|flow-root)|position:(?:static|relative|absolute|fixed|sticky)|--[\w-]+:.*|(?:(?:row-|column-)?gap|width|height|margin|padding|inset|opacity):(?:0|[\d.]+(?:px|r?em|%))|aspect-ratio:[\d./]+|object-fit:(?:cover|contain)|color:(?:red|var\(--[\w-]+\)))\)$/;

export function isSupported(condition: string): Truth {
  if (condition.length > LONGEST) return undefined;
  return evaluate(condition.toLowerCase(), (term) => {
    const tight = term.replace(/\s/g, "");
    return /^\(-(?:moz|ms|o)-/.test(tight) ? false : SUPPORTED.test(tight) || undefined;
  });
}
