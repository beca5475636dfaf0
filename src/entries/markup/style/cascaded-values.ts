// Finds the cascaded value of each property that can decide whether content is visible: the value of its strongest
// valid declaration, after shorthands are expanded.

import { expandFourSides, SIDES } from "../../../css/shorthands.js";
import { CSS_WIDE, type Declaration, decodeEscapes, split, splitWords } from "../../../css/syntax.js";
import { parseCssColor } from "./units.js";

/**
 * The values by the name of their longhand. A property that has its initial value, or inherits its parent's, is absent.
 */
export type CascadedValues = ReadonlyMap<string, string>;

const ANY = /./s;
/** A bare number is a length in an attribute, and on a page with no doctype. */
const LENGTH = /^(?:[+-]?[\d.]+(?:e[+-]?\d+)?(?:[a-z]*|%)|[a-z-]+\(.*\)|auto|none|(?:min|max|fit)-content)$/s;
const OVERFLOW = /^(?:visible|hidden|clip|scroll|auto|overlay)$/;
const DISPLAY =
  /^(?:none|contents|(?:(?:block|inline|flow|flow-root|flex|grid|table|list-item|ruby|math)(?:\s+|$))+|inline-(?:block|flex|grid|table)|table-(?:row|cell|caption|column|(?:row|header|footer|column)-group)|-webkit-(?:inline-)?(?:box|flex)|ruby-text)$/;
const COLOR = {
  test: (value: string) => parseCssColor(value) !== undefined || /^currentcolor$|^[a-z-]+\(.*\)$/s.test(value),
};
const NONE_OR_FUNCTION = /^(?:none|auto)$|\)/;

const validatedBy = (names: string, valid: Pick<RegExp, "test">) =>
  names.split(" ").map((name) => [name, valid] as const);

/**
 * A test of validity for each property. A browser drops a declaration with an invalid value, so an earlier one wins.
 */
const VALID = new Map([
  ...validatedBy("display", DISPLAY),
  ...validatedBy("visibility", /^(?:visible|hidden|collapse)$/),
  ...validatedBy("content-visibility", /^(?:visible|hidden|auto)$/),
  ...validatedBy("position", /^(?:static|relative|absolute|fixed|sticky)$/),
  ...validatedBy("overflow-x overflow-y", OVERFLOW),
  ...validatedBy("opacity width height min-width min-height max-width max-height flex-grow flex-basis", LENGTH),
  ...SIDES.flatMap((side) => validatedBy(`${side} margin-${side} padding-${side}`, LENGTH)),
  ...validatedBy("color text-fill-color background-color", COLOR),
  ...validatedBy("clip clip-path transform filter background-image", NONE_OR_FUNCTION),
  ...validatedBy(
    "font-size line-height text-indent white-space text-shadow text-stroke text-stroke-width text-security line-clamp",
    ANY,
  ),
  ...validatedBy("float contain scale translate backface-visibility background-clip box-shadow mix-blend-mode", ANY),
  ...validatedBy("flex-direction grid-template-rows grid-area grid-row columns column-count", ANY),
  ...validatedBy("animation animation-name animation-fill-mode", ANY),
  ...validatedBy("content quotes counter-reset counter-increment counter-set list-style-type", ANY),
]);
/** Properties whose values keep their case and their escapes, since they hold strings or names. */
const VERBATIM = /^(?:content|quotes|counter-|list-style|animation(?:-name)?$)/;

/** The initial values that must be stored, since an absent value would mean something else, such as inheriting. */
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

const fourSides =
  (prefix: string) =>
  (value: string): Longhands =>
    Object.entries(expandFourSides(value)).map(([side, each]) => [prefix + side, each]);

const twoValues =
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
    margin: fourSides("margin-"),
    padding: fourSides("padding-"),
    inset: fourSides(""),
    "inset-inline": twoValues("left", "right"),
    "inset-block": twoValues("top", "bottom"),
    "padding-inline": twoValues("padding-left", "padding-right"),
    "padding-block": twoValues("padding-top", "padding-bottom"),
    overflow: twoValues("overflow-x", "overflow-y"),
    flex: (value: string): Longhands => {
      const words = splitWords(value === "none" ? "0 auto" : value);
      const grow = words.find((word) => /^[\d.]+$/.test(word)) ?? "1";
      const lengthContext = words[2] ?? words.find((word) => !/^[\d.]+$/.test(word)) ?? "0";
      return Object.entries({ "flex-grow": grow, "flex-basis": lengthContext });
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

/**
 * Removes `-webkit-`, and maps a logical property to its physical one for left-to-right text: `inline-size` is `width`.
 */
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

/** Whether a declaration of this property could change what is visible. */
export const mayAffectVisibility = (name: string) =>
  name.startsWith("--") || VALID.has(standardName(name)) || SHORTHANDS.has(standardName(name));

/** `declarations` go from the weakest to the strongest. `fill` replaces the placeholders of interpolated values. */
export function findCascadedValues(
  declarations: readonly Declaration[],
  parent: CascadedValues,
  fill: (text: string) => string,
): CascadedValues {
  const cssValues = new Map<string, string>();
  for (const declaration of declarations) {
    const name = standardName(decodeEscapes(declaration.name));
    const expand = SHORTHANDS.get(name);
    if (!expand && !VALID.has(name)) continue;
    const filled = name === "content" ? declaration.value : fill(declaration.value).trim();
    const value = VERBATIM.test(name) ? filled : decodeEscapes(filled).toLowerCase();
    const keyword = CSS_WIDE.test(value) ? value.toLowerCase() : undefined;
    const longhands = expand?.(value) ?? [[name, value]];
    if (keyword === "revert-layer") continue;
    if (!keyword && !longhands.every(([each, part]) => VALID.get(each)?.test(part))) continue;
    for (const [each, part] of longhands) {
      const isInitial = keyword === "initial" || (keyword === "unset" && !INHERITED.test(each));
      const inherited = INHERITED.test(each) || keyword !== "inherit" ? undefined : parent.get(each);
      const cascaded = keyword === undefined ? part : isInitial ? INITIAL.get(each) : inherited;
      if (cascaded === undefined) cssValues.delete(each);
      else cssValues.set(each, cascaded);
    }
  }
  return cssValues;
}
