// The winning value of each property that decides whether content shows.

import { expandFourSides, SIDES } from "../../../css/shorthands.js";
import { type Declaration, split, splitWords, unescaped } from "../../../css/syntax.js";
import { colorOf } from "./units.js";

/** By longhand. A property that has its initial value, or inherits its parent's, is absent. */
export type Winners = ReadonlyMap<string, string>;

export const CSS_WIDE = /^(?:inherit|initial|unset|revert|revert-layer)$/i;

const ANY = /./s;
/** A bare number is a length in an attribute, and on a page with no doctype. */
const LENGTH = /^(?:[+-]?[\d.]+(?:e[+-]?\d+)?(?:[a-z]*|%)|[a-z-]+\(.*\)|auto|none|(?:min|max|fit)-content)$/s;
const OVERFLOW = /^(?:visible|hidden|clip|scroll|auto|overlay)$/;
const DISPLAY =
  /^(?:none|contents|(?:(?:block|inline|flow|flow-root|flex|grid|table|list-item|ruby|math)(?:\s+|$))+|inline-(?:block|flex|grid|table)|table-(?:row|cell|caption|column|(?:row|header|footer|column)-group)|-webkit-(?:inline-)?(?:box|flex)|ruby-text)$/;
const COLOR = {
  test: (value: string) => colorOf(value) !== undefined || /^currentcolor$|^[a-z-]+\(.*\)$/s.test(value),
};
const NONE_OR_FUNCTION = /^(?:none|auto)$|\)/;

const named = (names: string, valid: Pick<RegExp, "test">) => names.split(" ").map((name) => [name, valid] as const);

/** A browser drops a declaration whose value is invalid, so that an earlier one wins. */
const VALID = new Map([
  ...named("display", DISPLAY),
  ...named("visibility", /^(?:visible|hidden|collapse)$/),
  ...named("content-visibility", /^(?:visible|hidden|auto)$/),
  ...named("position", /^(?:static|relative|absolute|fixed|sticky)$/),
  ...named("overflow-x overflow-y", OVERFLOW),
  ...named("opacity width height min-width min-height max-width max-height flex-grow flex-basis", LENGTH),
  ...SIDES.flatMap((side) => named(`${side} margin-${side} padding-${side}`, LENGTH)),
  ...named("color text-fill-color background-color", COLOR),
  ...named("clip clip-path transform filter background-image", NONE_OR_FUNCTION),
  ...named(
    "font-size line-height text-indent white-space text-shadow text-stroke text-stroke-width text-security line-clamp",
    ANY,
  ),
  ...named("float contain scale translate backface-visibility background-clip box-shadow mix-blend-mode", ANY),
  ...named("flex-direction grid-template-rows grid-area grid-row columns column-count", ANY),
  ...named("animation animation-name animation-fill-mode", ANY),
  ...named("content quotes counter-reset counter-increment counter-set list-style-type", ANY),
]);
/** Their strings and names keep their case and their escapes. */
const AS_TYPED = /^(?:content|quotes|counter-|list-style|animation(?:-name)?$)/;

/** The initial values that differ from inheriting. */
const INITIAL = new Map(
  Object.entries({
    display: "inline",
    visibility: "visible",
    color: "#000",
    "text-fill-color": "currentcolor",
    "font-size": "medium",
    "line-height": "normal",
    "text-indent": "0",
    "white-space": "normal",
    quotes: "auto",
    "list-style-type": "disc",
  }),
);
const INHERITED = /^(?:visibility|color|text-.*|font-size|line-height|white-space|quotes|list-style-type)$/;

type Longhands = readonly (readonly [name: string, value: string])[];

const clockwise =
  (prefix: string) =>
  (value: string): Longhands =>
    Object.entries(expandFourSides(value)).map(([side, each]) => [prefix + side, each]);

const pair =
  (first: string, second: string) =>
  (value: string): Longhands => {
    const [one = "", other = one] = splitWords(value);
    return [
      [first, one],
      [second, other],
    ];
  };

const SHORTHANDS = new Map<string, (value: string) => Longhands>(
  Object.entries({
    margin: clockwise("margin-"),
    padding: clockwise("padding-"),
    inset: clockwise(""),
    "inset-inline": pair("left", "right"),
    "inset-block": pair("top", "bottom"),
    "padding-inline": pair("padding-left", "padding-right"),
    "padding-block": pair("padding-top", "padding-bottom"),
    overflow: pair("overflow-x", "overflow-y"),
    flex: (value: string): Longhands => {
      const words = splitWords(value === "none" ? "0 auto" : value);
      const grow = words.find((word) => /^[\d.]+$/.test(word)) ?? "1";
      const basis = words[2] ?? words.find((word) => !/^[\d.]+$/.test(word)) ?? "0";
      return Object.entries({ "flex-grow": grow, "flex-basis": basis });
    },
    background: (value: string): Longhands => {
      const words = split(value, " \t\n,");
      const image = words.find((word) => /^(?:url|[a-z-]*gradient|[a-z-]*image(?:-set)?)\(/.test(word));
      return Object.entries({
        "background-image": image ?? "none",
        "background-color":
          words.findLast((word) => !/^(?:url|calc)\(|gradient\(|image/.test(word) && COLOR.test(word)) ?? "transparent",
        "background-clip": words.includes("text") ? "text" : "border-box",
      });
    },
    "list-style": (value: string): Longhands => {
      const words = splitWords(value).filter((word) => !/^(?:inside|outside)$|\)$/i.test(word));
      return [["list-style-type", words.find((word) => word !== "none") ?? words[0] ?? "disc"]];
    },
    font: (): Longhands => [["font-size", "medium"]],
    all: (value: string): Longhands => (CSS_WIDE.test(value) ? [...VALID.keys()].map((name) => [name, value]) : []),
  }),
);

/** Other names of the same properties, in text that runs from left to right. */
const standardName = (name: string) =>
  name
    .replace(/^-webkit-/, "")
    .replace(/inline-size$/, "width")
    .replace(/block-size$/, "height")
    .replace(/inline-start$/, "left")
    .replace(/inline-end$/, "right")
    .replace(/block-start$/, "top")
    .replace(/block-end$/, "bottom")
    .replace(/^inset-(?=left|right|top|bottom)/, "");

/** Whether a declaration of this name could change what shows. */
export const mayDecide = (name: string) =>
  name.startsWith("--") || VALID.has(standardName(name)) || SHORTHANDS.has(standardName(name));

/** `declarations` go from the weakest to the strongest. `fill` puts interpolated values into a text. */
export function winnersOf(
  declarations: readonly Declaration[],
  parent: Winners,
  fill: (text: string) => string,
): Winners {
  const winners = new Map<string, string>();
  for (const declaration of declarations) {
    const name = standardName(unescaped(declaration.name));
    const expand = SHORTHANDS.get(name);
    if (!expand && !VALID.has(name)) continue;
    const filled = name === "content" ? declaration.value : fill(declaration.value).trim();
    const value = AS_TYPED.test(name) ? filled : unescaped(filled).toLowerCase();
    const keyword = CSS_WIDE.test(value) ? value.toLowerCase() : undefined;
    const longhands = expand?.(value) ?? [[name, value]];
    if (keyword === "revert-layer") continue;
    if (!keyword && !longhands.every(([each, part]) => VALID.get(each)?.test(part))) continue;
    for (const [each, part] of longhands) {
      const isInitial = keyword === "initial" || (keyword === "unset" && !INHERITED.test(each));
      const inherited = INHERITED.test(each) || keyword !== "inherit" ? undefined : parent.get(each);
      const winner = keyword === undefined ? part : isInitial ? INITIAL.get(each) : inherited;
      if (winner === undefined) winners.delete(each);
      else winners.set(each, winner);
    }
  }
  return winners;
}
