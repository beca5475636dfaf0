// Says what Chromium supports, for @supports. A sheet that is written for browsers then takes the branch that its author
// saw. This is no grammar of CSS: it knows the families of properties, what Chromium lacks, and the values that sheets test.

import { calculate } from "./calc.js";
import { parseColorChannels } from "./color.js";
import { compileSelector } from "./selector-compiler.js";
import { splitWords } from "./syntax.js";
import { hasVariable } from "./variables.js";

/** The first word of each property's name. */
const FAMILIES =
  /^(?:accent|align|all|anchor|animation|appearance|aspect|backdrop|backface|background|baseline|block|border|bottom|box|break|caption|caret|clear|clip|color|columns?|contain|container|content|corner|counter|cursor|d|direction|display|dominant|empty|field|fill|filter|flex|float|font|forced|gap|grid|height|hyphenate|hyphens|image|initial|inline|inset|interpolate|isolation|justify|left|letter|line|list|margin|marker|mask|math|max|min|mix|object|offset|opacity|order|orphans|outline|overflow|overscroll|padding|page|paint|perspective|place|pointer|position|print|quotes|r|resize|right|rotate|row|ruby|scale|scroll|scrollbar|shape|stop|stroke|tab|table|text|timeline|top|touch|transform|transition|translate|unicode|user|vector|vertical|view|visibility|white|widows|width|will|word|writing|z|zoom)(?:-|$)/;
const PREFIXED_FAMILIES =
  /^-webkit-(?:align|animation|appearance|backface|background|border|box|clip|column|filter|flex|font|justify|line|margin|mask|opacity|order|padding|perspective|print|shape|tap|text|transform|transition|user|writing)/;
/** Properties of those families that only other browsers have. */
const LACKING_PROPERTIES = /^(?:font-smooth|image-resolution|color-adjust|-webkit-text-(?:decoration|zoom))/;
const LACKING_VALUES =
  /(?:^|[\s,(])-(?:moz|ms|o|apple)-|-webkit-(?:named-image|sticky)|\b(?:masonry|element\(|leader\(|target-counter\(|device-cmyk\(|color-contrast\()/;

const LENGTHS = { page: { width: 1, height: 1 }, em: 1, rem: 1, percentBase: 1 };
const isLength = (word: string) =>
  /^(?:auto|none|normal|stretch|(?:min|max|fit)-content|-webkit-fill-available|[a-z-]+\(.*|[\d.]+(?:cq\w+|r(?:lh|ex|ch)|[sld]?v[ib]|cap|ic))$/s.test(
    word,
  ) || calculate(word, LENGTHS) !== undefined;

const DISPLAY =
  /^(?:(?:inline-)?(?:block|flex|grid|table)|inline|none|contents|flow(?:-root)?|list-item|ruby(?:-text)?|math|table-[a-z-]+|-webkit-(?:inline-)?(?:box|flex))$/;

function supportsValue(name: string, value: string): boolean {
  const words = splitWords(value);
  if (name === "display") return words.every((word) => DISPLAY.test(word));
  if (name === "position") return /^(?:static|relative|absolute|fixed|sticky)$/.test(value);
  if (/^(?:background-)?color$/.test(name))
    return parseColorChannels(value.replaceAll("currentcolor", "red")) !== undefined;
  if (/^(?:(?:min-|max-)?(?:width|height)|(?:row-|column-)?gap|margin|padding|inset|top|right|bottom|left)$/.test(name))
    return words.every(isLength);
  return !LACKING_VALUES.test(value);
}

function supportsDeclaration(name: string, value: string): boolean {
  if (name.startsWith("--")) return true;
  if (!(FAMILIES.test(name) || PREFIXED_FAMILIES.test(name)) || LACKING_PROPERTIES.test(name)) return false;
  return (
    /^(?:inherit|initial|unset|revert(?:-layer)?)$/.test(value) ||
    hasVariable(value) ||
    (value !== "" && supportsValue(name, value))
  );
}

const MODE = {
  name: "supports",
  isHtml: true,
  ignoresCase: false,
  failsPatterns: false,
  fill: (text: string) => text,
  filledLists: new Map(),
};

/** `term` is in lower case, as in "(display: grid)" or "selector(:has(a))". */
export function supportsTerm(term: string): boolean {
  const [, name, inside = ""] = /^([a-z-]*)\((.*)\)$/s.exec(term) ?? [];
  if (name === "selector") return compileSelector(inside, MODE) !== undefined;
  if (name === "font-format") return /^\s*(?:woff2?|truetype|opentype|collection)\s*$/.test(inside);
  if (name === "font-tech") return !/graphite|color-svg|incremental/.test(inside);
  const colon = inside.indexOf(":");
  const value = inside.slice(colon + 1).replace(/!\s*important/, "");
  return name === "" && colon > 0 && supportsDeclaration(inside.slice(0, colon).trim(), value.trim());
}
