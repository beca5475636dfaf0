// Evaluates the conditions of @media and @supports as Chromium does when it prints. The answer is "unknown" only for a
// condition that is too long or has an interpolated value. It is not false then, since its rules may hide or add content.

import { BoundedCache } from "../base/cache.js";
import { calculate, type PixelSize } from "./calc.js";
import { supportsTerm } from "./supports.js";
import { hasPlaceholder, split, splitWords } from "./syntax.js";
import { every, not, some, type Truth } from "./truth.js";
import { INITIAL_FONT_PIXELS } from "./units.js";

const MAX_CONDITION_LENGTH = 2000;
/** Each level reads its text again. Real conditions have up to six. */
const MAX_DEPTH = 16;

/**
 * Evaluates "not", "and", "or" and brackets. `test` is called for each media type, and each feature in brackets. Undefined
 * is CSS's own "unknown" here, for a feature that a browser does not know. It counts as false in the end.
 */
function evaluate(text: string, test: (term: string) => Truth, depth = 0): Truth {
  if (depth > MAX_DEPTH) return undefined;
  const evaluatePart = (part: string) => evaluate(part, test, depth + 1);
  const words = splitWords(text.replace(/\)(?=[a-z])/g, ") "));
  const [first = ""] = words;
  if (first === "only") return evaluatePart(words.slice(1).join(" "));
  if (first === "not") return not(evaluatePart(words.slice(1).join(" ")));
  if (words.length <= 1)
    return /^\(\s*(?:\(|not\s|[a-z-]+\([^<>=]*$)/.test(first) ? evaluatePart(first.slice(1, -1)) : test(first);
  const operator = words[1];
  const isRegular = words.length % 2 === 1 && words.every((word, at) => at % 2 === 0 || word === operator);
  if (!isRegular || (operator !== "and" && operator !== "or")) return undefined;
  const operands = words.filter((_, at) => at % 2 === 0);
  return (operator === "or" ? some : every)(operands, evaluatePart);
}

/** The features that have keywords: first the one that holds in print, and then the others. */
const KEYWORD_FEATURES = new Map(
  Object.entries({
    "prefers-color-scheme": "light dark",
    "prefers-reduced-motion": "no-preference reduce",
    "prefers-reduced-transparency": "no-preference reduce",
    "prefers-contrast": "no-preference more less custom",
    "forced-colors": "none active",
    hover: "hover none",
    "any-hover": "hover none",
    pointer: "fine coarse none",
    "any-pointer": "fine coarse none",
    update: "none slow fast",
    "overflow-block": "paged scroll none",
    "overflow-inline": "none scroll",
    scripting: "enabled initial-only none",
    "display-mode": "browser fullscreen standalone minimal-ui picture-in-picture window-controls-overlay",
    "color-gamut": "srgb p3 rec2020",
    "dynamic-range": "standard high",
    "device-posture": "continuous folded",
    scan: "none interlace progressive",
  }),
);

/** In pixels for each CSS pixel. Chromium prints at 300 dpi. */
const RESOLUTION = 300 / 96;
const RESOLUTION_UNITS = new Map(Object.entries({ dppx: 1, x: 1, dpi: 96, dpcm: 96 / 2.54 }));

/** The features that have numbers and do not depend on the page. The device is the screen of a headless browser. */
const NUMBER_FEATURES = new Map(
  Object.entries({
    "device-width": 1280,
    "device-height": 720,
    "device-aspect-ratio": 1280 / 720,
    color: 8,
    "color-index": 0,
    monochrome: 0,
    grid: 0,
    resolution: RESOLUTION,
    "-webkit-device-pixel-ratio": RESOLUTION,
    "-webkit-transform-3d": 1,
    "horizontal-viewport-segments": 1,
    "vertical-viewport-segments": 1,
  }),
);

function compare(left: number | undefined, operator: string, right: number | undefined): Truth {
  if (left === undefined || right === undefined) return undefined;
  return left === right ? operator.includes("=") : operator.includes(left < right ? "<" : ">");
}

function matchesMediaFeature(feature: string, page: PixelSize): Truth {
  const { width, height } = page;
  const [name = "", value] = feature.split(":").map((part) => part.trim());
  const orientations = width > height ? "landscape portrait" : "portrait landscape";
  const keywords = (name === "orientation" ? orientations : KEYWORD_FEATURES.get(name))?.split(" ");
  if (keywords && value === undefined) return !keywords[0]?.startsWith("no");
  if (keywords) return keywords.includes(value ?? "") ? value === keywords[0] : undefined;
  const ofPage = new Map(Object.entries({ width, height, "aspect-ratio": width / height }));
  const featureOf = (term: string) => ofPage.get(term) ?? NUMBER_FEATURES.get(term);
  const valueOfTerm = (term: string) => {
    const [, amount, unit = ""] = /^([\d.]+)([a-z]+)$/.exec(term) ?? [];
    const perPixel = RESOLUTION_UNITS.get(unit);
    const context = { page, em: INITIAL_FONT_PIXELS, rem: INITIAL_FONT_PIXELS, percentBase: Number.NaN };
    return featureOf(term) ?? (perPixel ? Number(amount) / perPixel : calculate(`(${term})`, context));
  };
  if (value !== undefined) {
    const [, prefix = "", bound, rest = ""] = /^(-webkit-)?(min-|max-)?(.*)$/s.exec(name) ?? [];
    return compare(featureOf(prefix + rest), bound === "min-" ? ">=" : bound ? "<=" : "=", valueOfTerm(value));
  }
  // A range, such as "40em <= width < 60em".
  const [first = "", before, second = "", after, third = ""] = name.split(/([<>]=?|=)/).map((part) => part.trim());
  if (before === undefined) return not(compare(featureOf(first), "=", 0));
  const bounds = [
    compare(valueOfTerm(first), before, valueOfTerm(second)),
    !after || compare(valueOfTerm(second), after, valueOfTerm(third)),
  ];
  return every(bounds, (truth) => truth);
}

const answers = new BoundedCache<string, boolean>(100_000);

/** `key` tells apart the things that one condition can be asked of. */
function answer(key: string, condition: string, work: (inLowerCase: string) => boolean): Truth {
  if (condition.length > MAX_CONDITION_LENGTH || hasPlaceholder(condition)) return undefined;
  const question = `${key} ${condition}`;
  return answers.get(question) ?? answers.set(question, work(condition.toLowerCase()), question.length);
}

/** The page that media queries test. */
export interface MediaSize extends PixelSize {
  /** Whether it claims to be a screen. */
  readonly isScreen?: boolean;
}

/** Whether a comma-separated list of media queries matches a printed page of this size. */
export function matchesMedia(list: string, page: MediaSize): Truth {
  const test = (term: string) => {
    if (term.startsWith("(")) return matchesMediaFeature(term.slice(1, -1), page);
    return /^[\w\\-]+$/.test(term) ? term === "all" || term === (page.isScreen ? "screen" : "print") : undefined;
  };
  const work = (text: string) => text.trim() === "" || split(text, ",").some((query) => evaluate(query, test));
  return list === "" || answer(`${page.width} ${page.height} ${page.isScreen}`, list, work);
}

/** Evaluates the condition of an @supports rule. */
export const isSupported = (condition: string): Truth =>
  answer("supports", condition, (text) => evaluate(text, supportsTerm) ?? false);
