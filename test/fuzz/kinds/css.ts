// Damaged style sheets, in a web page, in a fragment, in a linked file and in an SVG.
import assert from "node:assert/strict";
import { flow, svg } from "octavo";
import { htmlDocument } from "octavo/markup";
import { CASCADE, COLORS, MEDIA, NESTING, PAGE, RECOVERY, SUPPORTS, VARIABLES } from "../../css/cases.js";
import { damageText, tokensOf } from "../damage.js";
import { rendered } from "../judge.js";

const SELECTORS = [
  "div:has(> i + p, ~ a) :nth-last-child(2n+1 of .c, :not(i)) ",
  '[id^="t" i]:lang(en, "de-*"):dir(ltr), *|p[*|class~=c]::first-line',
  "i:only-of-type ~ p:is(:read-only, :valid):where(.\\63)",
];
const GROUPS = [
  RECOVERY,
  NESTING,
  CASCADE,
  VARIABLES,
  SELECTORS.map((selector) => `${selector}{color:red}`),
  Object.keys(COLORS).map((color) => `p{color:${color}}`),
  [...MEDIA.true, ...MEDIA.false].map((query) => `@media ${query}{p{color:red}}`),
  [...SUPPORTS.true, ...SUPPORTS.false].map((condition) => `@supports ${condition}{p{color:red}}`),
  [
    '@import "site.css" layer(a) print;',
    "@page a:first,:left{margin:9mm;@top-left{color:red}}",
    "@keyframes a{from{color:red}50%,to{color:blue}} p{animation:a 1s both}",
    "@container (width>1px){p{color:red}}",
  ],
];
const WORDS = [...new Set(GROUPS.flat().flatMap(tokensOf))];

const PLACES = {
  page: (sheet) => htmlDocument(`<!doctype html><style>${sheet}</style>${PAGE}`),
  fragment: (sheet) => htmlDocument(`<style>${sheet}</style>${PAGE}`),
  file: (sheet) =>
    htmlDocument(`<html><link rel="stylesheet" href="site.css">${PAGE}`, { files: { "site.css": Buffer.from(sheet) } }),
  svg: (sheet) =>
    flow(
      svg(`<svg><style><![CDATA[${sheet}]]></style><g class="a"><text id="t" class="c" y="20">text</text></g></svg>`),
    ),
};

export function make(random) {
  const sample = random.repeat("", (sheet) => sheet + random.pick(random.pick(GROUPS)));
  return { format: "css", data: damageText(random, sample, WORDS), place: random.pick(Object.keys(PLACES)) };
}

export function use({ data, place }) {
  // The second time, the sheet, its index and the styles come from caches.
  const [first, second] = [1, 2].map(() => rendered(PLACES[place](data)));
  assert.deepEqual(second, first);
}
